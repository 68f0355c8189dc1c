// What a program's directives and the options ask for, as a solver and a core.
import { assuming, Core } from "../goals/assumptions.js";
import { type GoalOptions, GoalSolver } from "../goals/goal-solver.js";
import { stageOf } from "../goals/stages.js";
import type { Objective } from "../model/model.js";
import { atLeast, atMost } from "../questions/condition.js";
import type { Solving } from "../solver/solver.js";
import type { Program } from "./program.js";

/** The solve item's objective comes before those of a goal hierarchy. */
export function goalsOf({ model, directives }: Program): Objective[] {
  return [...(model.objective ? [model.objective] : []), ...directives.goals];
}

export function* warningsOf(program: Program, { pareto, audit, knownSolution }: GoalOptions): Generator<string> {
  yield* program.warnings;
  if (pareto && goalsOf(program).length < 2)
    yield "the Pareto front is a single point without a goal_hierarchy of two goals";
  if ((audit || knownSolution) && program.directives.script) yield "a search with on_restart is not audited";
}

export function solverOf(program: Program, options: GoalOptions, start: number): Solving {
  const { assumptions, goals, script } = program.directives;
  const isAssuming = assumptions.size > 0;
  const model = isAssuming ? assuming(program.model, [...assumptions]) : program.model;
  const settings = { ...options, script, dropsSolutions: isAssuming ? false : options.dropsSolutions };
  return goals.length > 0 || options.pareto || options.allOptimal
    ? new GoalSolver(model, goalsOf(program), settings, start)
    : stageOf(model, settings, start);
}

/** All the assumptions, if the solver has shown that they leave no solution, or no better integer objective. */
export function coreShownBy(solver: Solving, { model, directives }: Program): Core | undefined {
  const assumptions = [...directives.assumptions];
  if (!solver.isComplete || assumptions.length === 0) return undefined;
  if (solver.status === "unsatisfiable") return new Core(assumptions);
  const { objective, reals } = model;
  const best = solver.statistics().objective;
  // A script may have ended the search with no proof.
  if (!objective || best === undefined || reals.includes(objective.variable) || directives.script) return undefined;
  const { variable, sense } = objective;
  return new Core(assumptions, sense === "minimize" ? atMost(variable, best - 1) : atLeast(variable, best + 1));
}
