/**
 * x is outside a zone that the search has given up, as the floats there have too few digits to be trusted.
 *
 * The model does not say so, so a failure is recorded as an overflow, after which an exhausted search proves nothing. O(1).
 */
import type { Engine } from "../../engine/engine.js";
import type { Var } from "../../engine/literal.js";
import { Priority, Propagator } from "../../engine/propagator.js";

/** The cells of a signed float from `min` to `max`. */
export interface Zone {
  readonly x: Var;
  readonly min: number;
  readonly max: number;
}

export class AbandonedZone extends Propagator {
  /** Whether any zone was given up. */
  hasFailed = false;
  private zone: Zone | undefined;

  constructor(engine: Engine) {
    super(engine, Priority.Constant);
  }

  /** Only `abandon` wakes it: the clause that is learned keeps the search away afterwards. */
  subscribe(): void {
    return;
  }

  isWithin({ x, min, max }: Zone): boolean {
    return this.store.min(x) >= min && this.store.max(x) <= max;
  }

  abandon(zone: Zone): void {
    this.zone = zone;
    this.engine.wake(this);
  }

  propagate(): boolean {
    const { store, zone } = this;
    if (zone === undefined || !this.isWithin(zone)) return true;
    this.hasFailed = true;
    store.overflowed = zone.x;
    this.because.atLeast(zone.x, zone.min);
    this.because.atLeast(zone.x ^ 1, 0 - zone.max);
    return store.fail(this.because.seal());
  }
}
