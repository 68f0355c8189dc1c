import { describe, expect, test } from "vitest";
import { type FlatZincOptions, solveFlatZinc } from "../../src/index.js";
import { endlessOptimisation, solveItems } from "../support/flatzinc.js";

async function rowsOf(variables: string[], constraints: string[], solve: string, options: FlatZincOptions = {}) {
  const { solutions, status } = await solveItems(variables, constraints, solve, { timeLimit: 20_000, ...options });
  return [...solutions.map((solution) => Object.values(solution).join(" ")), status];
}

const hierarchy = (goals: string, solve = "satisfy") => `:: goal_hierarchy([${goals}]) ${solve}`;

describe("goals", () => {
  const integers = [["0..3: x", "0..3: y"], ["int_lin_le([1, 1], [x, y], 4)"]] as [string[], string[]];
  const floats = [["0.0..3.0: x", "0.0..3.0: y"], ["float_lin_le([1.0, 2.0], [x, y], 4.0)"]] as [string[], string[]];

  test.each([
    [integers, hierarchy("max_goal(y), int_max_goal(x)"), "1 3"],
    [integers, hierarchy("min_goal(2), int_min_goal(x), sat_goal(true), max_goal(y)"), "0 3"],
    [integers, hierarchy("max_goal(x)", "maximize y"), "1 3"],
    [floats, hierarchy("float_max_goal(x), max_goal(y)"), "3 0.5"],
    [floats, hierarchy("max_goal(y), float_min_goal(1.5), float_max_goal(x)"), "0 2"],
  ])("%j %s", async ([variables, constraints], solve, best) => {
    expect(await rowsOf(variables, constraints, solve)).toEqual([best, "optimal"]);
  });

  test("sat_goal gives way only to the goals before it", async () => {
    const solve = hierarchy("sat_goal(b), sat_goal(a), sat_goal(c)");
    expect(await rowsOf(["bool: a", "bool: b", "bool: c"], ["bool_not(a, b)"], solve)).toEqual([
      "false true true",
      "optimal",
    ]);
  });

  test("floats that differ by rounding alone tie", async () => {
    const variables = ["0..1: n", "0.0..1.0: f", "0.0..1.0: cost"];
    const constraints = ["int2float(n, f)", "float_lin_eq([1e-13, -1.0], [f, cost], -0.3)"];
    const { solutions } = await solveItems(variables, constraints, hierarchy("min_goal(cost), max_goal(n)"));
    expect(solutions.map(({ n }) => n)).toEqual([1]);
  });

  test("a front of floats is exact where it is finite, and is sampled by the gap where it is not", async () => {
    const variables = ["1..3: n", "1.0..3.0: f", "float: g"];
    const constraints = ["int2float(n, f)", "float_lin_le([0.1, -1.0], [f, g], 0.2)"];
    const solve = hierarchy("max_goal(n), min_goal(g)");
    expect(await rowsOf(variables, constraints, solve, { pareto: true })).toEqual([
      "3 3 0.1",
      "2 2 0",
      "1 1 -0.1",
      "optimal",
    ]);
    const sampled = await rowsOf(...floats, hierarchy("max_goal(x), max_goal(y)"), { pareto: true, floatGap: 1 });
    expect(sampled).toEqual(["3 0.5", "2 1", "0 2", "optimal"]);
  });

  test("a later goal that is unbounded makes the model so", async () => {
    expect(await rowsOf(["0..1: n", "float: g"], [], hierarchy("max_goal(n), min_goal(g)"))).toEqual(["unbounded"]);
  });

  test("lists stop at the limit, and claim no end", async () => {
    const solve = hierarchy("max_goal(x), max_goal(y)");
    expect(await rowsOf(...integers, solve, { pareto: true, solutionLimit: 2 })).toEqual(["3 1", "2 2", "feasible"]);
    expect(await rowsOf(...integers, "minimize x", { allOptimal: true, solutionLimit: 2 })).toHaveLength(3);
  });

  test.each(["pareto", "allOptimal"])("%s prints nothing that it has not proved", async (flag) => {
    const { output, statistics } = await solveFlatZinc(endlessOptimisation(), { [flag]: true, timeLimit: 300 });
    expect([output, statistics.solutions]).toEqual(["=====UNKNOWN=====\n", 0]);
  });

  test.each([
    ["goal_hierarchy([input_order])", "argument 1 of goal_hierarchy: input_order is not a goal"],
    ["goal_hierarchy([x])", "expected a goal, found an integer variable"],
    ["goal_hierarchy([min_goal(x, x)])", "min_goal takes 1 argument, not 2"],
    ["goal_hierarchy([min_goal({1})])", "expected an integer, found a set"],
    ["assume([x])", "argument 1 of assume: expected a Boolean"],
  ])("%s is refused", async (annotation, cause) => {
    await expect(solveItems(["0..1: x"], [], `:: ${annotation} satisfy`)).rejects.toThrow(cause);
  });
});

describe("assumptions", () => {
  test("hold in every goal, and a false one is its own core", async () => {
    const solve = `:: assume([a, true]) ${hierarchy("sat_goal(b), sat_goal(c)")}`;
    expect(await rowsOf(["bool: a", "bool: b", "bool: c"], ["bool_not(a, b)"], solve)).toEqual([
      "true false true",
      "optimal",
    ]);
    expect((await solveItems(["bool: a"], ["fzn_assume([a, false])"])).core).toEqual(["false"]);
  });

  test("the annotation's core names the elements of arrays", async () => {
    const { core } =
      await solveFlatZinc(`var bool: X_INTRODUCED_0_; var bool: X_INTRODUCED_1_; var bool: X_INTRODUCED_2_;
      array [1..3] of var bool: wish :: output_array([0..2]) = [X_INTRODUCED_0_, X_INTRODUCED_1_, X_INTRODUCED_2_];
      constraint bool_not(X_INTRODUCED_0_, X_INTRODUCED_2_); solve :: assume(wish) satisfy;`);
    expect(core).toEqual(["wish[0]", "wish[2]"]);
  });
});

describe.each(["fzn_", "gecode_"])("%son_restart", (prefix) => {
  /** k counts the restarts from 0. */
  const counting = (variables: string[], constraints: string[], solve = "satisfy") =>
    solveItems(
      ["0..99: k", "0..99: last", "1..5: s", "bool: start", "bool: later", "bool: stop", ...variables],
      [
        "int_eq_reif(s, 1, start)",
        "bool_not(start, later)",
        "int_eq_imp(k, 0, start)",
        "int_lin_eq_imp([1, -1], [k, last], 1, later)",
        ...[
          "on_restart_status(s)",
          "on_restart_last_val_int(k, last)",
          "on_restart_complete(stop)",
          ...constraints,
        ].map((item) => item.replace(/^on_/, `${prefix}on_`)),
      ],
      solve,
      { allSolutions: true, timeLimit: 20_000 },
    );

  test("the count goes on through restarts that fail, and the status tells of them", async () => {
    const variables = ["bool: hard", "0..1: x", "0..1: y", "0..1: z"];
    const apart = ["x, y", "y, z", "x, z"].map((pair) => `int_ne_imp(${pair}, hard)`);
    const { solutions, isComplete } = await counting(variables, [
      "set_in_reif(k, {1, 2, 4}, hard)",
      ...apart,
      "int_le_reif(6, k, stop)",
    ]);
    expect(solutions.map(({ k, s }) => `${k}:${s}`)).toEqual(["0:1", "3:3", "5:3", "6:4"]);
    expect(isComplete).toBe(true);
  });

  test("a marker counts only when it is forced", async () => {
    const { solutions, status } = await solveFlatZinc(
      `var 0..9: x :: output_var; var bool: stop; constraint ${prefix}on_restart_complete(stop);
       var bool: low; constraint int_le_imp(x, 2, low); constraint bool_clause([low, stop], []);
       solve :: int_search([x], input_order, indomain_min) :: bool_search([stop], input_order, indomain_max) maximize x;`,
      { allSolutions: true },
    );
    expect([solutions.map(({ x }) => x), status]).toEqual([[0, 1, 2, 3], "optimal"]);
  });

  test("giving up before any solution is not called unsatisfiable, unless it is", async () => {
    const variables = ["bool: early", "0..1: x", "0..1: y", "0..1: z"];
    const giveUp = (guard: string) =>
      counting(variables, [
        "int_le_reif(k, 50, early)",
        ...["x, y", "y, z", "x, z"].map((pair) => `int_ne_imp(${pair}, ${guard})`),
        "int_le_reif(3, k, stop)",
      ]);
    expect([(await giveUp("early")).status, (await giveUp("true")).status]).toEqual(["unknown", "unsatisfiable"]);
  });

  test("draws cover their ranges, and sol recalls every type", async () => {
    const { solutions } = await counting(
      [
        "-9..9: n",
        "-9..9: oldN",
        "float: f",
        "float: oldF",
        "bool: b",
        "bool: oldB",
        "set of 1..2: t",
        "set of 0..2: oldT",
      ],
      [
        "on_restart_uniform_int(-1, 1, n)",
        "on_restart_uniform_float(0.5, 1.5, f)",
        "int_eq_reif(n, 0, b)",
        "set_in_reif(2, t, b)",
        ...["int(n, oldN)", "float(f, oldF)", "bool(b, oldB)", "set(t, oldT)"].map((call) => `on_restart_sol_${call}`),
        "int_le_reif(40, k, stop)",
      ],
    );
    expect(new Set(solutions.map(({ n }) => n))).toEqual(new Set([-1, 0, 1]));
    expect(new Set(solutions.map(({ f }) => Math.floor(2 * Number(f))))).toEqual(new Set([1, 2]));
    expect(solutions.slice(1).map(({ oldN, oldF, oldB, oldT }) => [oldN, oldF, oldB, oldT])).toEqual(
      solutions.slice(0, -1).map(({ n, f, b, t }) => [n, f, b, t]),
    );
  });

  test("an empty range is refused", async () => {
    await expect(counting([], ["on_restart_uniform_int(1, 0, k)"])).rejects.toThrow(
      "no value can be drawn from 1 to 0",
    );
  });
});
