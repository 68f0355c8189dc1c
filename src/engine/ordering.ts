import type { Lit, Var } from "./literal.js";

/** A plain Boolean that, when true, puts two variables in some order. */
export interface Ordering {
  readonly literal: Lit;
  readonly first: Var;
  readonly second: Var;
}
