import type { Conflict, RepairReport, Report, UserConstraint } from "../explain/report.js";
import type { MiniZincSolution } from "./values.js";

/** Constraints that cannot all hold. */
export type MiniZincConflict = Conflict;

/** A constraint of the model: its place, its text, its name, and the values of the loop variables around it. */
export type MiniZincConstraint = UserConstraint;

/** The fewest constraints to drop. */
export interface MiniZincRepair extends Omit<RepairReport, "solution"> {
  /** A solution without them. */
  readonly solution: MiniZincSolution;
}

/** What `explainMiniZinc` has found. */
export interface MiniZincExplanation extends Omit<Report, "repair"> {
  /** If a repair was asked for: the smallest that was found, or null. */
  readonly repair?: MiniZincRepair | null;
  /** What the command line would print. */
  readonly output: string;
}
