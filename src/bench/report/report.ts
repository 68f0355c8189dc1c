// The report as data: what report.json holds, and what the other forms show.
import type { Check, Claim, Ending, Method, Step } from "../result.js";

export const REPORT_VERSION = 1;

export interface Scores {
  readonly complete: number;
  readonly incomplete: number;
  /** In seconds, and less is better. */
  readonly area: number;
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
  /** What the solver says that no solution beats, and its distance from the objective as a share of that, or of 1. */
  readonly bound?: number;
  readonly gap?: number;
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

/** When and where the stored runs were made. */
export interface Circumstances {
  /** In ISO 8601. */
  readonly period?: { readonly from: string; readonly to: string };
  readonly machines: readonly { readonly description: string; readonly hosts: readonly string[] }[];
  /** Its versions. */
  readonly minizinc: readonly string[];
  /** The number of runs of which none of this is known. */
  readonly unrecorded: number;
}

export interface Report {
  readonly formatVersion: typeof REPORT_VERSION;
  readonly timeLimit: number;
  readonly circumstances: Circumstances;
  /** Best first. */
  readonly ranking: readonly Standing[];
  /** Wrong answers, contradictions, crashes and hangs, each in a sentence. */
  readonly flags: readonly string[];
  readonly rows: readonly Row[];
}

export function isFinished({ status }: Pick<Row, "status">): boolean {
  return status === "optimal" || status === "satisfied" || status === "unsatisfiable" || status === "unbounded";
}

// Spreadsheets and scripts may count the columns of the CSV files, so new ones go at the end.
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
  "area",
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
  "area",
  "bound",
  "gap",
] as const;

const ROUNDED = ["complete", "incomplete", "area", "seconds"];
const MAX_NAMED_HOSTS = 3;

/** A cell as people read it. */
export function shown(column: string, value: string | number | undefined): string {
  if (typeof value !== "number") return value ?? "";
  if (column === "gap")
    return value > 0 && value < 0.001 ? "<0.1%" : value >= 10 ? ">999%" : `${(100 * value).toFixed(1)}%`;
  return ROUNDED.includes(column) ? value.toFixed(2) : String(value);
}

/** When, where and with what the runs were made, in a few sentences. */
export function sentencesOn({ period, machines, minizinc, unrecorded }: Circumstances): string[] {
  const minuteOf = (time: string): string => time.slice(0, 16).replace("T", " ");
  const named = (hosts: readonly string[]): string =>
    hosts.length > MAX_NAMED_HOSTS ? `${hosts.length} hosts` : hosts.join(", ");
  return [
    period
      ? `Run from ${minuteOf(period.from)} to ${minuteOf(period.to)} UTC, with MiniZinc ${minizinc.join(" and ")}.`
      : [],
    machines.map(({ description, hosts }) => `On ${named(hosts)}: ${description}.`),
    unrecorded > 0 ? `Runs with no record of their time and machine: ${unrecorded}.` : [],
  ].flat();
}
