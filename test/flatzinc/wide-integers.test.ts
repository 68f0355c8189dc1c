// None of these ends, in any time that a test would wait, if bounds or values creep one unit at a time.
import { describe, expect, test } from "vitest";
import { listItems, solveItems } from "../support/flatzinc.js";

describe.each(["0..4000000000000", "-4000000000000..4000000000000", "0..infinity"])("over %s", (range) => {
  const variables = ["x", "y", "z"].map((name) => `${range}: ${name}`);

  test.each([
    [["int_lt(x, y)", "int_lt(y, x)"]],
    [["int_lin_le([1, -1], [x, y], -1)", "int_le(y, z)", "int_lin_le([3, -3], [z, x], 2)"]],
    [["int_lin_le([1, 1, -1], [x, small, y], 0)", "int_le(y, x)"]],
    [["int_lin_le([1, 1, -2], [x, y, z], -1)", "int_le(z, x)", "int_le(z, y)"]],
    [["int_lin_eq([1, -2], [x, y], 0)", "int_lin_eq([1, -2], [x, z], 1)"]],
    [["int_max(x, y, z)", "int_lt(x, z)", "int_lt(y, z)"]],
    [["int_min(x, y, z)", "int_lt(z, x)", "int_lt(z, y)"]],
    [["int_max(x, y, z)", "int_lt(z, x)"]],
    [["int_abs(x, y)", "int_lt(y, x)"]],
    [["array_var_int_element(small, [x, y], z)", "int_lt(z, x)", "int_lt(z, y)"]],
    [["int_times(x, small, y)", "int_le(0, x)", "int_lt(y, x)"]],
    [["int_div(x, small, y)", "int_le(0, x)", "int_lt(x, y)"]],
    [["int_lt_reif(x, y, b)", "int_le_reif(y, x, b)"]],
    [["int_eq_reif(x, y, b)", "int_ne_reif(x, y, b)"]],
    [["fzn_kalis_lex_less([x, z], [y, z])", "int_le(y, x)"]],
    [["fzn_kalis_disjunctive([x, y], [2, 2], [true, true], true)", "int_le(x, y)", "int_lin_le([1, -1], [y, x], 1)"]],
    [["fzn_kalis_all_different([x, y], {})", "int_le(x, y)", "int_le(y, x)"]],
    [["fzn_kalis_cumulative([x, y], [2, 2], [true, true], [2, 2], 3)", "int_le(x, y)", "int_le(y, x)"]],
  ])("%j has no solution", async (constraints) => {
    expect((await solveItems([...variables, "1..2: small", "bool: b"], constraints)).status).toBe("unsatisfiable");
  });

  test("a slowly converging cycle ends at its limit", async () => {
    const constraints = ["int_lin_le([1000001, -1000000], [x, y], 5)", "int_le(y, x)"];
    expect((await solveItems(variables, constraints, "maximize x")).solutions[0].x).toBe(5);
  });

  test.each([
    "",
    ":: int_search([x, y], input_order, indomain_min, complete)",
    ":: int_search([y, x], input_order, indomain_max, complete)",
  ])("the objective does not creep under solve %s", async (search) => {
    const constraints = ["int_lin_le([1, 1], [x, y], 500000000000)", "int_lin_le([1, -1], [x, y], 100000000000)"];
    const { status, solutions } = await solveItems(variables, constraints, `${search} maximize x`);
    expect([status, solutions[0].x]).toEqual(["optimal", 300000000000]);
  });
});

test("values at the limit are exact", async () => {
  const found = await listItems(
    ["int: x", "int: y"],
    ["int_le(9007199254740990, x)", "int_le(x, 9007199254740991)", "int_plus(x, y, 1)"],
  );
  expect(found.sort()).toEqual(["9007199254740990 -9007199254740989", "9007199254740991 -9007199254740990"]);
});

test.each([
  [["int: big"], ["int_lt(9007199254740991, big)"], "satisfy"],
  [["int: big"], ["int_times(4000000000, 4000000000, big)"], "satisfy"],
  [["int: big", "60..70: e"], ["int_pow(2, e, big)"], "satisfy"],
  [["int: big"], ["set_in_reif(big, -infinity..9007199254740991, false)"], "satisfy"],
  [["int: big"], [], "maximize big"],
  [["0..9000000000000000000: big"], [], "maximize big"],
  [["int: big", "int: x"], ["int_le(4503599627370496, x)", "int_lin_eq([2, -1], [x, big], 0)"], "satisfy"],
])("a value past the limit is an error, not an answer: %j %j %s", async (variables, constraints, solve) => {
  await expect(solveItems(variables, constraints, solve)).rejects.toThrow(
    /big needs a value past the limit of ±9007199254740991/,
  );
});

test("a chain of constraints does not overflow the stack", async () => {
  const length = 100_000;
  const variables = Array.from({ length: length + 1 }, (_, place) => `0..${length}: x${place}`);
  const links = Array.from({ length }, (_, place) => `int_lin_eq([1, -1], [x${place + 1}, x${place}], 1)`);
  expect((await solveItems(variables, links)).solutions[0][`x${length}`]).toBe(length);
});
