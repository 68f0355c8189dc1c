/**
 * x <= MAX_REAL, for a float with no upper bound of its own.
 *
 * The model does not say so, so a failure is recorded as an overflow, after which an exhausted search proves nothing. O(1).
 */
import type { Engine } from "../../engine/engine.js";
import type { Var } from "../../engine/literal.js";
import { Priority, Propagator } from "../../engine/propagator.js";
import { cellOf, MAX_REAL } from "../../model/real-grid.js";

const LAST_CELL = cellOf(MAX_REAL);

export class RealWithinLimit extends Propagator {
  constructor(
    engine: Engine,
    private readonly x: Var,
  ) {
    // Whatever else can refute the branch does so without spoiling the proof.
    super(engine, Priority.Last);
  }

  subscribe(): void {
    this.engine.wakeOnMin(this.x, this);
  }

  propagate(): boolean {
    const { store, x } = this;
    if (store.min(x) <= LAST_CELL) return true;
    store.overflowed = x;
    this.because.atLeast(x, LAST_CELL + 1);
    return store.fail(this.because.seal());
  }
}
