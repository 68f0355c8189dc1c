import { CELL_WIDTH, TINY } from "../../model/real-grid.js";
import { nearestPowerOfTwo } from "../simplex/scaling.js";
import { type LpStatus, Simplex } from "../simplex/simplex.js";

/** A row of the programme. Its bounds may change between solves. */
export interface Row {
  readonly columns: readonly number[];
  readonly weights: readonly number[];
  lower: number;
  upper: number;
}

const TOLERANCE = 1e-9;
const MIN_SLOPE = 1e-10;
const MAX_REFINEMENTS = 3;
/** A value that a correction shrinks to this share of itself was rounding noise. */
const CANCELLED = 1e-9;
/** In a magnified programme, a bound this far off is as good as none. */
const FAR = 1e12;

export function activityOf({ columns, weights }: Row, values: Float64Array): number {
  let sum = 0;
  for (let term = 0; term < columns.length; term++) sum += weights[term] * values[columns[term]];
  return sum;
}

/** The sum of the sizes of a row's terms, to which its rounding errors are proportional. */
export function sizeOf({ columns, weights }: Row, values: Float64Array): number {
  let sum = 0;
  for (let term = 0; term < columns.length; term++) sum += Math.abs(weights[term] * values[columns[term]]);
  return sum;
}

/**
 * A linear programme whose solutions can be made as accurate as cells are, however small its numbers.
 * Gleixner, Steffy and Wolter, "Iterative refinement for linear programming", 2016.
 */
export class RealProgramme<R extends Row = Row> {
  rows: R[] = [];
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** After an optimal solve. */
  readonly values: Float64Array;

  private readonly simplex: Simplex;
  private entries = 0;
  private ownWork = 0;

  /** `scales` are the columns' natural units. */
  constructor(readonly scales: Float64Array) {
    this.lower = new Float64Array(scales.length);
    this.upper = new Float64Array(scales.length);
    this.values = new Float64Array(scales.length);
    this.simplex = new Simplex(scales.length, scales);
    this.simplex.setTolerance(TOLERANCE);
  }

  get work(): number {
    return this.simplex.work + this.ownWork;
  }

  /** Per column, after "unbounded". */
  get ray(): Float64Array {
    return this.simplex.ray;
  }

  setCosts(costs: Float64Array | undefined): void {
    for (let column = 0; column < this.values.length; column++) this.simplex.setCost(column, costs?.[column] ?? 0);
  }

  addRow(row: R, shownWeights = row.weights): void {
    this.rows.push(row);
    this.entries += row.columns.length;
    this.simplex.addRow({ columns: row.columns, weights: shownWeights }, row.lower, row.upper);
  }

  /** Adds a plane that touches a curve. A slope near zero would spoil the row's scaling, so the simplex is not shown it. */
  addPlane(row: R): void {
    const sizes = row.columns.map((column, term) => Math.abs(row.weights[term]) * this.scales[column]);
    const least = MIN_SLOPE * sizes.reduce((most, size) => Math.max(most, size), 0);
    this.addRow(
      row,
      row.weights.map((weight, term) => (sizes[term] < least ? 0 : weight)),
    );
  }

  removeRows(isDropped: (row: R, place: number) => boolean): void {
    const marks = Uint8Array.from(this.rows, (row, place) => Number(isDropped(row, place)));
    if (!marks.includes(1)) return;
    this.rows = this.rows.filter((_, place) => marks[place] === 0);
    this.entries = this.rows.reduce((sum, { columns }) => sum + columns.length, 0);
    this.simplex.removeRows(marks);
  }

  isSlack(place: number): boolean {
    return this.simplex.isSlack(place);
  }

  /** Per row: its dual after an optimal solve, or its part in a proof after an infeasible one. */
  readMultipliers(): Float64Array {
    this.simplex.readDuals();
    return this.simplex.multipliers.values;
  }

  solve(budget: number): LpStatus {
    const { simplex, rows, values } = this;
    for (let column = 0; column < values.length; column++)
      simplex.setBounds(column, this.lower[column], this.upper[column]);
    for (let row = 0; row < rows.length; row++) simplex.setRowBounds(row, rows[row].lower, rows[row].upper);
    const status = this.run(budget);
    for (let column = 0; column < values.length; column++) values[column] = simplex.valueOf(column);
    return status;
  }

  /** After an optimal solve, removes what the simplex's tolerance let pass. That may show that there is no solution. */
  refine(budget: number): LpStatus {
    for (let round = 0; round < MAX_REFINEMENTS; round++) {
      const error = this.largestError();
      if (!(error > TINY)) break;
      const status = this.correct(nearestPowerOfTwo(1 / error), budget);
      if (status === "infeasible" || status === "unfinished") return status;
      // The values are no worse than they were, but the duals have to be found again.
      if (status !== "optimal") return this.solve(budget);
    }
    return "optimal";
  }

  /** After a failure the simplex starts afresh, which often helps. */
  private run(budget: number): LpStatus {
    this.ownWork += 200 + 4 * (this.values.length + this.rows.length);
    const status = this.simplex.solve(budget);
    return status === "failed" ? this.simplex.solve(budget) : status;
  }

  /** The largest violation that is more than rounding, in the simplex's units. */
  private largestError(): number {
    const { values, lower, upper, scales } = this;
    let error = 0;
    for (let column = 0; column < values.length; column++) {
      const excess = Math.max(lower[column] - values[column], values[column] - upper[column]);
      if (excess > CELL_WIDTH * Math.abs(values[column])) error = Math.max(error, excess / scales[column]);
    }
    for (let place = 0; place < this.rows.length; place++) {
      const row = this.rows[place];
      const activity = activityOf(row, values);
      const outside = Math.max(row.lower - activity, activity - row.upper);
      // A row that the basis holds at a bound must be there, or the values are not its optimum.
      const excess = this.simplex.isSlack(place) || outside === -Infinity ? outside : Math.abs(outside);
      if (excess > 0 && excess > CELL_WIDTH * sizeOf(row, values))
        error = Math.max(error, excess / sizeOf(row, scales));
    }
    this.ownWork += 2 * this.entries;
    return error;
  }

  /** Solves the programme as it looks from the present values, magnified. */
  private correct(zoom: number, budget: number): LpStatus {
    const { simplex, values, rows, scales } = this;
    for (let column = 0; column < values.length; column++) {
      const [value, far] = [values[column], FAR * scales[column]];
      simplex.setBounds(
        column,
        distanceTo(this.lower[column], value, 0, zoom, far),
        distanceTo(this.upper[column], value, 0, zoom, far),
      );
    }
    rows.forEach((row, place) => {
      const [activity, noise, far] = [
        activityOf(row, values),
        CELL_WIDTH * sizeOf(row, values),
        FAR * sizeOf(row, scales),
      ];
      simplex.setRowBounds(
        place,
        distanceTo(row.lower, activity, noise, zoom, far),
        distanceTo(row.upper, activity, noise, zoom, far),
      );
    });
    const status = this.run(budget);
    for (let column = 0; column < values.length && status === "optimal"; column++) {
      const corrected = values[column] + simplex.valueOf(column) / zoom;
      values[column] = Math.abs(corrected) <= CANCELLED * Math.abs(values[column]) ? 0 : corrected;
    }
    return status;
  }
}

/** Noise is not magnified, as rows that agree but for rounding would then contradict each other. */
function distanceTo(bound: number, value: number, noise: number, zoom: number, far: number): number {
  const distance = Math.abs(bound - value) <= noise ? 0 : zoom * (bound - value);
  return Math.abs(distance) > far ? distance * Infinity : distance;
}
