import { grown } from "../../engine/arrays.js";
import type { Engine } from "../../engine/engine.js";
import type { Var } from "../../engine/literal.js";
import type { PerVariable } from "../../engine/store.js";

/** Values are creeping after so many were tried in a row, each so close to the last, with so many still to go. */
const STREAK = 32;
const NEAR = 16;
const WIDE = 1024;

/** The midpoint, rounded down, of two values whose sum might not be exact. */
export function midpoint(min: number, max: number): number {
  return Math.min(Math.floor(min / 2 + max / 2), max - 1) + 0;
}

/** Tries smallest values, but halves a wide range whose values keep failing one by one. The smallest still come first. */
export class CreepGuard implements PerVariable {
  private lastTried = new Float64Array(0);
  private streak = new Int32Array(0);

  constructor(private readonly engine: Engine) {
    engine.store.register(this);
  }

  growTo(capacity: number): void {
    this.lastTried = grown(this.lastTried, capacity);
    this.streak = grown(this.streak, capacity);
  }

  /** Decides `x = min(x)`, or that `x` is in its lower half. The minimum must be finite. */
  decideLow(x: Var): void {
    const { engine } = this;
    const min = engine.store.min(x);
    const max = engine.store.max(x);
    const mustHalve = max - min > WIDE && this.isCreeping(x, min);
    const cut = !mustHalve
      ? min
      : max < Infinity
        ? midpoint(min, max)
        : Math.min(min + Math.abs(min) + WIDE, Number.MAX_SAFE_INTEGER);
    engine.decide(x ^ 1, 0 - cut);
  }

  private isCreeping(x: Var, min: number): boolean {
    const step = min - this.lastTried[x];
    this.lastTried[x] = min;
    if (step !== 0) this.streak[x] = step > 0 && step <= NEAR ? this.streak[x] + 1 : 0;
    return this.streak[x] >= STREAK;
  }
}
