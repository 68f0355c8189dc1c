import { identity, resort } from "../../engine/arrays.js";
import type { TaskSet } from "./task-set.js";

/**
 * The usage that is certain: the sum of the tasks' compulsory parts, from latest start to earliest
 * end. Segment k runs from `time[k]` up to `time[k + 1]`; together they cover all time.
 */
export class Profile {
  readonly time: Float64Array;
  readonly usage: Float64Array;
  segments = 0;
  /** A segment of the highest usage. */
  peak = 0;
  private readonly byLatestStart: Int32Array;
  private readonly byEarliestEnd: Int32Array;

  constructor(private readonly tasks: TaskSet) {
    this.time = new Float64Array(2 * tasks.size + 2);
    this.usage = new Float64Array(2 * tasks.size + 2);
    this.byLatestStart = identity(tasks.size);
    this.byEarliestEnd = identity(tasks.size);
  }

  /** Builds the profile of the tasks' snapshot. */
  build(): void {
    const { byLatestStart, byEarliestEnd } = this;
    const { size, latestStart, earliestEnd, height } = this.tasks;
    resort(byLatestStart, latestStart, size);
    resort(byEarliestEnd, earliestEnd, size);
    this.time[0] = -Infinity;
    this.segments = 1;
    let started = 0;
    for (let ended = 0; ended < size; ended++) {
      const ending = byEarliestEnd[ended];
      if (!this.hasPart(ending)) continue;
      for (; started < size && latestStart[byLatestStart[started]] < earliestEnd[ending]; started++) {
        const starting = byLatestStart[started];
        if (this.hasPart(starting)) this.change(latestStart[starting], height[starting]);
      }
      this.change(earliestEnd[ending], -height[ending]);
    }
    this.time[this.segments] = Infinity;
    this.peak = 0;
    for (let segment = 1; segment < this.segments; segment++) {
      if (this.usage[segment] > this.usage[this.peak]) this.peak = segment;
    }
  }

  segmentAt(moment: number): number {
    let low = 0;
    for (let high = this.segments - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (this.time[middle] <= moment) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** The usage in a segment by all tasks but one. */
  usageWithout(task: number, segment: number): number {
    const { latestStart, earliestEnd, height } = this.tasks;
    const isCovered = latestStart[task] <= this.time[segment] && this.time[segment] < earliestEnd[task];
    return isCovered ? this.usage[segment] - height[task] : this.usage[segment];
  }

  private hasPart(task: number): boolean {
    return this.tasks.height[task] > 0 && this.tasks.latestStart[task] < this.tasks.earliestEnd[task];
  }

  private change(moment: number, amount: number): void {
    const last = this.segments - 1;
    if (this.time[last] === moment) {
      this.usage[last] += amount;
    } else {
      this.time[last + 1] = moment;
      this.usage[this.segments++] = this.usage[last] + amount;
    }
  }
}
