import type { Var } from "../../engine/literal.js";
import type { Store } from "../../engine/store.js";
import { cellOf, lowerEdge, upperEdge } from "../../model/real-grid.js";

/** Smaller steps than this share of an interval are not taken, or two constraints could trade them for ever. */
const WORTHWHILE = 0.02;

/** The least cell to which it is worth raising the lower bound of a float variable. One past its last is always worth it. */
export function worthwhileMin(store: Store, x: Var): number {
  const min = lowerEdge(store.min(x));
  if (min === -Infinity) return store.min(x) + 1;
  const scale = Math.min(upperEdge(store.max(x)) - min, 1 + Math.abs(min));
  return Math.max(store.min(x) + 1, cellOf(min + WORTHWHILE * scale));
}
