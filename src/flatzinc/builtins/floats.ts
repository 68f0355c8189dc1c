// Cells are ordered as their reals are, so constraints that only compare floats are the integer ones.
// Those also get linear forms here, which is all that the linear relaxation sees.
import type { Comparison, Constraint, RealFunctionName, VarId } from "../../model/constraint.js";
import { BOOLEAN, contains, isSingleton } from "../../model/domain.js";
import { MAX_CELL } from "../../model/real-grid.js";
import { clause, conjunction, iff, implies, member } from "../../model/shorthand.js";
import { cellsOf } from "../converter.js";
import { tagged } from "../values.js";
import type { Builtin, Builtins, Call } from "./call.js";

/** Repeated variables are merged, so that terms which cancel add nothing to the tolerance. */
function sum(
  coefficients: readonly number[],
  variables: readonly VarId[],
  comparison: Comparison,
  constant = 0,
): Constraint {
  const weightOf = new Map<VarId, number>();
  variables.forEach((variable, term) => weightOf.set(variable, (weightOf.get(variable) ?? 0) + coefficients[term]));
  for (const [variable, weight] of weightOf) if (weight === 0) weightOf.delete(variable);
  return {
    kind: "realLinear",
    coefficients: [...weightOf.values()],
    variables: [...weightOf.keys()],
    comparison,
    constant,
  };
}

function apply(name: RealFunctionName, operands: readonly VarId[], result: VarId): Constraint {
  return { kind: "realFunction", name, operands, result };
}

function comparison(relation: Comparison): Builtin {
  return [2, (call) => sum([1, -1], [call.real(0), call.real(1)], relation)];
}

function weightedSum(relation: Comparison): Builtin {
  const meaning = (call: Call): Constraint => {
    call.requireSameLength(0, 1);
    return sum(call.floats(0), call.reals(1), relation, call.float(2));
  };
  return [3, meaning];
}

function isConstant(call: Call, place: number): boolean {
  return tagged(call.args[place])?.kind !== "floatVar";
}

/** The product of the arguments at the first two places is the one at the third. */
function product(call: Call, left: number, right: number, result: number): Constraint {
  if (isConstant(call, right)) return sum([call.float(right), -1], [call.real(left), call.real(result)], "=");
  return isConstant(call, left)
    ? product(call, right, left, result)
    : apply("times", [call.real(left), call.real(right)], call.real(result));
}

function quotient(call: Call): Constraint {
  const divisor = call.real(1);
  const isNotZero = contains(call.model.domains[divisor], 0) ? [sum([1], [divisor], "!=")] : [];
  if (call.real(0) === divisor) return conjunction([sum([1], [call.real(2)], "=", 1), ...isNotZero]);
  const division = isConstant(call, 1) ? product(call, 2, 1, 0) : apply("div", [call.real(0), divisor], call.real(2));
  return conjunction([division, ...isNotZero]);
}

/** `sign * result` is at least each `weight * variable`, and some Boolean says which it equals. */
function reaches(
  call: Call,
  sign: number,
  result: VarId,
  terms: readonly [weight: number, variable: VarId][],
): Constraint[] {
  const selectors = terms.map(() => call.model.addVariable(BOOLEAN));
  const compared = (term: number, relation: Comparison): Constraint =>
    sum([sign, -terms[term][0]], [result, terms[term][1]], relation);
  return [
    clause(selectors),
    ...selectors.flatMap((selector, term) => [compared(term, ">="), implies(selector, compared(term, "<="))]),
  ];
}

/**
 * A selection copies a cell exactly, and its result may have bounds or another definition that agree
 * with that cell only within the tolerance. So it selects into a float of its own, which the result then equals.
 */
function newSelected(call: Call, result: VarId): [selected: VarId, tie: Constraint] {
  const selected = call.model.addReal([-MAX_CELL, MAX_CELL]);
  return [selected, sum([1, -1], [selected, result], "=")];
}

/** The extreme always exists, so only the tie to it is reified. */
function extremum(call: Call, sign: 1 | -1, variables: readonly VarId[], given: VarId): Constraint {
  const [result, tie] = newSelected(call, given);
  const terms = variables.map((variable): [number, VarId] => [sign, variable]);
  call.model.constraints.push(
    conjunction([{ kind: "extremum", sign, variables, result }, ...reaches(call, sign, result, terms)]),
  );
  return tie;
}

function absolute(call: Call): Constraint {
  const variable = call.real(0);
  const [result, tie] = newSelected(call, call.real(1));
  const terms = [1, -1].map((sign): [number, VarId] => [sign, variable]);
  call.model.constraints.push(
    conjunction([{ kind: "absolute", variable, result }, ...reaches(call, 1, result, terms)]),
  );
  return tie;
}

function element(call: Call): Constraint {
  const [index, entries, given] = [call.variable(0), call.reals(1), call.real(2)];
  const subscripts = [{ index, first: 1, length: entries.length }];
  const [result, tie] = newSelected(call, given);
  const isTable = entries.every((entry) => isSingleton(call.model.domains[entry]));
  const cases = (isTable ? [] : entries).flatMap((entry, place) => {
    const isSelected = call.model.addVariable(BOOLEAN);
    return [
      iff(isSelected, member(index, [place + 1, place + 1])),
      implies(isSelected, sum([1, -1], [entry, result], "=")),
    ];
  });
  return conjunction([{ kind: "element", subscripts, entries, result }, ...cases, tie]);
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
  float_plus: [3, (call) => sum([1, 1, -1], [call.real(0), call.real(1), call.real(2)], "=")],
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
