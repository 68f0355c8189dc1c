/**
 * sum(weights[i] * variables[i]) <= limit
 *
 * Bounds consistent. The engine keeps the slack up to date and wakes this only when some term could
 * be narrowed. A call then scans the terms, widest first, only as far as they could matter.
 * Explanations are lazy, and spend their excess on dropping and weakening terms.
 * Harvey and Schimpf, "Bounds consistency techniques for long linear constraints", 2002.
 */
import { SumCell } from "../../engine/agenda.js";
import { grown } from "../../engine/arrays.js";
import type { Engine } from "../../engine/engine.js";
import { Inequality } from "../../engine/inequality.js";
import type { Var } from "../../engine/literal.js";
import { Priority, Propagator } from "../../engine/propagator.js";
import { lazily } from "../../engine/reason.js";
import type { Store } from "../../engine/store.js";

/** Up to this many terms are sorted by insertion alone. */
const SHORT = 16;
const MAX_WEIGHT = 2 ** 31 - 1;
/**
 * With the limit and the terms' root minima this small, a sum is rounded only when it exceeds the
 * limit by far more than MAX_EXCESS. So upper bounds may be as large as they like, or infinite.
 */
const MAX_MAGNITUDE = 2 ** 51;
const MAX_EXCESS = 2 ** 50;

/** The terms of all the sums in one engine, side by side. */
export class TermPool {
  variable = new Int32Array(256);
  weight = new Int32Array(256);
  /** The weight times the width of the domain when the term was added. */
  span = new Float64Array(256);
  /** Scratch: the term's bound at the position that is being explained. */
  pastMin = new Float64Array(256);
  size = 0;

  /** Inserts a term among those from `start` on, which stay in order of falling span. */
  add(x: Var, weight: number, span: number, start: number): void {
    let term = this.size++;
    if (term === this.variable.length) {
      this.variable = grown(this.variable, 2 * term);
      this.weight = grown(this.weight, 2 * term);
      this.span = grown(this.span, 2 * term);
      this.pastMin = new Float64Array(2 * term);
    }
    for (; term > start && this.span[term - 1] < span; term--) {
      this.variable[term] = this.variable[term - 1];
      this.weight[term] = this.weight[term - 1];
      this.span[term] = this.span[term - 1];
    }
    this.variable[term] = x;
    this.weight[term] = weight;
    this.span[term] = span;
  }
}

export class LinearAtMost extends Propagator {
  private readonly start: number;
  private readonly end: number;
  private sum = 0;

  /** Whether doubles are exact for this constraint. */
  static isExact(store: Store, variables: readonly Var[], weights: readonly number[], limit: number): boolean {
    let magnitude = Math.abs(limit);
    for (let term = 0; term < variables.length; term++) {
      if (weights[term] > MAX_WEIGHT) return false;
      magnitude += weights[term] * Math.abs(store.rootMin(variables[term]));
    }
    return magnitude <= MAX_MAGNITUDE;
  }

  /** The weights are positive and the variables distinct. */
  constructor(
    engine: Engine,
    private readonly terms: TermPool,
    variables: readonly Var[],
    weights: readonly number[],
    private readonly limit: number,
  ) {
    super(engine, variables.length <= 4 ? Priority.Constant : Priority.Linear);
    const { store } = engine;
    const spanOf = (term: number): number => weights[term] * (store.max(variables[term]) - store.min(variables[term]));
    const order = variables.map((_, term) => term);
    if (order.length > SHORT) order.sort((a, b) => spanOf(b) - spanOf(a) || a - b);
    this.start = terms.size;
    for (const term of order) terms.add(variables[term], weights[term], spanOf(term), this.start);
    this.end = terms.size;
  }

  subscribe(): void {
    const { engine, store, terms } = this;
    let slack = this.limit;
    for (let term = this.start; term < this.end; term++)
      slack -= terms.weight[term] * store.rootMin(terms.variable[term]);
    this.sum = engine.cells.add(slack);
    engine.cells.add(0);
    engine.cells.add(this.id);
    for (let term = this.start; term < this.end; term++)
      engine.addToSum(terms.variable[term], terms.weight[term], this.sum);
  }

  override refute(): boolean {
    const slack = this.engine.cells.get(this.sum + SumCell.Slack);
    return slack >= 0 || this.store.assign(this.guard ^ 1, lazily(this.end));
  }

  propagate(): boolean {
    const { store, end } = this;
    const { cells } = this.engine;
    const { variable, weight, span } = this.terms;
    const slack = cells.get(this.sum + SumCell.Slack);
    if (slack < 0) return store.fail(lazily(end));
    let widest = 0;
    let term = this.start;
    for (; term < end && span[term] > slack; term++) {
      const x = variable[term];
      let width = store.max(x) - store.min(x);
      if (weight[term] * width > slack) {
        width = Math.floor(slack / weight[term]);
        if (!store.setMax(x, store.min(x) + width, lazily(term))) return false;
      }
      if (weight[term] * width > widest) widest = weight[term] * width;
    }
    store.work += term - this.start;
    if (term < end && span[term] > widest) widest = span[term];
    if (widest !== cells.get(this.sum + SumCell.WakeBelow)) cells.set(this.sum + SumCell.WakeBelow, widest);
    return true;
  }

  override linearCases(): Inequality[] {
    const { variable, weight } = this.terms;
    return [
      new Inequality(
        Array.from(variable.subarray(this.start, this.end), (x, term) => [x, weight[this.start + term]]),
        this.limit,
      ),
    ];
  }

  /** The tag is the term that was narrowed, or `end` for a violation. */
  override explain(narrowed: number, bound: number, position: number): void {
    const { store, because, start, end } = this;
    const { variable, weight, pastMin } = this.terms;
    let excess = -1 - this.limit;
    for (let term = start; term < end; term++) {
      pastMin[term] = term === narrowed ? 1 - bound : store.minAt(variable[term], position);
      excess += weight[term] * pastMin[term];
    }
    if (excess > MAX_EXCESS) excess = MAX_EXCESS;
    store.work += end - start;
    const firstPremise = because.size;
    let lastWeight = 1;
    for (let term = end - 1; term >= start; term--) {
      const gain = weight[term] * (pastMin[term] - store.rootMin(variable[term]));
      if (term === narrowed || gain === 0) continue;
      if (gain <= excess) {
        excess -= gain;
      } else {
        because.atLeast(variable[term], pastMin[term]);
        lastWeight = weight[term];
      }
    }
    // What is left is less than any remaining gain, so the weakened bound is still above the root's.
    if (because.size > firstPremise) because.bound[because.size - 1] -= Math.floor(excess / lastWeight);
  }
}
