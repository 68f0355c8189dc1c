import { COMPARISON, data, FILTERING, NUMBER, NUMBERS, SIGN, VARIABLE, VARIABLES } from "../fields.js";
import { kind } from "./kind.js";
import { compares } from "./valuation.js";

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

function power(base: bigint, exponent: bigint): bigint | undefined {
  const isUnit = base === 1n || base === -1n;
  if (isUnit) return exponent % 2n === 0n ? 1n : base;
  if (exponent < 0n) return base === 0n ? undefined : 0n;
  if (base === 0n) return exponent === 0n ? 1n : 0n;
  return exponent > 64n ? undefined : base ** exponent;
}

export const ARITHMETIC_KINDS = {
  /** The weighted sum of the variables compares so with the constant. */
  linear: kind(
    { coefficients: NUMBERS, variables: VARIABLES, comparison: COMPARISON, constant: NUMBER, filtering: FILTERING },
    ({ coefficients, variables, comparison, constant }, value) => {
      const sum = weightedSum(coefficients, (index) => value(variables[index]));
      return compares(sum, comparison, constant);
    },
  ),

  /** `result = left operator right`. Division truncates, and a remainder has the sign of `left`. */
  arithmetic: kind(
    { operator: data<"*" | "div" | "mod" | "pow">(), left: VARIABLE, right: VARIABLE, result: VARIABLE },
    (constraint, value) => {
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
    },
  ),

  absolute: kind(
    { variable: VARIABLE, result: VARIABLE },
    ({ variable, result }, value) => Math.abs(value(variable)) === value(result),
  ),

  /** `result` is the largest variable if `sign` is 1, and the smallest if it is -1. */
  extremum: kind({ sign: SIGN, variables: VARIABLES, result: VARIABLE }, ({ sign, variables, result }, value) => {
    const extreme = value(result);
    return variables.some((x) => value(x) === extreme) && variables.every((x) => sign * value(x) <= sign * extreme);
  }),

  /** `index` points at the first largest variable, or smallest; the first variable is number `first`. */
  argExtremum: kind(
    { sign: SIGN, variables: VARIABLES, index: VARIABLE, first: NUMBER },
    ({ sign, variables, index, first }, value) => {
      const chosen = value(index) - first;
      if (chosen < 0 || chosen >= variables.length) return false;
      const extreme = sign * value(variables[chosen]);
      return variables.every((x, place) => compares(sign * value(x), place < chosen ? "<" : "<=", extreme));
    },
  ),
};
