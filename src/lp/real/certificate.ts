import type { Premises } from "../../engine/premises.js";
import { RELATIVE_TOLERANCE } from "../../model/definitions/reals.js";
import { BLUR, type Side } from "./columns.js";
import type { ConditionalRow } from "./conditional-row.js";
import type { Layout } from "./layout.js";
import { polished } from "./polish.js";
import { type RealProgramme, sizeOf } from "./programme.js";
import { Remainders } from "./remainders.js";

/** A coefficient that has cancelled to this share of its parts leans on no bound of the present node. */
const CANCELLED = RELATIVE_TOLERANCE;
/** Weights are written with fifteen digits or more, so this share of them is rounding. */
const WRITTEN = 2 ** -46;
/** A part that cancels to this share of itself was not just lost among larger ones. */
const UNHIDDEN = 2 ** -8;
/** A bound beyond this stands for none. */
const ENDLESS = 1e18;
/** Multipliers below these shares of the largest are noise. The later ones are tried if the first leaves no bound. */
const NEGLIGIBLE = [1e-14, 0, 1e-10];

/**
 * Checks the simplex's multipliers by adding up the rows again into one inequality, which bounds the
 * objective or, if there are no costs in it, zero. Nothing else that the simplex says is trusted.
 * Neumaier and Shcherbina, "Safe bounds in linear and mixed-integer linear programming", 2004.
 */
export class Certificate {
  /** The bound, give or take the noise. */
  estimate = -Infinity;
  noise = 0;
  /** How much weaker the bound may be for resting on bounds that propagation has rounded outwards. */
  blur = 0;
  /** What the strict rows add to the bound at their least clearance. */
  clearance = 0;
  /** Per column: its coefficient in the inequality, and the sum of the sizes of that coefficient's parts. */
  readonly reducedCosts: Float64Array;
  readonly magnitudes: Float64Array;

  /** Per column with a coefficient: the bound of the side that it leans on, and the store's bound that gives it. */
  private readonly bounds: Float64Array;
  private readonly boundsFor: Float64Array;
  /** For a conflict: the coefficients to their last digits, and the most that the cancelled ones take from it. */
  private readonly remainders: Remainders;
  private leak = 0;
  private readonly usedRows: ConditionalRow[] = [];

  constructor(
    private readonly layout: Layout,
    private readonly programme: RealProgramme<ConditionalRow>,
  ) {
    const { length } = layout.columns;
    this.reducedCosts = new Float64Array(length);
    this.magnitudes = new Float64Array(length);
    this.bounds = new Float64Array(length);
    this.boundsFor = new Float64Array(length);
    this.remainders = new Remainders(length);
  }

  /** A bound that holds even for solutions that use all their tolerance. */
  get safe(): number {
    return this.estimate - 1.25 * this.noise - 2 * this.leak;
  }

  /** Reads the multipliers of the last solve, which was optimal if `hasCosts` and otherwise infeasible. */
  read(hasCosts: boolean): void {
    const { rows, scales } = this.programme;
    const { costRow, costFactor } = this.layout;
    const found = this.programme.readMultipliers();
    const multipliers = rows.map((row, place) => found[place] + (hasCosts && row === costRow ? costFactor : 0));
    const sizes = rows.map((row, place) => multipliers[place] && Math.abs(multipliers[place]) * sizeOf(row, scales));
    const largest = sizes.reduce((most, size) => Math.max(most, size), 0);
    for (const share of NEGLIGIBLE) {
      const kept = multipliers.map((multiplier, place) => (sizes[place] > share * largest ? multiplier : 0));
      this.addUp(kept, hasCosts);
      if (this.leak === Infinity && Number.isFinite(this.estimate)) this.addUp(this.polish(kept), hasCosts);
      if (Number.isFinite(this.estimate + this.noise + this.leak)) return;
    }
    this.estimate = -Infinity;
    this.noise = this.leak = 0;
  }

  /** The rows that the inequality is made of. */
  get rows(): readonly ConditionalRow[] {
    return this.usedRows;
  }

  /** The side of a column whose bound its coefficient leans on. */
  sideOf(column: number): Side {
    return 2 * column + Number(this.reducedCosts[column] < 0);
  }

  boundOf(column: number): number {
    return this.bounds[column];
  }

  explain(because: Premises): void {
    const { columns } = this.layout;
    for (const { conditions } of this.usedRows) for (const [x, bound] of conditions) because.atLeast(x, bound);
    for (let column = 0; column < columns.length; column++)
      if (this.reducedCosts[column] !== 0)
        because.atLeast(columns.variableOf(this.sideOf(column)), this.boundsFor[column]);
  }

  private addUp(multipliers: readonly number[], hasCosts: boolean): void {
    const { rows, scales } = this.programme;
    this.start(hasCosts);
    for (let row = 0; row < rows.length; row++)
      if (multipliers[row] !== 0) this.addRow(rows[row], multipliers[row], hasCosts);
    for (let column = 0; column < scales.length; column++) this.addColumn(column, hasCosts);
  }

  /** The simplex's multipliers are seldom right to the last digit, and what they leave may be their fault alone. */
  private polish(multipliers: readonly number[]): number[] {
    const { magnitudes, reducedCosts, remainders } = this;
    const wanted = magnitudes.map((_, column) => remainders.of(column));
    const units = magnitudes.map((size, column) => (size > 0 && reducedCosts[column] === 0 ? size : Infinity));
    return polished(this.programme.rows, multipliers, wanted, units);
  }

  private start(hasCosts: boolean): void {
    const side = this.layout.objectiveSide;
    this.reducedCosts.fill(0);
    this.magnitudes.fill(0);
    if (hasCosts) [this.reducedCosts[side >> 1], this.magnitudes[side >> 1]] = [side & 1 ? -1 : 1, 1];
    else this.remainders.clear();
    this.estimate = this.noise = this.leak = this.blur = this.clearance = this.usedRows.length = 0;
  }

  private addRow(row: ConditionalRow, multiplier: number, hasCosts: boolean): void {
    const { columns, weights } = row;
    const bound = multiplier > 0 ? row.least : row.most;
    if (!row.isActive || !Number.isFinite(bound)) return;
    this.usedRows.push(row);
    this.estimate += multiplier * bound;
    this.noise += RELATIVE_TOLERANCE * Math.abs(multiplier * bound);
    this.clearance += Math.abs(multiplier) * row.leastClearance;
    for (let term = 0; term < columns.length; term++) {
      const part = multiplier * weights[term];
      this.reducedCosts[columns[term]] -= part;
      this.magnitudes[columns[term]] += Math.abs(part);
    }
    if (!hasCosts) this.remainders.add(row, -multiplier);
  }

  /**
   * What a cancelled coefficient would add to the bound is, at any point, less than the tolerance of the rows there.
   * So the bound needs no end to the column, and holds as well as the rows do. The noise is that tolerance at the optimum.
   */
  private leaveOutOfBound(column: number): void {
    this.noise += RELATIVE_TOLERANCE * this.magnitudes[column] * Math.abs(this.programme.values[column]);
  }

  /** A conflict must hold at any value, so it pays for the exact remainder at the column's far end. With no end, there must be none. */
  private leaveOutOfConflict(column: number): void {
    const { columns } = this.layout;
    const remainder = this.remainders.of(column);
    const reach = Math.max(0, remainder > 0 ? -columns.rootMin(column) : columns.rootMax(column));
    if (reach < ENDLESS) this.leak += Math.abs(remainder) * reach;
    else if (!this.isDataRounding(column)) this.leak = Infinity;
  }

  /**
   * Rows such as `0.1x + 0.3y` and `x + 3y` are parallel as they are written, but not as doubles. So a remainder
   * is none if it is in the last digits of the weights, and far too small to hide any one of them.
   */
  private isDataRounding(column: number): boolean {
    const size = Math.abs(this.remainders.of(column));
    return size <= WRITTEN * this.magnitudes[column] && size <= UNHIDDEN * this.remainders.leastPartOf(column);
  }

  private addColumn(column: number, hasCosts: boolean): void {
    const { columns } = this.layout;
    const magnitude = this.magnitudes[column];
    if (magnitude === 0) return;
    if (Math.abs(this.reducedCosts[column]) <= CANCELLED * magnitude) {
      this.reducedCosts[column] = 0;
      if (hasCosts) this.leaveOutOfBound(column);
      else this.leaveOutOfConflict(column);
      return;
    }
    const side = this.sideOf(column);
    if (columns.held[side] === -Infinity) columns.hold(side);
    const bound = (this.bounds[column] = columns.held[side]);
    this.boundsFor[column] = columns.heldFor[side];
    this.estimate += Math.abs(this.reducedCosts[column]) * bound;
    this.noise += RELATIVE_TOLERANCE * magnitude * Math.abs(bound);
    if (this.layout.isContinuous[column] === 1 && this.boundsFor[column] > -Infinity)
      this.blur += BLUR * Math.abs(this.reducedCosts[column] * bound);
  }
}
