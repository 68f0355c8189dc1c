import { FALSE, type Var } from "../../engine/literal.js";
import type { Linear, RealLinear } from "../../model/constraint.js";
import { commonDivisor } from "../../model/divisor.js";
import { sizeOf, valuesOf } from "../../model/domain.js";
import { LinearNotEqual } from "../../propagators/linear/linear-not-equal.js";
import { WideLinearAtMost } from "../../propagators/linear/wide-linear-at-most.js";
import type { Builder } from "../builder.js";
import { postAtMost } from "./at-most.js";
import { opposites, type Sum, sumOf, wideSumOf } from "./sum.js";

const MAX_TUPLES = 5000;

export function postLinear(constraint: Linear, builder: Builder): void {
  const { comparison } = constraint;
  const sum = sumOf(constraint, builder.variables);
  if (comparison === "!=") {
    if (sum === undefined || !postNotEqual(sum, builder)) postEitherSide(constraint, builder);
  } else if (sum === undefined) {
    postWide(constraint, builder);
  } else if (comparison === "=") {
    postEqual(sum, builder);
    if (constraint.filtering === "domain") postTuples(constraint, builder);
  } else if (comparison === "<=" || comparison === "<") {
    postAtMost(sum.variables, sum.weights, sum.constant - Number(comparison === "<"), builder);
  } else {
    postAtMost(opposites(sum.variables), sum.weights, 0 - sum.constant - Number(comparison === ">"), builder);
  }
}

function postWide(constraint: Linear, builder: Builder): void {
  const { engine } = builder;
  const { variables, weights, constant } = wideSumOf(constraint, builder.variables);
  const { comparison } = constraint;
  const margin = comparison === "<" || comparison === ">" ? 1n : 0n;
  if (comparison[0] !== ">") builder.propagator(new WideLinearAtMost(engine, variables, weights, constant - margin));
  if (comparison[0] !== "<") {
    builder.propagator(new WideLinearAtMost(engine, opposites(variables), weights, -constant - margin));
  }
}

function postEqual(sum: Sum, builder: Builder): void {
  const { variables, weights, constant } = sum;
  if (constant % commonDivisor(weights) !== 0) {
    builder.clause([]);
  } else if (variables.length === 1) {
    builder.clause([builder.variables.encoding.equals(variables[0], constant / weights[0])]);
  } else {
    postAtMost(variables, weights, constant, builder);
    postAtMost(opposites(variables), weights, 0 - constant, builder);
    if (variables.length === 2) offerMatch(sum, builder);
  }
}

function offerMatch(sum: Sum, builder: Builder): void {
  const { variables, weights } = sum;
  const { encoding } = builder.variables;
  const { store } = builder.engine;
  const isSmall = (x: Var, term: number): boolean =>
    domainSize(x, builder) <= builder.thresholds.matchedValues &&
    weights[term] * Math.max(-store.min(x), store.max(x)) < 2 ** 50;
  if (!variables.every(isSmall)) return;
  builder.matches.offer({
    clauses: 0,
    isUseful: () => variables.some((x) => encoding.isDense(x)),
    post() {
      postPairsMatch(sum, builder);
    },
  });
}

/** Each value of one variable implies its partner in the other. */
function postPairsMatch({ variables, weights, constant }: Sum, builder: Builder): void {
  const { encoding } = builder.variables;
  for (const [own, other] of [
    [0, 1],
    [1, 0],
  ]) {
    for (const value of valuesOf(encoding.domainOf(variables[own]))) {
      const partner = (constant - weights[own] * value) / weights[other];
      builder.clause([
        encoding.equals(variables[own], value) ^ 1,
        Number.isInteger(partner) ? encoding.equals(variables[other], partner + 0) : FALSE,
      ]);
    }
  }
}

/** Adds the table of an equation's solutions, if there are few enough ways to fix all its variables but the widest. */
function postTuples({ coefficients, variables: scope, constant }: Linear, builder: Builder): void {
  const { variables } = builder;
  const terms = [...scope.keys()].sort((a, b) => variables.sizeOf(scope[a]) - variables.sizeOf(scope[b]));
  const widest = terms[terms.length - 1];
  const others = terms.slice(0, -1);
  const magnitude = terms.reduce(
    (sum, term) =>
      sum + Math.abs(coefficients[term]) * Math.max(-variables.min(scope[term]), variables.max(scope[term])),
    0,
  );
  const count = others.reduce((product, term) => product * variables.sizeOf(scope[term]), 1);
  if (others.length === 0 || coefficients[widest] === 0 || count > MAX_TUPLES || !(magnitude < 2 ** 50)) return;
  let tuples: number[][] = [[]];
  for (const term of others)
    tuples = tuples.flatMap((tuple) => variables.valuesOf(scope[term]).map((value) => [...tuple, value]));
  const completed = tuples.map((tuple) => [
    ...tuple,
    tuple.reduce((rest, value, place) => rest - coefficients[others[place]] * value, constant) / coefficients[widest] +
      0,
  ]);
  builder.post({
    kind: "table",
    variables: terms.map((term) => scope[term]),
    rows: completed.filter((tuple) => tuple.every(Number.isInteger)),
  });
}

function domainSize(x: Var, builder: Builder): number {
  return sizeOf(builder.variables.encoding.domainOf(x));
}

/** Returns false if the domains are too wide to be worth holes. */
function postNotEqual(sum: Sum, builder: Builder): boolean {
  const { variables, weights, constant } = sum;
  const { engine } = builder;
  const { encoding } = builder.variables;
  if (constant % commonDivisor(weights) !== 0) return true;
  if (variables.length <= 1) {
    if (variables.length === 1) builder.clause([encoding.equals(variables[0], constant / weights[0]) ^ 1]);
    else if (constant === 0) builder.clause([]);
    return true;
  }
  const magnitudes = variables.map((x, term) => weights[term] * Math.max(-engine.store.min(x), engine.store.max(x)));
  if (magnitudes.reduce((a, b) => a + b, Math.abs(constant)) > Number.MAX_SAFE_INTEGER) return false;
  const sizes = variables.map((x) => domainSize(x, builder));
  if (variables.length === 2 && Math.min(sizes[0], sizes[1]) <= builder.thresholds.relatedValues) {
    postPairsDiffer(sum, sizes[0] <= sizes[1] ? 0 : 1, builder);
    return true;
  }
  if (sizes.some((size) => size > builder.thresholds.enumeratedValues)) return false;
  for (const x of variables) encoding.preferEnumerated(x);
  builder.propagator(new LinearNotEqual(engine, variables, weights, constant));
  return true;
}

function postPairsDiffer({ variables, weights, constant }: Sum, listed: number, builder: Builder): void {
  const { encoding } = builder.variables;
  for (const value of valuesOf(encoding.domainOf(variables[listed]))) {
    const partner = (constant - weights[listed] * value) / weights[1 - listed];
    if (!Number.isInteger(partner)) continue;
    builder.clause([
      encoding.equals(variables[listed], value) ^ 1,
      encoding.equals(variables[1 - listed], partner + 0) ^ 1,
    ]);
  }
}

export function postEitherSide(constraint: Linear | RealLinear, builder: Builder): void {
  builder.clause([
    builder.sufficientFor({ ...constraint, comparison: "<" }),
    builder.sufficientFor({ ...constraint, comparison: ">" }),
  ]);
}
