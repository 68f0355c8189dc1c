import { holds } from "../../src/model/definitions/holds.js";
import { valuesOf } from "../../src/model/domain.js";
import type { Constraint } from "../../src/model/constraint.js";
import type { Model } from "../../src/model/model.js";

import type { SolverOptions } from "../../src/solver/options.js";
import { Solver } from "../../src/solver/solver.js";

/** Every way of taking one of the `choices` for each variable that satisfies the definitions. */
export function assignmentsOf(choices: readonly number[][], constraints: readonly Constraint[]) {
  const found: number[][] = [];
  const values = choices.map(() => 0);
  const extend = (variable: number) => {
    if (variable === choices.length) {
      if (constraints.every((constraint) => holds(constraint, (id) => values[id]))) found.push([...values]);
      return;
    }
    for (const value of choices[variable]) {
      values[variable] = value;
      extend(variable + 1);
    }
  };
  extend(0);
  return found;
}

export function bruteForce(model: Model) {
  return assignmentsOf(model.domains.map(valuesOf), model.constraints);
}

/** All that the solver finds, in order. */
export function solveAll(model: Model, options: SolverOptions = {}) {
  const solver = new Solver(model, options);

  const solutions: number[][] = [];
  for (const solution of solver.solutions()) if (solution) solutions.push(Array.from(solution));
  return solutions;
}

export function sortedKeys(solutions: readonly (readonly number[])[]) {
  return solutions.map((solution) => solution.join()).sort();
}
