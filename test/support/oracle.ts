import type { Linear } from "../../src/model/constraint.js";
import { sizeOf, valuesOf } from "../../src/model/domain.js";
import type { Model } from "../../src/model/model.js";
import { assignmentsOf } from "./brute-force.js";

/** What a model's solutions come to: its optimum, or else each assignment of its outputs once. */
export function outcomeOf({ objective, outputs }: Model, solutions: readonly (readonly number[])[]) {
  if (objective) return solutions.slice(-1).map((solution) => String(solution[objective.variable]));
  return solutions.map((solution) => outputs.map((id) => solution[id]).join()).sort();
}

/** All solutions of a random model, the best last. A wide objective is its last variable, which its last constraint defines. */
export function solutionsOf({ domains, constraints, objective }: Model) {
  const isDefined = objective !== undefined && sizeOf(domains[objective.variable]) > 1000;
  const solutions = assignmentsOf(
    domains.slice(0, isDefined ? -1 : undefined).map(valuesOf),
    constraints.slice(0, isDefined ? -1 : undefined),
  );
  if (isDefined) {
    const { coefficients, variables } = constraints[constraints.length - 1] as Linear;
    for (const values of solutions)
      values.push(variables.slice(0, -1).reduce((sum, id, term) => sum + coefficients[term] * values[id], 0));
  }
  const sign = objective?.sense === "maximize" ? 1 : -1;
  return objective
    ? solutions.sort((a, b) => sign * Math.sign(a[objective.variable] - b[objective.variable]))
    : solutions;
}

export function expectedOutcome(model: Model) {
  return [...new Set(outcomeOf(model, solutionsOf(model)))];
}
