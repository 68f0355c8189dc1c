import type { PartialSolution } from "../audit/audit.js";
import type { Settings } from "./settings.js";
import type { Launcher } from "./team.js";

export interface SolverOptions extends Partial<Settings> {
  /** Starts threads. Without it, the search uses one. */
  readonly launcher?: Launcher;
  /** Check every inference as the search runs, on one thread. */
  readonly audit?: boolean;
  /** For an audit: the output variables' values in a solution that must not be excluded. */
  readonly knownSolution?: PartialSolution;
  readonly warn?: (message: string) => void;
}
