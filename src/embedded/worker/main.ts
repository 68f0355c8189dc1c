// The worker in Node. It starts with the text of the script for the solver's helper threads.
import { setFlagsFromString } from "node:v8";
import { parentPort, workerData } from "node:worker_threads";
import { startRuntime } from "../../minizinc/wasm/runtime.js";
import { workerLauncher } from "../../threads/launcher.js";
import type { Order, Report } from "../protocol.js";
import { serve } from "./serve.js";

/**
 * Node 20 optimises WebAssembly so early that it spends twice as long on that as on a first solve. An instance takes its
 * threshold from a flag as it starts. The flag is the whole program's, so it gets its usual value back at once.
 */
const start: typeof startRuntime = async (compiler) => {
  if (!process.versions.v8.startsWith("11.3.")) return startRuntime(compiler);
  setFlagsFromString("--wasm-tiering-budget=2000000000");
  return startRuntime(compiler).finally(() => {
    setFlagsFromString("--wasm-tiering-budget=1800000");
  });
};

const send = (report: Report): void => parentPort?.postMessage(report);
const launcher = workerLauncher(workerData as string, { eval: true });
parentPort?.on("message", (order: Order) => void serve(order, { send, launcher, start }));
