import { join } from "node:path";
import type { Source } from "../flatzinc/errors.js";
import { Session, type SessionOptions } from "../flatzinc/session.js";
import { Pace } from "../solver/pacing.js";
import { UserError } from "../system/errors.js";
import { log } from "./io.js";
import { whenAborted } from "../system/stopping.js";

export interface SolveOptions extends SessionOptions {
  /** In milliseconds from the start of the process. */
  readonly timeLimit?: number;
  /** Aborted at the time limit or on a signal, even if the solver is waiting for its input then. */
  readonly signal: AbortSignal;
  readonly verbose?: boolean;
}

export interface Output {
  print(text: string): void;
  /** A promise for the solver to wait for, if its reader has fallen behind. */
  drained?(): Promise<void> | undefined;
}

function warn(message: string): void {
  log(`kalis-ts: warning: ${message}`);
}

/** Tunes V8, and rejects if memory runs short. It starts late, since loading its modules would slow the shortest runs. */
async function supervision(inputLength: number): Promise<never> {
  await new Promise((resolve) => setTimeout(resolve));
  (await import("./tune-v8.js")).tuneV8(inputLength);
  const { watchMemory } = await import("./memory.js");
  throw new UserError(await new Promise<string>(watchMemory));
}

type Steps = ReturnType<Session["run"]>;

function* inStepWith(output: Output, steps: Steps): Steps {
  for (const step of steps) yield step ?? output.drained?.();
}

/**
 * Solves FlatZinc and prints the outcome, also when a signal or the time limit cuts the search short. Statistics count
 * time from `start`.
 */
export async function solveSource(
  read: () => Promise<Source>,
  options: SolveOptions,
  packageRoot: string,
  output: Output,
  start = 0,
): Promise<void> {
  const threads = (options.threads ?? 1) > 1 ? await import("../threads/launcher.js") : undefined;
  const launcher = threads?.workerLauncher(join(packageRoot, "dist", "worker.cjs"));
  const terminal = {
    print: output.print.bind(output),
    log: options.verbose ? log : undefined,
    peakMegabytes: () => Math.round(process.resourceUsage().maxRSS / 1024),
  };
  const session = new Session({ ...options, warn, launcher }, terminal, start);
  const solve = async (): Promise<void> => {
    const source = await read();
    const steps = inStepWith(output, session.run(source));
    await Promise.race([supervision(source.text.length), new Pace(options, 0).drive(steps)]);
  };
  try {
    await Promise.race([whenAborted(options.signal), solve()]);
  } catch (error) {
    session.flush();
    throw error;
  }
  session.close();
}
