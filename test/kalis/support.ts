import { expect } from "vitest";
import * as K from "../../src/index.js";
import { assignmentsOf } from "../support/brute-force.js";

export function allOf(domains: number[][]) {
  return assignmentsOf(domains, []);
}

export function sorted(items: unknown[]) {
  return items.map((item) => JSON.stringify(item, (_, value) => (value instanceof Set ? [...value] : value))).sort();
}

/** The problem's solutions as plain data, once its FlatZinc is seen to have the same ones. */
export async function solutionsOf(problem: K.KProblem) {
  const solutions = new K.KSolver(problem).findAllSolutions();
  const exported = await K.solveFlatZinc(problem.toFlatZinc(), { allSolutions: true });
  const flat = (solution: object) => Object.values(solution).flat(2);
  const setsListed = JSON.parse(`[${sorted(exported.solutions).join()}]`);
  expect(exported.warnings).toEqual([]);
  expect(sorted(setsListed.map(inNameOrder).map(flat))).toEqual(
    sorted(solutions.map((s) => flat(inNameOrder(s.toJSON())))),
  );
  return solutions;
}

function inNameOrder(solution: object) {
  return Object.fromEntries(
    Object.entries(solution).sort(([a], [b]) => a.replace(/\W/g, "_").localeCompare(b.replace(/\W/g, "_"))),
  );
}
