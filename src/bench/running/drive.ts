import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import type { Ending } from "../result.js";
import { killSession } from "./sessions.js";
import type { Transcript } from "./transcript.js";

/** MiniZinc lets a solver run this much past the limit before it ends it, and what comes later does not count. */
const OVERRUN_SECONDS = 1;
/** Then the driver has this long to end it, before we end them both. */
const GRACE_SECONDS = 3;
const KEPT_ERROR_LENGTH = 400;

export interface Exit {
  readonly ending: Ending;
  readonly seconds: number;
  readonly cause: string;
}

/** Runs `minizinc --solver` with these arguments into the transcript, and leaves none of its processes behind. */
export async function drive(
  args: readonly string[],
  timeLimit: number,
  transcript: Transcript,
  signal: AbortSignal,
): Promise<Exit> {
  signal.throwIfAborted();
  const flags = [
    "--json-stream",
    "--output-mode",
    "dzn",
    "--output-objective",
    "--time-limit",
    String(Math.ceil(1000 * timeLimit)),
  ];
  const start = performance.now();
  const elapsed = (): number => Math.round(performance.now() - start) / 1000;
  const driver = spawn("minizinc", ["--solver", ...args, ...flags], {
    detached: true,
    stdio: ["ignore", "pipe", "pipe"],
  });
  const closed = new Promise((resolve) => driver.on("close", resolve));
  let stderr = "";
  driver.stderr.setEncoding("utf8").on("data", (text: string) => (stderr = (stderr + text).slice(-KEPT_ERROR_LENGTH)));
  createInterface(driver.stdout).on("line", (line) => {
    if (elapsed() < timeLimit + OVERRUN_SECONDS) transcript.read(line, Math.min(elapsed(), timeLimit));
  });
  const endAll = (): void => {
    if (driver.pid !== undefined) killSession(driver.pid);
  };
  const deadline = setTimeout(endAll, 1000 * (timeLimit + OVERRUN_SECONDS + GRACE_SECONDS));
  try {
    await once(driver, "exit", { signal });
  } finally {
    clearTimeout(deadline);
    endAll();
  }
  const seconds = elapsed();
  // A process that left the session could hold the pipes open for ever.
  await Promise.race([closed, sleep(1000 * GRACE_SECONDS, undefined, { ref: false })]);
  if (seconds >= timeLimit + OVERRUN_SECONDS)
    return { ending: "hung", seconds, cause: "it did not stop at the time limit" };
  const hasFailed = transcript.status === "ERROR" || (driver.exitCode !== 0 && seconds < timeLimit);
  if (!hasFailed) return { ending: "exited", seconds, cause: "" };
  const cause =
    transcript.error ||
    stderr.trim() ||
    `it failed without a message (${String(driver.signalCode ?? driver.exitCode)})`;
  return { ending: "crashed", seconds, cause: cause.replace(/\s+/g, " ") };
}
