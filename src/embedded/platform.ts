// How Node finds the compiler and starts a worker. The bundle for browsers has platform.browser.ts in its place.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { setFlagsFromString } from "node:v8";
import { Worker } from "node:worker_threads";
import { installedCompiler, readCompiler } from "../minizinc/wasm/compiler-files.js";
import { STACK_MB } from "../minizinc/wasm/crash.js";
import type { Platform } from "./workers.js";

/** This file as it runs, which may be part of a bundle of the user's, in either module format. */
function ownPath(): string {
  return typeof __filename === "string" && existsSync(__filename) ? __filename : fileURLToPath(import.meta.url);
}

function defaultFolder(): string {
  const path = ownPath();
  const beside = join(dirname(path), "minizinc");
  const places = [
    () => beside,
    // From a bundle, some package managers show the compiler only to this package.
    () => installedCompiler(createRequire(path).resolve("kalis-ts/package.json")),
    () => installedCompiler(path),
  ];
  for (const place of places) {
    try {
      if (existsSync(join(place(), "minizinc.wasm"))) return place();
    } catch {
      // The package is not there.
    }
  }
  return beside;
}

/**
 * Node 20 optimises WebAssembly so early that it spends longer on that than on a first solve. A module takes its threshold
 * from a flag as it is made. The flag is the whole program's, so it then gets its usual value back.
 */
const readWithLateOptimising: typeof readCompiler = async (folder) => {
  if (!process.versions.v8.startsWith("11.3.")) return readCompiler(folder);
  setFlagsFromString("--wasm-tiering-budget=2000000000");
  return readCompiler(folder).finally(() => {
    setFlagsFromString("--wasm-tiering-budget=1800000");
  });
};

export const platform: Platform = {
  loadCompiler: (folder = defaultFolder()) =>
    readWithLateOptimising(folder.startsWith("file:") ? fileURLToPath(folder) : resolve(folder)),

  async startWorker(receive, fail) {
    const [{ script }, helper] = await Promise.all([
      import("bundled:compiler-worker"),
      import("bundled:helper-thread"),
    ]);
    const worker = new Worker(script, {
      eval: true,
      execArgv: [],
      workerData: helper.default,
      resourceLimits: { stackSizeMb: STACK_MB },
    });
    worker.on("message", receive).on("error", fail).unref();
    return {
      send: (order) => {
        worker.postMessage(order);
      },
      end: () => void worker.terminate(),
    };
  },
};
