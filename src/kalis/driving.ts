// Ways to run a computation that yields its findings, or undefined as a chance to pause, until a limit is reached.
import type { Limits } from "../solver/outcome.js";
import { Pace } from "../solver/pacing.js";

type Findings<T> = Generator<T | undefined, void>;

/** The computation can be carried on afterwards. */
export function* within<T>(limits: Limits, findings: Findings<T>): Generator<T, void> {
  const pace = new Pace(limits, performance.now());
  while (!pace.mustStop) {
    const { done, value } = findings.next();
    if (done) return;
    if (value !== undefined) yield value;
  }
}

/** The computation starts when the first finding is asked for, and is closed at the end. */
export function* untilStopped<T>(limits: Limits, start: () => Findings<T>): Generator<T, void> {
  const findings = start();
  try {
    yield* within(limits, findings);
  } finally {
    findings.return();
  }
}

export async function* untilStoppedAsync<T>(limits: Limits, start: () => Findings<T>): AsyncGenerator<T, void> {
  const pace = new Pace(limits, performance.now());
  for (const finding of start()) {
    if (finding !== undefined) yield finding;
    if (pace.mustShare) await pace.share();
    if (pace.mustStop) return;
  }
}

export function drive<T>(limits: Limits, findings: Findings<T>): void {
  for (const steps = untilStopped(limits, () => findings); !steps.next().done;);
}

export async function driveAsync<T>(limits: Limits, findings: Findings<T>): Promise<void> {
  for (const steps = untilStoppedAsync(limits, () => findings); !(await steps.next()).done;);
}
