import type { Constraint } from "../constraint.js";
import { kindOf } from "./kinds.js";
import type { Valuation } from "./valuation.js";

/** Whether the values satisfy the constraint's definition. */
export function holds(constraint: Constraint, value: Valuation): boolean {
  return kindOf(constraint).holds(constraint, value);
}
