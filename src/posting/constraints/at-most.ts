import { MAX_OFFSET } from "../../engine/differences.js";
import { TRUE, type Var } from "../../engine/literal.js";
import { commonDivisor } from "../../model/divisor.js";
import { LinearAtMost } from "../../propagators/linear/linear-at-most.js";
import { WideLinearAtMost } from "../../propagators/linear/wide-linear-at-most.js";
import type { Builder } from "../builder.js";
import { postAtMostOne } from "./logic.js";

/**
 * Posts `sum(weights[i] * variables[i]) <= limit` in the cheapest form that says the same: a bound,
 * a clause, an at-most-one, a difference or a propagator. Weights are positive and variables distinct.
 */
export function postAtMost(
  variables: readonly Var[],
  weights: readonly number[],
  limit: number,
  builder: Builder,
): void {
  const { engine } = builder;
  const divisor = commonDivisor(weights);
  if (divisor > 1) {
    postAtMost(
      variables,
      weights.map((weight) => weight / divisor),
      Math.floor(limit / divisor),
      builder,
    );
  } else if (variables.length <= 1) {
    if (variables.length === 1) builder.clause([engine.boundLiterals.atLeast(variables[0] ^ 1, 0 - limit)]);
    else if (limit < 0) builder.clause([]);
  } else if (!LinearAtMost.isExact(engine.store, variables, weights, limit)) {
    if (postDifference(variables, weights, limit, builder)) return;
    builder.linear.atMost(variables, weights, limit, builder.guard);
    builder.propagator(new WideLinearAtMost(engine, variables, weights.map(BigInt), BigInt(limit)));
  } else if (!postSimpler(variables, weights, limit, builder) && !postDifference(variables, weights, limit, builder)) {
    builder.linear.atMost(variables, weights, limit, builder.guard);
    builder.propagator(new LinearAtMost(engine, builder.terms, variables, weights, limit));
    if (variables.length === 3) noteOrdering(variables, weights, builder);
  }
}

function postDifference(
  variables: readonly Var[],
  weights: readonly number[],
  limit: number,
  builder: Builder,
): boolean {
  if (variables.length !== 2 || weights[0] !== 1 || weights[1] !== 1 || Math.abs(limit) > MAX_OFFSET) return false;
  builder.linear.atMost(variables, weights, limit, builder.guard);
  builder.engine.addDifference(variables[0], variables[1] ^ 1, 0 - limit, builder.guard);
  noteOrdering(variables, weights, builder);
  return true;
}

/** Notes a guarded `a + length <= b`, where the length is a constant or the narrowest variable. */
function noteOrdering(
  variables: readonly Var[],
  weights: readonly number[],
  { engine, guard, orderings }: Builder,
): void {
  const { store } = engine;
  if (!store.isOpen(guard) || weights.some((weight) => weight !== 1)) return;
  const width = (x: Var): number => store.max(x) - store.min(x);
  const [a, b] = variables.length === 2 ? variables : variables.toSorted((x, y) => width(y) - width(x));
  if (((a ^ b) & 1) === 1 && width(a) > 1 && width(b) > 1)
    orderings.push({ literal: engine.watchable(guard), first: a & ~1, second: b & ~1 });
}

/** Returns whether the constraint is entailed, or its Booleans let it be said more simply. */
function postSimpler(variables: readonly Var[], weights: readonly number[], limit: number, builder: Builder): boolean {
  const { store } = builder.engine;
  let slack = limit;
  let totalSpan = 0;
  let booleans = 0;
  for (let term = 0; term < variables.length; term++) {
    const x = variables[term];
    // An inexact slack is far below zero, and an inexact span far above any slack.
    slack -= weights[term] * store.min(x);
    totalSpan += weights[term] * (store.max(x) - store.min(x));
    if (store.isPlainBoolean(x) && store.isOpen(x)) booleans++;
  }
  if (slack < 0) builder.clause([]);
  if (slack < 0 || totalSpan <= slack) return true;
  if (booleans === variables.length) return postCardinal(variables, weights, slack, totalSpan, builder);
  return booleans === 1 && postSwitched(variables, weights, limit, totalSpan - slack, builder);
}

function postCardinal(
  literals: readonly Var[],
  weights: readonly number[],
  slack: number,
  total: number,
  builder: Builder,
): boolean {
  let lightest = Infinity;
  let second = Infinity;
  for (const weight of weights) {
    second = Math.min(second, Math.max(lightest, weight));
    lightest = Math.min(lightest, weight);
  }
  if (total - lightest <= slack) {
    builder.clause(literals.map((literal) => literal ^ 1));
    return true;
  }
  if (lightest + second <= slack) return false;
  for (const literal of literals.filter((_, term) => weights[term] > slack)) builder.clause([literal ^ 1]);
  postAtMostOne(literals, builder);
  return true;
}

/** A sum with one Boolean is two shorter ones: for when it is false, and for when it is true. */
function postSwitched(
  variables: readonly Var[],
  weights: readonly number[],
  limit: number,
  overshoot: number,
  builder: Builder,
): boolean {
  const { store } = builder.engine;
  const place = variables.findIndex((x) => store.isPlainBoolean(x) && store.isOpen(x));
  const isBigM = overshoot <= weights[place];
  if (variables.length > 2 && !(isBigM && builder.guard === TRUE)) return false;
  const others = variables.filter((_, term) => term !== place);
  const otherWeights = weights.filter((_, term) => term !== place);
  const limitIfFalse = limit - weights[place] * store.min(variables[place]);
  const limitIfTrue = limitIfFalse - weights[place];
  if (!isBigM) postAtMost(others, otherWeights, limitIfFalse, builder);
  if (others.length === 1) {
    const bound = builder.engine.boundLiterals.atLeast(others[0] ^ 1, 0 - Math.floor(limitIfTrue / otherWeights[0]));
    builder.clause([variables[place] ^ 1, bound]);
  } else {
    builder.when(variables[place], () => {
      postAtMost(others, otherWeights, limitIfTrue, builder);
    });
  }
  return true;
}
