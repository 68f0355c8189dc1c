// Each builtin's name must lead to the right constraint. The meanings here are written out again, apart from the model's.
import { describe, expect, test } from "vitest";
import { assignmentsOf } from "../support/brute-force.js";
import { listItems } from "../support/flatzinc.js";

type Meaning = (...values: number[]) => boolean;

const SUBSETS = Array.from({ length: 8 }, (_, bits) => [1, 2, 3].filter((member) => (bits >> (member - 1)) & 1));
const TYPES: Record<string, [declaration: string, values: number[], show: (value: number) => string]> = {
  i: ["-2..2", [-2, -1, 0, 1, 2], String],
  b: ["bool", [0, 1], (value) => String(value === 1)],
  s: ["set of 1..3", [0, 1, 2, 3, 4, 5, 6, 7], (bits) => `{${SUBSETS[bits].join()}}`],
};

/** The variables are x, y, z and r, with the types that the letters of `signature` give. */
async function check(signature: string, call: string, meaning: Meaning) {
  const types = Array.from(signature, (letter) => TYPES[letter]);
  const names = types.map((_, place) => (call.endsWith(", r)") && place === types.length - 1 ? "r" : "xyz"[place]));
  const all = assignmentsOf(
    types.map(([, values]) => values),
    [],
  );
  const expected = all
    .filter((values) => meaning(...values))
    .map((values) => values.map((value, place) => types[place][2](value)).join(" "));
  const found = await listItems(
    types.map(([declaration], place) => `${declaration}: ${names[place]}`),
    [call],
  );
  expect(found.sort()).toEqual(expected.sort());
}

const before = (x: number, y: number) => SUBSETS[x].join("") < SUBSETS[y].join("");
const count = (...values: number[]) => values.filter((value) => value === 1).length;

const RELATIONS: [string, string, Meaning][] = [
  ["ii", "int_eq(x, y)", (x, y) => x === y],
  ["ii", "int_ne(x, y)", (x, y) => x !== y],
  ["ii", "int_le(x, y)", (x, y) => x <= y],
  ["ii", "int_lt(x, y)", (x, y) => x < y],
  ["i", "int_lt(1, x)", (x) => 1 < x],
  ["ii", "int_lin_eq([2, -3], [x, y], 1)", (x, y) => 2 * x - 3 * y === 1],
  ["ii", "int_lin_ne([2, -3], [x, y], 1)", (x, y) => 2 * x - 3 * y !== 1],
  ["ii", "int_lin_le([2, -3], [x, y], 1)", (x, y) => 2 * x - 3 * y <= 1],
  ["iii", "int_plus(x, y, z)", (x, y, z) => x + y === z],
  ["iii", "int_times(x, y, z)", (x, y, z) => x * y === z],
  ["iii", "int_div(x, y, z)", (x, y, z) => Math.trunc(x / y) === z],
  ["iii", "int_mod(x, y, z)", (x, y, z) => x % y === z],
  ["iii", "int_pow(x, y, z)", (x, y, z) => Math.trunc(x ** y) === z],
  ["ii", "int_abs(x, y)", (x, y) => Math.abs(x) === y],
  ["iii", "int_min(x, y, z)", (x, y, z) => Math.min(x, y) === z],
  ["iii", "int_max(x, y, z)", (x, y, z) => Math.max(x, y) === z],
  ["iii", "array_int_maximum(x, [y, z])", (x, y, z) => Math.max(y, z) === x],
  ["iii", "array_int_minimum(x, [y, z])", (x, y, z) => Math.min(y, z) === x],
  ["ii", "array_int_element(x, [2, -1, 0], y)", (x, y) => [2, -1][x - 1] === y],
  ["iii", "array_var_int_element(x, [z, 1], y)", (x, y, z) => [z, 1][x - 1] === y],
  ["bb", "bool_eq(x, y)", (x, y) => x === y],
  ["bb", "bool_le(x, y)", (x, y) => x <= y],
  ["bb", "bool_lt(x, y)", (x, y) => x < y],
  ["bb", "bool_not(x, y)", (x, y) => x !== y],
  ["bb", "bool_xor(x, y)", (x, y) => x !== y],
  ["bbb", "bool_clause([x], [y, z])", (x, y, z) => x === 1 || y === 0 || z === 0],
  ["bbb", "array_bool_xor([x, y, z])", (x, y, z) => count(x, y, z) % 2 === 1],
  ["bi", "bool2int(x, y)", (x, y) => x === y],
  ["bbi", "bool_lin_eq([2, -1], [x, y], z)", (x, y, z) => 2 * x - y === z],
  ["bb", "bool_lin_le([2, -1], [x, y], 0)", (x, y) => 2 * x - y <= 0],
  ["ib", "array_bool_element(x, [true, false], y)", (x, y) => [1, 0][x - 1] === y],
  ["ibb", "array_var_bool_element(x, [z, false], y)", (x, y, z) => [z, 0][x - 1] === y],
  ["i", "set_in(x, {-2, 0, 1})", (x) => [-2, 0, 1].includes(x)],
  ["is", "set_in(x, y)", (x, y) => SUBSETS[y].includes(x)],
  ["s", "set_in(2, x)", (x) => SUBSETS[x].includes(2)],
  ["si", "set_card(x, y)", (x, y) => SUBSETS[x].length === y],
  ["ss", "set_eq(x, y)", (x, y) => x === y],
  ["ss", "set_ne(x, y)", (x, y) => x !== y],
  ["ss", "set_subset(x, y)", (x, y) => (x & ~y) === 0],
  ["s", "set_subset(x, {1, 3, 7})", (x) => (x & 2) === 0],
  ["ss", "set_superset(x, y)", (x, y) => (y & ~x) === 0],
  ["ss", "set_le(x, y)", (x, y) => !before(y, x)],
  ["ss", "set_lt(x, y)", before],
  ["sss", "set_union(x, y, z)", (x, y, z) => (x | y) === z],
  ["sss", "set_intersect(x, y, z)", (x, y, z) => (x & y) === z],
  ["sss", "set_diff(x, y, z)", (x, y, z) => (x & ~y) === z],
  ["sss", "set_symdiff(x, y, z)", (x, y, z) => (x ^ y) === z],
  ["is", "array_set_element(x, [{1}, 2..3], y)", (x, y) => [1, 6][x - 1] === y],
  ["iss", "array_var_set_element(x, [z, {4}], y)", (x, y, z) => x === 1 && y === z],
  ["iii", "fzn_kalis_count_eq([x, y], 1, z)", (x, y, z) => z === count(x, y)],
  ["iii", "fzn_kalis_count_neq([x, y], 1, z)", (x, y, z) => z !== count(x, y)],
  ["iii", "fzn_kalis_count_leq([x, y], 1, z)", (x, y, z) => z <= count(x, y)],
  ["iii", "fzn_kalis_count_lt([x, y], 1, z)", (x, y, z) => z < count(x, y)],
  ["iii", "fzn_kalis_count_geq([x, y], 1, z)", (x, y, z) => z >= count(x, y)],
  ["iii", "fzn_kalis_count_gt([x, y], 1, z)", (x, y, z) => z > count(x, y)],
];

describe.each(RELATIONS)("%s %s", (signature, call, meaning) => {
  const withControl = (suffix: string) => call.replace("(", `_${suffix}(`).replace(/\)$/, ", r)");
  const control = (values: number[]) => values[signature.length] === 1;
  test("plain", () => check(signature, call, meaning));
  test("reified", () =>
    check(`${signature}b`, withControl("reif"), (...values) => control(values) === meaning(...values)));
  test("half-reified", () =>
    check(`${signature}b`, withControl("imp"), (...values) => !control(values) || meaning(...values)));
});

describe.each<[string, Meaning]>([
  ["bool_and(x, y, r)", (x, y) => x + y === 2],
  ["bool_or(x, y, r)", (x, y) => x + y > 0],
  ["bool_xor(x, y, r)", (x, y) => x !== y],
  ["array_bool_and([x, y], r)", (x, y) => x + y === 2],
  ["array_bool_or([x, y], r)", (x, y) => x + y > 0],
])("%s", (call, meaning) => {
  test("reified by its name", () => check("bbb", call, (x, y, r) => (r === 1) === meaning(x, y)));
  test("half-reified", () => check("bbb", call.replace("(", "_imp("), (x, y, r) => r === 0 || meaning(x, y)));
});
