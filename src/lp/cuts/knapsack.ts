import { ExactSum, MAX_SUM_MAGNITUDE } from "../relaxation/exact-sum.js";
import type { Relaxation } from "../relaxation/relaxation.js";
import type { Row } from "../row.js";
import { atLeast } from "../simplex/sparse.js";
import { finishCut } from "./finish-cut.js";

/**
 * A sum of multiples of rows, restated as `sum(weight[t] * distance[t]) <= limit`. Each distance is an integer from
 * zero up to its range: how far a column, or a row's activity, is from one of its bounds. Cuts are derived on it.
 */
export class Knapsack {
  size = 0;
  limit = 0.5;
  weight = new Float64Array(0);
  /** At the optimum. */
  distance = new Float64Array(0);
  range = new Float64Array(0);
  /** Per term: its weight in the cut. For the caller to fill. */
  cutWeight = new Float64Array(0);
  /** The terms in the columns of the rows that were added. */
  readonly sum: ExactSum;

  /** Per term: a column, or the complement of a place in `rows`. */
  private source = new Int32Array(0);
  /** Per term: 1 if the distance is up from `origin`, and -1 if down. */
  private direction = new Int8Array(0);
  private origin = new Float64Array(0);
  private readonly rows: Row[] = [];
  private readonly multipliers: number[] = [];
  private readonly activities: number[] = [];
  private readonly cut: ExactSum;

  constructor(private readonly relaxation: Relaxation) {
    this.sum = new ExactSum(relaxation.columns.count);
    this.cut = new ExactSum(relaxation.columns.count);
  }

  clear(): void {
    this.sum.clear();
    this.rows.length = this.multipliers.length = this.activities.length = 0;
  }

  has(row: Row): boolean {
    return this.rows.includes(row);
  }

  /** Adds a whole multiple of the equation between a row's terms and its activity, which is given at the optimum. */
  addRow(row: Row, multiplier: number, activity: number): void {
    this.sum.addTerms(row, multiplier);
    this.rows.push(row);
    this.multipliers.push(multiplier);
    this.activities.push(activity);
    this.relaxation.columns.store.work += 4 + (row.columns.length >> 1);
  }

  copy(source: Knapsack): void {
    this.clear();
    source.rows.forEach((row, place) => {
      this.addRow(row, source.multipliers[place], source.activities[place]);
    });
  }

  /** Measures each term from its nearer bound. Returns false if the numbers are too large to round exactly. */
  restate(): boolean {
    const { columns, values } = this.relaxation;
    const { indices, values: weights, size } = this.sum.terms;
    if (this.sum.magnitude > MAX_SUM_MAGNITUDE / 8) return false;
    this.reserve(size + this.rows.length);
    this.size = this.limit = 0;
    for (let term = 0; term < size; term++) {
      const column = indices[term];
      if (Math.abs(weights[column]) >= 1)
        this.push(column, weights[column], values[column], columns.lower[column], columns.upper[column]);
    }
    for (let place = 0; place < this.rows.length; place++) {
      const { lower, upper, magnitude } = this.rows[place];
      const activity = this.activities[place];
      this.push(~place, -this.multipliers[place], activity, Math.max(lower, -magnitude), Math.min(upper, magnitude));
    }
    columns.store.work += 2 * size;
    return true;
  }

  /** Becomes one side of a single row, restated. */
  restateRow(row: Row, sign: number, activity: number): boolean {
    this.clear();
    this.addRow(row, sign, activity);
    return this.restate();
  }

  isColumn(term: number): boolean {
    return this.source[term] >= 0;
  }

  /** Measures a term from its other bound. */
  flip(term: number): void {
    this.limit -= this.weight[term] * this.range[term];
    this.origin[term] += this.direction[term] * this.range[term];
    this.direction[term] = -this.direction[term];
    this.weight[term] = -this.weight[term];
    this.distance[term] = this.range[term] - this.distance[term];
  }

  /** Fresh from `restate` it is an equation, so its other side holds too. */
  negate(): void {
    for (let term = 0; term < this.size; term++) this.weight[term] = -this.weight[term];
    this.limit = 0 - this.limit;
  }

  /** Adds `sum(cutWeight[t] * distance[t]) <= limit` to the cuts, in terms of the columns, if it is worth having. */
  emit(limit: number, origin: string, found: Row[]): boolean {
    const { cut, source, cutWeight } = this;
    const { lower, upper, store } = this.relaxation.columns;
    cut.clear();
    cut.limit = limit;
    cut.magnitude = Math.abs(limit);
    for (let term = 0; term < this.size; term++) {
      const weight = this.direction[term] * cutWeight[term];
      if (weight === 0) continue;
      cut.limit += weight * this.origin[term];
      if (this.isColumn(term)) {
        cut.terms.add(source[term], weight);
        cut.magnitude += 2 * Math.abs(weight) * Math.max(1, -lower[source[term]], upper[source[term]]);
      } else {
        cut.addTerms(this.rows[~source[term]], weight);
        cut.magnitude += Math.abs(weight * this.origin[term]);
        store.work += this.rows[~source[term]].columns.length >> 1;
      }
    }
    return finishCut(cut, origin, this.relaxation, found);
  }

  private push(source: number, weight: number, value: number, lower: number, upper: number): void {
    const direction = value - lower <= upper - value ? 1 : -1;
    const origin = direction === 1 ? lower : upper;
    this.limit -= weight * origin;
    if (lower === upper) return;
    const term = this.size++;
    this.source[term] = source;
    this.direction[term] = direction;
    this.origin[term] = origin;
    this.weight[term] = direction * weight;
    this.distance[term] = Math.max(0, direction * (value - origin));
    this.range[term] = upper - lower;
  }

  private reserve(size: number): void {
    this.weight = atLeast(this.weight, size);
    this.distance = atLeast(this.distance, size);
    this.range = atLeast(this.range, size);
    this.cutWeight = atLeast(this.cutWeight, size);
    this.source = atLeast(this.source, size);
    this.direction = atLeast(this.direction, size);
    this.origin = atLeast(this.origin, size);
  }
}

/** Whether a row has three terms or more, and a weight other than ±1. */
export function isWeighted({ columns, norm }: Row): boolean {
  return columns.length >= 3 && norm ** 2 >= columns.length + 1;
}
