/**
 * In every window of time, the energy of the tasks that lie inside fits the capacity.
 *
 * Redundant beside the time-table; it only detects failure. O(n^2) a call, and it runs less often
 * while it finds nothing. Wolf and Schrader, "O(n log n) overload checking for the cumulative
 * constraint and its application", 2006, gives the rule.
 */
import { identity, resort } from "../../engine/arrays.js";
import type { Engine } from "../../engine/engine.js";
import type { Var } from "../../engine/literal.js";
import { Priority, Propagator } from "../../engine/propagator.js";
import { Backoff } from "../support/backoff.js";
import { TaskSet, type TaskVariables } from "./task-set.js";

export class OverloadCheck extends Propagator {
  private readonly tasks: TaskSet;
  private readonly byEarliestStart: Int32Array;
  private readonly backoff = new Backoff();
  /** The task that a postponed call resumes at, or 0. */
  private resumeAt = 0;

  /** The capacity times the horizon, and the total energy, must not be rounded. */
  constructor(
    engine: Engine,
    tasks: readonly TaskVariables[],
    private readonly capacity: Var,
  ) {
    super(engine, Priority.Last);
    this.tasks = new TaskSet(engine, tasks);
    this.byEarliestStart = identity(tasks.length);
  }

  subscribe(): void {
    this.tasks.subscribe(this);
    this.engine.wakeOnMax(this.capacity, this);
  }

  propagate(): boolean {
    const { tasks } = this;
    const first = this.resumeAt;
    if (first === 0 && !this.backoff.isDue(tasks.size)) return true;
    this.resumeAt = 0;
    tasks.read(false);
    resort(this.byEarliestStart, tasks.earliestStart, tasks.size);
    for (let task = first; task < tasks.size; task++) {
      if (task > first && this.engine.postpones(this)) {
        this.resumeAt = task;
        break;
      }
      this.store.work += tasks.size >> 1;
      if (tasks.height[task] > 0 && !this.checkWindowsUpTo(tasks.latestEnd[task])) return false;
    }
    return true;
  }

  private checkWindowsUpTo(end: number): boolean {
    const { size, earliestStart, latestEnd, length, height } = this.tasks;
    const capacity = this.store.max(this.capacity);
    let energy = 0;
    for (let rank = size - 1; rank >= 0; rank--) {
      const task = this.byEarliestStart[rank];
      if (latestEnd[task] > end || height[task] === 0) continue;
      energy += length[task] * height[task];
      if (energy > capacity * (end - earliestStart[task])) return this.failOn(rank, end, energy);
    }
    return true;
  }

  private failOn(firstRank: number, end: number, energy: number): boolean {
    const { store, tasks, capacity } = this;
    const start = tasks.earliestStart[this.byEarliestStart[firstRank]];
    const widestEnd = start + Math.floor((energy - 1) / Math.max(1, store.max(capacity)));
    for (let rank = firstRank; rank < tasks.size; rank++) {
      const task = this.byEarliestStart[rank];
      if (tasks.latestEnd[task] > end || tasks.height[task] === 0) continue;
      tasks.explainSize(task);
      tasks.explainStartsFrom(task, start, false);
      tasks.explainEndsBy(task, Math.max(end, widestEnd), false);
    }
    this.because.max(capacity);
    this.backoff.reward();
    return store.fail(this.because.seal());
  }
}
