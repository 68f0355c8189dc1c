import { expect, test } from "vitest";
import { type GoalOptions, GoalSolver } from "../../src/goals/goal-solver.js";
import type { Model, Objective } from "../../src/model/model.js";
import { randomOptions } from "../support/random-model.js";
import { caseOf, SEEDS } from "./cases.js";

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
