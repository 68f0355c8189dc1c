// The predicates that mznlib/kalis_natives.mzn declares.
import type { Comparison, Constraint, Regular, Task } from "../../model/constraint.js";
import { contains, EMPTY, intersect, preimage, range, sizeOf, union } from "../../model/domain.js";
import { ItemError } from "../errors.js";
import type { Builtin, Builtins, Call } from "./call.js";

/** The symbols of a move are listed one by one. */
const MAX_LABEL_SIZE = 2 ** 20;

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
    filtering: call.filtering(),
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
  return {
    kind: "table",
    variables,
    rows: call.rows(2, call.integer(1), variables.length),
    filtering: call.filtering(),
  };
}

/** FlatZinc numbers the states from 1, and 0 rejects. */
function regular(call: Call): Regular {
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

/** Takes the arguments of `fzn_kalis_regular`, then the cost of each transition and the total. */
function costRegular(call: Call): Constraint {
  const { variables, transitions, firstSymbol, start, accepting } = regular(call);
  const costs = call.rows(7, transitions.length, call.integer(3));
  const moves = transitions.flatMap((targets, from) =>
    targets.flatMap((to, column) => (to < 0 ? [] : [{ from, to, column }])),
  );
  return {
    kind: "automaton",
    variables,
    from: moves.map(({ from }) => from),
    to: moves.map(({ to }) => to),
    labels: moves.map(({ column }) => range(firstSymbol + column, firstSymbol + column)),
    costs: moves.map(({ from, column }) => costs[from][column]),
    start,
    accepting,
    total: call.variable(8),
  };
}

function automaton(call: Call): Constraint {
  call.requireSameLength(1, 2, 3, 4);
  const variables = call.variables(0);
  const values = variables.reduce((domain, variable) => union(domain, call.model.domains[variable]), EMPTY);
  const labels = call.constantSets(3).map((label) => intersect(label, values));
  if (labels.some((label) => sizeOf(label) > MAX_LABEL_SIZE))
    throw new ItemError(`has a set of more than ${MAX_LABEL_SIZE} values that the variables may take`);
  const [from, to, costs] = [1, 2, 4].map((place) => call.integers(place));
  const [start, accepting, total] = [call.integer(5), call.set(6), call.variable(7)];
  return { kind: "automaton", variables, from, to, labels, costs, start, accepting, total };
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

function tour(call: Call): Constraint {
  const successors = call.variables(0);
  const distances = call.rows(2, successors.length, successors.length);
  return { kind: "tour", successors, first: call.integer(1), distances, length: call.variable(3) };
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
  fzn_kalis_all_different: [
    2,
    (call) => ({
      kind: "allDifferent",
      variables: call.variables(0),
      except: call.set(1),
      filtering: call.filtering(),
    }),
  ],
  fzn_kalis_count_eq: count("="),
  fzn_kalis_count_neq: count("!="),
  fzn_kalis_count_leq: count(">="),
  fzn_kalis_count_lt: count(">"),
  fzn_kalis_count_geq: count("<="),
  fzn_kalis_count_gt: count("<"),
  fzn_kalis_among: [
    3,
    (call) => ({
      kind: "occurrence",
      bound: call.variable(0),
      variables: call.variables(1),
      target: call.set(2),
      comparison: "=",
    }),
  ],
  fzn_kalis_global_cardinality: [5, cardinality],
  fzn_kalis_nvalue: [2, (call) => ({ kind: "distinctValues", count: call.variable(0), variables: call.variables(1) })],
  fzn_kalis_bin_packing_load: [4, binPacking],
  fzn_kalis_element: [4, element],
  fzn_kalis_element2d: [7, element2d],
  fzn_kalis_table: [3, table],
  fzn_kalis_regular: [7, regular],
  fzn_kalis_cost_regular: [9, costRegular],
  fzn_kalis_automaton: [8, automaton],
  fzn_kalis_circuit: circuit(false),
  fzn_kalis_tour: [4, tour],
  fzn_kalis_subcircuit: circuit(true),
  fzn_kalis_inverse: [
    4,
    (call) => ({
      kind: "inverse",
      forward: call.variables(0),
      forwardFirst: call.integer(1),
      backward: call.variables(2),
      backwardFirst: call.integer(3),
    }),
  ],
  fzn_kalis_arg_max: argExtremum(1),
  fzn_kalis_arg_min: argExtremum(-1),
  fzn_kalis_lex_less: lexicographic(true),
  fzn_kalis_lex_lesseq: lexicographic(false),
  fzn_kalis_value_precede_chain: [
    2,
    (call) => ({ kind: "valuePrecedence", order: call.integers(0), variables: call.variables(1) }),
  ],
  fzn_kalis_seq_precede_chain: [1, (call) => ({ kind: "sequentialPrecedence", variables: call.variables(0) })],
  fzn_kalis_cumulative: [5, cumulative],
  fzn_kalis_disjunctive: [4, (call) => ({ kind: "disjunctive", tasks: tasksOf(call), strict: call.integer(3) === 1 })],
  fzn_kalis_diffn: [5, diffn],
};
