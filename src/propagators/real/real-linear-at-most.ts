/**
 * sum(u[i] + bias * |u[i]|) <= limit, where u[i] = weights[i] * variables[i] over the reals.
 *
 * A small negative bias rounds outwards; a positive one keeps a strict inequality clear of its
 * boundary. Interval propagation, in O(n) a call and O(n) an explanation.
 * Benhamou, Goualard, Granvilliers and Puget, "Revising hull and box consistency", 1999.
 */
import type { Engine } from "../../engine/engine.js";
import type { Var } from "../../engine/literal.js";
import { Priority, Propagator } from "../../engine/propagator.js";
import { lazily } from "../../engine/reason.js";
import { cellOf, lowerEdge } from "../../model/real-grid.js";
import { worthwhileMin } from "./progress.js";

export class RealLinearAtMost extends Propagator {
  /** Entry i is the least total of the terms from i on. Subtracting a term from the whole would lose digits. */
  private readonly tails: Float64Array;
  private openTerms = 0;

  /** The weights are positive and the variables distinct. */
  constructor(
    engine: Engine,
    private readonly variables: readonly Var[],
    private readonly weights: readonly number[],
    private readonly bias: number,
    private readonly limit: number,
  ) {
    super(engine, Priority.Linear);
    this.tails = new Float64Array(variables.length + 1);
  }

  subscribe(): void {
    for (const x of this.variables) this.engine.wakeOnMin(x, this);
  }

  override refute(): boolean {
    return !this.isViolated() || this.store.assign(this.guard ^ 1, lazily(this.variables.length));
  }

  propagate(): boolean {
    if (this.isViolated()) return this.store.fail(lazily(this.variables.length));
    let head = 0;
    for (let term = 0; term < this.variables.length; term++) {
      if (!this.cap(term, this.limit - (head + this.tails[term + 1]))) return false;
      head += this.leastOf(term);
    }
    return true;
  }

  override explain(narrowed: number, _bound: number, position: number): void {
    for (let term = 0; term < this.variables.length; term++) {
      if (term !== narrowed)
        this.because.atLeast(this.variables[term], this.store.minAt(this.variables[term], position));
    }
  }

  private leastOf(term: number): number {
    const least = this.weights[term] * lowerEdge(this.store.min(this.variables[term]));
    return Math.min(least * (least > 0 ? 1 + this.bias : 1 - this.bias), Number.MAX_VALUE);
  }

  private isViolated(): boolean {
    const { tails, variables } = this;
    this.openTerms = 0;
    for (let term = variables.length - 1; term >= 0; term--) {
      tails[term] = tails[term + 1] + this.leastOf(term);
      if (!this.store.isFixed(variables[term])) this.openTerms++;
    }
    this.store.work += 4 * variables.length;
    return tails[0] > this.limit;
  }

  private cap(term: number, room: number): boolean {
    if (!(room < Infinity)) return true;
    const opposite = this.variables[term] ^ 1;
    const bound = 0 - cellOf(room / (room > 0 ? 1 + this.bias : 1 - this.bias) / this.weights[term]);
    if (this.openTerms > 1 && bound < worthwhileMin(this.store, opposite)) return true;
    return this.store.setMin(opposite, bound, lazily(term));
  }
}
