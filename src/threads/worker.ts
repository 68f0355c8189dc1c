import { parentPort, workerData } from "node:worker_threads";
import { type Assignment, assist } from "../solver/team.js";

const memory = new Promise<SharedArrayBuffer>((resolve) => parentPort?.once("message", resolve));
// A rejection becomes the worker's error event, which the launcher reports.
void assist(workerData as Assignment, memory);
