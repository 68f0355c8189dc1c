// The report as data: what report.json holds, and what the other forms show.
import type { Check, Claim, Ending, Method, Step } from "../result.js";

export const REPORT_VERSION = 1;

export interface Scores {
  readonly complete: number;
  readonly incomplete: number;
}

/** One run, judged. A run that is not stored has the status "missing". */
export interface Row extends Scores {
  readonly problem: string;
  readonly instance: string;
  readonly solver: string;
  readonly method?: Method;
  readonly status: Claim | "wrong" | "missing";
  readonly ending?: Ending;
  readonly check?: Check;
  readonly objective?: number;
  readonly seconds?: number;
  readonly steps: readonly Step[];
  readonly note: string;
}

export interface Standing extends Scores {
  readonly solver: string;
  readonly version: string;
  readonly finished: number;
  readonly feasible: number;
  readonly wrong: number;
  readonly crashed: number;
  readonly hung: number;
}

export interface Report {
  readonly formatVersion: typeof REPORT_VERSION;
  readonly timeLimit: number;
  /** Best first. */
  readonly ranking: readonly Standing[];
  /** Wrong answers, contradictions, crashes and hangs, each in a sentence. */
  readonly flags: readonly string[];
  readonly rows: readonly Row[];
}

export function isFinished({ status }: Pick<Row, "status">): boolean {
  return status === "optimal" || status === "satisfied" || status === "unsatisfiable" || status === "unbounded";
}

export const STANDING_COLUMNS = [
  "solver",
  "version",
  "complete",
  "incomplete",
  "finished",
  "feasible",
  "wrong",
  "crashed",
  "hung",
] as const;
export const ROW_COLUMNS = [
  "problem",
  "instance",
  "solver",
  "status",
  "objective",
  "seconds",
  "complete",
  "incomplete",
  "check",
  "ending",
  "note",
] as const;

/** A cell as people read it. */
export function shown(column: string, value: string | number | undefined): string {
  const isRounded = column === "complete" || column === "incomplete" || column === "seconds";
  return typeof value === "number" && isRounded ? value.toFixed(2) : String(value ?? "");
}
