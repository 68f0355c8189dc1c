// The library as Node loads it: the same exports, with threads.
import helperScript from "bundled:helper-thread";
import { host } from "./solver/host.js";
import { workerLauncher } from "./threads/launcher.js";

host.launcher = workerLauncher(helperScript, { eval: true });

export * from "./index.js";
