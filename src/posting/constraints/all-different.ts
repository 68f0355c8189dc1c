import type { AllDifferent, Inverse, VarId } from "../../model/constraint.js";
import { contains, range } from "../../model/domain.js";
import { compare, member } from "../../model/shorthand.js";
import type { Steps } from "../../model/steps.js";
import { AllDifferentBounds } from "../../propagators/counting/all-different-bounds.js";
import { Backoff } from "../../propagators/support/backoff.js";
import { opposite } from "../../propagators/support/shifted.js";
import type { Builder } from "../builder.js";
import { postFlow } from "./counting.js";
import { postAtMostOne, postEquivalence } from "./logic.js";
import { literalOfMember } from "./member.js";
import { areEnumerable, areFewAndVast, literalsOf, type Taker, takersOf } from "./value-graph.js";

type Takers = ReadonlyMap<number, readonly Taker[]>;

/** Among fewer variables, clauses soon learn what Hall intervals would show. */
const MIN_FOR_HALL_INTERVALS = 5;

export function* postAllDifferent(constraint: AllDifferent, builder: Builder): Steps<void> {
  const { variables: scope, except, filtering } = constraint;
  if (scope.length < 2) return;
  const takers = areEnumerable(scope, builder) ? yield* takersOf(scope, builder) : undefined;
  const canUseBounds = except.length === 0 && scope.every((variable) => builder.variables.isNarrow(variable));
  const byPairs = !canUseBounds || areFewAndVast(scope, builder);
  if (takers && filtering === "cardinality") yield* postByCardinality(constraint, takers, builder);
  else if (takers) yield* postByValue(constraint, takers, builder);
  else if (byPairs) yield* postPairwise(constraint, builder);
  if (!canUseBounds) return;
  if (filtering === "bounds" || !(takers || byPairs)) postByBounds(scope, false, builder);
  else if (filtering === undefined && repaysHallIntervals(scope.length, takers?.size ?? Infinity))
    postByBounds(scope, true, builder);
}

/** In a permutation they seldom find more than the clauses that give each value to some variable. */
function repaysHallIntervals(variables: number, values: number): boolean {
  return variables >= MIN_FOR_HALL_INTERVALS && values > variables;
}

function* postByValue(
  { variables: scope, except, filtering }: AllDifferent,
  takers: Takers,
  builder: Builder,
): Steps<void> {
  const usesEveryValue = except.length === 0 && takers.size <= scope.length;
  if (usesEveryValue && takers.size < scope.length) builder.clause([]);
  for (const [value, ofValue] of takers) {
    if (!contains(except, value)) postAtMostOne(literalsOf(ofValue), builder);
    if (usesEveryValue) builder.clause(literalsOf(ofValue));
    yield;
  }
  if (filtering !== "domain") return;
  const { variables } = builder;
  const limits = [...takers.keys()].map((value) => variables.constant(contains(except, value) ? scope.length : 1));
  yield* postFlow(
    scope.length,
    [...takers.values()],
    limits.map(() => variables.constant(0)),
    limits,
    builder,
  );
}

function* postByCardinality({ variables: scope, except }: AllDifferent, takers: Takers, builder: Builder): Steps<void> {
  const values = [...takers.keys()].filter((value) => !contains(except, value));
  const [atLeast, atMost] = [0, 1].map((count) =>
    Array<VarId>(values.length).fill(builder.variables.add([count, count])),
  );
  yield* builder.postInSteps({
    kind: "cardinality",
    variables: scope,
    values,
    atLeast,
    atMost,
    closed: false,
    filtering: "domain",
  });
}

function postByBounds(scope: readonly VarId[], isRedundant: boolean, builder: Builder): void {
  const terms = scope.map((variable) => builder.shifted(variable));
  if (new Set(terms.map(({ x, offset }) => `${x} ${offset}`)).size < terms.length) builder.clause([]);
  for (const side of [terms, terms.map(opposite)])
    builder.propagator(new AllDifferentBounds(builder.engine, side, isRedundant ? new Backoff() : undefined));
}

function* postPairwise({ variables: scope, except }: AllDifferent, builder: Builder): Steps<void> {
  for (const [place, variable] of scope.entries()) {
    builder.when(literalOfMember(member(variable, except), builder) ^ 1, () => {
      for (const other of scope.slice(0, place)) builder.post(compare(variable, "!=", other));
    });
    yield;
  }
}

/** Equates the value literals, which makes each side all different as well. */
export function* postInverse(
  { forward, forwardFirst, backward, backwardFirst }: Inverse,
  builder: Builder,
): Steps<void> {
  const { variables } = builder;
  const size = forward.length;
  if (backward.length !== size) {
    builder.clause([]);
    return;
  }
  for (const variable of forward) builder.post(member(variable, range(backwardFirst, backwardFirst + size - 1)));
  for (const variable of backward) builder.post(member(variable, range(forwardFirst, forwardFirst + size - 1)));
  builder.engine.store.reserve(2 * size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j < size; j++) {
      postEquivalence(
        variables.equals(forward[i], backwardFirst + j),
        variables.equals(backward[j], forwardFirst + i),
        builder,
      );
    }
    yield;
  }
}
