import { FALSE, type Lit, TRUE } from "../../engine/literal.js";
import type { Member, VarId } from "../../model/constraint.js";
import {
  complement,
  type Domain,
  intersect,
  isSingleton,
  maxOf,
  minOf,
  preimage,
  sizeOf,
  valuesOf,
  without,
} from "../../model/domain.js";
import type { Builder } from "../builder.js";

/** The values of a variable's root that satisfy a membership, and those that do not. */
function split({ variable, set }: Member, { variables }: Builder): { root: VarId; inside: Domain; outside: Domain } {
  const { substitution } = variables;
  const root = substitution.rootOf(variable);
  const domain = variables.rootDomain(root);
  const allowed = preimage(set, substitution.scaleOf(variable), substitution.offsetOf(variable));
  return { root, inside: intersect(domain, allowed), outside: without(domain, allowed) };
}

export function postMember(constraint: Member, builder: Builder): void {
  const { variables } = builder;
  const { root, inside, outside } = split(constraint, builder);
  if (outside.length === 0) return;
  if (inside.length === 0 || sizeOf(inside) === 1) {
    builder.clause(valuesOf(inside).map((value) => variables.equals(root, value)));
    return;
  }
  builder.clause([variables.atLeast(root, minOf(inside))]);
  builder.clause([variables.atMost(root, maxOf(inside))]);
  const holes = intersect(outside, [minOf(inside), maxOf(inside)]);
  if (sizeOf(holes) <= builder.thresholds.listedValues) {
    for (const value of valuesOf(holes)) builder.clause([variables.equals(root, value) ^ 1]);
    return;
  }
  for (let end = 0; end < holes.length; end += 2)
    builder.clause([literalOfRange(root, holes[end], holes[end + 1], builder) ^ 1]);
}

/** A literal that is true exactly when the variable is in the set. */
export function literalOfMember(constraint: Member, builder: Builder): Lit {
  const { variables } = builder;
  const { variable, set } = constraint;
  if (isSingleton(set)) return variables.equals(variable, set[0]);
  if (set.length === 2 && set[0] === -Infinity) return variables.atMost(variable, set[1]);
  if (set.length === 2 && set[1] === Infinity) return variables.atLeast(variable, set[0]);
  const excluded = complement(set);
  if (isSingleton(excluded)) return variables.equals(variable, excluded[0]) ^ 1;
  const { root, inside, outside } = split(constraint, builder);
  if (inside.length === 0 || outside.length === 0) return inside.length === 0 ? FALSE : TRUE;
  if (maxOf(outside) < minOf(inside)) return variables.atLeast(root, minOf(inside));
  if (maxOf(inside) < minOf(outside)) return variables.atMost(root, maxOf(inside));
  if (sizeOf(inside) + sizeOf(outside) > builder.thresholds.listedValues) {
    const ranges: Lit[] = [];
    for (let end = 0; end < inside.length; end += 2)
      ranges.push(literalOfRange(root, inside[end], inside[end + 1], builder));
    return builder.oneOf(ranges);
  }
  const isInside = builder.oneOf(valuesOf(inside).map((value) => variables.equals(root, value)));
  const others = valuesOf(outside).map((value) => variables.equals(root, value));
  for (const other of others) builder.engine.addClause([other ^ 1, isInside ^ 1]);
  builder.engine.addClause([isInside, ...others]);
  return isInside;
}

function literalOfRange(variable: VarId, min: number, max: number, builder: Builder): Lit {
  const { variables } = builder;
  if (min === max) return variables.equals(variable, min);
  return builder.allOf([variables.atLeast(variable, min), variables.atMost(variable, max)]);
}
