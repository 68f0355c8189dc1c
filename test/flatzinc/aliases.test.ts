// Other solvers' names must lead to the right constraint. The meanings are written out here, apart from the model's.
import { expect, test } from "vitest";
import { ALIASES } from "../../src/flatzinc/builtins/aliases.js";
import { assignmentsOf } from "../support/brute-force.js";
import { listItems, solveItems } from "../support/flatzinc.js";

type Meaning = (...values: number[]) => boolean;

/** A set is the bits of a number. */
const membersOf = (bits: number) => [0, 1, 2].filter((member) => (bits >> member) & 1);
const setOf = (...members: number[]) => members.reduce((bits, member) => bits | (1 << member), 0);
const TYPES: Record<string, [declaration: string, values: number[], show: (value: number) => string]> = {
  i: ["0..3", [0, 1, 2, 3], String],
  j: ["-1..1", [-1, 0, 1], String],
  b: ["bool", [0, 1], (value) => String(value === 1)],
  s: ["set of 0..2", [0, 1, 2, 3, 4, 5, 6, 7], (bits) => `{${membersOf(bits).join()}}`],
};

const count = (value: number, ...values: number[]) => values.filter((other) => other === value).length;
const differ = (...values: number[]) => new Set(values).size === values.length;
const isOneOf =
  (...rows: string[]): Meaning =>
  (...values) =>
    rows.includes(values.join(""));
const indices = (first: number, ...tests: boolean[]) =>
  setOf(...tests.flatMap((holds, i) => (holds ? [first + i] : [])));
const has = (bits: number, member: number) => membersOf(bits).includes(member);

/** The tasks keep each machine's bound whenever one of them is running on it. */
function keepBounds(tasks: [start: number, duration: number, demand: number, machine: number][], keeps: Meaning) {
  return (
    tasks.every(([, , , machine]) => machine === 0 || machine === 1) &&
    assignmentsOf(
      [
        [0, 1, 2, 3, 4, 5],
        [0, 1],
      ],
      [],
    ).every(([time, machine]) => {
      const running = tasks.filter(([start, length, , on]) => on === machine && start <= time && time < start + length);
      return (
        running.length === 0 ||
        keeps(
          running.reduce((load, task) => load + task[2], 0),
          machine,
        )
      );
    })
  );
}

const RELATIONS = {
  eq: [0],
  ne: [-1, 1],
  neq: [-1, 1],
  le: [-1, 0],
  leq: [-1, 0],
  lt: [-1],
  ge: [0, 1],
  geq: [0, 1],
  gt: [1],
};
const compares = (a: number, relation: keyof typeof RELATIONS, b: number) =>
  RELATIONS[relation].includes(Math.sign(a - b));

/** The names, their arguments, the types of the variables x, y, z and w, and the meaning. */
type Case = [names: string, args: string, signature: string, meaning: Meaning];

const CASES: Case[] = [
  ["int_minus", "x, y, z", "iij", (x, y, z) => x - y === z],
  ["int_negate", "x, y", "ij", (x, y) => x + y === 0],
  ["gecode_int_pow", "x, 2, y", "ji", (x, y) => x * x === y],
  ["bool_ge", "x, y", "bb", (x, y) => x >= y],
  ["bool_gt", "x, y", "bb", (x, y) => x > y],
  ["bool_xor", "x, y, z", "bbb", (x, y, z) => (x ^ y) === z],
  ["bool_right_imp", "x, y, z", "bbb", (x, y, z) => Number(x <= y) === z],
  ["bool_left_imp", "x, y, z", "bbb", (x, y, z) => Number(x >= y) === z],
  ["array_bool_xor", "[x, y], z", "bbb", (x, y, z) => (x ^ y) === z],
  ["int_lin_ge bool_lin_ge", "[2, 1], [x, y], 2", "bb", (x, y) => 2 * x + y >= 2],
  ["int_lin_gt bool_lin_gt", "[2, 1], [x, y], 2", "bb", (x, y) => 2 * x + y > 2],
  ...(["eq", "ne", "le", "lt", "ge", "gt"] as const).map((relation): Case => [
    `bool_sum_${relation}`,
    "[x, y], z",
    "bbi",
    (x, y, z) => compares(x + y, relation, z),
  ]),
  ["equal", "x, y", "ss", (x, y) => x === y],
  ["set_ge", "x, {1}", "s", (x) => membersOf(x).join("") >= "1"],
  ["set_gt", "x, {1}", "s", (x) => membersOf(x).join("") > "1"],

  ["element_int element_bool", "x, [y, 1], z", "ibb", (x, y, z) => [NaN, y, 1][x] === z],
  [
    "gecode_int_element gecode_var_int_element gecode_bool_element gecode_var_bool_element",
    "x, 2, [y, 1], z",
    "ibb",
    (x, y, z) => [y, 1][x - 2] === z,
  ],
  [
    "gecode_int_element2d gecode_bool_element2d",
    "x, y, [0, 1, 2, 3, 1, 0], 2..3, -1..1, z",
    "iji",
    (x, y, z) => [0, 1, 2, 3, 1, 0][3 * (x - 2) + y + 1] === z,
  ],
  ["maximum maximum_int chuffed_array_int_maximum", "x, [y, z]", "iij", (x, y, z) => x === Math.max(y, z)],
  ["minimum minimum_int chuffed_array_int_minimum", "x, [y, z]", "iij", (x, y, z) => x === Math.min(y, z)],
  ["maximum_arg_int maximum_arg_bool", "[x, y], z", "bbi", (x, y, z) => z === (x >= y ? 1 : 2)],
  ["minimum_arg_int minimum_arg_bool", "[x, y], z", "bbi", (x, y, z) => z === (x <= y ? 1 : 2)],
  [
    "gecode_maximum_arg_int_offset gecode_maximum_arg_bool_offset chuffed_maximum_arg_bool",
    "[x, y], 2, z",
    "bbi",
    (x, y, z) => z === (x >= y ? 2 : 3),
  ],
  [
    "gecode_minimum_arg_int_offset gecode_minimum_arg_bool_offset",
    "[x, y], 2, z",
    "bbi",
    (x, y, z) => z === (x <= y ? 2 : 3),
  ],

  ["all_different all_different_int fzn_all_different_int alldifferent", "[x, y, z]", "iij", differ],
  ["all_different_offset", "[1, 0, -2], [x, y, z]", "jii", (x, y, z) => differ(x + 1, y, z - 2)],
  ["alldifferent_except_0 all_different_except_0", "[x, y]", "ii", (x, y) => x !== y || x === 0],
  ["alldifferent_except all_different_except", "[x, y], 2..3", "ii", (x, y) => x !== y || x >= 2],
  ["all_equal all_equal_int", "[x, y, z]", "iij", (x, y, z) => x === y && y === z],
  ["count", "[x, y], z, w", "jjji", (x, y, z, w) => count(z, x, y) === w],
  ...(["eq", "neq", "leq", "lt", "geq", "gt"] as const).map((relation): Case => [
    `count_${relation} count_${relation}_par`,
    "[x, y, z], 0, 2",
    "jjj",
    (...xs) => compares(2, relation, count(0, ...xs)),
  ]),
  ["at_least at_least_int", "2, [x, y, z], 0", "jjj", (...xs) => count(0, ...xs) >= 2],
  ["at_most at_most_int", "2, [x, y, z], 0", "jjj", (...xs) => count(0, ...xs) <= 2],
  ["exactly exactly_int", "2, [x, y, z], 0", "jjj", (...xs) => count(0, ...xs) === 2],
  ["member_int member_bool gecode_member_int gecode_member_bool", "[x, y], z", "bbb", (x, y, z) => z === x || z === y],
  ["among", "x, [y, z], {0, 3}", "iii", (x, y, z) => count(0, y % 3, z % 3) === x],
  ["nvalue", "x, [y, z]", "iij", (x, y, z) => new Set([y, z]).size === x],
  ["distribute", "[x, 1], [y, 0], [z, w]", "ijjj", (x, y, z, w) => count(y, z, w) === x && count(0, z, w) === 1],
  [
    "global_cardinality gecode_global_cardinality",
    "[x, y], [1, 3], [z, 0]",
    "iii",
    (x, y, z) => count(1, x, y) === z && count(3, x, y) === 0,
  ],
  [
    "global_cardinality_closed gecode_global_cardinality_closed",
    "[x, y], [1, 3], [z, 1]",
    "iii",
    isOneOf("131", "311"),
  ],
  ["global_cardinality_low_up", "[x, y], [1, 3], [1, 0], [2, 0]", "ii", isOneOf("10", "01", "11", "12", "21")],
  ["global_cardinality_low_up_closed", "[x, y], [1, 3], [1, 0], [2, 1]", "ii", isOneOf("11", "13", "31")],
  ["sliding_sum", "2, 3, 2, [x, y, z]", "iii", (x, y, z) => [x + y, y + z].every((sum) => sum === 2 || sum === 3)],
  ["sliding_among_int", "0, 1, 2, [x, y, z], 2..3", "iii", (x, y, z) => y < 2 || (x < 2 && z < 2)],
  ["gecode_among_seq_int", "[x, y, z], 2..3, 2, 0, 1", "iii", (x, y, z) => y < 2 || (x < 2 && z < 2)],
  ["sliding_among_bool", "0, 1, 2, [x, y, z], false", "bbb", (x, y, z) => x + y > 0 && y + z > 0],
  ["gecode_among_seq_bool", "[x, y, z], false, 2, 0, 1", "bbb", (x, y, z) => x + y > 0 && y + z > 0],
  ["bin_packing", "3, [x, y, z], [2, 2, 1]", "jjj", (x, y) => x !== y],
  ["bin_packing_capa", "[1, 3], [x, y], [2, 1]", "ii", isOneOf("21", "22")],
  ["bin_packing_load", "[x, y], [z, w], [1, 2]", "iiii", isOneOf("3011", "1212", "2121", "0322")],
  ["gecode_bin_packing_load", "[x, y], [z, w], [1, 2], 2", "iiii", isOneOf("3022", "1223", "2132", "0333")],

  [
    "table table_int gecode_table_int chuffed_table_int ortools_table_int",
    "[x, y], [0, 1, 3, 3, 9, 2]",
    "ii",
    isOneOf("01", "33"),
  ],
  ["table_bool gecode_table_bool ortools_table_bool", "[x, y], [true, false, true, true]", "bb", isOneOf("10", "11")],
  ["regular gecode_regular chuffed_regular", "[x, y, z], 2, 2, [1, 2, 0, 1], 1, {2}", "iii", isOneOf("112", "222")],
  ["regular regular_set", "[x, y, z], 2, 2..3, [1, 2, 0, 1], 1, {2}", "iii", isOneOf("223", "333")],
  ["gecode_regular_set", "[x, y, z], 2, 2, 3, [1, 2, 0, 1], 1, {2}", "iii", isOneOf("223", "333")],
  ["cost_regular", "[x, y], 2, 2, [1, 2, 0, 1], 1, 1..2, [0, 2, 5, 1], z", "iii", isOneOf("110", "122", "223")],
  ["chuffed_cost_regular", "[x, y], 2, 2, [1, 2, 0, 1], [0, 2, 5, 1], 1, {2}, z", "iii", isOneOf("122")],

  ["chuffed_connected", "[1], [2], [x, y], [z]", "bbb", isOneOf("100", "010", "111")],
  ["chuffed_dag", "[1, 2], [2, 1], [x, true], [y, z]", "bbb", isOneOf("000", "010", "100", "110", "101")],
  ["chuffed_tree", "2, 2, [1, 2], [2, 1], [true, x], [y, z]", "bbb", isOneOf("000", "110", "101")],
  ["chuffed_dtree", "2, 2, [1, 2], [2, 1], x, [true, y], [z, w]", "ibbb", isOneOf("1000", "1110", "2101")],
  ["chuffed_steiner", "2, 2, [1, 2], [2, 1], [2, 3], [true, x], [y, z], w", "bbbi", isOneOf("0000", "1102", "1013")],
  [
    "chuffed_bounded_dpath",
    "3, 3, [1, 1, 2], [2, 3, 3], [1, 3, 1], 1, x, [true, y, true], [y, z, y], w",
    "ibbi",
    isOneOf("3102", "3013"),
  ],

  ["circuit", "[x, y, z]", "iii", isOneOf("231", "312")],
  ["gecode_circuit", "0, [x, y, z]", "iii", isOneOf("120", "201")],
  ["chuffed_circuit", "[x, y, z], 0", "iii", isOneOf("120", "201")],
  ["gecode_circuit_cost", "[0, 1, 0, 0, 0, 1, 1, 2, 0], [x, y, z], w", "iiii", isOneOf("1203", "2012")],
  ["gecode_circuit_cost_array", "[0, 1, 0, 0, 0, 1, 1, 2, 0], [x, y, z], [1, 1, w], 3", "iiii", isOneOf("1201")],
  ["subcircuit", "[x, y]", "ii", isOneOf("12", "21")],
  ["chuffed_subcircuit", "[x, y], 2", "ii", isOneOf("23", "32")],
  ["inverse", "[x, y], [z, w]", "iiii", isOneOf("1212", "2121")],
  ["inverse_offsets", "[x, y], 2, [z, w], 0", "iiii", isOneOf("2301", "3210")],
  [
    "lex_less lex_less_int lex_less_bool array_int_lt array_bool_lt",
    "[x, y], [z, w]",
    "bbbb",
    (x, y, z, w) => 2 * x + y < 2 * z + w,
  ],
  [
    "lex_lesseq lex_lesseq_int lex_lesseq_bool array_int_lq array_bool_lq",
    "[x, y], [z, w]",
    "bbbb",
    (x, y, z, w) => 2 * x + y <= 2 * z + w,
  ],
  ["increasing increasing_int increasing_bool", "[x, y, z]", "bbb", (x, y, z) => x <= y && y <= z],
  ["decreasing decreasing_int decreasing_bool", "[x, y, z]", "bbb", (x, y, z) => x >= y && y >= z],
  ["strictly_increasing_int strictly_increasing_bool", "[x, y]", "bb", (x, y) => x < y],
  ["strictly_decreasing_int strictly_decreasing_bool", "[x, y]", "bb", (x, y) => x > y],
  ["sort fzn_sort", "[x, y, 1], [z, 1, w]", "iiii", (x, y, z, w) => [x, y, 1].sort().join() === [z, 1, w].join()],
  ["value_precede_int chuffed_value_precede", "2, 0, [x, y]", "ii", (x, y) => x !== 0 && (y !== 0 || x === 2)],
  ["gecode_precede", "[x, y], 2, 0", "ii", (x, y) => x !== 0 && (y !== 0 || x === 2)],
  ["value_precede_chain_int", "[2, 0], [x, y]", "ii", (x, y) => x !== 0 && (y !== 0 || x === 2)],
  ["seq_precede_chain_int chuffed_seq_precede", "[x, y]", "ii", (x, y) => x <= 1 && y <= x + 1],

  [
    "cumulative cumulatives gecode_cumulatives chuffed_cumulative chuffed_cumulative_vars",
    "[x, 1], [2, 1], [1, 2], y",
    "ii",
    (x, y) => y >= (x <= 1 ? 3 : 2),
  ],
  ["gecode_schedule_cumulative_optional", "[x, 1], [2, 1], [1, 2], [y, true], 2", "ib", (x, y) => x > 1 || y === 0],
  [
    "cumulatives gecode_cumulatives",
    "[x, 1], [2, 1], [1, z], [y, w], [2, 3], true",
    "ijij",
    (x, y, z, w) =>
      keepBounds(
        [
          [x, 2, 1, y],
          [1, 1, z, w],
        ],
        (load, machine) => load <= 2 + machine,
      ),
  ],
  [
    "gecode_cumulatives",
    "[x, 1], [2, 2], [2, z], [y, w], [1, 2], true",
    "ijjj",
    (x, y, z, w) =>
      keepBounds(
        [
          [x, 2, 2, y],
          [1, 2, z, w],
        ],
        (load, machine) => load <= 1 + machine,
      ),
  ],
  [
    "fzn_cumulatives",
    "[x, 1], [z, 2], [1, 2], [y, w], [1, 2], false, 1",
    "iiii",
    (x, y, z, w) =>
      keepBounds(
        [
          [x, z, 1, y - 1],
          [1, 2, 2, w - 1],
        ],
        (load, machine) => load >= 1 + machine,
      ),
  ],
  ["disjunctive", "[x, 1], [y, 2]", "ii", (x, y) => y === 0 || x + y <= 1 || x >= 3],
  [
    "disjunctive_strict gecode_schedule_unary chuffed_disjunctive_strict",
    "[x, 1], [y, 2]",
    "ii",
    (x, y) => x + y <= 1 || x >= 3,
  ],
  ["gecode_schedule_unary_optional", "[x, 1], [0, 2], [y, true]", "ib", (x, y) => x !== 2 || y === 0],
  ["diffn", "[x, 1], [y, 0], [z, 2], [1, 1]", "iji", (x, y, z) => y !== 0 || x + z <= 1 || x >= 3],
  ["diffn_nonstrict", "[x, 1], [y, 0], [z, 2], [1, 1]", "iji", (x, y, z) => y !== 0 || z === 0 || x + z <= 1 || x >= 3],
  ["gecode_nooverlap", "[x, 1], [z, 2], [y, 0], [1, 1]", "iji", (x, y, z) => y !== 0 || x + z <= 1 || x >= 3],

  ["disjoint", "x, y", "ss", (x, y) => (x & y) === 0],
  ["all_disjoint", "[x, y, {1}]", "ss", (x, y) => (x & y) === 0 && !has(x | y, 1)],
  ["array_set_union", "[x, {1}], y", "ss", (x, y) => (x | setOf(1)) === y],
  ["partition_set array_set_partition", "[x, y], 1..2", "ss", (x, y) => (x & y) === 0 && (x | y) === setOf(1, 2)],
  [
    "gecode_array_set_element_union",
    "x, [y, {0}], z",
    "sss",
    (x, y, z) => !has(x, 0) && z === ((has(x, 1) ? y : 0) | Number(has(x, 2))),
  ],
  [
    "int_set_channel",
    "[x, y], [z, w]",
    "iiss",
    (x, y, z, w) => x % 3 > 0 && y % 3 > 0 && z === indices(1, x === 1, y === 1) && w === indices(1, x === 2, y === 2),
  ],
  [
    "gecode_int_set_channel",
    "[x, y], 0, [z, w], 2",
    "iiss",
    (x, y, z, w) => x > 1 && y > 1 && z === indices(0, x === 2, y === 2) && w === indices(0, x === 3, y === 3),
  ],
  ["inverse_set", "[x], [y, z]", "sss", (x, y, z) => (y | z | 2) === 2 && x === indices(1, y > 0, z > 0)],
  ["gecode_inverse_set", "[x], [y, z], 2, 0", "sss", (x, y, z) => (y | z | 4) === 4 && x === indices(0, y > 0, z > 0)],
  ["link_set_to_booleans", "x, [y, z]", "sbb", (x, y, z) => x === indices(1, y > 0, z > 0)],
  ["gecode_link_set_to_booleans", "x, [y, z], 0", "sbb", (x, y, z) => x === indices(0, y > 0, z > 0)],
  ["range", "[x, 0], y, z", "iss", (x, y, z) => !has(y, 0) && z === setOf(...membersOf(y).map((i) => [x, 0][i - 1]))],
  [
    "gecode_range",
    "[x, 0], 0, y, z",
    "iss",
    (x, y, z) => !has(y, 2) && z === setOf(...membersOf(y).map((i) => [x, 0][i])),
  ],
  [
    "sum_set gecode_set_weights",
    "[2, 0, 1], [3, -1, 1], x, y",
    "si",
    (x, y) => y === membersOf(x).reduce((sum, i) => sum + [-1, 1, 3][i], 0),
  ],
  ["value_precede_set", "2, 0, [x, y]", "ss", (x, y) => (x & 5) === 4 || ((x & 5) !== 1 && (y & 5) !== 1)],
  ["gecode_precede_set", "[x, y], 2, 0", "ss", (x, y) => (x & 5) === 4 || ((x & 5) !== 1 && (y & 5) !== 1)],
];

async function check(call: string, signature: string, meaning: Meaning) {
  const types = Array.from(signature, (letter) => TYPES[letter]);
  const names = types.map((_, place) => (call.endsWith(", r)") && place === types.length - 1 ? "r" : "xyzw"[place]));
  const expected = assignmentsOf(
    types.map(([, values]) => values),
    [],
  )
    .filter((values) => meaning(...values))
    .map((values) => values.map((value, place) => types[place][2](value)).join(" "));
  const found = await listItems(
    types.map(([declaration], place) => `${declaration}: ${names[place]}`),
    [call],
  );
  expect(found.sort(), call).toEqual(expected.sort());
}

test.each(CASES)("%s(%s)", async (names, args, signature, meaning) => {
  for (const name of names.split(" ")) await check(`${name}(${args})`, signature, meaning);
  const [name] = names.split(" ");
  const truthOf = (values: number[]) => Number(meaning(...values.slice(0, -1)));
  await check(`${name}_reif(${args}, r)`, `${signature}b`, (...values) => values[signature.length] === truthOf(values));
  await check(`${name}_imp(${args}, r)`, `${signature}b`, (...values) => values[signature.length] <= truthOf(values));
});

const ON_FLOATS = [
  ["float_ge", "x, 4.0", 4],
  ["float_gt", "x, 4.0", 4],
  ["float_minus", "7.0, 2.0, x", 5],
  ["float_negate", "-3.0, x", 3],
  ["maximum_float", "x, [2.0, 6.0]", 6],
  ["minimum_float", "x, [2.0, 6.0]", 2],
] as const;

test.each(ON_FLOATS)("%s(%s)", async (name, args, least) => {
  const { statistics } = await solveItems(["0.0..9.0: x"], [`${name}(${args})`], "minimize x");
  expect(statistics.objective).toBeCloseTo(least, 4);
});

test("every alias has a case", () => {
  const tested = new Set([...CASES, ...ON_FLOATS].flatMap(([names]) => names.split(" ")));
  expect(ALIASES.flatMap(([names]) => names.split(" ")).filter((name) => !tested.has(name))).toEqual([]);
});

test.each([
  ["gecode_circuit(0, x)", "argument 2 of gecode_circuit: expected an array, found an integer variable"],
  ["gecode_nooverlap([x], [1, 1], [x], [1])", "argument 2 of gecode_nooverlap: has 2 elements, but argument 1 has 1"],
  ["table_int([x, x], [1, 2, 3])", "argument 2 of table_int: has 3 elements, which do not make 1 rows of 2"],
  ["regular([x], 1, {1, 3}, [1, 1], 1, {1})", "argument 3 of regular: must be a range"],
  ["sliding_sum(1, 2, 0, [x])", "argument 3 of sliding_sum: must be positive"],
  ["gecode_cumulatives([x])", "gecode_cumulatives takes 4 or 6 arguments, not 1"],
  ["chuffed_dag([1], [2], [true], [true])", "argument 2 of chuffed_dag: names a node that does not exist"],
  ["fzn_kalis_short_walks([0], [1], [true], 2, [-1], 0, 1, x)", "argument 5 of fzn_kalis_short_walks: has a negative"],
  ["chuffed_edit_distance([x])", "minizinc -c --solver kalis-ts"],
])("%s is refused in its own terms", async (call, message) => {
  await expect(solveItems(["1..3: x"], [call])).rejects.toThrow(message);
});
