import type { Var } from "../../engine/literal.js";
import type { Store } from "../../engine/store.js";
import { cellOf, lowerEdge, MAX_CELL, upperEdge } from "../../model/real-grid.js";

/** Smaller steps than this share of an interval are not taken, or two constraints could trade them for ever. */
const WORTHWHILE = 0.02;
/** An interval can shrink by that share thousands of times on its way to zero. Once this narrow, its cells are counted instead. */
const VANISHING = 1e-24;

/** The least cell to which it is worth raising the lower bound of a float variable. One past its last is always worth it. */
export function worthwhileMin(store: Store, x: Var): number {
  const min = lowerEdge(store.min(x));
  if (min === -Infinity) return store.min(x) + 1;
  const scale = Math.min(upperEdge(store.max(x)) - min, 1 + Math.abs(min));
  if (scale < VANISHING) return store.min(x) + 1 + Math.floor(WORTHWHILE * (store.max(x) - store.min(x)));
  return Math.max(store.min(x) + 1, cellOf(min + WORTHWHILE * scale));
}

const FAR_OUT = cellOf(1e6);

/**
 * Whether a bound is far out on a side that has no end. Constraints that drive each other there would
 * carry on until the numbers overflow, so such a bound is left to the linear relaxation.
 */
export function isRunningOff(store: Store, x: Var, bound: number): boolean {
  return bound > FAR_OUT && store.max(x) === MAX_CELL;
}
