import type { Fact, Var } from "./literal.js";
import type { Store } from "./store.js";

export function floorDivide(dividend: bigint, divisor: bigint): bigint {
  return dividend / divisor - (dividend % divisor < 0n ? 1n : 0n);
}

export function commonDivisor(a: bigint, b: bigint): bigint {
  let [divisor, rest] = [a, b];
  while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
  return divisor < 0n ? -divisor : divisor;
}

/** At least one of the cases holds wherever all the premises do. */
export interface Consequence {
  readonly cases: readonly Inequality[];
  readonly premises: readonly Fact[];
}

/** `sum(weight * variable) <= limit` over the integers, exactly. The weights are positive and have no common divisor. */
export class Inequality {
  readonly weights = new Map<Var, bigint>();
  readonly limit: bigint;

  constructor(terms: Iterable<readonly [Var, bigint | number]>, limit: bigint | number) {
    const { weights } = this;
    for (const [x, weight] of terms) {
      const total = BigInt(weight) + (weights.get(x) ?? 0n) - (weights.get(x ^ 1) ?? 0n);
      weights.delete(x);
      weights.delete(x ^ 1);
      if (total !== 0n) weights.set(total > 0n ? x : x ^ 1, total > 0n ? total : -total);
    }
    const divisor = [...weights.values()].reduce(commonDivisor, 0n) || 1n;
    for (const [x, weight] of weights) weights.set(x, weight / divisor);
    this.limit = floorDivide(BigInt(limit), divisor);
  }

  /** `low + offset <= high`. */
  static difference(low: Var, offset: number, high: Var): Inequality {
    return new Inequality(
      [
        [low, 1],
        [high ^ 1, 1],
      ],
      0 - offset,
    );
  }

  /** The sum with a multiple of `other` in which `x` cancels; or this, if `other` does not hold the opposite of `x`. */
  eliminate(x: Var, other: Inequality): Inequality {
    const mine = other.weights.get(x ^ 1);
    if (mine === undefined) return other.weights.size === 0 && other.limit < 0n ? other : this;
    const theirs = this.weights.get(x) ?? 0n;
    const scaled = ({ weights }: Inequality, factor: bigint): [Var, bigint][] =>
      [...weights].map(([y, weight]) => [y, factor * weight]);
    return new Inequality([...scaled(this, mine), ...scaled(other, theirs)], mine * this.limit + theirs * other.limit);
  }

  /** The lower bound on `x` that the other terms' present lower bounds imply: Infinity if they cannot hold at all. */
  boundOn(x: Var, store: Store): number {
    let slack = this.limit;
    for (const [y, weight] of this.weights) {
      if (y === (x ^ 1)) continue;
      if (store.min(y) === -Infinity) return -Infinity;
      slack -= weight * BigInt(store.min(y));
    }
    const weight = this.weights.get(x ^ 1);
    if (weight === undefined) return slack < 0n ? Infinity : -Infinity;
    return Math.min(Number(-floorDivide(slack, weight)), Number.MAX_VALUE);
  }
}
