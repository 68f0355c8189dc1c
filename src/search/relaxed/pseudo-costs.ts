import { grown } from "../../engine/arrays.js";
import type { Var } from "../../engine/literal.js";
import type { PerVariable, Store } from "../../engine/store.js";

/** For each side of a quantity, the mean rise of the relaxation's bound for each unit that it was pushed up (Bénichou et al., 1971). */
export class PseudoCosts implements PerVariable {
  private totals = new Float64Array(0);
  private counts = new Int32Array(0);
  private total = 0;
  private count = 0;

  constructor(store: Store) {
    store.register(this);
  }

  growTo(capacity: number): void {
    this.totals = grown(this.totals, capacity);
    this.counts = grown(this.counts, capacity);
  }

  get mean(): number {
    return this.count === 0 ? 1 : this.total / this.count;
  }

  record(side: Var, distance: number, gain: number): void {
    if (!Number.isFinite(gain)) return;
    const cost = Math.max(0, gain) / Math.max(distance, 0.02);
    this.totals[side] += cost;
    this.counts[side]++;
    this.total += cost;
    this.count++;
  }

  observations(side: Var): number {
    return this.counts[side];
  }

  estimate(side: Var, distance: number): number {
    return distance * (this.counts[side] === 0 ? this.mean : this.totals[side] / this.counts[side]);
  }
}
