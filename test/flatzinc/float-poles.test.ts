import { describe, expect, test } from "vitest";
import { solveItems } from "../support/flatzinc.js";
import { stopAfter } from "../support/floats/stop-after.js";

/** Every float but x is unbounded. */
function solve(range: string, constraints: string[], goal: string) {
  const others = [...new Set(constraints.join().match(/\b[a-wyz]\b/g))];
  return solveItems([`${range}: x`, ...others.map((name) => `float: ${name}`)], constraints, goal, {
    allSolutions: true,
    signal: stopAfter(400),
  });
}

const lessOne = "float_plus(d, 1.0, x)";

describe("an objective that improves without end at a pole", () => {
  test.each<[string, string[], string, (x: number) => number]>([
    ["0.0..1.0", ["float_ln(x, y)"], "minimize", Math.log],
    ["0.0..1.0", ["float_log10(x, y)"], "minimize", Math.log10],
    ["0.0..1.0", ["float_div(1.0, x, y)"], "maximize", (x) => 1 / x],
    ["-1.0..1.0", ["float_div(1.0, x, y)"], "minimize", (x) => 1 / x],
    ["0.0..1.0", ["float_pow(x, -0.5, y)"], "maximize", (x) => x ** -0.5],
    ["0.0..1.0", ["float_times(x, y, 1.0)"], "maximize", (x) => 1 / x],
    ["0.0..1.0", ["float_sqrt(x, r)", "float_div(1.0, r, y)"], "maximize", (x) => x ** -0.5],
    ["0.0..3.0", ["float_tan(x, y)"], "maximize", Math.tan],
    ["-1.0..1.0", ["float_atanh(x, y)"], "minimize", Math.atanh],
    ["0.0..3.0", [lessOne, "float_div(1.0, d, y)"], "maximize", (x) => 1 / (x - 1)],
    ["0.0..3.0", [lessOne, "float_ln(d, y)"], "minimize", (x) => Math.log(x - 1)],
    ["0.0..3.0", [lessOne, "float_pow(d, -2.0, y)"], "maximize", (x) => (x - 1) ** -2],
    ["1.0..4.0", ["float_sin(x, s)", "float_div(1.0, s, y)"], "maximize", (x) => 1 / Math.sin(x)],
    ["0.2..3.0", ["float_sin(x, s)", "float_atanh(s, y)"], "maximize", (x) => Math.atanh(Math.sin(x))],
  ])("has no optimum: x in %s, %j, %s", async (range, constraints, sense, valueAt) => {
    const { status, solutions, warnings, statistics } = await solve(range, constraints, `${sense} y`);
    expect([status, statistics.objectiveBound]).toEqual(["feasible", sense === "maximize" ? Infinity : -Infinity]);
    expect(warnings).toEqual([expect.stringContaining("too close to a pole")]);
    for (const { x, y } of solutions)
      expect(Math.abs(Number(y) - valueAt(Number(x)))).toBeLessThanOrEqual(1e-7 * Math.max(1, Math.abs(Number(y))));
  });
});

describe("a pole that the objective does not gain from", () => {
  test.each([
    ["0.0..1.0", ["float_ln(x, l)", "float_times(x, l, y)"], "minimize", -1 / Math.E],
    ["0.0..9.0", ["float_div(4.0, x, q)", "float_plus(x, q, y)"], "minimize", 4],
    ["0.0..3.0", ["float_tan(x, y)", "float_le(y, 1000.0)"], "maximize", 1000],
    ["1.000001..3.0", [lessOne, "float_ln(d, y)"], "minimize", Math.log(1e-6)],
    ["1e-30..1.0", ["float_ln(x, y)"], "minimize", Math.log(1e-30)],
  ])("leaves the optimum proved: x in %s, %j, %s", async (range, constraints, sense, optimum) => {
    const { status, solutions, warnings } = await solve(range, constraints, `${sense} y`);
    expect([status, warnings, solutions.at(-1)?.y]).toEqual(["optimal", [], expect.closeTo(optimum, 4)]);
  });
});

test("the tangent does not take every value at a pole", async () => {
  const { isComplete, solutions } = await solve("0.0..7.0", ["float_tan(x, 1.0)"], "satisfy");
  const roots = [Math.PI / 4, (5 * Math.PI) / 4].map((root) => expect.closeTo(root, 9) as unknown);
  expect([isComplete, solutions.map(({ x }) => x).sort()]).toEqual([true, roots]);
});

test("zero over zero is not any number", async () => {
  const constraints = ["float_times(x, x, s)", "float_plus(n, 1.0, s)", lessOne, "float_div(n, d, 5.0)"];
  expect((await solve("0.0..3.0", constraints, "satisfy")).solutions).toEqual([]);
});

test("an equation that holds only beside a pole is still solved", async () => {
  const { solutions } = await solve("0.0..3.0", [lessOne, "float_div(1.0, d, 3e6)"], "satisfy");
  expect(solutions[0].x).toBeCloseTo(1 + 1 / 3e6, 11);
});

test("a pole so steep that its function overflows first is an error, and no optimum", async () => {
  await expect(solve("0.0..3.0", ["float_pow(x, -3.0, y)"], "maximize y")).rejects.toThrow(
    "y needs a value past the limit",
  );
});
