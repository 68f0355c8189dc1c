import type { Lit } from "../../engine/literal.js";

/** The values of one variable, each with the plain Boolean that says the variable takes it. */
export interface Column {
  readonly values: readonly number[];
  readonly literals: readonly Lit[];
}
