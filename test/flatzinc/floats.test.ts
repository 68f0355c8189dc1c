import { describe, expect, test } from "vitest";
import { Random } from "../../src/search/random.js";
import { listItems, solveItems } from "../support/flatzinc.js";

async function best(variables: string[], constraints: string[], solve: string) {
  const { status, solutions } = await solveItems(variables, constraints, solve);
  return { status, ...solutions.at(-1) } as Record<string, unknown>;
}

const near = (value: number) => expect.closeTo(value, 5) as unknown;

describe("linear models", () => {
  test("reach a vertex exactly, in one step", async () => {
    const constraints = [
      "float_lin_le([2.0, 1.0], [x, y], 10.5)",
      "float_lin_le([1.0, 3.0], [x, y], 12.0)",
      "float_lin_eq([1.5, 2.0, -1.0], [x, y, z], 0.0)",
    ];
    const { status, solutions } = await solveItems(["float: x", "float: y", "float: z"], constraints, "maximize z", {
      allSolutions: true,
    });
    expect({ status, solutions }).toEqual({ status: "optimal", solutions: [{ x: 3.9, y: 2.7, z: 11.25 }] });
  });

  test("report an objective with no bound", async () => {
    const { status, output } = await solveItems(
      ["float: x", "float: y", "bool: b"],
      ["float_lt(y, x)", "float_le_reif(y, 1.0, b)"],
      "maximize x",
    );
    expect([status, output]).toEqual(["unbounded", "=====UNBOUNDED=====\n"]);
  });

  test("are not called unbounded when the integers have no solution", async () => {
    const constraints = ["int_ne(a, b)", "int_ne(b, c)", "int_ne(a, c)", "float_le(0.0, x)"];
    expect(await best(["float: x", "1..2: a", "1..2: b", "1..2: c"], constraints, "maximize x")).toEqual({
      status: "unsatisfiable",
    });
  });

  test.each(["float", "0.0..1e9"])("refute a strict cycle over %s", async (type) => {
    expect(await best([`${type}: x`, `${type}: y`], ["float_lt(x, y)", "float_lt(y, x)"], "satisfy")).toEqual({
      status: "unsatisfiable",
    });
  });

  test("take decimal fractions as they are written", async () => {
    expect(await best(["float: x"], ["float_plus(0.1, 0.2, x)", "float_eq(x, 0.3)"], "satisfy")).toEqual({
      status: "feasible",
      x: 0.3,
    });
  });

  test.each([1, 1e9])("keep strict inequalities strict near %d", async (scale) => {
    const { x, y } = await best(
      [`${scale}.0..${2 * scale}.0: x`, `${scale}.0..${2 * scale}.0: y`],
      ["float_lt(x, y)"],
      "minimize y",
    );
    expect(y).toBeGreaterThan(x as number);
    expect((y as number) / scale).toBeCloseTo(1, 4);
  });

  test("the tolerance sets how far a strict inequality is cleared, where there is room", async () => {
    const solve = async (type: string, floatTolerance?: number) =>
      (await solveItems([`${type}: x`], ["float_lt(0.0, x)"], "satisfy", { floatTolerance })).solutions;
    expect([await solve("0.0..1.0"), await solve("0.0..1.0", 1e-3), await solve("0.0..1e-7")]).toEqual([
      [{ x: 2e-6 }],
      [{ x: 2e-3 }],
      [{ x: 1e-9 }],
    ]);
  });

  test("mixed-integer optima equal brute force", async () => {
    for (let seed = 0; seed < 40; seed++) {
      const random = new Random(seed);
      const draw = () => (random.below(80) - 20) / 8;
      const rows = Array.from({ length: 3 }, () => [draw(), draw(), 0.5 + random.below(4), 10 + draw()]);
      const [costA, costB] = [draw(), draw()];
      let optimum = -Infinity;
      for (let a = 0; a < 6; a++) {
        for (let b = 0; b < 6; b++) {
          const x = Math.min(...rows.map(([p, q, r, limit]) => (limit - p * a - q * b) / r));
          if (x >= 0) optimum = Math.max(optimum, costA * a + costB * b + x);
        }
      }
      const floats = (values: number[]) => values.map((value) => value.toFixed(3)).join();
      const constraints = [
        ...["int2float(a, fa)", "int2float(b, fb)", "float_le(0.0, x)"],
        ...rows.map((row) => `float_lin_le([${floats(row.slice(0, 3))}], [fa, fb, x], ${row[3].toFixed(3)})`),
        `float_lin_eq([${floats([costA, costB, 1, -1])}], [fa, fb, x, z], 0.0)`,
      ];
      const result = await best(
        ["0..5: a", "0..5: b", "float: fa", "float: fb", "float: x", "float: z"],
        constraints,
        "maximize z",
      );
      expect(result, `seed ${seed}`).toMatchObject({ status: "optimal", z: near(optimum) });
    }
  });
});

describe("functions", () => {
  const circular = ["sin", "cos", "tan"].flatMap((name) => [name, `a${name}`, `${name}h`, `a${name}h`]);
  const unary = ["sqrt", "exp", "ln", "log2", "log10", "abs", ...circular];

  describe.each(unary)("%s", (name) => {
    const apply = Math[(name === "ln" ? "log" : name) as "log"];
    const [low, high] = name === "acosh" ? [1, 3] : [0.1, 0.9];
    const point = 0.3 * low + 0.7 * high;
    const call = `float_${name}(x, y)`;

    test("is computed", async () => {
      expect(await best([`${point}..${point}: x`, "float: y"], [call], "satisfy")).toMatchObject({
        y: near(apply(point)),
      });
    });

    test("is inverted", async () => {
      const variables = [
        `${low.toFixed(1)}..${high.toFixed(1)}: x`,
        `${apply(point).toFixed(12)}..${(apply(point) + 1e-9).toFixed(12)}: y`,
      ];
      expect(await best(variables, [call], "satisfy")).toMatchObject({ x: near(point) });
    });

    test("has its extremes where sampling finds them", async () => {
      const [from, to] = ["ln", "log2", "log10", "tan", "atanh"].includes(name) ? [low, high] : [-4, 4];
      const samples = Array.from({ length: 8001 }, (_, step) => apply(from + ((to - from) * step) / 8000)).filter(
        Number.isFinite,
      );
      for (const [goal, extreme] of [
        ["minimize", Math.min(...samples)],
        ["maximize", Math.max(...samples)],
      ] as const) {
        const result = await best([`${from.toFixed(1)}..${to.toFixed(1)}: x`, "float: y"], [call], `${goal} y`);
        expect(result).toMatchObject({ status: "optimal", y: expect.closeTo(extreme, 4) as unknown });
      }
    });
  });

  test.each([
    ["float_times(x, x, y)", "2.0..2.0", "minimize x", -Math.SQRT2],
    ["float_times(x, y, 6.0)", "2.0..4.0", "maximize x", 3],
    ["float_div(1.0, y, x)", "-4.0..-0.5", "minimize x", -2],
    ["float_div(y, 4.0, x)", "1.0..2.0", "maximize x", 0.5],
    ["float_pow(y, 3.0, x)", "-2.0..1.0", "minimize x", -8],
    ["float_pow(2.0, x, y)", "1.0..32.0", "maximize x", 5],
    ["float_max(y, 2.5, x)", "1.0..4.0", "minimize x", 2.5],
    ["float_min(y, 2.5, x)", "1.0..4.0", "minimize x", 1],
    ["array_float_maximum(x, [y, 0.5, -1.0])", "1.0..4.0", "maximize x", 4],
    ["array_float_minimum(x, [y, 0.5, 7.0])", "1.0..4.0", "maximize x", 0.5],
  ])("%s with y in %s, %s", async (call, range, solve, x) => {
    expect(await best(["-100.0..100.0: x", `${range}: y`], [call], solve)).toMatchObject({
      status: "optimal",
      x: near(x),
    });
  });

  test.each([
    "float_ln(0.0, x)",
    "float_sqrt(-1.0, x)",
    "float_div(0.0, 0.0, x)",
    "float_asin(2.0, x)",
    "float_pow(-2.0, 0.5, x)",
    "float_pow(0.0, -1.0, x)",
    "float_atanh(1.0, x)",
  ])("%s has no solution", async (call) => {
    expect(await best(["float: x"], [call], "satisfy")).toEqual({ status: "unsatisfiable" });
  });

  test("an optimum inside the box is found", async () => {
    const constraints = ["float_times(x, y, z)", "float_lin_le([1.0, 1.0], [x, y], 2.0)"];
    const { status, solutions } = await solveItems(
      ["0.0..2.0: x", "0.0..2.0: y", "float: z"],
      constraints,
      "maximize z",
      { floatGap: 1e-5 },
    );
    expect([status, solutions[0].z]).toEqual(["optimal", expect.closeTo(1, 4)]);
  });

  test("rounding takes halves away from zero", async () => {
    const calls = ["float_round(-2.5, a)", "float_floor(-2.5, b)", "float_ceil(-2.5, c)", "float_floor(3.0, d)"];
    expect(await listItems(["int: a", "int: b", "int: c", "int: d"], calls)).toEqual(["-3 -3 -2 3"]);
  });

  test("element and domains with gaps", async () => {
    const calls = [
      "array_float_element(i, [0.1, 2.5, 7.0], x)",
      "array_var_float_element(j, [x, y], z)",
      "float_dom(y, [1.0, 2.0, 8.0, 9.0])",
      "float_le(z, 7.5)",
    ];
    expect(await best(["int: i", "int: j", "float: x", "float: y", "float: z"], calls, "maximize z")).toMatchObject({
      status: "optimal",
      i: 3,
      j: 1,
      z: 7,
    });
  });

  test("reified comparisons agree with the values", async () => {
    const calls = [
      "int2float(i, x)",
      "float_lt_reif(x, 1.0, a)",
      "float_eq_reif(x, 1.0, b)",
      "float_le_reif(x, 1.0, c)",
    ];
    const found = await listItems(["0..2: i", "float: x", "bool: a", "bool: b", "bool: c"], calls);
    expect(found.sort()).toEqual(["0 0 true false true", "1 1 false true true", "2 2 false false false"]);
  });
});

describe("rounding noise", () => {
  test.each([
    ["ceil", "0 0,1 1,2 1,3 1,4 2,5 2,6 2"],
    ["floor", "0 0,1 0,2 0,3 1,4 1,5 1,6 2"],
  ])("does not move %s at whole numbers", async (name, expected) => {
    const calls = ["int2float(i, x)", "float_lin_eq([0.3333333333333333, -1.0], [x, y], 0.0)", `float_${name}(y, j)`];
    const { solutions } = await solveItems(["0..6: i", "float: x", "float: y", "-9..9: j"], calls, "satisfy", {
      allSolutions: true,
    });
    expect(
      solutions
        .map(({ i, j }) => `${String(i)} ${String(j)}`)
        .sort()
        .join(),
    ).toBe(expected);
  });

  test("does not lift the ceiling of a float that is solved for", async () => {
    const calls = [
      "float_lin_le([1.0, 1.0], [a, b], 600.0)",
      "float_lin_eq([0.01666666666666667, 0.01666666666666667, -1.0], [a, b, x], 0.0)",
      "float_ceil(x, hours)",
    ];
    expect(
      await best(["0.0..400.0: a", "0.0..400.0: b", "float: x", "0..99: hours"], calls, "maximize hours"),
    ).toMatchObject({ status: "optimal", hours: 10 });
  });

  test("does not satisfy a strict inequality", async () => {
    const calls = ["float_plus(x, y, 10.0)", "float_le(10.0, y)", "float_lt(0.0, x)"];
    expect(await best(["float: x", "float: y"], calls, "satisfy")).toEqual({ status: "unsatisfiable" });
  });

  test("is not mistaken for a small number", async () => {
    const calls = ["array_float_element(i, [0.0, 1e-6, 1e-30], x)", "float_lt_reif(0.0, x, b)"];
    expect((await listItems(["1..3: i", "float: x", "bool: b"], calls)).sort()).toEqual([
      "1 0 false",
      "2 0.000001 true",
      "3 1e-30 true",
    ]);
  });

  test("gives no further solutions", async () => {
    const calls = [
      "float_times(x, x, xx)",
      "float_times(xx, x, xxx)",
      "float_lin_eq([1.0, -6.0, 11.0], [xxx, xx, x], 6.0)",
    ];
    const { isComplete, solutions } = await solveItems(
      ["-10.0..10.0: x", "float: xx", "float: xxx"],
      calls,
      "satisfy",
      { allSolutions: true },
    );
    expect([isComplete, solutions.map(({ x }) => x).sort()]).toEqual([true, [1, 2, 3].map(near)]);
  });
});

describe("extreme sizes", () => {
  test.each([
    [["float_lin_le([1e-9, 1e-9], [x, y], 4.0)", "float_le(x, y)"], 2e9],
    [["float_le(y, 1e20)", "float_le(x, y)"], 1e20],
    [["float_le(0.0, y)", "float_lin_le([1e-12, 1.0], [x, y], 1.0)"], 1e12],
    [["float_le(y, 3e-15)", "float_lin_le([1.0, -2.0], [x, y], 0.0)"], 6e-15],
  ])("%j has a maximum", async (calls, x) => {
    expect(await best(["float: x", "float: y"], calls, "maximize x")).toMatchObject({ status: "optimal", x });
  });

  test("floats that drive each other outwards have no solution", async () => {
    const calls = [
      "float_le(0.0, x)",
      "float_lin_le([-1.0, 2.0], [x, y], -1.0)",
      "float_lin_le([2.0, -1.0], [x, y], -1.0)",
    ];
    expect(await best(["float: x", "float: y"], calls, "satisfy")).toEqual({ status: "unsatisfiable" });
  });

  test("a float that overflows is an error, and no solution", async () => {
    await expect(best(["float: x"], ["float_exp(800.0, x)"], "satisfy")).rejects.toThrow(
      "x needs a value past the limit of ±1e+300",
    );
  });

  test("a domain that ends next to zero leaves it out", async () => {
    expect(await best(["4.940656458412465e-324..5.0: x"], [], "satisfy")).toEqual({ status: "feasible", x: 2e-6 });
  });

  test("an optimum of zero is proved, though its terms only cancel", async () => {
    const calls = [
      "float_times(x, x, xx)",
      "float_sin(x, s)",
      "float_times(x, s, xs)",
      "float_lin_eq([2.0, -1.0, -1.0], [xx, xs, z], 0.0)",
    ];
    const variables = ["-2.0..3.0: x", "float: xx", "float: s", "float: xs", "float: z"];
    expect(await best(variables, calls, "minimize z")).toMatchObject({ status: "optimal", z: 0 });
  });
});

test("a small multiplier beside large ones that cancel makes no conflict", async () => {
  const { solutions } = await solveItems(
    [
      ...["1..3: i", "-2..3: j", "-3..3: k", "1.0..3.0: a", "-2.0..3.0: b", "-3.0..3.0: c"],
      ...["-2.05e6..-1.95e6: x", "0.0..1e11: y", "float: z", "1.3649991e12..1.00014349997e16: size"],
    ],
    [
      "float_lin_eq([3e5, -1e5, 7e5, -1.0], [a, y, x, z], 0.0)",
      "int2float(i, a)",
      "float_abs(z, size)",
      "float_lin_eq([-1.666666666666667e4, -1.0], [c, x], 2e6)",
      "int2float(j, b)",
      "int2float(k, c)",
      "float_lin_eq([-1e6, -1.0], [x, y], 1.95e12)",
    ],
    "satisfy",
    { allSolutions: true },
  );
  expect(solutions).toHaveLength(3 * 6 * 7);
});

test("floor takes a float that equals a whole number to be it", async () => {
  const constraints = ["float_eq_reif(x, -1.0, b)", "float_floor(x, k)"];
  const variables = ["-1.000000000006..-1.000000000006: x", "bool: b", "-9..9: k"];
  expect(await best(variables, constraints, "satisfy")).toMatchObject({ b: true, k: -1 });
});

describe("rounded data", () => {
  const shares = (share: string, relation: string, total: string, floatTolerance?: number) =>
    solveItems(
      ["0..5: k", "float: f"],
      ["int2float(k, f)", `float_lin_${relation}([${share}], [f], ${total})`],
      "maximize k",
      { floatTolerance },
    );

  test("may miss a constraint on integers by a thousandth of the tolerance", async () => {
    const results = [
      await shares("0.3333333333", "eq", "1.0"),
      await shares("0.3333333334", "le", "1.0"),
      await shares("0.333334", "le", "1.0"),
      await shares("0.333334", "le", "1.0", 1e-2),
      await shares("0.3333333334", "lt", "1.0"),
      await shares("1e-12", "le", "2.99e-12"),
    ];
    expect(results.map(({ solutions }) => solutions.at(-1)?.k)).toEqual([3, 3, 2, 3, 2, 2]);
  });

  test("leave a reified comparison exact", async () => {
    const constraints = ["int2float(k, f)", "float_lin_eq_reif([0.3333333333], [f], 1.0, b)"];
    expect(await best(["0..3: k", "float: f", "bool: b"], constraints, "maximize k")).toMatchObject({ k: 3, b: false });
  });

  test.each([
    ["0.3333333333", undefined, "feasible"],
    ["0.333333", undefined, "unsatisfiable"],
    ["0.333333", 1e-2, "feasible"],
  ])("split a float in shares of %s with a tolerance of %s: %s", async (share, floatTolerance, status) => {
    const parts = ["x", "y", "z"];
    const result = await solveItems(
      [...parts.map((part) => `0.0..1.0: ${part}`), "0.5..1.0: t"],
      [
        ...parts.map((part) => `float_times(t, ${share}, ${part})`),
        "float_lin_eq([1.0, 1.0, 1.0, -1.0], [x, y, z, t], 0.0)",
      ],
      "satisfy",
      { floatTolerance },
    );
    expect(result.status).toBe(status);
  });

  test.each([
    [["float_lt(x, y)", "float_le(y, z)", "float_le(z, w)", "float_le(w, x)"]],
    [["float_le(2e-10, x)", "float_le(x, y)", "float_le(y, 1e-10)"]],
    [["float_le(y, x)", "float_lin_le([1e11, -1e11], [x, y], -1.0)"]],
  ])("make no solution of %j", async (constraints) => {
    const variables = ["x", "y", "z", "w"].map((name) => `0.0..1.0: ${name}`);
    expect(await best(variables, constraints, "satisfy")).toEqual({ status: "unsatisfiable" });
  });
});

describe("search", () => {
  const upTo = (count: number) => Array.from({ length: count }, (_, place) => place);

  test("fits a line by absolute deviations without a decision for each point", async () => {
    const points = upTo(100);
    const { status, solutions, statistics } = await solveItems(
      ["-9.0..9.0: a", "-9.0..9.0: b", "float: e", ...points.flatMap((i) => [`float: r${i}`, `float: d${i}`])],
      [
        ...points.map((i) => `float_lin_eq([${i}.0, 1.0, -1.0], [a, b, r${i}], ${2 * i + (i % 5 === 2 ? 3 : 0)}.0)`),
        ...points.map((i) => `float_abs(r${i}, d${i})`),
        `float_lin_eq([${points.map(() => "1.0").join()}, -1.0], [${points.map((i) => `d${i}`).join()}, e], 0.0)`,
      ],
      "minimize e",
    );
    expect({ status, ...solutions.at(-1) }).toMatchObject({ status: "optimal", a: near(2), b: near(0), e: near(60) });
    expect(statistics.nodes).toBeLessThan(20);
  });

  test("does not follow an interval down to zero a few percent at a time", async () => {
    const constraints = ["float_min(1.0, x, y)", "float_div(y, x, q)", "float_le(q, 0.9)"];
    const { status, statistics } = await solveItems(
      ["0.0..1.0: x", "0.0..1.0: y", "0.0..1.0: q"],
      constraints,
      "satisfy",
    );
    expect(status).toBe("unsatisfiable");
    expect(statistics.propagations).toBeLessThan(10_000);
  });
});
