// The types of the constraints, which follow from their declarations in definitions/.
import type { FLAT_KINDS } from "./definitions/kinds.js";
import type { Literal, ValueOf } from "./fields.js";

export type { Subscript } from "./definitions/extensional.js";
export type { RealFunctionName } from "./definitions/reals.js";
export type { Box, Task } from "./definitions/scheduling.js";
export type { Comparison, Filtering, Literal, VarId } from "./fields.js";

type FlatKinds = typeof FLAT_KINDS;
type FlatConstraint = {
  [Kind in keyof FlatKinds]: { readonly kind: Kind } & ValueOf<FlatKinds[Kind]>;
}[keyof FlatKinds];

/** `literal` implies the constraint or, if `bothWays`, is equivalent to it. */
export interface Reified {
  readonly kind: "reified";
  readonly literal: Literal;
  readonly constraint: Constraint;
  readonly bothWays: boolean;
}

/** All the constraints hold. */
export interface Conjunction {
  readonly kind: "conjunction";
  readonly constraints: readonly Constraint[];
}

export type Constraint = FlatConstraint | Reified | Conjunction;

export type ConstraintOf<Kind extends Constraint["kind"]> = Extract<Constraint, { kind: Kind }>;

// Short names, for convenience only.
export type Clause = ConstraintOf<"clause">;
export type Parity = ConstraintOf<"parity">;
export type Linear = ConstraintOf<"linear">;
export type Member = ConstraintOf<"member">;
export type Arithmetic = ConstraintOf<"arithmetic">;
export type Absolute = ConstraintOf<"absolute">;
export type Extremum = ConstraintOf<"extremum">;
export type ArgExtremum = ConstraintOf<"argExtremum">;
export type Element = ConstraintOf<"element">;
export type Table = ConstraintOf<"table">;
export type Predicate = ConstraintOf<"predicate">;
export type Regular = ConstraintOf<"regular">;
export type Automaton = ConstraintOf<"automaton">;
export type AllDifferent = ConstraintOf<"allDifferent">;
export type Occurrence = ConstraintOf<"occurrence">;
export type Cardinality = ConstraintOf<"cardinality">;
export type DistinctValues = ConstraintOf<"distinctValues">;
export type BinPacking = ConstraintOf<"binPacking">;
export type Circuit = ConstraintOf<"circuit">;
export type Tour = ConstraintOf<"tour">;
export type Inverse = ConstraintOf<"inverse">;
export type Lexicographic = ConstraintOf<"lexicographic">;
export type ValuePrecedence = ConstraintOf<"valuePrecedence">;
export type SequentialPrecedence = ConstraintOf<"sequentialPrecedence">;
export type Cumulative = ConstraintOf<"cumulative">;
export type Disjunctive = ConstraintOf<"disjunctive">;
export type NoOverlap = ConstraintOf<"noOverlap">;
export type RealLinear = ConstraintOf<"realLinear">;
export type RealFunction = ConstraintOf<"realFunction">;

/** A table with one function for each kind of constraint. */
export type PerKind<Extra extends unknown[], Result> = {
  readonly [Kind in Constraint["kind"]]: (constraint: ConstraintOf<Kind>, ...extra: Extra) => Result;
};

/** The function that a table holds for the kind of `constraint`. */
export function entryFor<Extra extends unknown[], Result>(
  table: PerKind<Extra, Result>,
  constraint: Constraint,
): (constraint: Constraint, ...extra: Extra) => Result {
  return table[constraint.kind] as (constraint: Constraint, ...extra: Extra) => Result;
}
