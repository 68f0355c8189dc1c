import { describe, expect, test } from "vitest";
import * as K from "../../src/index.js";

function small() {
  const problem = new K.KProblem(new K.KSession(), "small");
  const x = new K.KIntVar(problem, "x", 1, 3);
  const y = new K.KIntVar(problem, "y", [2, 5]);
  return { problem, x, y };
}

/**
 * Twenty-one different values, the largest as small as can be: solved at once, and never proved.
 * Each is a variable less its place, which hides the all-different from presolve.
 */
function endless() {
  const problem = new K.KProblem();
  const values = [...new K.KIntVarArray(problem, 21, 1, 50)].map((variable, place) => variable.minus(place));
  const top = new K.KIntVar(problem, "top", 1, 30);
  for (const [place, value] of values.entries())
    problem.post(value.ge(1), value.le(top), ...values.slice(0, place).map((other) => value.ne(other)));
  return problem.setObjective(top);
}

test("statuses", () => {
  const { problem, x, y } = small();
  const solver = new K.KSolver(problem);
  expect(solver.result.status).toBe("unknown");
  expect(solver.solve()).toMatchObject({ status: "feasible", isComplete: false });
  problem.setObjective(x.minus(y).plus(10)).setSense(K.KProblem.Maximize);
  expect(solver.optimize()).toMatchObject({
    status: "optimal",
    isComplete: true,
    statistics: { objective: 11, objectiveBound: 11 },
  });
  expect([problem.getSolution().getValue(x), problem.getSolution().getObjectiveValue()]).toEqual([3, 11]);
  problem.post(x.gt(y), x.lt(3));
  expect(solver.solve()).toMatchObject({ status: "unsatisfiable", solution: undefined });
  expect(problem.getNumberOfSolutions()).toBe(0);
});

test("findNextSolution carries on, and starts afresh after a post", () => {
  const { problem, x, y } = small();
  const solver = new K.KSolver(problem, new K.KAssignAndForbid(new K.KInputOrder()));
  const next = () => solver.findNextSolution()?.getValues([x, y]);
  expect([next(), next(), next()]).toEqual([
    [1, 2],
    [1, 5],
    [2, 2],
  ]);
  problem.post(x.eq(3));
  expect([next(), next(), next(), next()]).toEqual([[3, 2], [3, 5], undefined, undefined]);
});

test("an iterator is not disturbed by a post", () => {
  const { problem, x } = small();
  const solutions = new K.KSolver(problem).solutions();
  solutions.next();
  problem.post(x.eq(9));
  expect([...solutions]).toHaveLength(5);
});

describe("branching schemes", () => {
  const order = (schemes: (x: K.KIntVar, y: K.KIntVar) => K.KBranchingScheme[]) => {
    const { problem, x, y } = small();
    return new K.KSolver(problem, new K.KBranchingSchemeArray(schemes(x, y)))
      .findAllSolutions()
      .map((solution) => solution.getValues([x, y]).join(""))
      .join(" ");
  };

  test("by default take the smallest domain and value", () => {
    expect(order(() => [new K.KAssignVar()])).toBe("12 22 32 15 25 35");
  });

  test("KAssignVar keeps to its variable where KAssignAndForbid chooses afresh", () => {
    expect(order((x, y) => [new K.KAssignVar(new K.KLargestDomain(), new K.KMaxToMin(), [y, x])])).toBe(
      "35 32 25 22 15 12",
    );
    expect(order((x, y) => [new K.KAssignAndForbid(new K.KLargestDomain(), new K.KMaxToMin(), [y, x])])).toBe(
      "35 32 25 15 22 12",
    );
  });

  test("KSplitDomain", () => {
    expect(order(() => [new K.KSplitDomain(new K.KSmallestMin(), new K.KMaxToMin())])).toMatch(/^35 32 /);
  });

  test("KSettleDisjunction", () => {
    expect(order((x, y) => [new K.KSettleDisjunction([new K.KDisjunction(x.gt(y), x.le(y))])])).toMatch(/^32 /);
  });
});

test("a time limit leaves the best solution", () => {
  expect(new K.KSolver(endless()).optimize({ timeLimit: 1500 })).toMatchObject({
    status: "feasible",
    isComplete: false,
  });
});

test("an async search leaves the event loop free, reports progress, and can be aborted", async () => {
  const controller = new AbortController();
  const objectives: number[] = [];
  const solver = new K.KSolver(endless());
  let reports = 0;
  for await (const solution of solver.solutionsAsync({ signal: controller.signal, onProgress: () => reports++ })) {
    objectives.push(solution.getObjectiveValue());
    if (solution.getObjectiveValue() === 21) setTimeout(() => controller.abort(), 400);
  }
  expect([objectives.at(-1), solver.result.status]).toEqual([21, "feasible"]);
  expect(reports).toBeGreaterThan(objectives.length);
});

test("a seed gives the same search every time", async () => {
  const problem = new K.KProblem();
  const values = new K.KIntVarArray(problem, 5, 0, 99);
  const solver = new K.KSolver(problem, new K.KAssignVar(undefined, new K.KRandomValue()));
  const first = async (seed: number) => (await solver.solveAsync({ seed })).solution?.getValues(values);
  expect(await first(1)).toEqual(await first(1));
  expect(await first(2)).not.toEqual(await first(1));
});

test("an exception in a test reaches the caller, and the problem can still be solved", () => {
  const { problem, x, y } = small();
  let isBroken = true;
  const test = (a: number, b: number) => {
    if (isBroken) throw new SyntaxError("mine");
    return a === b;
  };
  const solver = new K.KSolver(problem.post(new K.KACBinConstraint(x, y, test)));
  expect(() => solver.solve()).toThrow(new SyntaxError("mine"));
  expect(() => solver.findNextSolution()).toThrow(new SyntaxError("mine"));
  isBroken = false;
  expect(solver.findNextSolution()?.getValues([x, y])).toEqual([2, 2]);
});

describe("misuse throws at once", () => {
  const { problem, x, y } = small();
  const stranger = small().x;
  test.each<[() => unknown, string]>([
    [
      () => new K.KAllDifferent("rows", [x, stranger]),
      'KAllDifferent "rows": its variables belong to different problems',
    ],
    [
      () => problem.post(new K.KAllDifferent("rows", [stranger])),
      'KAllDifferent "rows": its variables belong to another problem',
    ],
    [() => new K.KGuard(x.eq(1), stranger.eq(1)), "KGuard: its variables belong to different problems"],
    [() => new K.KAllDifferent("", [x], "FAST" as never), "KAllDifferent: alg must be one of FORWARD_CHECKING"],
    [
      () => new K.KElement2D([[1, 2], [3]], x, y, x, 0, 0, "cost"),
      'KElement2D "cost": lValues[1] has 1 entries, not 2',
    ],
    [() => new K.KElement(x, [1.5], y), "KElement: Values[0] must be an integer"],
    [() => new K.KEltTerm2D([[1]], x.times(2), y), "KEltTerm2D: I must be a variable plus a constant"],
    [
      () => new K.KGlobalCardinalityConstraint("g", [x], [1, 2], [0], [1, 1]),
      'KGlobalCardinalityConstraint "g": lowerBound has 1 entries, but values has 2',
    ],
    [() => new K.KCycle([x, y], undefined, x), "KCycle: dist and distmatrix must be given together"],
    [() => new K.KCycle([x, y], [x]), "KCycle: preds has 1 entries, but vars has 2"],
    [() => new K.KGeneralizedArcConsistencyTableConstraint([x, y], [[1, 2, 3]]), "truthTable[0] has 3 entries, not 2"],
    [() => new K.KACBinConstraint(x, y), "KACBinConstraint: give a test function, or override testIfSatisfied"],
    [() => new K.KIntVar(problem, "z", 0.5, 2), 'KIntVar "z": min must be an integer'],
    [() => new K.KIntVar(problem, "z", 3, 2), 'KIntVar "z": its domain is empty'],
    [() => x.times(y as never), "times: the factor must be an integer"],
    [() => new K.KSolver(problem).optimize(), "optimize: the problem has no objective"],
    [() => new K.KSolver(problem).solve().solution?.getValue(stranger), 'getValue: "x" belongs to another problem'],
  ])("%#: $1", (misuse, message) => {
    expect(misuse).toThrow(message);
  });
});
