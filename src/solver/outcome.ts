/**
 * What a search has shown. "optimal": the last solution is the best there is. "feasible": there is a
 * solution. "unsatisfiable": there is none. "unknown": it stopped before finding out.
 */
export type Status = "optimal" | "feasible" | "unsatisfiable" | "unknown";

/** The time and the work that a search has taken so far. */
export interface Statistics {
  /** Seconds spent before the search began, and since. */
  readonly initTime: number;
  readonly solveTime: number;
  readonly solutions: number;
  /** The value of the best solution so far, and a bound that no solution beats. */
  readonly objective?: number;
  readonly objectiveBound?: number;
  readonly nodes: number;
  /** The decisions whose alternatives are still to be explored. */
  readonly openNodes: number;
  readonly failures: number;
  readonly restarts: number;
  readonly peakDepth: number;
  readonly nogoods: number;
  readonly backjumps: number;
  readonly propagations: number;
  readonly propagators: number;
  readonly variables: number;
}

/** The part of `AbortSignal` that is used. */
export interface StopSignal {
  readonly aborted: boolean;
}

export interface Limits {
  /** Stop after this many milliseconds. */
  readonly timeLimit?: number;
  /** Stop when this is aborted. A stop is not an error: what was found stands. */
  readonly signal?: StopSignal;
}
