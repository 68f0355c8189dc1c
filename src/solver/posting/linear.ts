import type { Var } from "../../engine/literal.js";
import type { Comparison, Linear, RealLinear } from "../../model/constraint.js";
import { sizeOf, valuesOf } from "../../model/domain.js";
import { LinearNotEqual } from "../../propagators/linear/linear-not-equal.js";
import { WideLinearAtMost } from "../../propagators/linear/wide-linear-at-most.js";
import type { Builder } from "../builder.js";
import { postAtMost } from "./at-most.js";
import { commonDivisor, opposites, type Sum, sumOf, wideSumOf } from "./sum.js";

export function postLinear(constraint: Linear, builder: Builder): void {
  const { comparison } = constraint;
  const sum = sumOf(constraint, builder.variables);
  if (sum !== undefined && comparison !== "!=") noteRow(sum, comparison, builder);
  if (comparison === "!=") {
    if (sum === undefined || !postNotEqual(sum, builder)) postEitherSide(constraint, builder);
  } else if (sum === undefined) {
    postWide(constraint, builder);
  } else if (comparison === "=") {
    postEqual(sum, builder);
  } else if (comparison === "<=" || comparison === "<") {
    postAtMost(sum.variables, sum.weights, sum.constant - Number(comparison === "<"), builder);
  } else {
    postAtMost(opposites(sum.variables), sum.weights, 0 - sum.constant - Number(comparison === ">"), builder);
  }
}

function noteRow({ variables, weights, constant }: Sum, comparison: Comparison, builder: Builder): void {
  const lower = comparison[0] === "<" ? -Infinity : constant + Number(comparison === ">");
  builder.row(variables, weights, lower, comparison[0] === ">" ? Infinity : constant - Number(comparison === "<"));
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
  }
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
