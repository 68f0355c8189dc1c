import { describe, expect, test } from "vitest";
import { ENDLESS, library } from "./library.js";

const { solveMiniZinc, streamMiniZinc, solveFlatZinc, MiniZincError } = library;

test("the result has the model's own output, from files however they were saved", async () => {
  const result = await solveMiniZinc(
    '\uFEFF% top\rinclude "lib/rule.mzn";\r\nsolve maximize x; output ["x is \\(x)"];',
    {
      files: { "lib/rule.mzn": "\uFEFFint: n; int: m; var 1..n: x; constraint x != m;", "sizes.dzn": "n = 7;" },
      data: "m = 7;",
    },
  );
  expect(result).toMatchObject({
    status: "optimal",
    isComplete: true,
    solutions: [{ x: 6 }],
    output: "x is 6\n----------\n==========\n",
    warnings: [],
    statistics: { objective: 6, objectiveBound: 6 },
  });
});

test("a model that the compiler refutes is unsatisfiable, with the place as a warning", async () => {
  expect(await solveMiniZinc('var 1..2: x;\nconstraint trace("seen\\n", x > 2);')).toMatchObject({
    status: "unsatisfiable",
    isComplete: true,
    solutions: [],
    output: "=====UNSATISFIABLE=====\n",
    warnings: expect.arrayContaining(["seen", expect.stringMatching(/^model.mzn:2:\d+: model inconsistency/)]),
  });
});

test("all optimal solutions, a Pareto front and a core come back", async () => {
  const pair = "var 1..3: x; var 1..3: y; constraint x + y <= 4;";
  const [optima, front, assumed] = await Promise.all([
    solveMiniZinc(`${pair} solve maximize x + y;`, { allOptimal: true }),
    solveMiniZinc(`include "experimental.mzn"; ${pair} solve :: goal_hierarchy([max_goal(x), max_goal(y)]) satisfy;`, {
      pareto: true,
    }),
    solveMiniZinc(`include "experimental/assume.mzn"; ${pair} constraint assume([x > 2, y > 2]);`),
  ]);
  for (const { solutions } of [optima, front])
    expect(solutions.map(({ x, y }) => `${x}${y}`).sort()).toEqual(["13", "22", "31"]);
  expect(assumed.core?.map((entry) => entry.replaceAll(" ", "")).sort()).toEqual(["x>2", "y>2"]);
});

test.each([
  ["var 1..2: x\nsolve satisfy;", {}, "model.mzn", 2, 1, "syntax error"],
  ["var 1..2: x;\n  constraint y;", { fileName: "-my model" }, "-my model", 2, 14, "undefined identifier `y'"],
  ['include "a/b.mzn";', { files: { "a/b.mzn": "\n int: k = 1 div 0;" } }, "a/b.mzn", 2, 11, "division by zero"],
  ['\ninclude "gone.mzn";', {}, "model.mzn", 2, 1, "gone.mzn"],
  ['include "table.mzn"; var 1..2: x;\n constraint table([x], [|1, 2|]);', {}, "model.mzn", 2, 13, "second dimension"],
  ["int: n;", { data: "\nn = ;" }, "data", 2, 5, "syntax error"],
  ["int: n;", { files: { "d.json": '{\n "n": 0.5 }' } }, "d.json", 2, 2, "n must be an integer"],
  ["int: n;", { data: '{\n"n": 2,}' }, "data", 2, 8, "syntax error"],
  ['var 1..1: x;\noutput ["\\(1 div (fix(x) - 1))"];', {}, "model.mzn", 2, 12, "division by zero"],
])("an error has its file, line and column (%#)", async (model, options, file, line, column, reason) => {
  const error = await solveMiniZinc(model, options).catch((error) => error);
  expect(error).toBeInstanceOf(MiniZincError);
  expect(error).toMatchObject({ file, line, column, reason: expect.stringContaining(reason) });
});

test("a crash of the compiler and an error of the solver are reported, and the next solve works", async () => {
  await expect(solveMiniZinc("function int: f(int: n) = 1 + f(n + 1); int: a = f(1);")).rejects.toThrow(
    "recurse too deeply",
  );
  await expect(solveMiniZinc("var int: x; solve maximize x;")).rejects.toBeInstanceOf(RangeError);
  expect((await solveMiniZinc("var 4..4: x;")).solutions).toEqual([{ x: 4 }]);
});

test("misuse is refused", async () => {
  for (const solve of [solveMiniZinc, solveFlatZinc]) {
    await expect(solve("", { timelimit: 5 })).rejects.toThrow(
      'there is no option "timelimit"; the nearest is "timeLimit"',
    );
    await expect(solve("", {}, { n: 3 })).rejects.toThrow("too many arguments");
    await expect(solve(Buffer.from(""))).rejects.toThrow("the model must be a string");
  }
  await expect(solveMiniZinc("", { data: [3] })).rejects.toThrow("data[0] must be an object or text, not 3");
  await expect(solveMiniZinc("", { files: { "model.mzn": "" } })).rejects.toThrow('two files are called "model.mzn"');
  await expect(solveMiniZinc("", { compilerFolder: "nowhere" })).rejects.toThrow("cannot load the MiniZinc compiler");
});

describe("streaming and stopping", () => {
  test("the search waits for each solution to be taken, and ends with the loop", async () => {
    const seen: unknown[] = [];
    const stream = streamMiniZinc("var 1..1000000000: x;", { onSolution: ({ x }) => seen.push(x) });
    for await (const { x } of stream) if (x === 3) break;
    expect([seen, await stream.next()]).toEqual([[1, 2, 3], { done: true, value: undefined }]);
  });

  test("an abort in a callback is the end of the solutions", async () => {
    const stop = new AbortController();
    const onSolution = ({ x }) => x === 2 && stop.abort();
    const result = await solveMiniZinc("var 1..1000000000: x;", {
      allSolutions: true,
      signal: stop.signal,
      onSolution,
    });
    expect(result).toMatchObject({ status: "feasible", isComplete: false, solutions: [{ x: 1 }, { x: 2 }] });
  });

  test("a stop keeps the best solution, on two threads too", async () => {
    const signal = { aborted: false };
    const onProgress = ({ objective }) => (signal.aborted = objective === 21);
    const result = await solveMiniZinc(ENDLESS, { signal, onProgress, threads: 2 });
    expect(result).toMatchObject({
      status: "feasible",
      solutions: [{ top: 21 }],
      warnings: [],
      statistics: { objective: 21 },
    });
  });

  test("the time limit ends a compilation that would not end", async () => {
    const result = await solveMiniZinc("int: n = sum(i, j, k in 1..100000 where i + j + k < 0)(1); var 0..n: x;", {
      timeLimit: 50,
    });
    expect(result).toMatchObject({ status: "unknown", isComplete: false, output: "=====UNKNOWN=====\n" });
  });

  test("solveFlatZinc reports its progress too", async () => {
    const objectives = new Set();
    const text = "var 1..3: x :: output_var; solve :: int_search([x], input_order, indomain_min, complete) maximize x;";
    await solveFlatZinc(text, { onProgress: ({ objective }) => objectives.add(objective) });
    expect([...objectives].filter(Boolean)).toEqual([1, 2, 3]);
  });
});
