// A worker thread that runs the `minizinc` package's WebAssembly build once, as if from a shell.
import { readSync } from "node:fs";
import { parentPort, receiveMessageOnPort, workerData } from "node:worker_threads";
import { showDisk } from "./disk.js";
import { bytesAt, type Runtime } from "./emscripten.js";
import type { Compiler, Report, WasmStart } from "./protocol.js";
import { LIBRARY, onWrite, SCRATCH, startRuntime } from "./runtime.js";
import { configureSolver, connectSolver, type Solver } from "./solver-pipe.js";

const { args, workingFolder, configuration, solverOutput, posted } = workerData as WasmStart;

function report(message: Report): void {
  parentPort?.postMessage(message, "bytes" in message ? [message.bytes.buffer] : []);
}

function connectStandardStreams(runtime: Runtime): void {
  const input = runtime.FS.getStream(0);
  input.stream_ops = {
    ...input.stream_ops,
    read: (_stream, memory, offset, length) => readSync(0, bytesAt(memory, offset, length)),
  };
  for (const [descriptor, type] of [[1, "stdout"] as const, [2, "stderr"] as const])
    onWrite(runtime, descriptor, (bytes) => {
      report({ type, bytes: bytes.slice() });
    });
}

function solverOnMainThread(): Solver {
  let taken = 0;
  return {
    start: (bytes) => {
      report({ type: "flatZinc", bytes });
    },
    next: () => {
      Atomics.wait(posted, 0, taken++);
      report({ type: "taken" });
      return receiveMessageOnPort(solverOutput)?.message as string;
    },
  };
}

function run(runtime: Runtime): void {
  const files = runtime.FS;
  const stdFlags = configuration.stdFlags.filter((flag) => flag !== "-t");
  const solverFlags = configureSolver(files, { ...configuration, stdFlags });
  showDisk(files, [LIBRARY, SCRATCH, "/dev"]);
  connectSolver(files, solverOnMainThread());
  connectStandardStreams(runtime);
  files.chdir(workingFolder);
  report({ type: "exit", code: runtime.callMain([...solverFlags, ...args]) });
}

parentPort?.once("message", (compiler: Compiler) => void startRuntime(compiler).then(run));
