import { describe, expect, test } from "vitest";
import * as K from "../../src/index.js";

function small() {
  const problem = new K.KProblem();
  return { problem, x: new K.KIntVar(problem, "x", 1, 3), y: new K.KIntVar(problem, "y", [2, 5, 9]) };
}

function knapsack() {
  const problem = new K.KProblem();
  const taken = new K.KBoolVarArray(problem, 20, "taken");
  const weights = taken.map((_, item) => 20 + ((item * 37) % 41));
  problem.post(K.KTerm.sum(taken, weights).le(400)).maximize(
    K.KTerm.sum(
      taken,
      weights.map((weight) => weight + 3),
    ),
  );
  return { problem, taken };
}

describe("selectors", () => {
  const order = (scheme: (x: K.KIntVar, y: K.KIntVar) => K.KBranchingScheme | K.KBranchingScheme[]) => {
    const { problem, x, y } = small();
    const solutions = new K.KSolver(problem, scheme(x, y)).findAllSolutions();
    return solutions.map((solution) => solution.getValues([x, y]).join("")).join(" ");
  };

  class LastOpen extends K.KVariableSelector {
    override selectNextVariable(open: readonly K.KOpenVariable[]) {
      return open[open.length - 1];
    }
  }

  class NearestTo extends K.KValueSelector {
    constructor(private readonly target: number) {
      super();
    }

    override selectNextValue(variable: K.KOpenVariable) {
      return variable.values().sort((a, b) => Math.abs(a - this.target) - Math.abs(b - this.target))[0];
    }
  }

  test("KMiddle", () => {
    expect(order(() => new K.KAssignVar(new K.KInputOrder(), new K.KMiddle()))).toMatch(/^25 22 29 15 /);
  });

  test.each([
    [new K.KSmallestMax(), "12 15"],
    [new K.KLargestMin(), "12 22"],
    [new K.KMaxRegretOnLowerBound(), "12 22"],
  ])("%o", (selector, start) => {
    expect(order(() => new K.KAssignVar(selector)).slice(0, 5)).toBe(start);
  });

  test("of the user's, as subclasses", () => {
    expect(order(() => new K.KAssignVar(new LastOpen(), new NearestTo(6)))).toBe("35 25 15 39 29 19 32 22 12");
  });

  test("of the user's, as functions, on terms, with their places kept when some are fixed", () => {
    const seen: string[] = [];
    const first: K.KSelectVariable = (open) => {
      seen.push(
        open.map(({ variable, index, min, max, size }) => `${index}: ${variable} ${min}..${max} of ${size}`).join(),
      );
      return open[0];
    };
    expect(order((x, y) => new K.KAssignAndForbid(first, ({ max }) => max, [7, x.times(-2), y.plus(1)]))).toMatch(
      /^19 15 12 29/,
    );
    expect(seen[0]).toBe("1: -2*x -6..-2 of 3,2: y + 1 3..10 of 3");
  });

  test("with KSplitDomain, the user's value is the end of the part to try", () => {
    const sizes: number[] = [];
    const belowTop: K.KSelectValue = (variable) => variable.values()[sizes[sizes.push(variable.size) - 1] - 2];
    expect(order((_, y) => new K.KSplitDomain(undefined, belowTop, [y]))).toMatch(/^.2 /);
    expect(sizes.slice(0, 2)).toEqual([3, 2]);
  });

  test("a faulty answer is refused", () => {
    expect(() => order(() => new K.KAssignVar(undefined, () => 4))).toThrow(
      'must return a value that "x" has left, not 4',
    );
    expect(() => order(() => new K.KAssignVar((() => 0) as never))).toThrow(
      "must return one of the open variables, not 0",
    );
  });

  test("of the user's see the values that presolve could drop", () => {
    const { problem, x, y } = small();
    const solver = new K.KSolver(problem.post(x.le(y)), new K.KAssignVar(undefined, new NearestTo(2)));
    expect(solver.solve({ threads: 2 }).solution?.getValues([x, y])).toEqual([2, 2]);
  });

  test("KProbe hands over after failures, the sooner the lower its level, and loses no solution", () => {
    const choices = [0, 2, 1000].map((level) => {
      const problem = new K.KProblem();
      const queens = new K.KIntVarArray(problem, 8, 0, 7);
      for (const slope of [0, 1, -1])
        problem.post(
          new K.KAllDifferent(
            "",
            queens.map((q, row) => q.plus(slope * row)),
          ),
        );
      let calls = 0;
      const probe = new K.KProbe(new K.KInputOrder(), ({ min }) => (calls++, min), queens, level);
      expect(new K.KSolver(problem, probe).findAllSolutions()).toHaveLength(92);
      return calls;
    });
    expect([choices[0] > 0, choices[0] < choices[1], choices[1] < choices[2]]).toEqual([true, true, true]);
  });

  test("KSettleDisjunction takes each operand but the last", () => {
    expect(order((x, y) => new K.KSettleDisjunction([x.eq(9).or(x.eq(3).not().not(), y.eq(5), x.eq(1))]))).toMatch(
      /^35 /,
    );
  });
});

test("hints give the first solution, as pairs or as an earlier solution", () => {
  const { problem, x, y } = small();
  const [set, isOn] = [new K.KSetVar(problem, "s", [1, 2, 3]), new K.KBoolVar(problem, "on")];
  const solver = new K.KSolver(problem);
  const { solution } = solver.solve({
    hints: [
      [x, 2],
      [y.plus(1), 6],
      [set, [1, 3]],
      [isOn, true],
    ],
  });
  expect(solution?.toJSON()).toEqual({ x: 2, y: 5, s: [1, 3], on: true });
  expect(solver.solve({ hints: solution }).solution?.toJSON()).toEqual(solution?.toJSON());
  expect(
    solver
      .solve({
        hints: new Map([
          [x, 77],
          [y, 9],
        ]),
      })
      .solution?.getValue(y),
  ).toBe(9);
});

test("a solution limit", () => {
  const solver = new K.KSolver(small().problem);
  expect(
    [4, 0].map((solutionLimit) => [solver.findAllSolutions({ solutionLimit }).length, solver.result.isComplete]),
  ).toEqual([
    [4, false],
    [9, true],
  ]);
});

test("a gap limit stops early, and the bound is in the result and in the progress", () => {
  const solver = new K.KSolver(knapsack().problem, new K.KAssignVar());
  const progress: K.KProgress[] = [];
  const early = solver.optimize({ gapLimit: 3, onProgress: (report) => progress.push(report) });
  const best = solver.optimize({ freeSearch: true });
  expect(best).toMatchObject({ status: "optimal", bound: best.objective, gap: 0 });
  expect([early.status, Number(early.gap) <= 3, Number(early.objective) < Number(best.objective)]).toEqual([
    "feasible",
    true,
    true,
  ]);
  expect(progress.at(-1)).toMatchObject({ bound: early.bound, gap: early.gap });
  expect(progress.every(({ bound }) => Number(bound) >= Number(best.objective))).toBe(true);
});

test("the log tells of each solution, as onSolution does", () => {
  for (const assumptions of [undefined, []]) {
    const [lines, objectives]: [string[], number[]] = [[], []];
    const onSolution = (solution: K.KSolution) => objectives.push(solution.getObjectiveValue());
    new K.KSolver(knapsack().problem).optimize({ log: (line) => lines.push(line), onSolution, assumptions });
    expect(lines.filter((line) => /^#\d/.test(line)).map((line) => Number(line.split(/\s+/)[2]))).toEqual(objectives);
    expect(lines.at(-1)).toMatch(/Status: optimal/);
  }
});
