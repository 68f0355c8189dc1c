import type { ArgExtremum, Arithmetic, Extremum, Linear } from "../constraint.js";
import { compares, type Valuation } from "./valuation.js";

/** The exact weighted sum: a bigint if a double might have been rounded. */
export function weightedSum(weights: readonly number[], valueAt: (index: number) => number): number | bigint {
  let sum = 0;
  let magnitude = 0;
  for (let index = 0; index < weights.length; index++) {
    const term = weights[index] * valueAt(index);
    sum += term;
    magnitude += Math.abs(term);
  }
  if (magnitude <= Number.MAX_SAFE_INTEGER) return sum;
  return weights.reduce((total, weight, index) => total + BigInt(weight) * BigInt(valueAt(index)), 0n);
}

export function linearHolds({ coefficients, variables, comparison, constant }: Linear, value: Valuation): boolean {
  const sum = weightedSum(coefficients, (index) => value(variables[index]));
  return compares(sum, comparison, constant);
}

function power(base: bigint, exponent: bigint): bigint | undefined {
  const isUnit = base === 1n || base === -1n;
  if (isUnit) return exponent % 2n === 0n ? 1n : base;
  if (exponent < 0n) return base === 0n ? undefined : 0n;
  if (base === 0n) return exponent === 0n ? 1n : 0n;
  return exponent > 64n ? undefined : base ** exponent;
}

export function arithmeticHolds(constraint: Arithmetic, value: Valuation): boolean {
  const left = value(constraint.left);
  const right = value(constraint.right);
  const result = value(constraint.result);
  switch (constraint.operator) {
    case "*":
      return left * right === result;
    case "div":
      return right !== 0 && (left - (left % right)) / right === result;
    case "mod":
      return right !== 0 && left % right === result;
    case "pow":
      return power(BigInt(left), BigInt(right)) === BigInt(result);
  }
}

export function extremumHolds({ sign, variables, result }: Extremum, value: Valuation): boolean {
  const extreme = value(result);
  return variables.some((x) => value(x) === extreme) && variables.every((x) => sign * value(x) <= sign * extreme);
}

export function argExtremumHolds({ sign, variables, index, first }: ArgExtremum, value: Valuation): boolean {
  const chosen = value(index) - first;
  if (chosen < 0 || chosen >= variables.length) return false;
  const extreme = sign * value(variables[chosen]);
  return variables.every((x, place) => compares(sign * value(x), place < chosen ? "<" : "<=", extreme));
}
