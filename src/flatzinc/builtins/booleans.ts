import type { Constraint, Literal } from "../../model/constraint.js";
import { clause, compare, conjunction, iff, implies } from "../../model/shorthand.js";
import type { Builtin, Builtins, Call } from "./call.js";
import { element, weightedSum } from "./integers.js";

function not(literal: Literal): Literal {
  return ~literal;
}

function allOf(literals: readonly Literal[]): Constraint {
  return conjunction(literals.map((literal) => clause([literal])));
}

function pair(call: Call): Literal[] {
  return [call.boolean(0), call.boolean(1)];
}

function ascending(call: Call): Literal[] {
  return [~call.boolean(0), call.boolean(1)];
}

function array(call: Call): Literal[] {
  return call.booleans(0);
}

/** The forms of a connective whose name already means `result <-> all the operands hold`. */
function conjunctive(name: string, arity: number, operands: (call: Call) => Literal[]): Builtins {
  const equivalence: Builtin = [arity, (call) => iff(~call.boolean(arity - 1), clause(operands(call).map(not)))];
  const implication: Builtin = [arity, (call) => implies(call.boolean(arity - 1), allOf(operands(call)))];
  return { [name]: equivalence, [`${name}_imp`]: implication };
}

/** The forms of a connective whose name already means `result <-> the constraint`. */
function reifying(name: string, arity: number, meaning: (call: Call) => Constraint): Builtins {
  return {
    [name]: [arity, (call) => iff(call.boolean(arity - 1), meaning(call))],
    [`${name}_imp`]: [arity, (call) => implies(call.boolean(arity - 1), meaning(call))],
  };
}

const differ: Builtin = [2, (call) => ({ kind: "parity", literals: pair(call) })];

export const BOOLEAN_BUILTINS: Builtins = {
  bool_eq: [2, (call) => ({ kind: "parity", literals: ascending(call) })],
  bool_ne: differ,
  bool_not: differ,
  bool_xor: differ,
  bool_le: [2, (call) => clause(ascending(call))],
  bool_lt: [2, (call) => allOf(ascending(call))],
  bool_clause: [2, (call) => clause(call.booleans(0).concat(call.booleans(1).map(not)))],
  bool_lin_eq: weightedSum("="),
  bool_lin_ne: weightedSum("!="),
  bool_lin_le: weightedSum("<="),
  bool_lin_lt: weightedSum("<"),
  bool2int: [2, (call) => compare(call.boolean(0), "=", call.variable(1))],
  array_bool_xor: [1, (call) => ({ kind: "parity", literals: array(call) })],
  array_bool_element: element,
  array_var_bool_element: element,
  ...conjunctive("bool_and", 3, pair),
  ...conjunctive("array_bool_and", 2, array),
  ...reifying("bool_or", 3, (call) => clause(pair(call))),
  ...reifying("array_bool_or", 2, (call) => clause(array(call))),
};
