import type { Limits } from "./outcome.js";

/** How long the solver runs before the event loop gets a turn. */
const SLICE_MS = 15;

/** Watches the limits of one run, and shares the thread with the event loop. */
export class Pace {
  private readonly deadline: number;
  private sliceEnd: number;

  /** The time limit counts from `start`, a reading of `performance.now()`. */
  constructor(
    private readonly limits: Limits,
    start: number,
  ) {
    this.deadline = start + (limits.timeLimit ?? Infinity);
    this.sliceEnd = performance.now() + SLICE_MS;
  }

  get mustStop(): boolean {
    return this.limits.signal?.aborted === true || performance.now() >= this.deadline;
  }

  get mustShare(): boolean {
    return performance.now() >= this.sliceEnd;
  }

  async share(): Promise<void> {
    await new Promise((resolve) => (typeof setImmediate === "function" ? setImmediate(resolve) : setTimeout(resolve)));
    this.sliceEnd = performance.now() + SLICE_MS;
  }

  /** Runs the steps until they end or a limit is reached. A step may yield a promise to wait for. */
  async drive(steps: Generator<Promise<void> | undefined, void>): Promise<void> {
    while (!this.mustStop) {
      const step = steps.next();
      if (step.done) return;
      if (step.value !== undefined) await step.value;
      else if (this.mustShare) await this.share();
    }
    steps.return();
  }
}
