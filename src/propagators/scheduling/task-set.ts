import type { Engine } from "../../engine/engine.js";
import type { Lit, Var } from "../../engine/literal.js";
import type { Premises } from "../../engine/premises.js";
import type { Propagator } from "../../engine/propagator.js";
import type { Store } from "../../engine/store.js";

export interface TaskVariables {
  readonly start: Var;
  readonly duration: Var;
  readonly demand: Var;
  readonly present: Lit;
}

/**
 * The tasks of one resource, and a snapshot of their bounds. Reasoning shrinks every task to its
 * least duration and demand, which can only make a schedule easier to find.
 */
export class TaskSet {
  readonly size: number;
  readonly starts: Int32Array;
  readonly durations: Int32Array;
  readonly demands: Int32Array;
  readonly presences: Int32Array;

  readonly earliestStart: Float64Array;
  readonly latestStart: Float64Array;
  readonly earliestEnd: Float64Array;
  readonly latestEnd: Float64Array;
  readonly length: Float64Array;
  /** The least demand of a task that is surely present and takes time; otherwise 0. */
  readonly height: Float64Array;

  private readonly store: Store;
  private readonly because: Premises;

  constructor(
    private readonly engine: Engine,
    tasks: readonly TaskVariables[],
  ) {
    this.store = engine.store;
    this.because = engine.premises;
    const size = (this.size = tasks.length);
    this.starts = Int32Array.from(tasks, (task) => task.start);
    this.durations = Int32Array.from(tasks, (task) => task.duration);
    this.demands = Int32Array.from(tasks, (task) => task.demand);
    this.presences = Int32Array.from(tasks, (task) => task.present);
    this.earliestStart = new Float64Array(size);
    this.latestStart = new Float64Array(size);
    this.earliestEnd = new Float64Array(size);
    this.latestEnd = new Float64Array(size);
    this.length = new Float64Array(size);
    this.height = new Float64Array(size);
  }

  subscribe(propagator: Propagator): void {
    for (const start of this.starts) this.engine.wakeOnBounds(start, propagator);
    for (const x of [...this.durations, ...this.demands, ...this.presences]) this.engine.wakeOnMin(x, propagator);
  }

  /** Takes the snapshot. If `mirrored`, time runs backwards in it, and in the methods that take that flag. */
  read(mirrored: boolean): void {
    const { store, starts } = this;
    for (let task = 0; task < this.size; task++) {
      const length = store.min(this.durations[task]);
      const earliest = mirrored ? store.min(starts[task] ^ 1) - length : store.min(starts[task]);
      const latest = mirrored ? store.max(starts[task] ^ 1) - length : store.max(starts[task]);
      this.length[task] = length;
      this.earliestStart[task] = earliest;
      this.latestStart[task] = latest;
      this.earliestEnd[task] = earliest + length;
      this.latestEnd[task] = latest + length;
      this.height[task] = length > 0 && store.isTrue(this.presences[task]) ? store.min(this.demands[task]) : 0;
    }
    store.work += 2 * this.size;
  }

  /** States that the task is present, with the length and height in the snapshot. */
  explainSize(task: number): void {
    this.because.holds(this.presences[task]);
    this.because.atLeast(this.durations[task], this.length[task]);
    this.because.atLeast(this.demands[task], this.height[task]);
  }

  explainStartsFrom(task: number, time: number, mirrored: boolean): void {
    if (mirrored) this.because.atMost(this.starts[task], 0 - time - this.length[task]);
    else this.because.atLeast(this.starts[task], time);
  }

  explainEndsBy(task: number, time: number, mirrored: boolean): void {
    this.explainStartsFrom(task, 0 - time, !mirrored);
  }

  /** Delays the task because of the premises listed so far. */
  delay(task: number, time: number, mirrored: boolean): boolean {
    const reason = this.because.seal();
    if (mirrored) return this.store.setMax(this.starts[task], 0 - time - this.length[task], reason);
    return this.store.setMin(this.starts[task], time, reason);
  }
}
