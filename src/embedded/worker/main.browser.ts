// The worker in a browser.
import type { Order, Report } from "../protocol.js";
import { serve } from "./serve.js";

declare function addEventListener(type: "message", listener: (event: { data: Order }) => void): void;
declare function postMessage(report: Report): void;

function send(report: Report): void {
  postMessage(report);
}

addEventListener("message", ({ data }) => void serve(data, send));
