import { Worker } from "node:worker_threads";
import type { Launcher } from "../solver/team.js";

/** Starts helpers as worker threads that run `script`, the bundle of worker.ts. */
export function workerLauncher(script: string | URL): Launcher {
  return (assignment, onDeath) => {
    const worker = new Worker(script, { workerData: assignment, execArgv: [] });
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
