import type { Lit, Var } from "../../engine/literal.js";
import type { BinPacking, Cardinality, Comparison, DistinctValues, Occurrence, VarId } from "../../model/constraint.js";
import { complement, domainOf, range } from "../../model/domain.js";
import { compare, linear, member } from "../../model/shorthand.js";
import { mapInSteps, type Steps } from "../../model/steps.js";
import { CardinalityFlow } from "../../propagators/counting/cardinality-flow.js";
import type { Edge } from "../../propagators/support/edge-set.js";
import type { Builder } from "../builder.js";
import { literalOf } from "./logic.js";
import { literalOfMember } from "./member.js";
import { areEnumerable, literalsOf, type Taker, takersOf } from "./value-graph.js";

/** The number of true literals, or their total weight, compares so with `bound`. */
function postCount(
  literals: readonly Lit[],
  comparison: Comparison,
  bound: VarId,
  builder: Builder,
  weights?: readonly number[],
): void {
  const indicators = literals.map((literal) => builder.variables.addIndicator(literal));
  builder.post(linear([...(weights ?? literals.map(() => 1)), -1], [...indicators, bound], comparison, 0));
}

function literalsOfValue(scope: readonly VarId[], value: number, { variables }: Builder): Lit[] {
  return scope.map((variable) => variables.equals(variable, value));
}

export function* postOccurrence(
  { variables: scope, target, comparison, bound }: Occurrence,
  builder: Builder,
): Steps<void> {
  const { variables } = builder;
  const matches = (variable: VarId): Lit => {
    if (typeof target !== "number") return literalOfMember(member(variable, target), builder);
    if (variables.isFixed(target)) return variables.equals(variable, variables.min(target));
    return literalOf(compare(variable, "=", target), builder);
  };
  postCount(yield* mapInSteps(scope, matches), comparison, bound, builder);
}

export function* postCardinality(constraint: Cardinality, builder: Builder): Steps<void> {
  const { variables: scope, values, atLeast, atMost, closed } = constraint;
  const cover = domainOf(values);
  if (closed) for (const variable of scope) builder.post(member(variable, cover));
  builder.engine.store.reserve(scope.length * values.length);
  const literals: Lit[][] = [];
  for (const value of values) {
    literals.push(literalsOfValue(scope, value, builder));
    yield;
  }
  for (const [index, ofValue] of literals.entries()) {
    postCount(ofValue, ">=", atLeast[index], builder);
    postCount(ofValue, "<=", atMost[index], builder);
    builder.post(compare(atLeast[index], "<=", atMost[index]));
    yield;
  }
  if (new Set(values).size < values.length) return;
  const strays = yield* mapInSteps(scope, (variable) => literalOfMember(member(variable, complement(cover)), builder));
  const isCovered = closed || strays.every((stray) => builder.engine.store.isFalse(stray));
  const ones = values.map(() => 1);
  builder.post(linear(ones, atLeast, "<=", scope.length));
  if (isCovered) builder.post(linear(ones, atMost, ">=", scope.length));
  if (constraint.filtering !== "domain") return;
  yield* postFlow(
    scope.length,
    yield* mapInSteps([...literals, strays], (ofValue) => ofValue.map((literal, place) => ({ place, literal }))),
    [...atLeast.map((count) => builder.integer(count)), builder.variables.constant(0)],
    [...atMost.map((count) => builder.integer(count)), builder.variables.constant(scope.length)],
    builder,
  );
}

/** Every item is a taker of exactly one of the values. */
export function* postFlow(
  items: number,
  takers: readonly (readonly Taker[])[],
  atLeast: Var[],
  atMost: Var[],
  builder: Builder,
): Steps<void> {
  const { engine } = builder;
  const edges: Edge[] = [];
  for (const [to, ofValue] of takers.entries()) {
    for (const { place, literal } of ofValue)
      if (!engine.store.isFalse(literal)) edges.push({ from: place, to, literal: engine.watchable(literal) });
    yield;
  }
  builder.propagator(new CardinalityFlow(engine, items, edges, atLeast, atMost));
}

export function* postDistinctValues({ variables: scope, count }: DistinctValues, builder: Builder): Steps<void> {
  const counted = yield* areEnumerable(scope, builder) ? usedValues(scope, builder) : firstOccurrences(scope, builder);
  builder.post(member(count, range(Math.min(1, scope.length), scope.length)));
  postCount(counted, "=", count, builder);
}

/** For each value, the literal that says some variable takes it. */
function* usedValues(scope: readonly VarId[], builder: Builder): Steps<Lit[]> {
  const takers = yield* takersOf(scope, builder);
  return yield* mapInSteps([...takers.values()], (ofValue) => builder.anyOf(literalsOf(ofValue)));
}

/** For each variable, the literal that says it differs from all before it. */
function* firstOccurrences(scope: readonly VarId[], builder: Builder): Steps<Lit[]> {
  const literals: Lit[] = [];
  for (const [place, variable] of scope.entries()) {
    const repeats = scope.slice(0, place).map((earlier) => literalOf(compare(variable, "=", earlier), builder));
    literals.push(builder.anyOf(repeats) ^ 1);
    yield;
  }
  return literals;
}

export function* postBinPacking({ bins, weights, loads, first }: BinPacking, builder: Builder): Steps<void> {
  for (const bin of bins) builder.post(member(bin, range(first, first + loads.length - 1)));
  builder.engine.store.reserve(bins.length * loads.length);
  for (const [bin, load] of loads.entries()) {
    postCount(literalsOfValue(bins, first + bin, builder), "=", load, builder, weights);
    yield;
  }
  const total = weights.reduce((a, b) => a + b, 0);
  const isExact = weights.reduce((a, b) => a + Math.abs(b), 0) <= Number.MAX_SAFE_INTEGER;
  if (isExact)
    builder.post(
      linear(
        loads.map(() => 1),
        loads,
        "=",
        total,
      ),
    );
}
