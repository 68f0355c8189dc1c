import { FALSE, type Lit } from "../../engine/literal.js";
import type { Clause, Conjunction, Constraint, Parity, Reified } from "../../model/constraint.js";
import { holds } from "../../model/definitions/holds.js";
import { BOOLEAN } from "../../model/domain.js";
import { renamed, scopeOf } from "../../model/scope.js";
import { iff, negationOf } from "../../model/shorthand.js";
import { mapInSteps, type Steps, stepThrough } from "../../model/steps.js";
import { AtMostOne } from "../../propagators/counting/at-most-one.js";
import type { Builder } from "../builder.js";
import { literalOfMember } from "./member.js";

export function postClause({ literals }: Clause, builder: Builder): void {
  builder.clause(literals.map((literal) => builder.variables.literal(literal)));
}

export function* postConjunction({ constraints }: Conjunction, builder: Builder): Steps<void> {
  for (const part of constraints) {
    yield* builder.postInSteps(part);
    yield;
  }
}

export function postAtMostOne(candidates: readonly Lit[], builder: Builder): void {
  const { engine } = builder;
  const literals = candidates.filter((literal) => !engine.store.isFalse(literal));
  if (literals.length > 1) builder.linear.addLiterals(literals, 1).require(-Infinity, 1, builder.guard);
  if (literals.length > builder.thresholds.pairwiseLiterals) {
    builder.propagator(
      new AtMostOne(
        engine,
        literals.map((literal) => engine.watchable(literal)),
      ),
    );
    return;
  }
  literals.forEach((literal, index) => {
    for (const other of literals.slice(0, index)) builder.bareClause([literal ^ 1, other ^ 1]);
  });
}

export function postEquivalence(a: Lit, b: Lit, builder: Builder): void {
  builder.clause([a ^ 1, b]);
  builder.clause([a, b ^ 1]);
}

/** A chain of ternary parities, on which unit propagation is domain consistent. */
export function postParity({ literals }: Parity, builder: Builder): void {
  const remaining = literals.map((literal) => builder.variables.literal(literal));
  while (remaining.length > 3) {
    const [a, b] = remaining.splice(-2);
    const differ = builder.engine.newBoolean();
    postOddOfThree(a, b, differ ^ 1, builder);
    remaining.push(differ);
  }
  const [a = FALSE, b = FALSE, c = FALSE] = remaining;
  postOddOfThree(a, b, c, builder);
}

function postOddOfThree(a: Lit, b: Lit, c: Lit, builder: Builder): void {
  builder.clause([a, b, c]);
  builder.clause([a, b ^ 1, c ^ 1]);
  builder.clause([a ^ 1, b, c ^ 1]);
  builder.clause([a ^ 1, b ^ 1, c]);
}

/** If the constraint only names a condition on one variable, makes its literal be that condition. */
export function bindReified(constraint: Constraint, builder: Builder): boolean {
  if (constraint.kind !== "reified" || !constraint.bothWays || constraint.constraint.kind !== "member") return false;
  const condition = literalOfMember(constraint.constraint, builder);
  if (!builder.variables.bind(constraint.literal, condition)) {
    postEquivalence(builder.variables.literal(constraint.literal), condition, builder);
  }
  return true;
}

export function* postReified({ literal, constraint, bothWays }: Reified, builder: Builder): Steps<void> {
  const condition = builder.variables.literal(literal);
  yield* builder.whenInSteps(condition, () => builder.postInSteps(constraint));
  if (bothWays) yield* builder.whenInSteps(condition ^ 1, () => postNegation(constraint, builder));
}

/** A fresh literal that is equivalent to the constraint. */
export function literalOf(constraint: Constraint, builder: Builder): Lit {
  const truth = builder.variables.add(BOOLEAN);
  builder.always(() => {
    builder.post(iff(truth, constraint));
  });
  return builder.variables.literal(truth);
}

function* postNegation(constraint: Constraint, builder: Builder): Steps<void> {
  if (constraint.kind === "clause") {
    for (const literal of constraint.literals) builder.clause([builder.variables.literal(~literal)]);
    return;
  }
  const negation = negationOf(constraint);
  if (negation !== undefined) {
    yield* builder.postInSteps(negation);
  } else if (constraint.kind === "conjunction") {
    builder.clause(yield* mapInSteps(constraint.constraints, (part) => literalOf(part, builder) ^ 1));
  } else if (constraint.kind === "reified") {
    builder.clause([builder.variables.literal(constraint.literal)]);
    yield* postNegation(constraint.constraint, builder);
  } else if (constraint.kind === "table") {
    const { variables, rows } = constraint;
    yield* stepThrough(rows, (row) => {
      builder.clause(row.map((value, column) => builder.variables.equals(variables[column], value) ^ 1));
    });
  } else {
    postViolation(constraint, builder);
  }
}

/** The opposite of a global constraint has no structure to exploit, so it is checked against the definition. */
function postViolation(constraint: Constraint, builder: Builder): void {
  const variables = [...new Set(scopeOf(constraint))];
  const placeOf = new Map(variables.map((variable, place) => [variable, place]));
  const onPlaces = renamed(constraint, (variable) => placeOf.get(variable) ?? -1);
  const test = (values: readonly number[]): boolean => !holds(onPlaces, (place) => values[place]);
  builder.post({ kind: "predicate", variables, test, filtering: "value" });
}
