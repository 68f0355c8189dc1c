import { Session, type SessionOptions } from "../flatzinc/session.js";
import type { Steps } from "../model/steps.js";
import { log, print, readSource } from "./io.js";
import { tuneV8 } from "./tune-v8.js";

export interface SolveOptions extends SessionOptions {
  /** In milliseconds from the start of the process. */
  readonly timeLimit?: number;
  readonly verbose?: boolean;
}

/** How long the solver runs before the event loop gets a turn to deliver signals. */
const SLICE_MS = 15;
const MAX_TIMER_MS = 2 ** 31 - 1;

/** Runs the steps until they end or the deadline passes, leaving the event loop a turn now and then. */
async function drive(steps: Steps<void>, deadline: number): Promise<void> {
  while (performance.now() < deadline) {
    const sliceEnd = Math.min(deadline, performance.now() + SLICE_MS);
    do if (steps.next().done) return;
    while (performance.now() < sliceEnd);
    await new Promise(setImmediate);
  }
}

/** Solves a FlatZinc file and prints the outcome, also when a signal or the time limit cuts the search short. */
export async function solveFile(path: string, options: SolveOptions): Promise<void> {
  tuneV8();
  const warn = (message: string): void => {
    log(`kalis-ts: warning: ${message}`);
  };
  const session = new Session(options, { print, warn, log: options.verbose ? log : undefined }, 0);
  const deadline = options.timeLimit ?? Infinity;
  const interruption = new Promise<void>((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, resolve);
    if (deadline < MAX_TIMER_MS) setTimeout(resolve, Math.max(deadline - performance.now(), 1));
  });
  try {
    await Promise.race([interruption, readSource(path).then((source) => drive(session.run(source), deadline))]);
  } finally {
    session.flush();
  }
  session.close();
}
