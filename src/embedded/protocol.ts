// What passes between the caller's thread and a worker that compiles and solves.
import type { ExplainOptions } from "../explain/investigation.js";
import type { Conflict } from "../explain/report.js";
import type { SessionOptions } from "../flatzinc/session.js";
import type { Compiler } from "../minizinc/wasm/protocol.js";
import type { Statistics, Status } from "../solver/outcome.js";
import type { Fault } from "./errors.js";
import type { MiniZincExplanation } from "./explanation.js";
import type { LeashEnd } from "./leash.js";
import type { MiniZincSolution } from "./values.js";

export interface Sources {
  /** The text of each file, by the name that the user gave it. */
  readonly files: Readonly<Record<string, string>>;
  readonly model: string;
  readonly data: readonly string[];
}

/** MiniZinc's description of a parameter. It says nothing of the fields of records, nor of enums. */
export interface InputType {
  readonly type: string;
  readonly dim?: number;
  readonly set?: boolean;
  readonly optional?: boolean;
}

export interface ModelInterface {
  readonly input: Readonly<Record<string, InputType>>;
  readonly output: Readonly<Record<string, InputType>>;
}

export interface SolveSettings extends SessionOptions {
  readonly reportsProgress: boolean;
}

export interface Ending {
  readonly status: Status | "unbounded";
  readonly isComplete: boolean;
  readonly statistics: Statistics;
  readonly core?: string[];
  /** What the command line would print after the solutions. */
  readonly output: string;
}

/** What each kind of job is given beside the sources, and what it ends with. */
export interface Jobs {
  /** The result is undefined if the model makes no sense without its data. */
  readonly describe: { settings: undefined; result: ModelInterface | undefined };
  readonly solve: { settings: SolveSettings; result: Ending };
  readonly explain: { settings: ExplainOptions; result: MiniZincExplanation };
}

export interface Job<Kind extends keyof Jobs = keyof Jobs> {
  readonly kind: Kind;
  readonly sources: Sources;
  readonly settings: Jobs[Kind]["settings"];
}

export interface Order {
  readonly job: Job;
  readonly compiler: Compiler;
  readonly leash: LeashEnd;
}

export type News =
  | { readonly type: "solution"; readonly solution: MiniZincSolution; readonly output: string }
  | { readonly type: "conflict"; readonly conflict: Conflict }
  | { readonly type: "progress"; readonly statistics: Statistics };

/** Until a worker has compiled and heeds its leash, only ending it stops it. */
export type Report =
  | News
  | { readonly type: "warning"; readonly message: string }
  | { readonly type: "compiled"; readonly heedsLeash: boolean }
  | { readonly type: "done"; readonly result: unknown }
  | { readonly type: "failed"; readonly fault: Fault };
