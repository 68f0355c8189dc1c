/** `lower <= sum(weights[i] * columns[i]) <= upper`, in integers. No column is named twice. */
export class Row {
  /** No sum of its terms and a bound is larger than this, within the columns' bounds. Set by the pool. */
  magnitude = 0.5;
  /** The Euclidean length of its weights. */
  readonly norm: number;
  isActive = false;
  /** For how many solves in a row it has had no part in the optimum. */
  idleness = 0;

  /** `origin` names the kind of cut, and is empty for a row of the model. */
  constructor(
    readonly columns: readonly number[],
    readonly weights: readonly number[],
    readonly lower: number,
    readonly upper: number,
    readonly origin = "",
  ) {
    let squares = 0;
    for (let term = 0; term < weights.length; term++) squares += weights[term] * weights[term];
    this.norm = Math.sqrt(squares);
  }

  activity(values: Float64Array): number {
    const { columns, weights } = this;
    let activity = 0;
    for (let term = 0; term < columns.length; term++) activity += weights[term] * values[columns[term]];
    return activity;
  }

  /** The distance from a point with this activity to the nearer bound; negative if the row holds. */
  efficacyAt(activity: number): number {
    return Math.max(this.lower - activity, activity - this.upper) / this.norm;
  }
}

/** Equal rows have equal hashes. */
export function hashOfTerms(columns: readonly number[], weights: readonly number[]): number {
  let hash = 0;
  for (let term = 0; term < columns.length; term++) {
    const mixed = Math.imul(Math.imul(columns[term] + 1, 0x9e3779b1) ^ weights[term], 0x85ebca6b);
    hash = (hash + (mixed ^ (mixed >>> 15))) | 0;
  }
  return hash >> 1;
}
