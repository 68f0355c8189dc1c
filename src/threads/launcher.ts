import { Worker } from "node:worker_threads";
import type { Launcher } from "../solver/team.js";

/** Starts helpers as worker threads that run the bundle of worker.ts. `script` is its path, or with `eval` its text. */
export function workerLauncher(script: string, options?: { readonly eval: boolean }): Launcher {
  return (assignment, onDeath) => {
    const worker = new Worker(script, { ...options, workerData: assignment, execArgv: [] });
    worker.on("error", (error) => {
      onDeath(error.message);
    });
    worker.unref();
    return {
      connect: (memory) => {
        worker.postMessage(memory);
      },
      stop: () => void worker.terminate(),
    };
  };
}
