import type { Arithmetic, Comparison, Linear } from "../../model/constraint.js";
import { compare, linear, member } from "../../model/shorthand.js";
import type { Builtin, Builtins, Call } from "./call.js";

const PLUS = [1, 1, -1];

function comparison(relation: Comparison): Builtin {
  return [2, (call) => compare(call.variable(0), relation, call.variable(1))];
}

function sumOf(call: Call, relation: Comparison): Linear {
  const coefficients = call.integers(0);
  const variables = call.variables(1);
  if (coefficients.length !== variables.length) call.requireSameLength(0, 1);
  if (typeof call.args[2] === "number") return linear(coefficients, variables, relation, call.integer(2));
  return linear([...coefficients, -1], [...variables, call.variable(2)], relation, 0);
}

export function weightedSum(relation: Comparison): Builtin {
  return [3, (call) => sumOf(call, relation)];
}

/** The compiler asks for domain consistency on the index into an array of several dimensions. */
function equation(call: Call): Linear {
  return call.filtering() === "domain" ? { ...sumOf(call, "="), filtering: "domain" } : sumOf(call, "=");
}

function arithmetic(operator: Arithmetic["operator"]): Builtin {
  return [
    3,
    (call) => ({
      kind: "arithmetic",
      operator,
      left: call.variable(0),
      right: call.variable(1),
      result: call.variable(2),
    }),
  ];
}

function extremeOfTwo(sign: 1 | -1): Builtin {
  return [
    3,
    (call) => ({ kind: "extremum", sign, variables: [call.variable(0), call.variable(1)], result: call.variable(2) }),
  ];
}

function extremeOfArray(sign: 1 | -1): Builtin {
  return [2, (call) => ({ kind: "extremum", sign, result: call.variable(0), variables: call.variables(1) })];
}

export const element: Builtin = [
  3,
  (call) => {
    const index = call.variable(0);
    const entries = call.variables(1);
    return {
      kind: "element",
      subscripts: [{ index, first: 1, length: entries.length }],
      entries,
      result: call.variable(2),
    };
  },
];

export const INTEGER_BUILTINS: Builtins = {
  int_eq: comparison("="),
  int_ne: comparison("!="),
  int_le: comparison("<="),
  int_lt: comparison("<"),
  int_ge: comparison(">="),
  int_gt: comparison(">"),
  int_lin_eq: [3, equation],
  int_lin_ne: weightedSum("!="),
  int_lin_le: weightedSum("<="),
  int_lin_lt: weightedSum("<"),
  int_lin_ge: weightedSum(">="),
  int_lin_gt: weightedSum(">"),
  int_plus: [3, (call) => linear(PLUS, [call.variable(0), call.variable(1), call.variable(2)], "=", 0)],
  int_times: arithmetic("*"),
  int_div: arithmetic("div"),
  int_mod: arithmetic("mod"),
  int_pow: arithmetic("pow"),
  int_pow_fixed: arithmetic("pow"),
  int_abs: [2, (call) => ({ kind: "absolute", variable: call.variable(0), result: call.variable(1) })],
  int_max: extremeOfTwo(1),
  int_min: extremeOfTwo(-1),
  array_int_maximum: extremeOfArray(1),
  array_int_minimum: extremeOfArray(-1),
  array_int_element: element,
  array_var_int_element: element,
  int_in: [2, (call) => member(call.variable(0), call.set(1))],
};
