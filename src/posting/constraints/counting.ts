import type { Lit, Var } from "../../engine/literal.js";
import type { BinPacking, Cardinality, Comparison, DistinctValues, Occurrence, VarId } from "../../model/constraint.js";
import { complement, domainOf, range } from "../../model/domain.js";
import { compare, linear, member } from "../../model/shorthand.js";
import { CardinalityFlow } from "../../propagators/counting/cardinality-flow.js";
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

export function postOccurrence({ variables: scope, target, comparison, bound }: Occurrence, builder: Builder): void {
  const { variables } = builder;
  const matches = (variable: VarId): Lit => {
    if (typeof target !== "number") return literalOfMember(member(variable, target), builder);
    if (variables.isFixed(target)) return variables.equals(variable, variables.min(target));
    return literalOf(compare(variable, "=", target), builder);
  };
  postCount(scope.map(matches), comparison, bound, builder);
}

export function postCardinality(constraint: Cardinality, builder: Builder): void {
  const { variables: scope, values, atLeast, atMost, closed } = constraint;
  const cover = domainOf(values);
  if (closed) for (const variable of scope) builder.post(member(variable, cover));
  const literals = values.map((value) => literalsOfValue(scope, value, builder));
  literals.forEach((ofValue, index) => {
    postCount(ofValue, ">=", atLeast[index], builder);
    postCount(ofValue, "<=", atMost[index], builder);
    builder.post(compare(atLeast[index], "<=", atMost[index]));
  });
  if (new Set(values).size < values.length) return;
  const strays = scope.map((variable) => literalOfMember(member(variable, complement(cover)), builder));
  const isCovered = closed || strays.every((stray) => builder.engine.store.isFalse(stray));
  const ones = values.map(() => 1);
  builder.post(linear(ones, atLeast, "<=", scope.length));
  if (isCovered) builder.post(linear(ones, atMost, ">=", scope.length));
  if (constraint.filtering !== "domain") return;
  postFlow(
    scope.length,
    [...literals, strays].map((ofValue) => ofValue.map((literal, place) => ({ place, literal }))),
    [...atLeast.map((count) => builder.integer(count)), builder.variables.constant(0)],
    [...atMost.map((count) => builder.integer(count)), builder.variables.constant(scope.length)],
    builder,
  );
}

/** Every item is a taker of exactly one of the values. */
export function postFlow(
  items: number,
  takers: readonly (readonly Taker[])[],
  atLeast: Var[],
  atMost: Var[],
  builder: Builder,
): void {
  const { engine } = builder;
  const edges = takers.flatMap((ofValue, to) =>
    ofValue
      .filter(({ literal }) => !engine.store.isFalse(literal))
      .map(({ place, literal }) => ({ from: place, to, literal: engine.watchable(literal) })),
  );
  builder.propagator(new CardinalityFlow(engine, items, edges, atLeast, atMost));
}

export function postDistinctValues({ variables: scope, count }: DistinctValues, builder: Builder): void {
  const isRepeat = (variable: VarId, place: number): Lit =>
    builder.anyOf(scope.slice(0, place).map((earlier) => literalOf(compare(variable, "=", earlier), builder)));
  const counted = areEnumerable(scope, builder)
    ? [...takersOf(scope, builder).values()].map((takers) => builder.anyOf(literalsOf(takers)))
    : scope.map((variable, place) => isRepeat(variable, place) ^ 1);
  builder.post(member(count, range(Math.min(1, scope.length), scope.length)));
  postCount(counted, "=", count, builder);
}

export function postBinPacking({ bins, weights, loads, first }: BinPacking, builder: Builder): void {
  for (const bin of bins) builder.post(member(bin, range(first, first + loads.length - 1)));
  loads.forEach((load, bin) => {
    postCount(literalsOfValue(bins, first + bin, builder), "=", load, builder, weights);
  });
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
