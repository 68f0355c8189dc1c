/**
 * Variables are signed: `x ^ 1` is `-x`, so the engine only ever raises lower bounds.
 * A Boolean is a 0/1 variable, and its two signs are its two literals.
 */
export type Var = number;

/** An even literal says that its Boolean is 1; an odd one, that it is 0. */
export type Lit = number;

export const TRUE = 0;
export const FALSE = 1;

/** Stands for a missing variable, literal, event or index. */
export const NONE = -1;

/** The largest magnitude that a finite bound may have. Bounds may also be infinite. */
export const MAX_VALUE = 9007199254740991;

/** The lower bound that makes a literal true: `b >= 1`, or `-b >= 0`. */
export function boundOfTruth(literal: Lit): number {
  return 1 - (literal & 1);
}

/** `x >= bound`. */
export type Fact = readonly [x: Var, bound: number];
