import type { MessagePort } from "node:worker_threads";
import type { SolverConfiguration } from "../configuration.js";

/** The `minizinc` package's two files, loaded. Threads share the module, and the machine code that is made for it. */
export interface Compiler {
  readonly module: WebAssembly.Module;
  readonly library: ArrayBuffer;
}

/** What the worker starts with. Its one message is the `Compiler`, which loads meanwhile. */
export interface WasmStart {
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
