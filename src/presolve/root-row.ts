import type { Clause, Linear, VarId } from "../model/constraint.js";
import { type Domain, maxOf, minOf } from "../model/domain.js";
import { variableOf } from "../model/shorthand.js";
import type { Substitution } from "./substitution.js";

/** A sum over roots that are not fixed, which compares so with the constant. A root may come twice. */
export interface RootRow {
  readonly roots: readonly VarId[];
  readonly weights: readonly number[];
  readonly comparison: "<=" | "=" | "!=";
  readonly constant: number;
}

/** The restatement of a sum or a clause, if it is exact. */
export function rootRowOf(constraint: Linear | Clause, substitution: Substitution): RootRow | undefined {
  if (constraint.kind === "clause") return rootRowOf(linearOf(constraint), substitution);
  const { variables, coefficients, comparison } = constraint;
  const sign = comparison[0] === ">" ? -1 : 1;
  const roots: VarId[] = [];
  const weights: number[] = [];
  let constant = sign * constraint.constant - Number(comparison === "<" || comparison === ">");
  let magnitude = Math.abs(constant);
  for (let term = 0; term < variables.length; term++) {
    const variable = variables[term];
    const fixed = substitution.fixedValueOf(variable);
    const shift = sign * coefficients[term] * (fixed ?? substitution.offsetOf(variable));
    const weight = fixed === undefined ? sign * coefficients[term] * substitution.scaleOf(variable) : 0;
    constant -= shift;
    magnitude += Math.abs(shift) + Math.abs(weight);
    if (weight === 0) continue;
    roots.push(substitution.rootOf(variable));
    weights.push(weight);
  }
  if (!(magnitude < Number.MAX_SAFE_INTEGER)) return undefined;
  return { roots, weights, comparison: comparison === "=" || comparison === "!=" ? comparison : "<=", constant };
}

/** The least and the greatest that a row's sum can be, if both are exact. */
export function activityOf(row: RootRow, domains: readonly Domain[]): { min: number; max: number } | undefined {
  let [min, max, magnitude] = [0, 0, Math.abs(row.constant)];
  for (let term = 0; term < row.roots.length; term++) {
    const domain = domains[row.roots[term]];
    const [a, b] = [row.weights[term] * minOf(domain), row.weights[term] * maxOf(domain)];
    min += Math.min(a, b);
    max += Math.max(a, b);
    magnitude += Math.abs(a) + Math.abs(b);
  }
  return magnitude < Number.MAX_SAFE_INTEGER ? { min, max } : undefined;
}

function linearOf({ literals }: Clause): Linear {
  return {
    kind: "linear",
    coefficients: literals.map((literal) => (literal < 0 ? -1 : 1)),
    variables: literals.map(variableOf),
    comparison: ">=",
    constant: literals.reduce((needed, literal) => needed - Number(literal < 0), 1),
  };
}
