/**
 * sum(weights[i] * variables[i]) != forbidden
 *
 * Forward checking, which is domain consistent on enumerated variables. O(n) a call.
 * Haralick and Elliott, "Increasing tree search efficiency for constraint satisfaction problems", 1980.
 */
import type { Engine } from "../../engine/engine.js";
import { NONE, type Var } from "../../engine/literal.js";
import { Priority, Propagator } from "../../engine/propagator.js";
import { isRemovable, removeValue } from "../support/remove-value.js";

const SEVERAL = -2;

export class LinearNotEqual extends Propagator {
  /** The variables are distinct, and no sum of terms is rounded. */
  constructor(
    engine: Engine,
    private readonly variables: readonly Var[],
    private readonly weights: readonly number[],
    private readonly forbidden: number,
  ) {
    super(engine, Priority.Constant);
  }

  subscribe(): void {
    for (const x of this.variables) this.engine.wakeOnBounds(x, this);
  }

  override refute(): boolean {
    if (this.openTerm() !== NONE || this.remainder(NONE) !== 0) return true;
    this.explainOthers(NONE);
    return this.store.assign(this.guard ^ 1, this.because.seal());
  }

  propagate(): boolean {
    const open = this.openTerm();
    if (open === SEVERAL) return true;
    const last = open === NONE ? 0 : open;
    const x = this.variables[last];
    const value = this.remainder(last) / this.weights[last];
    if (!Number.isInteger(value) || !isRemovable(this.engine, x, value)) return true;
    this.explainOthers(last);
    return removeValue(this.engine, x, value);
  }

  /** The one term that is not fixed, NONE, or SEVERAL. */
  private openTerm(): number {
    let open = NONE;
    for (let term = 0; term < this.variables.length; term++) {
      if (this.store.isFixed(this.variables[term])) continue;
      if (open !== NONE) return SEVERAL;
      open = term;
    }
    return open;
  }

  private remainder(excepted: number): number {
    let remainder = this.forbidden;
    for (let term = 0; term < this.variables.length; term++) {
      if (term !== excepted) remainder -= this.weights[term] * this.store.min(this.variables[term]);
    }
    return remainder;
  }

  private explainOthers(excepted: number): void {
    for (let term = 0; term < this.variables.length; term++) {
      if (term !== excepted) this.engine.values.explainFixed(this.variables[term]);
    }
  }
}
