/**
 * x <= MAX_VALUE, for a variable with no upper bound.
 *
 * The store refuses inferences past the limit, but a clause or a domain can still ask for the first
 * value beyond it. This fails then, in O(1), and notes that the failure proves nothing.
 */
import type { Engine } from "../../engine/engine.js";
import { MAX_VALUE, type Var } from "../../engine/literal.js";
import { Priority, Propagator } from "../../engine/propagator.js";

export class WithinLimit extends Propagator {
  constructor(
    engine: Engine,
    private readonly x: Var,
  ) {
    super(engine, Priority.Constant);
  }

  subscribe(): void {
    this.engine.wakeOnMin(this.x, this);
  }

  propagate(): boolean {
    const { store, because, x } = this;
    if (store.min(x) <= MAX_VALUE) return true;
    store.overflowed = x;
    because.atLeast(x, MAX_VALUE + 1);
    return store.fail(because.seal());
  }
}
