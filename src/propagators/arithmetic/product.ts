/**
 * x * y = z
 *
 * Interval reasoning in O(1): bounds consistent over the reals once the signs of x and y are known.
 * A product is rounded only past every finite bound, and a quotient's floor and ceiling are exact.
 * Apt and Zoeteweij, "An analysis of arithmetic constraints on integer intervals", 2007.
 */
import type { Engine } from "../../engine/engine.js";
import { type Consequence, Inequality } from "../../engine/inequality.js";
import { NONE, type Var } from "../../engine/literal.js";
import { Priority, Propagator } from "../../engine/propagator.js";

/** A product in which zero beats infinity. */
function times(a: number, b: number): number {
  return a === 0 || b === 0 ? 0 : a * b;
}

export class Product extends Propagator {
  constructor(
    engine: Engine,
    private readonly x: Var,
    private readonly y: Var,
    private readonly z: Var,
  ) {
    super(engine, Priority.Constant);
  }

  subscribe(): void {
    for (const variable of [this.x, this.y, this.z]) this.engine.wakeOnBounds(variable, this);
  }

  propagate(): boolean {
    const { engine, x, y, z } = this;
    if (engine.isStalling && engine.leavesToSearch(this.narrowerOpenFactor())) return true;
    const xSign = this.signOf(x);
    const ySign = this.signOf(y);
    if (xSign !== NONE && ySign !== NONE) return this.propagateNonNegative(x ^ xSign, y ^ ySign, z ^ xSign ^ ySign);
    if (!this.raiseToHull(x, y, z) || !this.raiseToHull(x ^ 1, y, z ^ 1)) return false;
    if (xSign !== NONE) return this.divideBySigned(y, x ^ xSign, z ^ xSign);
    if (ySign !== NONE) return this.divideBySigned(x, y ^ ySign, z ^ ySign);
    return this.confine(x) && this.confine(y);
  }

  /** With the factor that is standing still taken at its bound, the product is linear in the other. */
  override linearCases(raised: Var): Inequality[] {
    const { store, because } = this;
    const [xSign, ySign] = [this.signOf(this.x), this.signOf(this.y)];
    if (xSign === NONE || ySign === NONE) return [];
    const [x, y, z] = [this.x ^ xSign, this.y ^ ySign, this.z ^ xSign ^ ySign];
    const side = raised === z || raised === (x ^ 1) || raised === (y ^ 1) ? 0 : 1;
    const isOnX =
      raised >> 1 === z >> 1 ? store.lastEvent[x ^ side] > store.lastEvent[y ^ side] : raised >> 1 === x >> 1;
    const [moving, still] = isOnX ? [x, y] : [y, x];
    const factor = Math.abs(store.min(still ^ side));
    if (factor === Infinity) return [];
    because.atLeast(moving, 0);
    because.min(still ^ side);
    return [
      new Inequality(
        [
          [moving ^ side, factor],
          [z ^ side ^ 1, 1],
        ],
        0,
      ),
    ];
  }

  /** With a fixed factor the product is linear. Otherwise there is a plane through each corner (McCormick, 1976). */
  override envelope(): Consequence[] {
    const { store, x, y, z } = this;
    if (store.isFixed(x)) return this.linesThrough(x, y);
    if (store.isFixed(y)) return this.linesThrough(y, x);
    return [0, 1].flatMap((xSign) =>
      [0, 1].flatMap((ySign) => this.planeThrough(x ^ xSign, y ^ ySign, z ^ xSign ^ ySign)),
    );
  }

  private narrowerOpenFactor(): Var {
    const { store, x, y } = this;
    if (store.isFixed(x) || store.isFixed(y)) return store.isFixed(x) ? y : x;
    return store.max(x) - store.min(x) <= store.max(y) - store.min(y) ? x : y;
  }

  private linesThrough(fixed: Var, other: Var): Consequence[] {
    const factor = this.store.min(fixed);
    const premises = [
      [fixed, factor],
      [fixed ^ 1, 0 - factor],
    ] as const;
    return [0, 1].map((sign) => ({
      cases: [
        new Inequality(
          [
            [other ^ sign, factor],
            [this.z ^ sign, -1],
          ],
          0,
        ),
      ],
      premises,
    }));
  }

  /** `(a - min(a)) * (b - min(b)) >= 0`, multiplied out. */
  private planeThrough(a: Var, b: Var, product: Var): Consequence[] {
    const [aMin, bMin] = [this.store.min(a), this.store.min(b)];
    if (aMin === -Infinity || bMin === -Infinity) return [];
    const plane = new Inequality(
      [
        [a, bMin],
        [b, aMin],
        [product, -1],
      ],
      BigInt(aMin) * BigInt(bMin),
    );
    return [
      {
        cases: [plane],
        premises: [
          [a, aMin],
          [b, bMin],
        ],
      },
    ];
  }

  /** The sign bit that makes the variable non-negative, or NONE. */
  private signOf(variable: Var): number {
    return this.store.min(variable) >= 0 ? 0 : this.store.max(variable) <= 0 ? 1 : NONE;
  }

  private propagateNonNegative(x: Var, y: Var, z: Var): boolean {
    const { store } = this;
    const least = store.min(x) * store.min(y);
    if (
      least > store.min(z) &&
      !this.infer(z, least, x, least > 0 ? store.min(x) : 0, y, least > 0 ? store.min(y) : 0)
    ) {
      return false;
    }
    return this.lowerProduct(x, y, z) && this.narrowFactor(x, y, z) && this.narrowFactor(y, x, z);
  }

  private lowerProduct(x: Var, y: Var, z: Var): boolean {
    const { store, because } = this;
    const most = times(store.max(x), store.max(y));
    if (most >= store.max(z)) return true;
    because.atLeast(x, 0);
    because.atLeast(y, 0);
    if (store.max(y) > 0) because.max(x);
    if (store.max(x) > 0 || store.max(y) === 0) because.max(y);
    return store.setMax(z, most, because.seal());
  }

  /** For `other` non-negative: `factor` is at least min(z) / max(other), and at most max(z) / min(other). */
  private narrowFactor(factor: Var, other: Var, z: Var): boolean {
    const { store, because } = this;
    if (store.min(z) > 0 && store.max(other) > 0) {
      const least = Math.max(1, Math.ceil(store.min(z) / store.max(other)));
      if (least > store.min(factor)) {
        because.atLeast(other, 0);
        const enough = times(least - 1, store.max(other)) + 1;
        if (!this.infer(factor, least, z, enough, other ^ 1, least > 1 ? store.min(other ^ 1) : -Infinity))
          return false;
      }
    }
    if (store.min(other) < 1 || store.max(z) < 0) return true;
    const most = Math.floor(store.max(z) / store.min(other));
    return (
      most >= store.max(factor) || this.infer(factor ^ 1, 0 - most, z ^ 1, store.min(z ^ 1), other, store.min(other))
    );
  }

  private divideBySigned(factor: Var, other: Var, z: Var): boolean {
    const { store } = this;
    const zSide = store.min(z) > 0 ? z : z ^ 1;
    if (store.min(zSide) > 0 && store.min(other) < 1 && !this.infer(other, 1, other, 0, zSide, 1)) return false;
    return this.narrowFactor(factor, other, z) && this.narrowFactor(factor ^ 1, other, z ^ 1);
  }

  private raiseToHull(x: Var, y: Var, z: Var): boolean {
    const { store, because } = this;
    const least = Math.min(
      Math.min(times(store.min(x), store.min(y)), times(store.min(x), store.max(y))),
      Math.min(times(store.max(x), store.min(y)), times(store.max(x), store.max(y))),
    );
    if (least <= store.min(z)) return true;
    because.bounds(x);
    because.bounds(y);
    return store.setMin(z, least, because.seal());
  }

  /** No factor of a product other than zero is larger than it. */
  private confine(factor: Var): boolean {
    const { store, because } = this;
    const z = store.min(this.z) > 0 ? this.z : this.z ^ 1;
    const most = store.max(z);
    if (store.min(z) < 1 || (store.min(factor) >= -most && store.max(factor) <= most)) return true;
    because.atLeast(z, 1);
    because.max(z);
    const reason = because.seal();
    return store.setMin(factor, -most, reason) && store.setMax(factor, most, reason);
  }

  /** Infers `target >= bound` from `a >= aBound` and `b >= bBound`. */
  private infer(target: Var, bound: number, a: Var, aBound: number, b: Var, bBound: number): boolean {
    this.because.atLeast(a, aBound);
    this.because.atLeast(b, bBound);
    return this.store.setMin(target, bound, this.because.seal());
  }
}
