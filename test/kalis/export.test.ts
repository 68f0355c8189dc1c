import { beforeAll, describe, expect, test } from "vitest";
import * as K from "../../src/index.js";
import { lacks, Sandbox } from "../support/run.js";
import { FORMS } from "./forms.js";

/** Every form, posted under a Boolean of its own or reified, with each kind of variable and some awkward names. */
function everything() {
  const problem = new K.KProblem();
  const variables = new K.KIntVarArray(problem, 4, 0, 3, "x");
  const truths = new K.KBoolVarMatrix(problem, FORMS.length, 2, "holds");
  problem.post(variables.map((x, place) => x.eq([1, 2, 0, 2][place])));
  problem.post(
    FORMS.map(([, build], row) => [
      truths[row][0].iff(build(...variables)),
      truths[row][1].implies(build(...variables)),
    ]),
  );
  const names = ["var", "X_1", "2 é", "", "twin", "twin", "largest", "min", "a\nb"];
  const named = names.map((name, place) => new K.KIntVar(problem, name, place, Infinity));
  const [set, real] = [new K.KSetVar(problem, "set", [1, 4]), new K.KFloatVar(problem, "real", -Infinity, 1e21)];
  const wide = new K.KIntVar(problem, "wide", -1e9, 1e9);
  new K.KIntVarArray(problem, 0, 0, 1, "none");
  problem.post(
    set.size().eq(2),
    real.eq(1e-7),
    wide.eq(5),
    named[0].div(wide).eq(0),
    named.map((x, place) => x.le(place)),
  );
  const held = FORMS.filter(([, , meaning]) => meaning(1, 2, 0, 2)).length;
  return { problem: problem.maximize(K.KTerm.sum(truths.flat())), optimum: 2 * held };
}

test("names become distinct identifiers", async () => {
  const { problem, optimum } = everything();
  const { solutions, statistics } = await K.solveFlatZinc(problem.toFlatZinc());
  expect(statistics.objective).toBe(optimum);
  expect(solutions[0]).toMatchObject({
    v_var: 0,
    v_X_1: 1,
    v_2: 2,
    v_: 3,
    twin: 4,
    twin_2: 5,
    a_b: 8,
    real: 1e-7,
    none: [],
  });
});

test("several objectives and the branching schemes are written too", async () => {
  const problem = new K.KProblem();
  const [x, y] = new K.KIntVarArray(problem, 2, 0, 5, "x");
  problem.post(x.plus(y).le(7));
  const schemes = [new K.KAssignVar(undefined, new K.KMaxToMin(), [y]), new K.KAssignVar(undefined, new K.KMiddle())];
  expect((await K.solveFlatZinc(new K.KSolver(problem, schemes).toFlatZinc())).solutions).toEqual([{ x: [1, 5] }]);
  expect((await K.solveFlatZinc(problem.maximize(x).thenMaximize(y).toFlatZinc())).solutions).toEqual([{ x: [5, 2] }]);
});

test("a test becomes a table, unless it has too many tuples", async () => {
  const problem = new K.KProblem();
  const [x, y] = new K.KIntVarArray(problem, 2, 1, 6);
  problem.post(new K.KACBinConstraint(x, y, (a, b) => a * b === 6));
  expect((await K.solveFlatZinc(problem.toFlatZinc(), { allSolutions: true })).solutions).toHaveLength(4);
  problem.post(new K.KACBinConstraint(x, new K.KIntVar(problem, "", 0, Infinity), () => true));
  expect(() => problem.toFlatZinc()).toThrow("more than 1000000 tuples");
});

describe.skipIf(lacks("minizinc"))("MiniZinc", () => {
  const box = new Sandbox();
  beforeAll(() => box.kalis(["register"]));

  test("reads what is written", async () => {
    const { problem, optimum } = everything();
    const { stdout, stderr } = await box.minizinc(["-s", box.write("everything.fzn", problem.toFlatZinc())]);
    expect([stderr, stdout]).toEqual(["", expect.stringContaining(`objective=${optimum}\n`)]);
  });
});
