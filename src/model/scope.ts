import type { Constraint, VarId } from "./constraint.js";
import { kindOf } from "./definitions/kinds.js";
import type { Renaming } from "./fields.js";

/** The variables that a constraint mentions, with repeats. */
export function scopeOf(constraint: Constraint): readonly VarId[] {
  // Most constraints are sums, whose list needs no copy.
  if (constraint.kind === "linear") return constraint.variables;
  const scope: VarId[] = [];
  kindOf(constraint).collect(constraint, scope);
  return scope;
}

/** The same constraint on other variables. */
export function renamed(constraint: Constraint, renaming: Renaming): Constraint {
  return kindOf(constraint).rename(constraint, renaming);
}
