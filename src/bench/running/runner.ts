import type { BenchOptions, Host } from "../options.js";
import type { Run } from "../plan.js";

export interface RunnerContext {
  readonly options: BenchOptions;
  readonly host: Host;
  readonly signal: AbortSignal;
  /** To be called when more results may have been stored. */
  readonly onProgress: () => void;
}

/** Makes the runs that have no result yet, and returns when none of them is going on any more. */
export type Runner = (runs: readonly Run[], context: RunnerContext) => Promise<void>;
