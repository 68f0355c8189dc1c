// A worker thread that runs the `minizinc` package's WebAssembly build once, as if from a shell.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { compileFunction } from "node:vm";
import { parentPort, receiveMessageOnPort, workerData } from "node:worker_threads";
import { showDisk } from "./disk.js";
import { bytesAt, type FileSystem, type Runtime } from "./emscripten.js";
import type { Report, WasmStart } from "./protocol.js";
import { connectSolver, PATIENT_FLAGS, type Solver } from "./solver-pipe.js";

const LIBRARY = "/usr/share/minizinc";
const SCRATCH = "/.kalis-ts";
const CONFIGURATION = `${SCRATCH}/kalis-ts.msc`;

const { script, args, workingFolder, configuration, solverOutput, posted } = workerData as WasmStart;

function report(message: Report): void {
  parentPort?.postMessage(message, "bytes" in message ? [message.bytes.buffer] : []);
}

/** The package's script is written for a web worker, so it is given the globals of one, and a hook that reveals its runtime. */
async function load(): Promise<Runtime> {
  type Listener = (event: { data: unknown }) => Promise<void>;
  const listeners: Listener[] = [];
  const runtimes: Runtime[] = [];
  const globals = {
    addEventListener: (_type: string, listener: Listener) => listeners.push(listener),
    postMessage: () => undefined,
    require: createRequire(script),
    process: { argv: [], stdin: { fd: 0 } },
    __dirname: dirname(script),
    reveal: (runtime: Runtime) => {
      Object.assign(runtime.ENV, { MZN_STDLIB_DIR: LIBRARY, TMPDIR: SCRATCH });
      runtimes.push(runtime);
    },
  };
  const source = readFileSync(script, "utf8").replace("preRun:[", "preRun:[reveal,");
  Reflect.apply(compileFunction(source, Object.keys(globals), { filename: script }), undefined, Object.values(globals));
  const asset = (name: string): string => join(dirname(script), name);
  await listeners[0]({ data: { wasmURL: asset("minizinc.wasm"), dataURL: asset("minizinc.data") } });
  return runtimes[0];
}

function relay(files: FileSystem, descriptor: number, type: "stdout" | "stderr"): void {
  files.getStream(descriptor).stream_ops.write = (_stream, memory, offset, length) => {
    if (length > 0) report({ type, bytes: bytesAt(memory, offset, length).slice() });
    return length;
  };
}

function solverOnMainThread(files: FileSystem): Solver {
  let taken = 0;
  return {
    start: () => {
      const [name] = files.readdir(SCRATCH).filter((entry) => entry.endsWith(".fzn"));
      report({ type: "flatZinc", bytes: files.readFile(`${SCRATCH}/${name}`) });
    },
    next: () => {
      Atomics.wait(posted, 0, taken++);
      report({ type: "taken" });
      return receiveMessageOnPort(solverOutput)?.message as string;
    },
  };
}

void load().then((runtime) => {
  const files = runtime.FS;
  const stdFlags = configuration.stdFlags.filter((flag) => flag !== "-t");
  files.mkdir(SCRATCH);
  files.writeFile(CONFIGURATION, JSON.stringify({ ...configuration, stdFlags }));
  showDisk(files, [LIBRARY, SCRATCH, "/dev"]);
  connectSolver(files, solverOnMainThread(files));
  relay(files, 1, "stdout");
  relay(files, 2, "stderr");
  files.chdir(workingFolder);
  report({ type: "exit", code: runtime.callMain(["--solver", CONFIGURATION, ...PATIENT_FLAGS, ...args]) });
});
