import { describe, expect, test } from "vitest";
import { listItems, solveItems } from "../support/flatzinc.js";

describe("value choices give their order", () => {
  test.each([
    ["indomain", "-3 0 1 2 9"],
    ["indomain_min", "-3 0 1 2 9"],
    ["indomain_max", "9 2 1 0 -3"],
    ["indomain_median", "1 0 2 -3 9"],
    ["indomain_middle", "2 1 0 -3 9"],
    ["indomain_split", "-3 0 1 2 9"],
    ["indomain_reverse_split", "9 2 1 0 -3"],
    ["indomain_interval", "-3 0 1 2 9"],
    ["outdomain_min", "9 2 1 0 -3"],
    ["outdomain_max", "-3 0 1 2 9"],
    ["outdomain_median", "9 -3 2 0 1"],
  ])("%s", async (choice, order) => {
    const search = `:: int_search([x], input_order, ${choice}, complete) satisfy`;
    expect((await listItems(["{-3, 0, 1, 2, 9}: x"], [], search)).join(" ")).toBe(order);
    // The same, where presolve has made x a view that falls as its root rises.
    const viewed = await listItems(["{-3, 0, 1, 2, 9}: x", "-99..99: y"], ["int_lin_eq([1, 1], [x, y], 5)"], search);
    expect(viewed.map((line) => line.split(" ")[0]).join(" ")).toBe(order);
  });

  test.each([
    ["outdomain_min", /^9000000000 8999999999$/],
    ["outdomain_max", /^0 1$/],
    ["outdomain_median", /^9000000000 8999999999$/],
    ["outdomain_random", /^\d+ \d+$/],
  ])("%s does not rule out a wide range value by value", async (choice, values) => {
    const search = `:: int_search([x], input_order, ${choice}, complete) satisfy`;
    expect((await listItems(["0..9000000000: x"], [], search, 2)).join(" ")).toMatch(values);
  });

  test("the median of a domain too wide to enumerate", async () => {
    const search = ":: int_search([x], input_order, indomain_median, complete) satisfy";
    expect(await listItems(["0..2000000000: x"], [], search, 3)).toEqual(["1000000000", "999999999", "1000000001"]);
  });
});

describe("variable choices pick their variable", () => {
  // Only the variable that is decided first gets to be at its maximum.
  const domains = { a: [2, 3, 4, 5], b: [3, 4, 9], c: [0, 1, 2, 3, 4, 5], d: [1, 6, 7, 8], e: [4, 5, 6] };
  const names = Object.keys(domains);
  const variables = [
    ...Object.entries(domains).map(([name, values]) => `{${values.join()}}: ${name}`),
    ...names.map((name) => `bool: top_${name}`),
  ];
  const constraints = [
    ...Object.entries(domains).map(([name, values]) => `int_eq_reif(${name}, ${Math.max(...values)}, top_${name})`),
    `bool_lin_le([1, 1, 1, 1, 1], [${names.map((name) => `top_${name}`).join()}], 1)`,
    "int_lin_le([1, 1], [e, a], 99)",
    "int_lin_le([1, 1], [e, c], 99)",
  ];

  test.each([
    ["input_order", "a"],
    ["first_fail", "b"],
    ["anti_first_fail", "c"],
    ["smallest", "c"],
    ["largest", "b"],
    ["occurrence", "e"],
    ["most_constrained", "e"],
    ["max_regret", "d"],
    ["dom_w_deg", "e"],
    ...["afc", "action", "activity"].flatMap((measure) => [
      [`${measure}_min`, "b"],
      [`${measure}_max`, "e"],
      [`${measure}_size_min`, "d"],
      [`${measure}_size_max`, "e"],
    ]),
  ])("%s", async (choice, first) => {
    const { solutions } = await solveItems(
      variables,
      constraints,
      `:: int_search([${names.join()}], ${choice}, indomain_max, complete) satisfy`,
    );
    expect(names.filter((name) => solutions[0][`top_${name}`])).toEqual([first]);
  });
});

const up = (variable: string) => `int_search([${variable}], input_order, indomain_min, complete)`;

test("seq_search runs its searches in order", async () => {
  expect(await listItems(["1..2: x", "1..2: y"], [], `:: seq_search([${up("y")}, ${up("x")}]) satisfy`)).toEqual([
    "1 1",
    "2 1",
    "1 2",
    "2 2",
  ]);
});

test("priority_search runs first the search whose variable is chosen", async () => {
  const search = `:: priority_search([7, 3], [${up("x")}, ${up("y")}], smallest, complete) satisfy`;
  expect(await listItems(["1..2: x", "1..2: y"], [], search)).toEqual(["1 1", "2 1", "1 2", "2 2"]);
});

test.each([
  ["indomain_min", "{1,2}"],
  ["indomain_max", "{3,4}"],
  ["outdomain_min", "{3,4}"],
])("set_search with %s", async (choice, first) => {
  expect(
    await listItems(
      ["set of 1..4: s"],
      ["set_card(s, 2)"],
      `:: set_search([s], input_order, ${choice}, complete) satisfy`,
      1,
    ),
  ).toEqual([first]);
});

test.each([
  ["indomain_split", 1],
  ["indomain_reverse_split", 9],
])("float_search with %s", async (choice, end) => {
  const { solutions } = await solveItems(
    ["1.0..9.0: x"],
    [],
    `:: float_search([x], 0.001, input_order, ${choice}, complete) satisfy`,
  );
  expect(Math.abs((solutions[0].x as number) - end)).toBeLessThanOrEqual(0.001);
});

test("warm starts come first, and one that fails is passed over", async () => {
  const search = `:: warm_start_array([warm_start([x, y, z], [7, 7, 5, 0]), warm_start([s], [{2}])]) :: ${up("y")} satisfy`;
  expect(await listItems(["1..9: x", "1..9: y", "1..9: z", "set of 1..3: s"], ["int_ne(x, y)"], search, 1)).toEqual([
    "7 1 5 {2}",
  ]);
});

describe("restarts", () => {
  const names = ["a", "b", "c", "d", "e", "f"];
  // Each variable is shifted by its place, since presolve would otherwise see the all-different and leave nothing to search.
  const apart = names.flatMap((name, place) =>
    names.slice(0, place).map((other, earlier) => `int_lin_ne([1, -1], [${name}, ${other}], ${place - earlier})`),
  );
  const solve = (annotation: string) =>
    solveItems(
      [...names.map((name, place) => `${1 + place}..${9 + place}: ${name}`), "1..9: top"],
      [...apart, ...names.map((name, place) => `int_lin_le([1, -1], [${name}, top], ${place})`)],
      `:: ${up(names.join())} :: ${annotation} minimize top`,
    );

  test.each([
    "restart_luby(2)",
    "restart_constant(3)",
    "restart_linear(2)",
    "restart_geometric(1.5, 2)",
    `restart_constant(2) :: relax_and_reconstruct([${names.join()}], 60)`,
  ])("%s restarts, and still proves the optimum", async (annotation) => {
    const { status, statistics } = await solve(annotation);
    expect([status, statistics.objective]).toEqual(["optimal", 6]);
    expect(statistics.restarts).toBeGreaterThan(0);
  });

  test("restart_none does not", async () => {
    expect((await solve("restart_none")).statistics.restarts).toBe(0);
  });
});

test("an unknown annotation gives one warning", async () => {
  const { warnings, status } = await solveItems(["1..2: x"], [], ":: seq_search([frob([x]), frob([x])]) satisfy");
  expect([status, warnings]).toEqual(["feasible", ["ignoring the unknown search annotation frob"]]);
});

describe("other solvers' annotations", () => {
  const variables = ["1..3: x", "1..3: y", "bool: b", "set of 1..2: s"];
  const constraints = ["int_ne(x, y)", "set_card(s, 1)"];
  const defaults = (choice: string) =>
    ["int", "bool", "set"].map((type) => `${type}_default_search(input_order, ${choice})`).join(" :: ");

  test.each([
    [defaults("indomain_min"), "1 2 false {1}"],
    [defaults("indomain_max"), "3 2 true {2}"],
    [`${defaults("indomain_max")} :: int_search([y], random, indomain_max, complete)`, "2 3 true {2}"],
    [`${defaults("indomain_min")} :: int_assign([y, x], indomain_max)`, "2 3 false {1}"],
    [`warm_start_int([x, y], [2, 1]) :: warm_start_bool([b], [true]) :: ${defaults("indomain_min")}`, "2 1 true {1}"],
  ])("%s", async (search, first) => {
    expect(await listItems(variables, constraints, `:: ${search} satisfy`, 1)).toEqual([first]);
    expect((await solveItems(variables, constraints, `:: ${search} satisfy`)).warnings).toEqual([]);
  });

  test("float_default_search", async () => {
    const search = ":: float_default_search(input_order, indomain_reverse_split) satisfy";
    expect((await solveItems(["1.0..9.0: x"], [], search)).solutions[0].x).toBeCloseTo(9, 4);
  });
});
