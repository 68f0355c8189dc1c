import type { Learner } from "../../engine/learner.js";
import type { Restarts } from "../../model/model.js";

export interface RestartPolicy {
  begin(): void;
  isDue(): boolean;
  end(solved: boolean): void;
}

/** 1, 1, 2, 1, 1, 2, 4, ... (Luby, Sinclair and Zuckerman, 1993). */
function luby(episode: number): number {
  let term = episode + 1;
  while ((term & (term + 1)) !== 0) term -= (1 << (31 - Math.clz32(term))) - 1;
  return (term + 1) / 2;
}

/** Restarts after a number of failures that depends only on how many restarts there have been. */
export class ScheduledRestarts implements RestartPolicy {
  private episode = 0;
  private limit = Infinity;

  constructor(
    private readonly learner: Learner,
    private readonly schedule: Restarts,
  ) {}

  begin(): void {
    this.limit = this.learner.nogoods + Math.max(1, this.length());
  }

  isDue(): boolean {
    return this.learner.nogoods >= this.limit;
  }

  end(solved: boolean): void {
    if (!solved) this.episode++;
  }

  private length(): number {
    const { schedule, episode } = this;
    switch (schedule.kind) {
      case "none":
        return Infinity;
      case "constant":
        return schedule.scale;
      case "linear":
        return schedule.scale * (episode + 1);
      case "luby":
        return schedule.scale * luby(episode);
      case "geometric":
        return schedule.scale * schedule.base ** episode;
    }
  }
}

const FAST_WINDOW = 32;
const SLOW_WINDOW = 4096;
const MARGIN = 1.1;
const LONGEST = 20;

/** Restarts when recent clauses have a worse glue than usual (Audemard and Simon, 2012). */
export class AdaptiveRestarts implements RestartPolicy {
  private recentGlue = 0;
  private usualGlue = 0;
  private samples = 0;
  private seen = 0;
  private start = 0;

  /** An episode has from `shortest` to twenty times that many failures. */
  constructor(
    private readonly learner: Learner,
    private readonly shortest: number,
  ) {}

  begin(): void {
    this.start = this.seen = this.learner.nogoods;
  }

  isDue(): boolean {
    const { nogoods, analysis } = this.learner;
    if (nogoods === this.seen) return false;
    this.seen = nogoods;
    this.samples++;
    this.recentGlue += (analysis.glue - this.recentGlue) / Math.min(this.samples, FAST_WINDOW);
    this.usualGlue += (analysis.glue - this.usualGlue) / Math.min(this.samples, SLOW_WINDOW);
    const length = nogoods - this.start;
    return length >= this.shortest && (this.recentGlue > MARGIN * this.usualGlue || length >= LONGEST * this.shortest);
  }

  end(): void {
    this.recentGlue = this.usualGlue;
  }
}
