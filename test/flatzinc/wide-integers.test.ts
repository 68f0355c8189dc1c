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

describe("with no bounds", () => {
  const variables = ["x", "y", "z"].map((name) => `int: ${name}`);
  const sum = (comparison: string, weights: number[], constant: number) =>
    `int_lin_${comparison}([${weights.join()}], [x, y, z], ${constant})`;

  test.each([
    ["two ages", [sum("eq", [1, -3, 0], 0), sum("eq", [1, -2, 0], 12), "int_eq(z, 0)"], ["36 12 0"]],
    [
      "a triangle",
      [sum("le", [1, 1, 0], 1), sum("le", [-2, 1, 0], 0), sum("le", [1, -2, 0], 1), "int_eq(x, z)"],
      ["0 0 0", "1 0 1"],
    ],
    ["a sum and a product", [sum("eq", [1, -1, 0], 3), "int_times(x, y, z)", "int_eq(z, 40)"], ["-5 -8 40", "8 5 40"]],
    ["a sum and a maximum", [sum("eq", [1, 1, 0], 7), "int_max(x, y, z)", "int_eq(z, 5)"], ["2 5 5", "5 2 5"]],
    ["a clash of parities", [sum("eq", [1, 1, -2], 1), sum("eq", [1, -1, 0], 4)], []],
    [
      "a power past the limit, which is too large anyway",
      ["int_pow(3, 60, z)", sum("le", [1, -1, 1], 5), sum("le", [-1, 1, 1], 5)],
      [],
    ],
    ["parallel planes", [sum("eq", [1, 1, 1], 1), sum("eq", [1, 1, 1], 2)], []],
    ["bounds that race away", [sum("le", [-1, 2, 0], -1), sum("le", [2, -1, 0], -1), "int_le(0, x)"], []],
    [
      "a prism that passes between the integers",
      [
        sum("le", [-11, -13, 24], -27),
        sum("le", [11, 13, -24], 45),
        sum("le", [-7, 9, -2], 10),
        sum("le", [7, -9, 2], 4),
      ],
      [],
    ],
  ])("all solutions of %s are listed", async (_, constraints, expected) => {
    expect((await listItems(variables, constraints)).sort()).toEqual(expected);
  });

  test.each([
    [[sum("eq", [-4, 1, 0], 0), sum("le", [-1, 1, 0], 19), sum("eq", [1, 1, -1], 0)], "maximize", 30],
    [[sum("eq", [1234577, -7654337, 0], 1), "int_le(0, x)", "int_eq(x, z)"], "minimize", 492606],
    [[sum("eq", [1, 1, 0], 20), "int_times(x, y, z)"], "maximize", 100],
  ])("%j has an optimum", async (constraints, sense, optimum) => {
    const { status, statistics } = await solveItems(variables, constraints, `${sense} z`);
    expect([status, statistics.objective]).toEqual(["optimal", optimum]);
  });

  test("small negative values come before large positive ones", async () => {
    const cubes = ["int_pow(x, 3, a)", "int_pow(y, 3, b)", "int_plus(a, b, -35)", "int_le(x, y)", "int_eq(z, 0)"];
    const { solutions } = await solveItems([...variables, "int: a", "int: b"], cubes);
    expect([solutions[0].x, solutions[0].y]).toEqual([-3, -2]);
  });
});

test.each([
  [1, 72877],
  [1000, 72875002],
])("a bulk discount on %i times the crates is proved", async (scale, optimum) => {
  const growers = [
    ["a", 170, 60],
    ["b", 190, 45],
  ] as const;
  const variables = growers.flatMap(([g]) => [
    ...[1, 2].map((crop) => `0..${400 * scale}: ${g}${crop}`),
    ...["bill", "rate", "cents", "cost"].map((name) => `int: ${g}_${name}`),
    `bool: ${g}_bulk`,
    `0..1: ${g}_off`,
  ]);
  const constraints = growers.flatMap(([g, first, second]) => [
    `int_lin_eq([${first}, ${second}, -1], [${g}1, ${g}2, ${g}_bill], 0)`,
    `int_le_reif(${80000 * scale}, ${g}_bill, ${g}_bulk)`,
    `bool2int(${g}_bulk, ${g}_off)`,
    `int_lin_eq([15, 1], [${g}_off, ${g}_rate], 100)`,
    `int_times(${g}_bill, ${g}_rate, ${g}_cents)`,
    `int_div(${g}_cents, 100, ${g}_cost)`,
  ]);
  const demands = [350, 450].map(
    (need, crop) => `int_lin_le([-1, -1], [a${crop + 1}, b${crop + 1}], ${-need * scale})`,
  );
  const all = [...constraints, ...demands, "int_plus(a_cost, b_cost, total)"];
  const { status, statistics } = await solveItems([...variables, "int: total"], all, "minimize total");
  expect([status, statistics.objective]).toEqual(["optimal", optimum]);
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
