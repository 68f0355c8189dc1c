export const FORMAT_VERSION = 1;

export const METHODS = ["satisfy", "minimize", "maximize"] as const;
export type Method = (typeof METHODS)[number];

/** What the solver said. A solution to a problem with no objective is "satisfied"; to one with, "feasible". */
export const CLAIMS = ["optimal", "satisfied", "unsatisfiable", "unbounded", "feasible", "unknown"] as const;
export type Claim = (typeof CLAIMS)[number];

export const ENDINGS = ["exited", "crashed", "hung"] as const;
export type Ending = (typeof ENDINGS)[number];

export const CHECKS = ["passed", "failed", "unchecked"] as const;
export type Check = (typeof CHECKS)[number];

export interface Step {
  readonly seconds: number;
  readonly objective?: number;
}

/** One run as it is stored. A change to this needs a new FORMAT_VERSION, and a migration in store.ts. */
export interface Result {
  readonly formatVersion: typeof FORMAT_VERSION;
  readonly problem: string;
  readonly instance: string;
  readonly solver: string;
  readonly solverVersion: string;
  readonly timeLimit: number;
  /** Missing if the model did not compile in time. */
  readonly method?: Method;
  readonly claim: Claim;
  readonly ending: Ending;
  /** The wall time of the whole run, compilation included. */
  readonly seconds: number;
  /** A step for each solution. */
  readonly steps: readonly Step[];
  /** The last one, as MiniZinc data. */
  readonly solution?: string;
  readonly check: Check;
  /** Why it crashed, or why the check failed or could not be made. */
  readonly note: string;
  readonly statistics?: Readonly<Record<string, unknown>>;
}

const FLOAT_TOLERANCE = 1e-6;

/** Whether objective `a` beats `b`: exactly for integers, and by more than rounding otherwise. */
export function beats(method: Method | undefined, a: number | undefined, b: number | undefined): boolean {
  if (a === undefined || b === undefined) return false;
  const isExact = Number.isInteger(a) && Number.isInteger(b);
  const margin = isExact ? 0 : FLOAT_TOLERANCE * Math.max(1, Math.abs(a), Math.abs(b));
  return (method === "maximize" ? a - b : b - a) > margin;
}
