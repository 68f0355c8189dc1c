// The worker in Node. It starts with the text of the script for the solver's helper threads.
import { parentPort, workerData } from "node:worker_threads";
import { workerLauncher } from "../../threads/launcher.js";
import type { Order, Report } from "../protocol.js";
import { serve } from "./serve.js";

const send = (report: Report): void => parentPort?.postMessage(report);
const launcher = workerLauncher(workerData as string, { eval: true });
parentPort?.on("message", (order: Order) => void serve(order, send, launcher));
