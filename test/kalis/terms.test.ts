import { describe, expect, test } from "vitest";
import * as K from "../../src/index.js";
import { type Build, FORMS, type Meaning } from "./forms.js";
import { allOf, solutionsOf, sorted } from "./support.js";

const ASSIGNMENTS = allOf(Array(4).fill([0, 1, 2, 3]));

function newProblem() {
  const problem = new K.KProblem();
  return { problem, variables: new K.KIntVarArray(problem, 4, 0, 3, "x") };
}

async function check(build: Build, meaning: Meaning) {
  const { problem, variables } = newProblem();
  const found = await solutionsOf(problem.post(build(...variables)));
  expect(sorted(found.map((solution) => solution.getValues(variables)))).toEqual(
    sorted(ASSIGNMENTS.filter((values) => meaning(...values))),
  );
}

const free = newProblem();
const everySolution = new K.KSolver(free.problem).findAllSolutions();

describe.each(FORMS)("%s, in the library and as FlatZinc", (_, build, meaning) => {
  test("posted", () => check(build, meaning));
  test("negated", () =>
    check(
      (...v) => build(...v).not(),
      (...v) => !meaning(...v),
    ));
  test("implied", () =>
    check(
      (...v) => v[0].ne(v[3]).implies(build(...v)),
      (...v) => v[0] === v[3] || meaning(...v),
    ));
  test("as a term", () =>
    check(
      (...v) => v[1].plus(build(...v)).eq(2),
      (...v) => v[1] + Number(meaning(...v)) === 2,
    ));
  test("in a solution that knows nothing of it", () => {
    const constraint = build(...free.variables);
    const wrong = everySolution.filter(
      (solution) => solution.holds(constraint) !== meaning(...solution.getValues(free.variables)),
    );
    expect([everySolution.length, wrong.map(String)]).toEqual([256, []]);
  });
  test("assumed, and then its opposite, on one engine", () => {
    const { problem, variables } = newProblem();
    const solver = new K.KSolver(problem.maximize(K.KTerm.sum(variables, [64, 16, 4, 1])));
    const constraint = build(...variables);
    for (const [isTrue, first] of [
      [true, 3],
      [false, 0],
      [true, 1],
      [false, 2],
    ] as const) {
      const assumptions = [isTrue ? constraint : constraint.not(), variables[0].ne(first)];
      expect(solver.optimize({ assumptions }).solution?.getValues(variables)).toEqual(
        ASSIGNMENTS.findLast((values) => meaning(...values) === isTrue && values[0] !== first),
      );
    }
  });
});
