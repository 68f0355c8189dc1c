import type { Brancher, SearchContext } from "../context.js";

/**
 * Asks for more than the least improvement, and for twice as much after each success, so that the
 * objective does not creep. The request is only a decision: once it is refuted, search goes on without it.
 */
export class ObjectiveProbe implements Brancher {
  private step = 1;
  private lastBest = Infinity;

  constructor(
    private readonly context: SearchContext,
    private readonly isEnabled = true,
  ) {}

  get isActive(): boolean {
    return this.isEnabled && this.step > 1;
  }

  begin(): void {
    this.lastBest = this.context.best;
  }

  branch(): boolean {
    const { engine, objective } = this.context;
    if (!this.isActive) return false;
    const target = Math.max(this.lastBest - this.step, -Number.MAX_SAFE_INTEGER);
    if (target >= engine.store.max(objective) || target < engine.store.min(objective)) return false;
    engine.decide(objective ^ 1, 0 - target);
    return true;
  }

  end(solved: boolean): void {
    const { engine, objective, best } = this.context;
    const gain = this.lastBest - best;
    if (!solved) this.step = Math.ceil(this.step / 4);
    else if (gain < this.step) this.step = Math.ceil(this.step / 2);
    else if (gain < Infinity) this.step = Math.min(2 * gain, Math.ceil((best - engine.store.rootMin(objective)) / 2));
  }
}
