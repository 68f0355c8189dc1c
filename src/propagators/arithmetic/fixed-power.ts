/**
 * z = x ^ exponent, for a constant exponent of 2 or more that is odd unless x >= 0.
 *
 * Bounds consistent, since the function then rises. O(exponent) a call.
 * Apt and Zoeteweij, "An analysis of arithmetic constraints on integer intervals", 2007.
 */
import type { Engine } from "../../engine/engine.js";
import { type Consequence, Inequality } from "../../engine/inequality.js";
import type { Var } from "../../engine/literal.js";
import { Priority, Propagator } from "../../engine/propagator.js";

export class FixedPower extends Propagator {
  constructor(
    engine: Engine,
    private readonly x: Var,
    private readonly exponent: number,
    private readonly z: Var,
  ) {
    super(engine, Priority.Constant);
  }

  subscribe(): void {
    this.engine.wakeOnBounds(this.x, this);
    this.engine.wakeOnBounds(this.z, this);
  }

  propagate(): boolean {
    if (this.engine.isStalling && this.engine.leavesToSearch(this.x)) return true;
    return this.raise(this.x, this.z) && this.raise(this.x ^ 1, this.z ^ 1);
  }

  /** Where the base is not negative, the curve lies above its chords at both ends, extended, and below the long one. */
  override envelope(): Consequence[] {
    const sign = this.store.min(this.x) >= 0 ? 0 : 1;
    const [x, z] = [this.x ^ sign, this.z ^ sign];
    const [min, max] = [this.store.min(x), this.store.max(x)];
    if (min < 0) return [];
    const above = (base: number): Consequence => ({ cases: [this.chord(x, z, base, base + 1, 0)], premises: [[x, 0]] });
    if (max === Infinity) return [above(min)];
    const below = {
      cases: [this.chord(x, z, min, Math.max(max, min + 1), 1)],
      premises: [
        [x, min],
        [x ^ 1, 0 - max],
      ],
    } as const;
    return [above(min), above(Math.max(min, max - 1)), below];
  }

  /** The point lies above the line through the curve at two bases or, if `side` is 1, below it. */
  private chord(x: Var, z: Var, from: number, to: number, side: number): Inequality {
    const [start, exponent] = [BigInt(from), BigInt(this.exponent)];
    const run = BigInt(to - from) || 1n;
    const rise = (start + run) ** exponent - start ** exponent;
    const limit = rise * start - run * start ** exponent;
    return new Inequality(
      [
        [x ^ side, rise],
        [z ^ side, -run],
      ],
      side === 0 ? limit : -limit,
    );
  }

  private raise(x: Var, z: Var): boolean {
    const { store, because } = this;
    if (this.power(store.min(x)) < store.min(z)) {
      const least = this.smallestBaseFor(store.min(z));
      because.atLeast(z, this.power(least - 1) + 1);
      if (!store.setMin(x, least, because.seal())) return false;
    }
    if (this.power(store.min(x)) <= store.min(z)) return true;
    because.min(x);
    return store.setMin(z, this.power(store.min(x)), because.seal());
  }

  /** The power with the sign of the base. Repeated multiplication is exact as far as values go; `**` need not be. */
  private power(base: number): number {
    let power = base;
    for (let factors = 1; factors < this.exponent; factors++) power *= Math.abs(base);
    return power;
  }

  private smallestBaseFor(power: number): number {
    let base = Math.sign(power) * Math.round(Math.abs(power) ** (1 / this.exponent));
    while (this.power(base) >= power) base--;
    while (this.power(base) < power) base++;
    return base;
  }
}
