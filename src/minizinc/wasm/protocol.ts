import type { MessagePort } from "node:worker_threads";
import type { SolverConfiguration } from "../configuration.js";

export interface WasmStart {
  /** The `minizinc` package's script for a web worker. */
  readonly script: string;
  readonly args: readonly string[];
  readonly workingFolder: string;
  readonly configuration: SolverConfiguration;
  /** The solver's output arrives here as strings, of which the last is empty; `posted` counts them. */
  readonly solverOutput: MessagePort;
  readonly posted: Int32Array;
}

/** A message from the worker. "taken" says that it has taken one string of the solver's output. */
export type Report =
  | { readonly type: "stdout" | "stderr" | "flatZinc"; readonly bytes: Uint8Array<ArrayBuffer> }
  | { readonly type: "taken" }
  | { readonly type: "exit"; readonly code: number };
