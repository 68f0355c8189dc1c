import type { Statistics, Status } from "../solver/outcome.js";
import type { KCondition } from "./constraint.js";
import type { KSolution } from "./solution.js";

/** What a search has found and shown. */
export interface KResult {
  /** Whether there is a solution, and whether it is proved to be the best. */
  readonly status: Status;
  /** The last solution found, which is the best. */
  readonly solution: KSolution | undefined;
  /** Whether the search ran to its end: it found every solution, or the best, or that there is none. */
  readonly isComplete: boolean;
  /** The value of the first objective in that solution. */
  readonly objective: number | undefined;
  /** No solution has a better objective than this. */
  readonly bound: number | undefined;
  /** How far the objective is from the bound, as a share of its size, or of 1 if that is more. */
  readonly gap: number | undefined;
  /** If there were assumptions and is no solution: some of them that cannot hold together. It is empty if none is to blame. */
  readonly core: KCondition[] | undefined;
  /** The time and the work that it took. */
  readonly statistics: Statistics;
}

/** Why a problem has no solution. */
export interface KConflict {
  /** "unsatisfiable" if there is a conflict, "feasible" if there is none, and "unknown" if a limit came first. */
  readonly status: Exclude<Status, "optimal">;
  /** Posted constraints and assumptions that cannot hold together, in the order in which they were given. */
  readonly constraints: KCondition[];
  /** Whether none of them can be spared. That is so unless a limit was reached. */
  readonly isMinimal: boolean;
}

/** What to give up so that a problem has a solution. */
export interface KRepair {
  /** "optimal" if no fewer will do, "feasible" if a limit came first, and "unsatisfiable" if the declarations conflict. */
  readonly status: Status;
  /** The posted constraints and assumptions to drop. */
  readonly dropped: KCondition[];
  /** A solution of all the others. */
  readonly solution: KSolution | undefined;
}
