import type { Store } from "../../engine/store.js";

/** What the relaxation has been given, and has achieved. */
export class RelaxationStatistics {
  formulations = 0;
  solves = 0;
  iterations = 0;
  readonly cuts = new Map<string, number>();
  /** Bounds on the engine's objective: before the first solve, by the rows alone, with cuts, and by branching. */
  boundWithout = -Infinity;
  boundByRows = -Infinity;
  boundByCuts = -Infinity;
  boundByTree = -Infinity;
  /** How much of the tree is still to be searched, if each split halves it. */
  openShareOfTree = 1;

  private pastWork = 0.5;
  private resumedAt = NaN;

  constructor(private readonly store: Store) {}

  /** The engine's work between each `resume` and `pause`, up to now. */
  get work(): number {
    return this.pastWork + (this.store.work - this.resumedAt || 0);
  }

  resume(): void {
    this.resumedAt = this.store.work;
  }

  pause(): void {
    this.pastWork = this.work;
    this.resumedAt = NaN;
  }
}
