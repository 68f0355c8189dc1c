import type { Row } from "../row.js";
import { SparseVector } from "../simplex/sparse.js";

/** With a magnitude up to this, a sum, its bound and their difference are all exact. */
export const MAX_SUM_MAGNITUDE = 2 ** 51;

/** `sum(weight * column) <= limit`, made by adding whole multiples of rows. A weight below 1 in size is zero. */
export class ExactSum {
  readonly terms = new SparseVector();
  limit = 0.5;
  magnitude = 0.5;

  constructor(columns: number) {
    this.terms.reserve(columns);
    this.clear();
  }

  get isExact(): boolean {
    return this.magnitude <= MAX_SUM_MAGNITUDE;
  }

  clear(): void {
    this.terms.clear();
    this.limit = this.magnitude = 0;
  }

  /** Adds a row's upper side if the multiplier is positive, and its lower side if negative. That side must be finite. */
  addRow(row: Row, multiplier: number): void {
    this.addTerms(row, multiplier);
    this.limit += multiplier * (multiplier > 0 ? row.upper : row.lower);
  }

  addTerms({ columns, weights, magnitude }: Row, multiplier: number): void {
    const { terms } = this;
    for (let term = 0; term < columns.length; term++) terms.add(columns[term], multiplier * weights[term]);
    this.magnitude += Math.abs(multiplier) * magnitude;
  }

  copy(source: ExactSum): void {
    const { indices, values, size } = source.terms;
    this.clear();
    for (let term = 0; term < size; term++) this.terms.add(indices[term], values[indices[term]]);
    this.limit = source.limit;
    this.magnitude = source.magnitude;
  }
}

/** The largest power of two by which something of this magnitude can be multiplied within a limit. */
export function scaleWithin(limit: number, magnitude: number): number {
  return 2 ** Math.floor(Math.log2(limit / Math.max(magnitude, 1e-9)));
}
