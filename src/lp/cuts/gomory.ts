import { MAX_SUM_MAGNITUDE, scaleWithin } from "../relaxation/exact-sum.js";
import type { Relaxation } from "../relaxation/relaxation.js";
import type { Row } from "../row.js";
import type { SparseVector } from "../simplex/sparse.js";
import { Knapsack } from "./knapsack.js";
import { efficacyOfRounding, emitRounding } from "./rounding.js";
import { fractionalityOf, type Separator } from "./separator.js";

const MIN_FRACTIONALITY = 0.02;
const MAX_CANDIDATES = 60;
const MAX_DENOMINATOR = 20_000;
const MAX_SCALE = 2 ** 36;
/** A weight that misses a multiple of the divisor by less than this share of it does so only by rounding. */
const NOISE = 2 ** -20;

/** The least multiple that makes a number whole, by continued fractions; Infinity if it is large. */
function denominatorOf(value: number): number {
  let [earlier, denominator] = [0, 1];
  for (let rest = value - Math.floor(value); fractionalityOf(value * denominator) > 1e-8; rest -= Math.floor(rest)) {
    rest = 1 / rest;
    [earlier, denominator] = [denominator, Math.floor(rest) * denominator + earlier];
    if (!(denominator <= MAX_DENOMINATOR)) return Infinity;
  }
  return denominator;
}

function commonDenominatorOf({ indices, values, size }: SparseVector): number {
  let common = 1;
  for (let entry = 0; entry < size && common <= MAX_DENOMINATOR; entry++)
    common *= denominatorOf(common * values[indices[entry]]);
  return common;
}

/** Rounds the tableau's rows for fractional columns (Gomory, 1960), from whole multiples of the true rows. */
export class GomoryCuts implements Separator {
  readonly name = "Gomory";
  private readonly knapsack: Knapsack;

  constructor(private readonly relaxation: Relaxation) {
    this.knapsack = new Knapsack(relaxation);
  }

  separate(found: Row[], workLimit: number): void {
    const { values, simplex, columns } = this.relaxation;
    const candidates: number[] = [];
    for (let column = 0; column < values.length; column++)
      if (fractionalityOf(values[column]) >= MIN_FRACTIONALITY && simplex.isBasic(column)) candidates.push(column);
    const scoreOf = (column: number): number => fractionalityOf(values[column]) / simplex.densityOf(column);
    candidates.sort((a, b) => scoreOf(b) - scoreOf(a));
    for (const column of candidates.slice(0, MAX_CANDIDATES)) {
      if (columns.store.work > workLimit) return;
      this.cutFor(column, found);
    }
  }

  private cutFor(column: number, found: Row[]): void {
    const { knapsack } = this;
    const divisor = this.addRows(column);
    if (divisor < 2 || !knapsack.restate()) return;
    const efficacy = efficacyOfRounding(knapsack, divisor);
    knapsack.negate();
    if (efficacyOfRounding(knapsack, divisor) < efficacy) knapsack.negate();
    this.removeNoise(divisor);
    this.relaxation.columns.store.work += 4 * knapsack.size;
    if (efficacyOfRounding(knapsack, divisor) > 0) emitRounding(knapsack, divisor, this.name, found);
  }

  /** Returns the weight that the column has in their sum. */
  private addRows(column: number): number {
    const { simplex, pool, columns } = this.relaxation;
    simplex.readInverseRow(column);
    columns.store.work += simplex.rows;
    const { indices, values, size } = simplex.multipliers;
    let magnitude = 0;
    for (let entry = 0; entry < size; entry++)
      magnitude += Math.abs(values[indices[entry]]) * pool.active[indices[entry]].magnitude;
    const common = commonDenominatorOf(simplex.multipliers);
    const scale =
      common <= MAX_DENOMINATOR ? common : Math.min(MAX_SCALE, scaleWithin(MAX_SUM_MAGNITUDE / 16, magnitude));
    this.knapsack.clear();
    for (let entry = 0; entry < size; entry++) {
      const place = indices[entry];
      const multiplier = Math.round(scale * values[place]);
      if (multiplier !== 0) this.knapsack.addRow(pool.active[place], multiplier, simplex.activityOf(place));
    }
    return scale;
  }

  /** A weight just short of a multiple would lose a whole step in rounding. Raising it is paid for by its range. */
  private removeNoise(divisor: number): void {
    const { knapsack } = this;
    const { weight, range } = knapsack;
    for (let term = 0; term < knapsack.size; term++) {
      const shortfall = divisor * Math.ceil(weight[term] / divisor) - weight[term];
      if (shortfall > NOISE * divisor || shortfall * range[term] > 1000 * NOISE * divisor) continue;
      weight[term] += shortfall;
      knapsack.limit += shortfall * range[term];
    }
  }
}
