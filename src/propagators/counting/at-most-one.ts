/**
 * At most one of the literals is true.
 *
 * Domain consistent. O(n) a call, with a reason of one literal. Over the literals `x[i] = v` of
 * one value it is forward checking for all-different (Haralick and Elliott, 1980).
 */
import type { Engine } from "../../engine/engine.js";
import type { Lit } from "../../engine/literal.js";
import { Priority, Propagator } from "../../engine/propagator.js";
import { lazily } from "../../engine/reason.js";

export class AtMostOne extends Propagator {
  private readonly literals: Int32Array;

  constructor(engine: Engine, literals: readonly Lit[]) {
    super(engine, Priority.Constant);
    this.literals = Int32Array.from(literals);
  }

  subscribe(): void {
    for (const literal of this.literals) this.engine.wakeOnMin(literal, this);
  }

  override refute(): boolean {
    const { literals, because } = this;
    const first = this.nextTrue(0);
    const second = this.nextTrue(first + 1);
    if (second >= literals.length) return true;
    because.holds(literals[first]);
    because.holds(literals[second]);
    return this.store.assign(this.guard ^ 1, because.seal());
  }

  propagate(): boolean {
    const { literals, store } = this;
    const chosen = this.nextTrue(0);
    if (chosen === literals.length) return true;
    for (let index = 0; index < literals.length; index++) {
      if (index !== chosen && !store.assign(literals[index] ^ 1, lazily(chosen))) return false;
    }
    return true;
  }

  override explain(chosen: number): void {
    this.because.holds(this.literals[chosen]);
  }

  private nextTrue(from: number): number {
    let index = from;
    while (index < this.literals.length && !this.store.isTrue(this.literals[index])) index++;
    return index;
  }
}
