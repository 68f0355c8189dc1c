// The call that each kind of constraint is written as. It is the way back from builtins/.
import type { Comparison, Constraint, ConstraintOf, Literal, Predicate, Task, VarId } from "../../model/constraint.js";
import { kindOf } from "../../model/definitions/kinds.js";
import { hasIntegerResult } from "../../model/definitions/reals.js";
import { type Domain, range, sizeOf, valuesOf } from "../../model/domain.js";
import { FILTERING, LITERALS, MATRIX, SET, VARIABLE, VARIABLES } from "../../model/fields.js";
import { linear } from "../../model/shorthand.js";
import { type Argument, arrayOf, type Call, floatOf, setOf } from "./expressions.js";
import type { Scribe } from "./scribe.js";

/** The kinds that are one call. */
export type Flat = Exclude<Constraint, { kind: "reified" | "conjunction" }>;

/** MiniZinc reads `count_leq(xs, v, n)` as n <= count. */
const COUNTS = { "=": "eq", "!=": "neq", ">=": "leq", ">": "lt", "<=": "geq", "<": "gt" };
const SUMS = { "=": "eq", "!=": "ne", "<=": "le", "<": "lt", ">=": "le", ">": "lt" };
const OPERATORS = { "*": "times", div: "div", mod: "mod", pow: "pow" };
const MAX_TESTED_TUPLES = 1_000_000;

/** FlatZinc has sums that are at most a constant, and none that are at least one. */
function signOf(comparison: Comparison): number {
  return comparison[0] === ">" ? -1 : 1;
}

function tasksOf(tasks: readonly Task[], s: Scribe): Argument[] {
  return [
    s.integers(tasks.map(({ start }) => start)),
    s.integers(tasks.map(({ duration }) => duration)),
    s.booleans(tasks.map(({ present }) => present)),
  ];
}

function acceptedTuples({ variables, test }: Predicate, domains: readonly Domain[]): number[][] {
  if (variables.reduce((tuples, variable) => tuples * sizeOf(domains[variable]), 1) > MAX_TESTED_TUPLES)
    throw new RangeError(
      `FlatZinc needs a test as a table, and this one has more than ${MAX_TESTED_TUPLES} tuples to try`,
    );
  let tuples: number[][] = [[]];
  for (const variable of variables)
    tuples = tuples.flatMap((tuple) => valuesOf(domains[variable]).map((value) => [...tuple, value]));
  return tuples.filter((tuple) => test(tuple));
}

/** The call of a kind whose native has its name, and takes its fields in order. */
function plainCall(constraint: Flat, s: Scribe): Call {
  const name = constraint.kind.replace(/[A-Z]/g, (initial) => `_${initial.toLowerCase()}`);
  const args = Object.entries(kindOf(constraint).fields).flatMap(([key, field]): Argument[] => {
    const value: unknown = Reflect.get(constraint, key);
    if (field === FILTERING) return [];
    if (field === VARIABLE) return [s.integer(value as VarId)];
    if (field === VARIABLES) return [s.integers(value as VarId[])];
    if (field === LITERALS) return [s.booleans(value as Literal[])];
    if (field === SET) return [setOf(value as Domain)];
    return [field === MATRIX ? (value as number[][]).flat() : (value as Argument)];
  });
  return [`fzn_kalis_${name}`, ...args];
}

/** The kinds that are written in some other way. */
const CALLS: { readonly [Kind in Flat["kind"]]?: (constraint: ConstraintOf<Kind>, scribe: Scribe) => Call } = {
  clause: ({ literals }, s) => [
    "bool_clause",
    s.booleans(literals.filter((literal) => literal >= 0)),
    s.booleans(literals.filter((literal) => literal < 0).map((literal) => ~literal)),
  ],
  parity: (c, s) => ["array_bool_xor", s.booleans(c.literals)],
  linear({ comparison, coefficients, variables, constant }, s) {
    const sign = signOf(comparison);
    // The standard has no int_lin_lt.
    const isStrict = SUMS[comparison] === "lt" && Number.isSafeInteger(sign * constant - 1);
    const weights = coefficients.map((coefficient) => sign * coefficient);
    const name = `int_lin_${isStrict ? "le" : SUMS[comparison]}`;
    return [name, weights, s.integers(variables), sign * constant - Number(isStrict)];
  },
  member: (c, s) => ["set_in", s.integer(c.variable), setOf(c.set)],
  arithmetic: (c, s) => [`int_${OPERATORS[c.operator]}`, s.integer(c.left), s.integer(c.right), s.integer(c.result)],
  absolute: ({ variable, result }, s) =>
    s.isReal(result)
      ? ["float_abs", s.float(variable), s.float(result)]
      : ["int_abs", s.integer(variable), s.integer(result)],
  extremum({ sign, variables, result }, s) {
    const name = sign > 0 ? "maximum" : "minimum";
    if (s.isReal(result)) return [`array_float_${name}`, s.float(result), s.floats(variables)];
    return [`array_int_${name}`, s.integer(result), s.integers(variables)];
  },
  argExtremum: (c, s) => [
    `fzn_kalis_arg_${c.sign > 0 ? "max" : "min"}`,
    s.integers(c.variables),
    c.first,
    s.integer(c.index),
  ],
  element({ subscripts, entries, result }, s) {
    // A selection among floats has one subscript, counted from 1.
    if (s.isReal(result))
      return ["array_var_float_element", s.integer(subscripts[0].index), s.floats(entries), s.float(result)];
    const indices = subscripts.flatMap(({ index, first }) => [s.integer(index), first]);
    if (subscripts.length === 1) return ["fzn_kalis_element", ...indices, s.integers(entries), s.integer(result)];
    return ["fzn_kalis_element2d", ...indices, subscripts[1].length, s.integers(entries), s.integer(result)];
  },
  table: ({ variables, rows }, s) => [
    "fzn_kalis_table",
    s.integers(variables),
    variables.length > 0 ? rows.length : Math.min(rows.length, 1),
    rows.flat(),
  ],
  predicate: (c, s) => callOf({ kind: "table", variables: c.variables, rows: acceptedTuples(c, s.model.domains) }, s),
  regular: ({ variables, transitions, firstSymbol, start, accepting }, s) => [
    "fzn_kalis_regular",
    s.integers(variables),
    transitions.length,
    firstSymbol,
    transitions[0].length,
    transitions.flat().map((state) => state + 1),
    start + 1,
    setOf(accepting.map((state) => state + 1)),
  ],
  automaton: (c, s) => [
    "fzn_kalis_automaton",
    s.integers(c.variables),
    c.from,
    c.to,
    arrayOf("set of int", c.labels.map(setOf)),
    c.costs,
    c.start,
    setOf(c.accepting),
    s.integer(c.total),
  ],
  occurrence({ variables, target, comparison, bound }, s) {
    if (typeof target === "number")
      return [`fzn_kalis_count_${COUNTS[comparison]}`, s.integers(variables), s.integer(target), s.integer(bound)];
    const count = s.model.addVariable(range(0, variables.length));
    s.write(["fzn_kalis_among", s.integer(count), s.integers(variables), setOf(target)]);
    return callOf(linear([1, -1], [count, bound], comparison, 0), s);
  },
  cardinality: (c, s) => [
    "fzn_kalis_global_cardinality",
    s.integers(c.variables),
    c.values,
    s.integers(c.atLeast),
    s.integers(c.atMost),
    c.closed,
  ],
  distinctValues: (c, s) => ["fzn_kalis_nvalue", s.integer(c.count), s.integers(c.variables)],
  binPacking: (c, s) => ["fzn_kalis_bin_packing_load", s.integers(c.loads), c.first, s.integers(c.bins), c.weights],
  circuit: (c, s) => [c.partial ? "fzn_kalis_subcircuit" : "fzn_kalis_circuit", s.integers(c.successors), c.first],
  lexicographic: (c, s) => [`fzn_kalis_lex_less${c.strict ? "" : "eq"}`, s.integers(c.left), s.integers(c.right)],
  valuePrecedence: (c, s) => ["fzn_kalis_value_precede_chain", c.order, s.integers(c.variables)],
  sequentialPrecedence: (c, s) => ["fzn_kalis_seq_precede_chain", s.integers(c.variables)],
  cumulative: (c, s) => ["fzn_kalis_cumulative", ...tasksOf(c.tasks, s), s.integers(c.demands), s.integer(c.capacity)],
  disjunctive: (c, s) => ["fzn_kalis_disjunctive", ...tasksOf(c.tasks, s), c.strict],
  noOverlap: ({ boxes, strict }, s) => [
    "fzn_kalis_diffn",
    ...(["x", "y", "width", "height"] as const).map((field) => s.integers(boxes.map((box) => box[field]))),
    strict,
  ],
  realLinear({ comparison, coefficients, variables, constant }, s) {
    const sign = signOf(comparison);
    const weights = coefficients.map((coefficient) => floatOf(sign * coefficient));
    return [`float_lin_${SUMS[comparison]}`, arrayOf("float", weights), s.floats(variables), floatOf(sign * constant)];
  },
  realFunction({ name, operands, result }, s) {
    if (name === "int2float") return [name, s.integer(operands[0]), s.float(result)];
    const value = hasIntegerResult(name) ? s.integer(result) : s.float(result);
    return [`float_${name}`, ...operands.map((operand) => s.float(operand)), value];
  },
};

export function callOf(constraint: Flat, scribe: Scribe): Call {
  const write = CALLS[constraint.kind] as ((constraint: Flat, scribe: Scribe) => Call) | undefined;
  return (write ?? plainCall)(constraint, scribe);
}
