import { grown } from "../../engine/arrays.js";
import type { Engine } from "../../engine/engine.js";
import { NONE, type Var } from "../../engine/literal.js";
import type { PerVariable } from "../../engine/store.js";
import type { Random } from "../random.js";
import type { Outwards } from "./outwards.js";

/** Values are creeping after so many were tried in a row, each so close to the last, with so many still to go. */
const STREAK = 32;
const NEAR = 16;
const WIDE = 1024;
/** In a very wide range a longer step is creeping too, if it would take so many of them. */
const STEPS_TO_GO = 1024;
/** With no upper bound, a variable that gets so far, or creeps for so long, is left to the search outwards, which keeps no order. */
const FAR = 2 ** 31;
const LONG_STREAK = 10_000;

/** The midpoint, rounded down, of two values whose sum might not be exact. */
export function midpoint(min: number, max: number): number {
  return Math.min(Math.floor(min / 2 + max / 2), max - 1) + 0;
}

/** Tries smallest values, but halves a wide range whose values keep failing one by one. The smallest still come first. */
export class CreepGuard implements PerVariable {
  private lastTried = new Float64Array(0);
  private streak = new Int32Array(0);

  constructor(
    private readonly engine: Engine,
    private readonly outwards: Outwards,
  ) {
    engine.store.register(this);
  }

  growTo(capacity: number): void {
    this.lastTried = grown(this.lastTried, capacity);
    this.streak = grown(this.streak, capacity);
  }

  /**
   * Decides `x = min(x)`, unless that is creeping. The minimum must be finite. A search that keeps no order may pass
   * `random`, which sometimes picks the upper half: the values may be creeping because each gives a slightly better solution.
   */
  decideLow(x: Var, random?: Random): void {
    const { engine } = this;
    const min = engine.store.min(x);
    const max = engine.store.max(x);
    const isNew = max - min > WIDE && this.noteTry(x, min, max);
    if (engine.stalled !== NONE && max < Infinity) engine.decide(x ^ 1, 0 - midpoint(min, max));
    else if (max - min <= WIDE || !this.isCreeping(x)) engine.decide(x ^ 1, 0 - min);
    else if (isNew && this.streak[x] % STREAK === 0 && engine.requestElimination([x])) return;
    else if (max < Infinity && isNew && random?.chance(0.5)) engine.decide(x, midpoint(min, max) + 1);
    else if (max < Infinity) engine.decide(x ^ 1, 0 - midpoint(min, max));
    else if (min < FAR && this.streak[x] < LONG_STREAK) engine.decide(x ^ 1, 0 - (min + Math.abs(min) + WIDE));
    else this.outwards.enclose(x);
  }

  isCreeping(x: Var): boolean {
    return this.streak[x] >= STREAK;
  }

  /** Returns whether the value differs from the last one tried. */
  private noteTry(x: Var, min: number, max: number): boolean {
    const step = min - this.lastTried[x];
    this.lastTried[x] = min;
    if (step !== 0)
      this.streak[x] = step > 0 && step <= Math.max(NEAR, (max - min) / STEPS_TO_GO) ? this.streak[x] + 1 : 0;
    return step !== 0;
  }
}
