/**
 * sum(weights[i] * variables[i]) <= limit, where a double would round or a term has no lower bound.
 *
 * Bounds consistent, in O(n) bigint operations a call and O(n) an inference.
 * The textbook rule; see Apt, "Principles of Constraint Programming", 2003, section 6.4.
 */
import type { Engine } from "../../engine/engine.js";
import { floorDivide, Inequality } from "../../engine/inequality.js";
import { NONE, type Var } from "../../engine/literal.js";
import { Priority, Propagator } from "../../engine/propagator.js";
import { lazily } from "../../engine/reason.js";

const SEVERAL = -2;
const BIGINT_COST = 20;

export class WideLinearAtMost extends Propagator {
  /** The term that has no lower bound, NONE, or SEVERAL. Set by `slack`. */
  private unbounded = NONE;

  /** The weights are positive and the variables distinct. */
  constructor(
    engine: Engine,
    private readonly variables: readonly Var[],
    private readonly weights: readonly bigint[],
    private readonly limit: bigint,
  ) {
    super(engine, Priority.Linear);
  }

  subscribe(): void {
    for (const x of this.variables) this.engine.wakeOnMin(x, this);
  }

  override refute(): boolean {
    const isViolated = this.slack() < 0n && this.unbounded === NONE;
    return !isViolated || this.store.assign(this.guard ^ 1, lazily(this.variables.length));
  }

  propagate(): boolean {
    const { store, variables, weights } = this;
    const slack = this.slack();
    if (this.unbounded === SEVERAL) return true;
    if (this.unbounded === NONE && slack < 0n) return store.fail(lazily(variables.length));
    // With no bound to run into, creeping would never end.
    if (this.engine.isStalling) return true;
    if (this.unbounded !== NONE) return this.cap(this.unbounded, floorDivide(slack, weights[this.unbounded]));
    return variables.every((x, term) => this.cap(term, BigInt(store.min(x)) + slack / weights[term]));
  }

  override explain(narrowed: number, _bound: number, position: number): void {
    this.variables.forEach((x, term) => {
      if (term !== narrowed) this.because.atLeast(x, this.store.minAt(x, position));
    });
  }

  override linearCases(): Inequality[] {
    return [
      new Inequality(
        this.variables.map((x, term) => [x, this.weights[term]]),
        this.limit,
      ),
    ];
  }

  private cap(term: number, max: bigint): boolean {
    return this.store.setMax(this.variables[term], Number(max), lazily(term));
  }

  /** The limit, less the minima of the terms that have one. */
  private slack(): bigint {
    const { store, variables, weights } = this;
    let slack = this.limit;
    this.unbounded = NONE;
    store.work += BIGINT_COST * variables.length;
    variables.forEach((x, term) => {
      if (store.min(x) > -Infinity) slack -= weights[term] * BigInt(store.min(x));
      else this.unbounded = this.unbounded === NONE ? term : SEVERAL;
    });
    return slack;
  }
}
