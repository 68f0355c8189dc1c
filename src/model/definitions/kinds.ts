import type { Constraint } from "../constraint.js";
import { type Field, FLAG, list, LITERAL } from "../fields.js";
import { ARITHMETIC_KINDS } from "./arithmetic.js";
import { COUNTING_KINDS } from "./counting.js";
import { EXTENSIONAL_KINDS } from "./extensional.js";
import { GRAPH_KINDS } from "./graphs.js";
import { kind, type Kind } from "./kind.js";
import { LOGIC_KINDS } from "./logic.js";
import { REAL_KINDS } from "./reals.js";
import { SCHEDULING_KINDS } from "./scheduling.js";
import { SEQUENCE_KINDS } from "./sequences.js";
import { isTrue } from "./valuation.js";

/** The kinds that have no other constraints inside them. */
export const FLAT_KINDS = {
  ...LOGIC_KINDS,
  ...ARITHMETIC_KINDS,
  ...EXTENSIONAL_KINDS,
  ...COUNTING_KINDS,
  ...SEQUENCE_KINDS,
  ...GRAPH_KINDS,
  ...SCHEDULING_KINDS,
  ...REAL_KINDS,
};

const CONSTRAINT: Field<Constraint> = {
  hasVariables: true,
  collect(constraint, scope) {
    kindOf(constraint).collect(constraint, scope);
  },
  rename: (constraint, renaming) => kindOf(constraint).rename(constraint, renaming),
};

const KINDS: Readonly<Record<Constraint["kind"], Kind<unknown>>> = {
  ...FLAT_KINDS,
  reified: kind(
    { literal: LITERAL, constraint: CONSTRAINT, bothWays: FLAG },
    ({ literal, constraint, bothWays }, value) => {
      const holds = (): boolean => kindOf(constraint).holds(constraint, value);
      return isTrue(literal, value) ? holds() : !bothWays || !holds();
    },
  ),
  conjunction: kind({ constraints: list(CONSTRAINT) }, ({ constraints }, value) =>
    constraints.every((part) => kindOf(part).holds(part, value)),
  ),
};

export function kindOf(constraint: Constraint): Kind<Constraint> {
  return KINDS[constraint.kind] as Kind<Constraint>;
}
