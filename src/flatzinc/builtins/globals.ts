// The predicates that mznlib/kalis_natives.mzn declares.
import type { Comparison, Constraint, Task } from "../../model/constraint.js";
import { contains, intersect, preimage, range } from "../../model/domain.js";
import { ItemError } from "../errors.js";
import type { Builtin, Builtins, Call } from "./call.js";

/** MiniZinc reads `count_leq(xs, v, n)` as n <= count, so the comparisons here are the mirror of the names. */
function count(comparison: Comparison): Builtin {
  return [
    3,
    (call) => ({
      kind: "occurrence",
      variables: call.variables(0),
      target: call.variable(1),
      comparison,
      bound: call.variable(2),
    }),
  ];
}

function cardinality(call: Call): Constraint {
  call.requireSameLength(1, 2, 3);
  return {
    kind: "cardinality",
    variables: call.variables(0),
    values: call.integers(1),
    atLeast: call.variables(2),
    atMost: call.variables(3),
    closed: call.integer(4) === 1,
    consistency: call.consistency(),
  };
}

function element(call: Call): Constraint {
  const entries = call.variables(2);
  const subscripts = [{ index: call.variable(0), first: call.integer(1), length: entries.length }];
  return { kind: "element", subscripts, entries, result: call.variable(3) };
}

function element2d(call: Call): Constraint {
  const entries = call.variables(5);
  const columns = call.integer(4);
  if (columns < 0 || entries.length % Math.max(columns, 1) !== 0)
    throw new ItemError(`does not divide ${entries.length} entries`);
  const subscripts = [
    { index: call.variable(0), first: call.integer(1), length: columns === 0 ? 0 : entries.length / columns },
    { index: call.variable(2), first: call.integer(3), length: columns },
  ];
  return { kind: "element", subscripts, entries, result: call.variable(6) };
}

function table(call: Call): Constraint {
  const variables = call.variables(0);
  return { kind: "table", variables, rows: call.rows(2, call.integer(1), variables.length) };
}

/** FlatZinc numbers the states from 1, and 0 rejects. */
function regular(call: Call): Constraint {
  const states = range(1, call.integer(1));
  const transitions = call.rows(4, call.integer(1), call.integer(3));
  if (transitions.some((row) => row.some((state) => state !== 0 && !contains(states, state)))) {
    throw new ItemError("leads to a state that does not exist");
  }
  if (!contains(states, call.integer(5))) throw new ItemError("is not a state");
  return {
    kind: "regular",
    variables: call.variables(0),
    transitions: transitions.map((row) => row.map((state) => state - 1)),
    firstSymbol: call.integer(2),
    start: call.integer(5) - 1,
    accepting: preimage(intersect(call.set(6), states), 1, 1),
  };
}

function tasksOf(call: Call): Task[] {
  call.requireSameLength(0, 1, 2);
  const durations = call.variables(1);
  const presences = call.booleans(2);
  return call.variables(0).map((start, index) => ({ start, duration: durations[index], present: presences[index] }));
}

function cumulative(call: Call): Constraint {
  call.requireSameLength(0, 3);
  return { kind: "cumulative", tasks: tasksOf(call), demands: call.variables(3), capacity: call.variable(4) };
}

function diffn(call: Call): Constraint {
  call.requireSameLength(0, 1, 2, 3);
  const [xs, ys, widths, heights] = [0, 1, 2, 3].map((place) => call.variables(place));
  const boxes = xs.map((x, index) => ({ x, y: ys[index], width: widths[index], height: heights[index] }));
  return { kind: "noOverlap", boxes, strict: call.integer(4) === 1 };
}

function binPacking(call: Call): Constraint {
  call.requireSameLength(2, 3);
  return {
    kind: "binPacking",
    loads: call.variables(0),
    first: call.integer(1),
    bins: call.variables(2),
    weights: call.integers(3),
  };
}

function circuit(partial: boolean): Builtin {
  return [2, (call) => ({ kind: "circuit", successors: call.variables(0), first: call.integer(1), partial })];
}

function argExtremum(sign: 1 | -1): Builtin {
  return [
    3,
    (call) => ({
      kind: "argExtremum",
      sign,
      variables: call.variables(0),
      first: call.integer(1),
      index: call.variable(2),
    }),
  ];
}

function lexicographic(strict: boolean): Builtin {
  return [2, (call) => ({ kind: "lexicographic", left: call.variables(0), right: call.variables(1), strict })];
}

export const GLOBAL_BUILTINS: Builtins = {
  kalis_all_different: [
    2,
    (call) => ({
      kind: "allDifferent",
      variables: call.variables(0),
      except: call.set(1),
      consistency: call.consistency(),
    }),
  ],
  kalis_count_eq: count("="),
  kalis_count_neq: count("!="),
  kalis_count_leq: count(">="),
  kalis_count_lt: count(">"),
  kalis_count_geq: count("<="),
  kalis_count_gt: count("<"),
  kalis_among: [
    3,
    (call) => ({
      kind: "occurrence",
      bound: call.variable(0),
      variables: call.variables(1),
      target: call.set(2),
      comparison: "=",
    }),
  ],
  kalis_global_cardinality: [5, cardinality],
  kalis_nvalue: [2, (call) => ({ kind: "distinctValues", count: call.variable(0), variables: call.variables(1) })],
  kalis_bin_packing_load: [4, binPacking],
  kalis_element: [4, element],
  kalis_element2d: [7, element2d],
  kalis_table: [3, table],
  kalis_regular: [7, regular],
  kalis_circuit: circuit(false),
  kalis_subcircuit: circuit(true),
  kalis_inverse: [
    4,
    (call) => ({
      kind: "inverse",
      forward: call.variables(0),
      forwardFirst: call.integer(1),
      backward: call.variables(2),
      backwardFirst: call.integer(3),
    }),
  ],
  kalis_arg_max: argExtremum(1),
  kalis_arg_min: argExtremum(-1),
  kalis_lex_less: lexicographic(true),
  kalis_lex_lesseq: lexicographic(false),
  kalis_value_precede_chain: [
    2,
    (call) => ({ kind: "valuePrecedence", order: call.integers(0), variables: call.variables(1) }),
  ],
  kalis_seq_precede_chain: [1, (call) => ({ kind: "sequentialPrecedence", variables: call.variables(0) })],
  kalis_cumulative: [5, cumulative],
  kalis_disjunctive: [4, (call) => ({ kind: "disjunctive", tasks: tasksOf(call), strict: call.integer(3) === 1 })],
  kalis_diffn: [5, diffn],
};
