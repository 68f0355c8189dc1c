/**
 * sum(weights[i] * variables[i]) <= limit over the reals, or < limit, within the definition's tolerance.
 *
 * Interval propagation, rounded outwards, in O(n) a call and O(n) an explanation. Where the least sum
 * is too near the limit for intervals to tell, the definition decides, so a comparison and its opposite leave no gap.
 * Benhamou, Goualard, Granvilliers and Puget, "Revising hull and box consistency", 1999.
 */
import type { Engine } from "../../engine/engine.js";
import type { Var } from "../../engine/literal.js";
import { Priority, Propagator } from "../../engine/propagator.js";
import { lazily } from "../../engine/reason.js";
import { RELATIVE_TOLERANCE } from "../../model/definitions/reals.js";
import { CELL_WIDTH, cellOf, leastIn, mostIn } from "../../model/real-grid.js";
import { isRunningOff, worthwhileMin } from "./progress.js";

/** Rounding in a sum, relative to its terms. */
const ROUNDING = RELATIVE_TOLERANCE / 32;

export class RealLinearAtMost extends Propagator {
  /** Entry i is the least total of the terms from i on. Subtracting a term from the whole would lose digits. */
  private readonly tails: Float64Array;
  private readonly leastTerms: Float64Array;
  /** Each term counts for this share of its size more than it is. */
  private readonly bias: number;
  private openTerms = 0;

  /**
   * The weights are positive and the variables distinct. `holdsAtLeast` applies the definition to the
   * lower bounds, which may refuse the last `miss` of the limit.
   */
  constructor(
    engine: Engine,
    private readonly variables: readonly Var[],
    private readonly weights: readonly number[],
    private readonly limit: number,
    private readonly miss: number,
    private readonly isStrict: boolean,
    private readonly holdsAtLeast: () => boolean,
  ) {
    super(engine, Priority.Linear);
    this.tails = new Float64Array(variables.length + 1);
    this.leastTerms = new Float64Array(variables.length);
    this.bias = (isStrict ? RELATIVE_TOLERANCE : -RELATIVE_TOLERANCE) - ROUNDING;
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
      head += this.leastTerms[term];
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
    const least = this.weights[term] * leastIn(this.store.min(this.variables[term]));
    return Math.min(least * (least > 0 ? 1 + this.bias : 1 - this.bias), Number.MAX_VALUE);
  }

  private isViolated(): boolean {
    const { tails, leastTerms, variables } = this;
    let size = 0;
    this.openTerms = 0;
    for (let term = variables.length - 1; term >= 0; term--) {
      leastTerms[term] = this.leastOf(term);
      tails[term] = tails[term + 1] + leastTerms[term];
      size += Math.abs(leastTerms[term]);
      if (!this.store.isFixed(variables[term])) this.openTerms++;
    }
    this.store.work += 4 * variables.length;
    const slack = this.limit - tails[0];
    return slack < 0 || (slack <= 2 * CELL_WIDTH * size + this.miss && slack < Infinity && !this.holdsAtLeast());
  }

  private cap(term: number, room: number): boolean {
    const { store } = this;
    const x = this.variables[term];
    const most = room / (room > 0 ? 1 + this.bias : 1 - this.bias) / this.weights[term];
    if (!(most <= mostIn(store.max(x)) && most < Infinity)) return true;
    const bound = this.isStrict && room === 0 ? 1 : 0 - cellOf(most);
    if (this.openTerms > 1 && (bound < worthwhileMin(store, x ^ 1) || isRunningOff(store, x ^ 1, bound))) return true;
    return store.setMin(x ^ 1, bound, lazily(term));
  }
}
