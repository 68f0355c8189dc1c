import { expect, test } from "vitest";
import { type GoalOptions, GoalSolver } from "../../src/goals/goal-solver.js";
import { maxOf, minOf, sizeOf } from "../../src/model/domain.js";
import type { Model, Objective } from "../../src/model/model.js";
import { linear } from "../../src/model/shorthand.js";
import { Random } from "../../src/search/random.js";
import { bruteForce } from "../support/brute-force.js";
import { randomModel, randomOptions } from "../support/random-model.js";

const SEEDS = Array.from({ length: Number(process.env.GOAL_SEEDS ?? 150) }, (_, seed) => seed);

/** A random model with up to four goals, of which some are sums, and all its solutions. */
function caseOf(seed: number) {
  const random = new Random(seed);
  const constraints = Array.from({ length: 1 + random.below(4) }, () => random.below(2 ** 30));
  const model = randomModel({ seed, constraints }, { maxSpace: 1500, origins: [0] });
  if (model.objective && sizeOf(model.domains[model.objective.variable]) > 1e6) {
    model.domains.pop();
    model.constraints.pop();
  }
  model.objective = undefined;
  const solutions = bruteForce(model);
  const small = [...model.domains.keys()].filter(
    (id) => Math.max(-minOf(model.domains[id]), maxOf(model.domains[id])) < 100,
  );
  const goals = Array.from({ length: random.below(5) }, (): Objective => {
    const sense = random.pick(["minimize", "maximize"] as const);
    if (small.length > 0 && random.chance(0.4)) return { sense, variable: random.pick(small) };
    const weights = small.map(() => random.below(7) - 3);
    const variable = model.addVariable(random.chance(0.3) ? [-Infinity, Infinity] : [-1e6, 1e6]);
    model.constraints.push(linear([...weights, -1], [...small, variable], "=", 0));
    for (const values of solutions) values.push(small.reduce((sum, id, term) => sum + weights[term] * values[id], 0));
    return { sense, variable };
  });
  const costsOf = (values: ArrayLike<number>) =>
    goals.map(({ variable, sense }) => (sense === "minimize" ? values[variable] + 0 : 0 - values[variable]));
  return { model, goals, solutions, costsOf };
}

function inOrder(a: number[], b: number[]) {
  const place = a.findIndex((cost, goal) => cost !== b[goal]);
  return place < 0 ? 0 : a[place] - b[place];
}

function frontOf(points: number[][]) {
  const front: number[][] = [];
  for (const point of points.toSorted(inOrder))
    if (!front.some((other) => other.every((cost, goal) => cost <= point[goal]))) front.push(point);
  return front;
}

function run(model: Model, goals: Objective[], options: GoalOptions) {
  const solver = new GoalSolver(model, goals, options);
  const found = [...solver.solutions()].filter((solution) => solution !== undefined);
  expect([solver.isComplete, solver.status]).toEqual([true, found.length > 0 ? "optimal" : "unsatisfiable"]);
  return found;
}

test.each([
  ["goals in order", false, false],
  ["the front", true, false],
  ["all optimal solutions", false, true],
  ["all solutions on the front", true, true],
])("brute force confirms %s", (_, pareto, allOptimal) => {
  let longLists = 0;
  for (const seed of SEEDS) {
    const { model, goals, solutions, costsOf } = caseOf(seed);
    const front = frontOf(solutions.map(costsOf)).slice(0, pareto ? Infinity : 1);
    if (front.length > 25) continue;
    const found = run(model, goals, { ...randomOptions(seed), pareto, allOptimal, audit: seed % 10 === 0 });
    const costs = found.map(costsOf);
    longLists += Number(found.length > 2);
    if (allOptimal) {
      const keyOf = (values: ArrayLike<number>) =>
        [...costsOf(values), ...model.outputs.map((id) => values[id])].join();
      const wanted = solutions.filter((values) => front.some((point) => inOrder(point, costsOf(values)) === 0));
      expect(found.map(keyOf).sort(), `seed ${seed}`).toEqual([...new Set(wanted.map(keyOf))].sort());
    } else {
      expect(pareto ? costs : costs.slice(-1), `seed ${seed}`).toEqual(front);
      if (!pareto) expect(costs.slice(1).every((cost, place) => inOrder(cost, costs[place]) < 0)).toBe(true);
    }
  }
  expect(longLists).toBeGreaterThan(SEEDS.length / 10);
});
