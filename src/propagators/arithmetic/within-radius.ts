/**
 * |x| <= radius, for each of the variables that have no bounds.
 *
 * The radius is in no other constraint, so this excludes nothing, and only its upper bound is passed on: O(n) when that
 * falls. Search decides it in order to look near zero first, as in iterative deepening (Korf, 1985).
 */
import type { Engine } from "../../engine/engine.js";
import type { Var } from "../../engine/literal.js";
import { Priority, Propagator } from "../../engine/propagator.js";
import { lazily } from "../../engine/reason.js";

export class WithinRadius extends Propagator {
  /** `sides` are the signed variables that have no upper bound. */
  constructor(
    engine: Engine,
    private readonly sides: readonly Var[],
    private readonly radius: Var,
  ) {
    super(engine, Priority.Constant);
  }

  subscribe(): void {
    this.engine.wakeOnMax(this.radius, this);
  }

  propagate(): boolean {
    const { store } = this;
    store.work += this.sides.length;
    for (const x of this.sides) {
      if (store.max(x) === Infinity && !store.setMax(x, store.max(this.radius), lazily(0))) return false;
    }
    return true;
  }

  override explain(_tag: number, bound: number): void {
    this.because.atLeast(this.radius ^ 1, bound);
  }
}
