/** What a run of MiniZinc, native or embedded, needs from the command that starts it. */
export interface Host {
  /** The folder that holds `bin`, `dist` and `mznlib`. */
  readonly packageRoot: string;
  readonly workingFolder: string;
  /** Aborted at the time limit or on a signal. */
  readonly stop: AbortSignal;
  /** These receive MiniZinc's standard output and error. If one throws, the run fails with that error. */
  readonly print: (bytes: Buffer) => void;
  readonly log: (bytes: Buffer) => void;
}

/** MiniZinc's exit code, or that it was stopped before the solver began. */
export type Ending = number | "stopped";
