import { parentPort, workerData } from "node:worker_threads";
import { finish } from "../model/steps.js";
import { type Assignment, prepareHelper } from "../solver/team.js";

// An exception becomes the worker's error event, which the launcher reports.
const assist = prepareHelper(workerData as Assignment);
parentPort?.once("message", (memory: SharedArrayBuffer) => {
  finish(assist(memory));
});
