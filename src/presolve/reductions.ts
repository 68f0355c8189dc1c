import type { Constraint, VarId } from "../model/constraint.js";
import type { Model } from "../model/model.js";
import { filterInSteps, type Steps } from "../model/steps.js";
import { findDominance } from "./dominance/dominance.js";
import type { Presolved } from "./presolve.js";
import type { Problem, Stage } from "./reduction.js";
import { breakSymmetries } from "./symmetry/break-symmetries.js";

/** The presolved constraints, with pairs in the place of their cliques, whose greedy choice would hide symmetries. */
function* withoutCliques({ constraints, cliques }: Presolved): Steps<Constraint[]> {
  const globals = new Set(cliques.globals);
  return (yield* filterInSteps(constraints, (constraint) => !globals.has(constraint))).concat(cliques.pairs);
}

function largestClique({ constraints }: Presolved): readonly VarId[] {
  return constraints.reduce<readonly VarId[]>(
    (largest, each) =>
      each.kind === "allDifferent" && each.variables.length > largest.length ? each.variables : largest,
    [],
  );
}

/**
 * Finds constraints that drop solutions of a presolved model without floats, but leave one of the best. They depend on
 * nothing that search has found, so all threads find the same, and any of them may be left out.
 */
export function* findReductions(model: Model, presolved: Presolved, wanted: readonly Stage["name"][]): Steps<Stage[]> {
  const { objective, hints } = model;
  const stages: Stage[] = [];
  let problem: Problem = {
    substitution: presolved.substitution,
    constraints: yield* withoutCliques(presolved),
    objective,
    hints,
  };
  if (wanted.includes("dominance")) {
    const reductions = yield* findDominance(problem, model.domains.length);
    stages.push({ name: "dominance", reductions });
    problem = { ...problem, constraints: problem.constraints.concat(reductions.map(({ constraint }) => constraint)) };
  }
  if (wanted.includes("symmetry"))
    stages.push({ name: "symmetry", reductions: yield* breakSymmetries(model, problem, largestClique(presolved)) });
  return stages.filter(({ reductions }) => reductions.length > 0);
}
