// A worker thread that runs one job in the `minizinc` package's WebAssembly build. That build is
// written for a web worker, so this gives it the globals of one, and a standard input that it can wait on.
import * as fs from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { compileFunction } from "node:vm";
import { parentPort, receiveMessageOnPort, workerData } from "node:worker_threads";
import type { WasmStart } from "./wasm-job.js";

const { script, job, input, posted } = workerData as WasmStart;
let unread = Buffer.alloc(0);
let received = 0;
let isAtEnd = false;

function readInput(_descriptor: number, target: Buffer): number {
  while (unread.length === 0 && !isAtEnd) {
    Atomics.wait(posted, 0, received++);
    const text = receiveMessageOnPort(input)?.message as string | null;
    isAtEnd = text === null;
    unread = Buffer.from(text ?? "");
  }
  const count = unread.copy(target);
  unread = unread.subarray(count);
  return count;
}

type Listener = (event: { data: unknown }) => Promise<void>;
const listeners: Listener[] = [];
const load = createRequire(script);
const globals = {
  addEventListener: (_type: string, listener: Listener) => listeners.push(listener),
  postMessage: (message: unknown) => parentPort?.postMessage(message),
  require: (name: string): unknown => (name === "node:fs" ? { ...fs, readSync: readInput } : load(name)),
  process: { argv: [], stdin: { fd: 0 } },
  __dirname: dirname(script),
};
const run = compileFunction(fs.readFileSync(script, "utf8"), Object.keys(globals), { filename: script });
Reflect.apply(run, undefined, Object.values(globals));

const [listener] = listeners;
const assets = { wasmURL: join(dirname(script), "minizinc.wasm"), dataURL: join(dirname(script), "minizinc.data") };
void listener({ data: assets }).then(() => listener({ data: { ...job, jsonStream: true } }));
