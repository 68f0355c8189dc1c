// The library as Node loads it: the same exports, with threads.
import { host } from "./solver/host.js";
import { workerLauncher } from "./threads/launcher.js";

host.launcher = workerLauncher(new URL("worker.cjs", import.meta.url));

export * from "./index.js";
