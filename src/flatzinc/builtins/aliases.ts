// The names that MiniZinc 1.x, Savile Row and the libraries of other solvers write for our builtins.
import {
  filled,
  firstOf,
  given,
  givenSet,
  listOf,
  type Rewriting,
  rowCount,
  widthBetween,
  widthOf,
} from "./alias-arguments.js";

/** With no rewriting, the arguments are the builtin's. A name may have a row for each number of arguments. */
type Alias = readonly [names: string, builtin: string, rewriting?: Rewriting];

const [ZERO, ONE, TRUE, FALSE] = [0, 1, true, false].map(given);

/** An array that comes without its first index starts at 1, as all FlatZinc's do. */
const FROM_ONE = ONE;

const PRIMITIVES: readonly Alias[] = [
  ["int_minus", "int_plus", (a, b, difference) => [difference, b, a]],
  ["int_negate", "int_plus", (a, b) => [a, b, ZERO]],
  ["gecode_int_pow", "int_pow"],
  ["bool_ge", "bool_le", (a, b) => [b, a]],
  ["bool_gt", "bool_lt", (a, b) => [b, a]],
  ["bool_xor", "bool_xor_reif"],
  ["bool_right_imp", "bool_le_reif"],
  ["bool_left_imp", "bool_le_reif", (a, b, result) => [b, a, result]],
  ["array_bool_xor", "array_bool_xor_reif"],
  ["bool_lin_ge", "int_lin_ge"],
  ["bool_lin_gt", "int_lin_gt"],
  ...["eq", "ne", "le", "lt", "ge", "gt"].map((relation): Alias => [
    `bool_sum_${relation}`,
    `int_lin_${relation}`,
    (xs, n) => [filled(xs, 1), xs, n],
  ]),
  ["float_ge", "float_le", (a, b) => [b, a]],
  ["float_gt", "float_lt", (a, b) => [b, a]],
  ["float_minus", "float_plus", (a, b, difference) => [difference, b, a]],
  ["float_negate", "float_plus", (a, b) => [a, b, ZERO]],
  ["equal", "set_eq"],
  ["set_ge", "set_le", (a, b) => [b, a]],
  ["set_gt", "set_lt", (a, b) => [b, a]],
];

const SELECTION: readonly Alias[] = [
  ["element_int element_bool", "array_var_int_element"],
  ["gecode_int_element gecode_var_int_element gecode_bool_element gecode_var_bool_element", "fzn_kalis_element"],
  [
    "gecode_int_element2d gecode_bool_element2d",
    "fzn_kalis_element2d",
    (i, j, xs, rows, columns, y) => [i, firstOf(rows), j, firstOf(columns), widthOf(columns), xs, y],
  ],
  ["maximum maximum_int chuffed_array_int_maximum", "array_int_maximum"],
  ["minimum minimum_int chuffed_array_int_minimum", "array_int_minimum"],
  ["maximum_float", "array_float_maximum"],
  ["minimum_float", "array_float_minimum"],
  ["maximum_arg_int maximum_arg_bool", "fzn_kalis_arg_max", (xs, i) => [xs, FROM_ONE, i]],
  ["minimum_arg_int minimum_arg_bool", "fzn_kalis_arg_min", (xs, i) => [xs, FROM_ONE, i]],
  ["gecode_maximum_arg_int_offset gecode_maximum_arg_bool_offset chuffed_maximum_arg_bool", "fzn_kalis_arg_max"],
  ["gecode_minimum_arg_int_offset gecode_minimum_arg_bool_offset", "fzn_kalis_arg_min"],
];

const COUNTING: readonly Alias[] = [
  ["all_different all_different_int alldifferent", "fzn_kalis_all_different", (xs) => [xs, givenSet()]],
  ["alldifferent_except_0 all_different_except_0", "fzn_kalis_all_different", (xs) => [xs, givenSet([0, 0])]],
  ["alldifferent_except all_different_except", "fzn_kalis_all_different"],
  ["all_equal", "all_equal_int"],
  ["count", "fzn_kalis_count_eq"],
  ...["eq", "neq", "leq", "lt", "geq", "gt"].map((relation): Alias => [
    `count_${relation} count_${relation}_par`,
    `fzn_kalis_count_${relation}`,
  ]),
  ["at_least at_least_int", "fzn_kalis_count_leq", (n, xs, value) => [xs, value, n]],
  ["at_most at_most_int", "fzn_kalis_count_geq", (n, xs, value) => [xs, value, n]],
  ["exactly exactly_int", "fzn_kalis_count_eq", (n, xs, value) => [xs, value, n]],
  ["member_int member_bool gecode_member_int gecode_member_bool", "fzn_kalis_count_leq", (xs, y) => [xs, y, ONE]],
  ["among", "fzn_kalis_among"],
  ["nvalue", "fzn_kalis_nvalue"],
  [
    "global_cardinality gecode_global_cardinality",
    "fzn_kalis_global_cardinality",
    (xs, cover, counts) => [xs, cover, counts, counts, FALSE],
  ],
  [
    "global_cardinality_closed gecode_global_cardinality_closed",
    "fzn_kalis_global_cardinality",
    (xs, cover, counts) => [xs, cover, counts, counts, TRUE],
  ],
  ["global_cardinality_low_up", "fzn_kalis_global_cardinality", (xs, cover, low, up) => [xs, cover, low, up, FALSE]],
  [
    "global_cardinality_low_up_closed",
    "fzn_kalis_global_cardinality",
    (xs, cover, low, up) => [xs, cover, low, up, TRUE],
  ],
  ["sliding_among_bool", "sliding_among_int"],
  [
    "gecode_among_seq_int gecode_among_seq_bool",
    "sliding_among_int",
    (xs, values, length, low, up) => [low, up, length, xs, values],
  ],
  ["bin_packing_load", "fzn_kalis_bin_packing_load", (loads, bins, weights) => [loads, FROM_ONE, bins, weights]],
  [
    "gecode_bin_packing_load",
    "fzn_kalis_bin_packing_load",
    (loads, bins, weights, first) => [loads, first, bins, weights],
  ],
];

const EXTENSIONAL: readonly Alias[] = [
  [
    "table table_int table_bool gecode_table_int gecode_table_bool chuffed_table_int ortools_table_int ortools_table_bool",
    "fzn_kalis_table",
    (xs, cells) => [xs, rowCount(xs, cells), cells],
  ],
  [
    "regular regular_set gecode_regular chuffed_regular",
    "fzn_kalis_regular",
    (xs, states, symbols, next, start, ends) => [xs, states, firstOf(symbols), widthOf(symbols), next, start, ends],
  ],
  [
    "gecode_regular_set",
    "fzn_kalis_regular",
    (xs, states, low, high, next, start, ends) => [xs, states, low, widthBetween(low, high), next, start, ends],
  ],
  [
    "cost_regular",
    "fzn_kalis_cost_regular",
    (xs, states, symbols, next, start, ends, costs, sum) => [xs, states, ONE, symbols, next, start, ends, costs, sum],
  ],
  [
    "chuffed_cost_regular",
    "fzn_kalis_cost_regular",
    (xs, states, symbols, next, costs, start, ends, sum) => [xs, states, ONE, symbols, next, start, ends, costs, sum],
  ],
];

const ORDERING: readonly Alias[] = [
  ["circuit", "fzn_kalis_circuit", (xs) => [xs, FROM_ONE]],
  ["gecode_circuit", "fzn_kalis_circuit", (first, xs) => [xs, first]],
  ["chuffed_circuit", "fzn_kalis_circuit"],
  ["gecode_circuit_cost", "fzn_kalis_tour", (distances, xs, total) => [xs, ZERO, distances, total]],
  ["subcircuit", "fzn_kalis_subcircuit", (xs) => [xs, FROM_ONE]],
  ["chuffed_subcircuit", "fzn_kalis_subcircuit"],
  ["inverse", "fzn_kalis_inverse", (f, g) => [f, FROM_ONE, g, FROM_ONE]],
  // Each array is followed by the least of its values, which is the first index of the other.
  ["inverse_offsets", "fzn_kalis_inverse", (f, gFirst, g, fFirst) => [f, fFirst, g, gFirst]],
  ["lex_less lex_less_int lex_less_bool array_int_lt array_bool_lt", "fzn_kalis_lex_less"],
  ["lex_lesseq lex_lesseq_int lex_lesseq_bool array_int_lq array_bool_lq", "fzn_kalis_lex_lesseq"],
  ["increasing increasing_bool", "increasing_int"],
  ["decreasing decreasing_bool", "decreasing_int"],
  ["strictly_increasing_bool", "strictly_increasing_int"],
  ["strictly_decreasing_bool", "strictly_decreasing_int"],
  ["value_precede_int chuffed_value_precede", "fzn_kalis_value_precede_chain", (a, b, xs) => [listOf(a, b), xs]],
  ["gecode_precede", "fzn_kalis_value_precede_chain", (xs, a, b) => [listOf(a, b), xs]],
  ["value_precede_chain_int", "fzn_kalis_value_precede_chain"],
  ["seq_precede_chain_int chuffed_seq_precede", "fzn_kalis_seq_precede_chain"],
];

const SCHEDULING: readonly Alias[] = [
  [
    "cumulative cumulatives gecode_cumulatives chuffed_cumulative chuffed_cumulative_vars",
    "fzn_kalis_cumulative",
    (starts, durations, demands, capacity) => [starts, durations, filled(starts, true), demands, capacity],
  ],
  [
    "gecode_schedule_cumulative_optional",
    "fzn_kalis_cumulative",
    (starts, durations, demands, present, capacity) => [starts, durations, present, demands, capacity],
  ],
  [
    "cumulatives gecode_cumulatives",
    "cumulatives",
    (starts, durations, demands, machines, bounds, upper) => [
      starts,
      durations,
      demands,
      machines,
      bounds,
      upper,
      ZERO,
    ],
  ],
  ["disjunctive", "fzn_kalis_disjunctive", (starts, durations) => [starts, durations, filled(starts, true), FALSE]],
  [
    "disjunctive_strict gecode_schedule_unary chuffed_disjunctive_strict",
    "fzn_kalis_disjunctive",
    (starts, durations) => [starts, durations, filled(starts, true), TRUE],
  ],
  [
    "gecode_schedule_unary_optional",
    "fzn_kalis_disjunctive",
    (starts, durations, present) => [starts, durations, present, TRUE],
  ],
  ["diffn", "fzn_kalis_diffn", (xs, ys, widths, heights) => [xs, ys, widths, heights, TRUE]],
  ["diffn_nonstrict", "fzn_kalis_diffn", (xs, ys, widths, heights) => [xs, ys, widths, heights, FALSE]],
  ["gecode_nooverlap", "fzn_kalis_diffn", (xs, widths, ys, heights) => [xs, ys, widths, heights, TRUE]],
];

const SETS: readonly Alias[] = [
  ["disjoint", "all_disjoint", (a, b) => [listOf(a, b)]],
  ["partition_set", "array_set_partition"],
  ["int_set_channel", "gecode_int_set_channel", (xs, sets) => [xs, FROM_ONE, sets, FROM_ONE]],
  ["inverse_set", "gecode_inverse_set", (f, g) => [f, g, FROM_ONE, FROM_ONE]],
  ["link_set_to_booleans", "gecode_link_set_to_booleans", (set, booleans) => [set, booleans, FROM_ONE]],
  ["range", "gecode_range", (xs, indices, values) => [xs, FROM_ONE, indices, values]],
  ["sum_set", "gecode_set_weights"],
  ["value_precede_set", "gecode_precede_set", (a, b, sets) => [sets, a, b]],
];

export const ALIASES = [PRIMITIVES, SELECTION, COUNTING, EXTENSIONAL, ORDERING, SCHEDULING, SETS].flat();
