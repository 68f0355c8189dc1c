import { join } from "node:path";
import { setFlagsFromString } from "node:v8";
import { MessageChannel, Worker } from "node:worker_threads";
import { UserError } from "../system/errors.js";
import { solverConfiguration } from "./configuration.js";
import type { Ending, Host } from "./host.js";
import { installedCompiler, readCompiler } from "./wasm/compiler-files.js";
import { describeCrash, STACK_MB } from "./wasm/crash.js";
import { memoryPathOf } from "./wasm/paths.js";
import type { Report, WasmStart } from "./wasm/protocol.js";

/** The solver may be this many solutions ahead of their printing. All of them are printed after a stop. */
const MAX_BACKLOG = 4;

/** The solver's standard output, which MiniZinc reads. */
export class SolverOutput {
  readonly channel = new MessageChannel();
  readonly posted = new Int32Array(new SharedArrayBuffer(4));
  hasEnded = false;
  private backlog = 0;
  private resume: (() => void) | undefined;

  print(text: string): void {
    this.backlog++;
    this.channel.port1.postMessage(text);
    Atomics.add(this.posted, 0, 1);
    Atomics.notify(this.posted, 0);
  }

  end(): void {
    this.hasEnded = true;
    this.print("");
  }

  /** A promise to wait for, if MiniZinc has fallen behind. */
  drained(): Promise<void> | undefined {
    return this.backlog < MAX_BACKLOG ? undefined : new Promise((resolve) => (this.resume = resolve));
  }

  noteTaken(): void {
    if (--this.backlog < MAX_BACKLOG) this.resume?.();
  }
}

/** Runs MiniZinc 2.10 in WebAssembly, on a thread of its own. Where it would start the solver, `solve` is called. */
export async function runEmbedded(
  args: readonly string[],
  { packageRoot, workingFolder, stop, print, log }: Host,
  solve: (flatZinc: Buffer, output: SolverOutput) => Promise<void>,
): Promise<Ending> {
  if (stop.aborted) return "stopped";
  // Optimising the compiler's WebAssembly takes longer than most models do to compile, and most of it is never run.
  setFlagsFromString("--liftoff-only --wasm-lazy-validation");
  const output = new SolverOutput();
  const configuration = solverConfiguration(packageRoot);
  const start: WasmStart = {
    args,
    workingFolder: memoryPathOf(workingFolder),
    configuration: { ...configuration, mznlib: memoryPathOf(configuration.mznlib) },
    solverOutput: output.channel.port2,
    posted: output.posted,
  };
  const worker = new Worker(join(packageRoot, "dist", "wasm-worker.cjs"), {
    workerData: start,
    transferList: [start.solverOutput],
    execArgv: [],
    resourceLimits: { stackSizeMb: STACK_MB },
  });

  let solving: Promise<void> | undefined;
  const solveToEnd = async (flatZinc: Buffer): Promise<void> => {
    try {
      await solve(flatZinc, output);
    } catch (error) {
      output.print("=====ERROR=====\n");
      throw error;
    } finally {
      output.end();
    }
  };
  const ending = new Promise<Ending>((resolve, reject) => {
    const receive = (report: Report): void => {
      if (report.type === "taken") output.noteTaken();
      else if (report.type === "exit") resolve(report.code);
      else {
        const bytes = Buffer.from(report.bytes.buffer);
        if (report.type === "flatZinc") (solving = solveToEnd(bytes)).catch(() => undefined);
        else (report.type === "stdout" ? print : log)(bytes);
      }
    };
    stop.addEventListener("abort", () => {
      if (solving === undefined) resolve("stopped");
    });
    worker.on("error", (error) => {
      reject(new UserError(describeCrash(error)));
    });
    readCompiler(installedCompiler(join(packageRoot, "package.json"))).then((compiler) => {
      worker.postMessage(compiler);
    }, reject);
    worker.on("message", (report: Report) => {
      Promise.resolve(report).then(receive).catch(reject);
    });
  });
  const code = await ending.finally(() => void worker.removeAllListeners("message").terminate());
  // A failure of the solver is reported once MiniZinc has printed the solutions that came before it.
  if (output.hasEnded) await solving;
  return code;
}
