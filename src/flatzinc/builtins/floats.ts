import type { Comparison, Constraint, RealFunctionName, VarId } from "../../model/constraint.js";
import { contains } from "../../model/domain.js";
import { ALL_CELLS, realAbsolute, realElement, realExtremum, realSum } from "../../model/float-forms.js";
import { conjunction, member } from "../../model/shorthand.js";
import { cellsOf } from "../converter.js";
import { tagged } from "../values.js";
import type { Builtin, Builtins, Call } from "./call.js";

function apply(name: RealFunctionName, operands: readonly VarId[], result: VarId): Constraint {
  return { kind: "realFunction", name, operands, result };
}

function comparison(relation: Comparison): Builtin {
  return [2, (call) => realSum([1, -1], [call.real(0), call.real(1)], relation)];
}

function weightedSum(relation: Comparison): Builtin {
  const meaning = (call: Call): Constraint => {
    call.requireSameLength(0, 1);
    return realSum(call.floats(0), call.reals(1), relation, call.float(2));
  };
  return [3, meaning];
}

function isConstant(call: Call, place: number): boolean {
  return tagged(call.args[place])?.kind !== "floatVar";
}

/** The product of the arguments at the first two places is the one at the third. */
function product(call: Call, left: number, right: number, result: number): Constraint {
  if (isConstant(call, right)) return realSum([call.float(right), -1], [call.real(left), call.real(result)], "=");
  return isConstant(call, left)
    ? product(call, right, left, result)
    : apply("times", [call.real(left), call.real(right)], call.real(result));
}

function quotient(call: Call): Constraint {
  const divisor = call.real(1);
  const isNotZero = contains(call.model.domains[divisor], 0) ? [realSum([1], [divisor], "!=")] : [];
  if (call.real(0) === divisor) return conjunction([realSum([1], [call.real(2)], "=", 1), ...isNotZero]);
  const division = isConstant(call, 1) ? product(call, 2, 1, 0) : apply("div", [call.real(0), divisor], call.real(2));
  return conjunction([division, ...isNotZero]);
}

/**
 * A selection copies a cell exactly, and its result may have bounds or another definition that agree
 * with that cell only within the tolerance. So it selects into a float of its own, which the result then equals.
 */
function tie(selected: VarId, result: VarId): Constraint {
  return realSum([1, -1], [selected, result], "=");
}

/** The extreme always exists, so only the tie to it is reified. */
function extremum(call: Call, sign: 1 | -1, variables: readonly VarId[], given: VarId): Constraint {
  return tie(realExtremum(sign, variables, call.model), given);
}

function absolute(call: Call): Constraint {
  const [variable, given] = [call.real(0), call.real(1)];
  return tie(realAbsolute(variable, call.model), given);
}

function element(call: Call): Constraint {
  const [index, entries, given] = [call.variable(0), call.reals(1), call.real(2)];
  const selected = call.model.addReal(ALL_CELLS);
  return conjunction([realElement(index, entries, selected, call.model), tie(selected, given)]);
}

function inIntervals(call: Call): Constraint {
  return member(call.real(0), cellsOf(call.floats(1)));
}

const UNARY = [
  "sqrt",
  "exp",
  "ln",
  "log2",
  "log10",
  "sin",
  "cos",
  "tan",
  "asin",
  "acos",
  "atan",
  "sinh",
  "cosh",
  "tanh",
  "asinh",
  "acosh",
  "atanh",
] as const;
const ROUNDING = ["floor", "ceil", "round"] as const;

export const FLOAT_BUILTINS: Builtins = {
  float_eq: comparison("="),
  float_ne: comparison("!="),
  float_le: comparison("<="),
  float_lt: comparison("<"),
  float_lin_eq: weightedSum("="),
  float_lin_ne: weightedSum("!="),
  float_lin_le: weightedSum("<="),
  float_lin_lt: weightedSum("<"),
  float_plus: [3, (call) => realSum([1, 1, -1], [call.real(0), call.real(1), call.real(2)], "=")],
  float_times: [3, (call) => product(call, 0, 1, 2)],
  float_div: [3, quotient],
  float_pow: [3, (call) => apply("pow", [call.real(0), call.real(1)], call.real(2))],
  float_abs: [2, absolute],
  float_max: [3, (call) => extremum(call, 1, [call.real(0), call.real(1)], call.real(2))],
  float_min: [3, (call) => extremum(call, -1, [call.real(0), call.real(1)], call.real(2))],
  array_float_maximum: [2, (call) => extremum(call, 1, call.reals(1), call.real(0))],
  array_float_minimum: [2, (call) => extremum(call, -1, call.reals(1), call.real(0))],
  array_float_element: [3, element],
  array_var_float_element: [3, element],
  float_in: [3, (call) => member(call.real(0), cellsOf([call.float(1), call.float(2)]))],
  float_dom: [2, inIntervals],
  fzn_kalis_float_dom: [2, inIntervals],
  int2float: [2, (call) => apply("int2float", [call.variable(0)], call.real(1))],
  ...Object.fromEntries(
    UNARY.map((name): [string, Builtin] => [`float_${name}`, [2, (call) => apply(name, [call.real(0)], call.real(1))]]),
  ),
  ...Object.fromEntries(
    ROUNDING.map((name): [string, Builtin] => [
      `float_${name}`,
      [2, (call) => apply(name, [call.real(0)], call.variable(1))],
    ]),
  ),
};
