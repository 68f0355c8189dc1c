import { existsSync } from "node:fs";
import { Presets, SingleBar } from "cli-progress";
import type { Run } from "./plan.js";

const FORMAT = "{bar} {value}/{total} runs, {remaining}";

function duration(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

/** Counts stored results, on a bar if standard error is a terminal. */
export class Progress {
  private readonly bar = new SingleBar(
    { format: FORMAT, stream: process.stderr, linewrap: true },
    Presets.shades_classic,
  );
  private readonly start = performance.now();
  private missing: readonly Run[];

  constructor(
    private readonly total: number,
    private readonly pending: readonly Run[],
  ) {
    this.missing = pending;
    this.bar.start(total, total - pending.length, { remaining: "time left unknown" });
  }

  /** The estimate is the pace so far: runs differ too much for the last few to tell. */
  update(): void {
    if (!this.bar.isActive) return;
    this.missing = this.missing.filter(({ resultPath }) => !existsSync(resultPath));
    const made = this.pending.length - this.missing.length;
    if (made === 0) return;
    const secondsEach = (performance.now() - this.start) / 1000 / made;
    this.bar.update(this.total - this.missing.length, {
      remaining: `${duration(secondsEach * this.missing.length)} left`,
    });
  }

  stop(): void {
    this.update();
    this.bar.stop();
  }
}
