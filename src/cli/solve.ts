import { join } from "node:path";
import type { Source } from "../flatzinc/errors.js";
import { Session, type SessionOptions } from "../flatzinc/session.js";
import { Pace } from "../solver/pacing.js";
import { UserError } from "../system/errors.js";
import { log } from "./io.js";

export interface SolveOptions extends SessionOptions {
  /** In milliseconds from the start of the process. */
  readonly timeLimit?: number;
  readonly verbose?: boolean;
}

const MAX_TIMER_MS = 2 ** 31 - 1;

export function warn(message: string): void {
  log(`kalis-ts: warning: ${message}`);
}

/** Resolves on SIGINT or SIGTERM, or at the time limit, even if the solver is waiting for its input then. */
function interruption(timeLimit = Infinity): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, resolve);
    if (timeLimit < MAX_TIMER_MS) setTimeout(resolve, Math.max(timeLimit - performance.now(), 1));
  });
}

/** Tunes V8, and rejects if memory runs short. It starts late, since loading its modules would slow the shortest runs. */
async function supervision(inputLength: number): Promise<never> {
  await new Promise((resolve) => setTimeout(resolve));
  (await import("./tune-v8.js")).tuneV8(inputLength);
  const { watchMemory } = await import("./memory.js");
  throw new UserError(await new Promise<string>(watchMemory));
}

/** Solves FlatZinc and prints the outcome, also when a signal or the time limit cuts the search short. */
export async function solveSource(
  read: () => Promise<Source>,
  options: SolveOptions,
  packageRoot: string,
  print: (text: string) => void,
): Promise<void> {
  const interrupted = interruption(options.timeLimit);
  const threads = (options.threads ?? 1) > 1 ? await import("../threads/launcher.js") : undefined;
  const launcher = threads?.workerLauncher(join(packageRoot, "dist", "worker.cjs"));
  const session = new Session({ ...options, warn, launcher }, { print, log: options.verbose ? log : undefined }, 0);
  const solve = async (): Promise<void> => {
    const source = await read();
    await Promise.race([supervision(source.text.length), new Pace(options, 0).drive(session.run(source))]);
  };
  try {
    await Promise.race([interrupted, solve()]);
  } catch (error) {
    session.flush();
    throw error;
  }
  session.close();
}
