/**
 * result = compute(), once the operands are fixed.
 *
 * A float constraint leaves its result a few cells of play. This gives a float that integers define a
 * single value, so that nothing that depends on it can go both ways. O(n) a call.
 */
import type { Engine } from "../../engine/engine.js";
import type { Var } from "../../engine/literal.js";
import { Priority, Propagator } from "../../engine/propagator.js";

export class ComputedReal extends Propagator {
  /** The place of the operand that was last seen open. */
  private watched = 0;

  /** `compute` gives a cell, or NaN to leave the failure to the constraint's own propagator. */
  constructor(
    engine: Engine,
    private readonly operands: readonly Var[],
    private readonly result: Var,
    private readonly compute: () => number,
  ) {
    // The constraint goes first, as its reasons name one bound of each operand and these name both.
    super(engine, Priority.Quadratic);
  }

  subscribe(): void {
    for (const x of this.operands) this.engine.wakeOnBounds(x, this);
  }

  propagate(): boolean {
    const { store, operands, result } = this;
    if (this.hasOpenOperand()) return true;
    const cell = this.compute();
    if (Number.isNaN(cell) || (store.isFixed(result) && store.min(result) === cell)) return true;
    for (const x of operands) this.because.bounds(x);
    const reason = this.because.seal();
    return store.setMin(result, cell, reason) && store.setMax(result, cell, reason);
  }

  private hasOpenOperand(): boolean {
    const { operands } = this;
    for (let step = 0; step < operands.length; step++) {
      if (!this.store.isFixed(operands[this.watched])) return true;
      this.watched = (this.watched + 1) % operands.length;
    }
    return false;
  }
}
