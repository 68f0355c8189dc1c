/**
 * No two present tasks overlap.
 *
 * Edge finding with overload checking: a task that does not fit into a window beside the tasks that
 * lie inside it must follow them all. Redundant beside the precedence literals. O(n^2) a call, and
 * it runs less often while it finds nothing.
 * Baptiste, Le Pape and Nuijten, "Constraint-Based Scheduling", 2001, section 2.1.3.
 * Explanations: Vilím, "Computing explanations for the unary resource constraint", 2005.
 */
import { identity, resort } from "../../engine/arrays.js";
import type { Engine } from "../../engine/engine.js";
import { NONE } from "../../engine/literal.js";
import { Priority, Propagator } from "../../engine/propagator.js";
import { Backoff } from "../support/backoff.js";
import { TaskSet, type TaskVariables } from "./task-set.js";

/** Delays tasks; if `mirrored`, brings them forward instead. */
export class EdgeFinding extends Propagator {
  private readonly tasks: TaskSet;
  private readonly byEarliestStart: Int32Array;
  /** Per rank: the total length of the tasks from that rank on that end by the deadline. */
  private readonly load: Float64Array;
  private readonly backoff = new Backoff();
  /** The task that a postponed call resumes at, or 0. */
  private resumeAt = 0;

  constructor(
    engine: Engine,
    tasks: readonly TaskVariables[],
    private readonly mirrored: boolean,
  ) {
    super(engine, Priority.Last);
    this.tasks = new TaskSet(engine, tasks);
    this.byEarliestStart = identity(tasks.length);
    this.load = new Float64Array(tasks.length);
  }

  subscribe(): void {
    this.tasks.subscribe(this);
  }

  propagate(): boolean {
    const { tasks } = this;
    const first = this.resumeAt;
    if (first === 0 && !this.backoff.isDue(tasks.size)) return true;
    this.resumeAt = 0;
    tasks.read(this.mirrored);
    resort(this.byEarliestStart, tasks.earliestStart, tasks.size);
    for (let task = first; task < tasks.size; task++) {
      if (task > first && this.engine.postpones(this)) {
        this.resumeAt = task;
        break;
      }
      this.store.work += tasks.size;
      if (tasks.height[task] > 0 && !this.filterBy(tasks.latestEnd[task])) return false;
    }
    return true;
  }

  private isDueBy(task: number, deadline: number): boolean {
    return this.tasks.latestEnd[task] <= deadline && this.tasks.height[task] > 0;
  }

  /** The earliest that the due tasks from this rank on can be done, if they start with this rank's task. */
  private finishFrom(rank: number): number {
    return this.tasks.earliestStart[this.byEarliestStart[rank]] + this.load[rank];
  }

  private filterBy(deadline: number): boolean {
    const { size, length } = this.tasks;
    let load = 0;
    let critical = NONE;
    for (let rank = size - 1; rank >= 0; rank--) {
      const isDue = this.isDueBy(this.byEarliestStart[rank], deadline);
      if (isDue) load += length[this.byEarliestStart[rank]];
      this.load[rank] = load;
      if (!isDue || (critical !== NONE && this.finishFrom(rank) <= this.finishFrom(critical))) continue;
      critical = rank;
      if (this.finishFrom(rank) > deadline) return this.failOn(rank, deadline);
    }
    return this.delayFollowers(deadline, critical);
  }

  private delayFollowers(deadline: number, critical: number): boolean {
    const { length, height, earliestStart } = this.tasks;
    const finish = this.finishFrom(critical);
    let fullest = NONE;
    for (let rank = 0; rank < this.tasks.size; rank++) {
      const task = this.byEarliestStart[rank];
      if (earliestStart[task] >= finish) break;
      if (this.isDueBy(task, deadline)) {
        if (fullest === NONE || this.finishFrom(rank) >= this.finishFrom(fullest)) fullest = rank;
      } else if (height[task] > 0) {
        const window = fullest === NONE || this.finishFrom(rank) >= this.finishFrom(fullest) ? rank : fullest;
        if (this.finishFrom(window) + length[task] > deadline) return this.follow(task, window, critical, deadline);
      }
    }
    return true;
  }

  /** The task cannot end in the window from rank `window` to the deadline, so it follows the tasks from rank `critical` on. */
  private follow(task: number, window: number, critical: number, deadline: number): boolean {
    const { tasks, mirrored } = this;
    const windowStart = tasks.earliestStart[this.byEarliestStart[window]];
    const criticalStart = tasks.earliestStart[this.byEarliestStart[critical]];
    const widestEnd = this.finishFrom(window) + tasks.length[task] - 1;
    for (let rank = Math.min(window, critical); rank < tasks.size; rank++) {
      const start =
        rank < window ? criticalStart : rank < critical ? windowStart : Math.max(windowStart, criticalStart);
      if (this.isDueBy(this.byEarliestStart[rank], deadline))
        this.explainWithin(this.byEarliestStart[rank], start, widestEnd);
    }
    tasks.explainSize(task);
    tasks.explainStartsFrom(task, windowStart, mirrored);
    this.backoff.reward();
    return tasks.delay(task, this.finishFrom(critical), mirrored);
  }

  private failOn(firstRank: number, deadline: number): boolean {
    const start = this.tasks.earliestStart[this.byEarliestStart[firstRank]];
    for (let rank = firstRank; rank < this.tasks.size; rank++) {
      const task = this.byEarliestStart[rank];
      if (this.isDueBy(task, deadline)) this.explainWithin(task, start, this.finishFrom(firstRank) - 1);
    }
    this.backoff.reward();
    return this.store.fail(this.because.seal());
  }

  private explainWithin(task: number, start: number, end: number): void {
    this.tasks.explainSize(task);
    this.tasks.explainStartsFrom(task, start, this.mirrored);
    this.tasks.explainEndsBy(task, end, this.mirrored);
  }
}
