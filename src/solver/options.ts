import { DEFAULT_THRESHOLDS, type Thresholds } from "./thresholds.js";

export interface SolverOptions {
  /** Use the solver's own strategies beside the model's search. */
  readonly freeSearch: boolean;
  readonly seed: number;
  readonly presolve: boolean;
  /** Check each solution against the constraints as they were given. */
  readonly check: boolean;
  /** How many learned clauses are kept before the first are forgotten. */
  readonly clauseCapacity: number;
  /** The number of failures in the shortest episode of free search. */
  readonly restartScale: number;
  readonly thresholds: Thresholds;
}

export const DEFAULT_OPTIONS: SolverOptions = {
  freeSearch: false,
  seed: 0,
  presolve: true,
  check: true,
  clauseCapacity: 4000,
  restartScale: 100,
  thresholds: DEFAULT_THRESHOLDS,
};
