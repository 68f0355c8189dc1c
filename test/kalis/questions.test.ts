import { describe, expect, test } from "vitest";
import * as K from "../../src/index.js";
import { Random } from "../../src/search/random.js";
import { type Form, FORMS } from "./forms.js";
import { allOf, sorted } from "./support.js";

const ASSIGNMENTS = allOf(Array(4).fill([0, 1, 2, 3]));
const SEEDS = [...Array(40).keys()];

/** A problem of random forms on shuffled variables, and brute force on any of its constraints. */
function randomProblem(seed: number, size: number) {
  const random = new Random(seed);
  const problem = new K.KProblem();
  const variables = new K.KIntVarArray(problem, 4, 0, 3, "x");
  const meanings = new Map<K.KCondition, (values: number[]) => boolean>();
  const draw = ([, build, meaning]: Form = random.pick(FORMS)) => {
    const turn = random.below(4);
    const turned = <T>(items: T[]) => [...items.slice(turn), ...items.slice(0, turn)];
    const isRare = ASSIGNMENTS.filter((values) => meaning(...values)).length < 40;
    const constraint = isRare ? build(...turned(variables)).not() : build(...turned(variables));
    meanings.set(constraint, (values) => meaning(...turned(values)) !== isRare);
    return constraint;
  };
  const simple = () => {
    const value = random.below(4);
    return draw(
      random.pick<Form>([
        ["", (a) => a.eq(value), (a) => a === value],
        ["", (a) => a.ne(value), (a) => a !== value],
        ["", (a) => a.times(-2).lt(1 - 2 * value), (a) => a >= value],
        ["", (a) => a.between(1, value), (a) => a >= 1 && a <= value],
        ["", (a) => a.in([0, value]), (a) => a === 0 || a === value],
      ]),
    );
  };
  const posted = Array.from({ length: size }, () => draw());
  const solutionsOf = (constraints: K.KCondition[]) =>
    ASSIGNMENTS.filter((values) => constraints.every((constraint) => meanings.get(constraint)?.(values)));
  return { random, problem: problem.post(posted), variables, posted, draw, simple, solutionsOf };
}

const without = <T>(items: T[], item: T) => items.filter((other) => other !== item);

test("on random problems, a conflict is minimal and a repair is smallest", async () => {
  let conflicts = 0;
  for (const seed of SEEDS) {
    const { problem, variables, posted, simple, solutionsOf } = randomProblem(seed, 6);
    const options = { assumptions: [simple()] };
    const all = [...posted, ...options.assumptions];
    const solver = new K.KSolver(problem);
    const { status, constraints, isMinimal } =
      seed % 2 ? solver.findConflict(options) : await solver.findConflictAsync(options);
    expect([seed, status]).toEqual([seed, solutionsOf(all).length > 0 ? "feasible" : "unsatisfiable"]);
    if (status === "unsatisfiable") {
      conflicts++;
      expect([seed, isMinimal, solutionsOf(constraints)]).toEqual([seed, true, []]);
      for (const spared of constraints) expect(solutionsOf(without(constraints, spared))).not.toEqual([]);
    }
    const repair = seed % 2 ? solver.findRepair(options) : await solver.findRepairAsync(options);
    const each = all.map((constraint) => solutionsOf([constraint]));
    const fewest = Math.min(...ASSIGNMENTS.map((values) => each.filter((some) => !some.includes(values)).length));
    expect([seed, repair.status, repair.dropped.length]).toEqual([seed, "optimal", fewest]);
    expect(solutionsOf(all.filter((kept) => !repair.dropped.includes(kept)))).toContainEqual(
      repair.solution?.getValues(variables),
    );
  }
  expect(conflicts).toBeGreaterThan(SEEDS.length / 3);
});

test("on random problems, solves under changing assumptions agree with brute force", () => {
  let cores = 0;
  for (const seed of SEEDS) {
    const { random, problem, variables, posted, draw, simple, solutionsOf } = randomProblem(seed, 1);
    const costOf = ([a, b, c, d]: number[]) => 3 * a - 2 * b + c - d;
    problem.minimize(K.KTerm.sum(variables, [3, -2, 1, -1]));
    for (let round = 0; round < 8; round++) {
      const assumptions = [simple(), simple(), random.chance(0.3) ? draw() : simple()];
      const minimalCore = random.chance(0.5);
      const expected = solutionsOf([...posted, ...assumptions]);
      const solver = new K.KSolver(problem);
      const {
        status,
        objective,
        solution,
        core = [],
      } = solver[round % 2 ? "optimize" : "solve"]({ assumptions, minimalCore });
      if (expected.length > 0) {
        expect(expected).toContainEqual(solution?.getValues(variables));
        if (round % 2) expect([seed, status, objective]).toEqual([seed, "optimal", Math.min(...expected.map(costOf))]);
      } else {
        cores++;
        expect([seed, status, solutionsOf([...posted, ...core])]).toEqual([seed, "unsatisfiable", []]);
        for (const spared of minimalCore ? core : [])
          expect(solutionsOf([...posted, ...without(core, spared)])).not.toEqual([]);
      }
      if (round === 4) problem.post(posted[posted.push(simple()) - 1]);
    }
  }
  expect(cores).toBeGreaterThan(SEEDS.length);
});

test("on random problems, goals in order, the front and the optima are exact", async () => {
  for (const seed of SEEDS) {
    const { problem, variables, posted, simple, solutionsOf } = randomProblem(seed, 1);
    const [a, b, c, d] = variables;
    problem.minimize(a.plus(b).plus(c)).thenMaximize(K.KTerm.product(a, b).plus(c).minus(d.ge(2)));
    const options = { assumptions: seed % 3 === 0 ? [simple()] : undefined };
    const expected = solutionsOf([...posted, ...(options.assumptions ?? [])]);
    const pointOf = ([a, b, c, d]: number[]) => [a + b + c, a * b + c - Number(d >= 2)];
    const points = expected.map(pointOf).sort((p, q) => p[0] - q[0] || q[1] - p[1]);
    const front = points.filter((point, place) => points.slice(0, place).every((earlier) => earlier[1] < point[1]));
    const solver = new K.KSolver(problem);
    expect(solver.optimize(options).solution?.getObjectiveValues()).toEqual(points.at(0));
    const foundFront = seed % 2 ? solver.findParetoFront(options) : await solver.findParetoFrontAsync(options);
    expect([foundFront.map((found) => found.getObjectiveValues()), solver.result.isComplete]).toEqual([front, true]);
    const optima =
      seed % 2 ? solver.findAllOptimalSolutions(options) : await solver.findAllOptimalSolutionsAsync(options);
    expect(sorted(optima.map((found) => found.getValues(variables)))).toEqual(
      sorted(expected.filter((values) => pointOf(values).join() === points[0].join())),
    );
  }
});

describe("solves under assumptions keep what was learned", () => {
  /** Seven pigeons are too many for six holes, which takes search to see, unless one of them may stay out. */
  function pigeons() {
    const problem = new K.KProblem();
    const inHole = new K.KBoolVarMatrix(problem, 7, 6);
    const [isStrict, day] = [new K.KBoolVar(problem, "strict"), new K.KIntVar(problem, "day", 1, 9)];
    problem.post(inHole.map((holes) => isStrict.implies(new K.KDisjunction(holes))));
    problem.post(inHole.columns().map((birds) => K.KTerm.sum(birds).le(1)));
    return { problem, isStrict, day };
  }

  test("whichever solver is asked, and until the problem changes", () => {
    const { problem, isStrict, day } = pigeons();
    const ask = (other: K.KCondition) => new K.KSolver(problem).solve({ assumptions: [other, isStrict] });
    const first = ask(day.eq(1));
    expect([first.status, first.core]).toEqual(["unsatisfiable", [isStrict]]);
    expect(first.statistics.failures).toBeGreaterThan(20);
    expect([day.ge(4), day.ne(3), day.in([2, 7])].map((other) => ask(other).statistics.failures)).toEqual([0, 0, 0]);
    expect(new K.KSolver(problem).solve({ assumptions: [day.eq(2)] }).solution?.getValues([day, isStrict])).toEqual([
      2, 0,
    ]);
    problem.post(day.ne(2));
    expect(new K.KSolver(problem).solve({ assumptions: [day.eq(2)] }).status).toBe("unsatisfiable");
  });

  test("and those that run at once do not share an engine", async () => {
    const { problem, day } = pigeons();
    const solver = new K.KSolver(problem.maximize(day));
    solver.solve({ assumptions: [] });
    const results = await Promise.all([3, 5, 7].map((limit) => solver.optimizeAsync({ assumptions: [day.le(limit)] })));
    expect(results.map(({ objective }) => objective)).toEqual([3, 5, 7]);
  });

  test("past many assumptions that each need a switch", () => {
    const { problem, day } = pigeons();
    const other = new K.KIntVar(problem, "other", 0, 300);
    const solver = new K.KSolver(problem);
    for (let total = 1; total < 150; total++) {
      const { solution } = solver.solve({ assumptions: [day.plus(other).eq(total), other.ne(total + 1)] });
      expect(solution?.getValue(day.plus(other))).toBe(total);
    }
  });

  test("a stop before a conflict is found claims nothing", () => {
    const { problem, isStrict } = pigeons();
    expect(new K.KSolver(problem.post(isStrict)).findConflict({ timeLimit: 0 })).toEqual({
      status: "unknown",
      constraints: [],
      isMinimal: false,
    });
  });
});
