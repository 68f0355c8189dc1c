import type { Premises } from "../../engine/premises.js";
import { RELATIVE_TOLERANCE } from "../../model/definitions/reals.js";
import { BLUR, type Side } from "./columns.js";
import type { ConditionalRow } from "./conditional-row.js";
import type { Layout } from "./layout.js";
import { type RealProgramme, sizeOf } from "./programme.js";

/** A coefficient that has cancelled to this share of its parts is zero, as they are known no better. */
const CANCELLED = RELATIVE_TOLERANCE;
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
  /** Per column: what rounding has dropped from the sum of its coefficient's parts. */
  private readonly dropped: Float64Array;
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
    this.dropped = new Float64Array(length);
  }

  /** A bound that holds even for solutions that use all their tolerance. */
  get safe(): number {
    return this.estimate - 1.25 * this.noise;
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
      this.start(hasCosts);
      for (let row = 0; row < rows.length; row++)
        if (sizes[row] > share * largest) this.addRow(rows[row], multipliers[row]);
      for (let column = 0; column < scales.length; column++) this.addColumn(column, hasCosts);
      if (Number.isFinite(this.estimate + this.noise)) return;
    }
    this.estimate = -Infinity;
    this.noise = 0;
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

  private start(hasCosts: boolean): void {
    const side = this.layout.objectiveSide;
    this.reducedCosts.fill(0);
    this.magnitudes.fill(0);
    this.dropped.fill(0);
    if (hasCosts) [this.reducedCosts[side >> 1], this.magnitudes[side >> 1]] = [side & 1 ? -1 : 1, 1];
    this.estimate = this.noise = this.blur = this.clearance = this.usedRows.length = 0;
  }

  private addRow(row: ConditionalRow, multiplier: number): void {
    const { columns, weights } = row;
    const bound = multiplier > 0 ? row.least : row.most;
    if (!row.isActive || !Number.isFinite(bound)) return;
    this.usedRows.push(row);
    this.estimate += multiplier * bound;
    this.noise += RELATIVE_TOLERANCE * Math.abs(multiplier * bound);
    this.clearance += Math.abs(multiplier) * row.leastClearance;
    for (let term = 0; term < columns.length; term++) this.addPart(columns[term], -multiplier * weights[term]);
  }

  /** Knuth's two-sum, so that a small part is not lost between large ones that cancel. */
  private addPart(column: number, part: number): void {
    const before = this.reducedCosts[column];
    const sum = (this.reducedCosts[column] = before + part);
    const taken = sum - before;
    this.dropped[column] += before - (sum - taken) + (part - taken);
    this.magnitudes[column] += Math.abs(part);
  }

  /** What is left of a cancelled coefficient still counts: in a bound at the optimum, in a conflict at any value. */
  private leaveOut(column: number, hasCosts: boolean): void {
    const { columns } = this.layout;
    const left = Math.abs(this.reducedCosts[column] + this.dropped[column]);
    const reach = columns.rootReach(column);
    const leastSize = Math.max(0, columns.min(column), -columns.max(column));
    this.reducedCosts[column] = 0;
    this.noise += hasCosts
      ? RELATIVE_TOLERANCE * this.magnitudes[column] * Math.abs(this.programme.values[column])
      : left * (reach < ENDLESS ? reach : leastSize);
  }

  private addColumn(column: number, hasCosts: boolean): void {
    const { columns } = this.layout;
    const magnitude = this.magnitudes[column];
    if (magnitude === 0) return;
    if (Math.abs(this.reducedCosts[column]) <= CANCELLED * magnitude) {
      this.leaveOut(column, hasCosts);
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
