/**
 * result <= max(terms)
 *
 * With the differences `result >= term` this is the maximum constraint, bounds consistent.
 * O(1) while the two remembered supports hold, otherwise O(n). Explanations are lazy and lifted.
 * Beldiceanu, "Pruning for the minimum constraint family", 2001.
 */
import type { Engine } from "../../engine/engine.js";
import { Inequality } from "../../engine/inequality.js";
import { Priority, Propagator } from "../../engine/propagator.js";
import { lazily } from "../../engine/reason.js";
import type { Shifted } from "../support/shifted.js";

export class AtMostMaximum extends Propagator {
  private readonly result: number;
  private readonly variables: Int32Array;
  /** Relative to the result's own offset. */
  private readonly offsets: Float64Array;
  private highest = 0;
  private runnerUp = 1;

  /** There are at least two terms. */
  constructor(engine: Engine, result: Shifted, terms: readonly Shifted[]) {
    super(engine, Priority.Constant);
    this.result = result.x;
    this.variables = Int32Array.from(terms, ({ x }) => x);
    this.offsets = Float64Array.from(terms, ({ offset }) => offset - result.offset);
  }

  subscribe(): void {
    this.engine.wakeOnMin(this.result, this);
    for (const x of this.variables) this.engine.wakeOnMax(x, this);
  }

  propagate(): boolean {
    const { store, result } = this;
    if (this.maxOf(this.highest) >= store.max(result) && this.maxOf(this.runnerUp) >= store.min(result)) return true;
    this.findSupports();
    const { highest } = this;
    if (!store.setMax(result, this.maxOf(highest), lazily(this.variables.length))) return false;
    if (this.maxOf(this.runnerUp) >= store.min(result)) return true;
    return store.setMin(this.variables[highest], store.min(result) - this.offsets[highest], lazily(highest));
  }

  /** The tag is the term that was raised, or the number of terms if the result was lowered. */
  override explain(raised: number, bound: number, position: number): void {
    const { store, because, variables, offsets } = this;
    let ceiling = 0 - bound;
    if (raised < variables.length) {
      ceiling = bound + offsets[raised] - 1;
      for (let term = 0; term < variables.length; term++) {
        if (term !== raised) ceiling = Math.max(ceiling, store.maxAt(variables[term], position) + offsets[term]);
      }
      because.atLeast(this.result, ceiling + 1);
    }
    for (let term = 0; term < variables.length; term++) {
      if (term !== raised) because.atMost(variables[term], ceiling - offsets[term]);
    }
  }

  override linearCases(): Inequality[] {
    const { store, result, variables, offsets } = this;
    return [...variables.keys()].flatMap((term) => {
      if (this.maxOf(term) >= store.min(result))
        return Inequality.difference(result, 0 - offsets[term], variables[term]);
      this.because.max(variables[term]);
      this.because.min(result);
      return [];
    });
  }

  private maxOf(term: number): number {
    return this.store.max(this.variables[term]) + this.offsets[term];
  }

  private findSupports(): void {
    let highest = this.maxOf(0) >= this.maxOf(1) ? 0 : 1;
    let runnerUp = 1 - highest;
    for (let term = 2; term < this.variables.length; term++) {
      if (this.maxOf(term) <= this.maxOf(runnerUp)) continue;
      runnerUp = this.maxOf(term) > this.maxOf(highest) ? highest : term;
      if (runnerUp === highest) highest = term;
    }
    this.highest = highest;
    this.runnerUp = runnerUp;
  }
}
