import { Model } from "../model/model.js";
import { clause, linear } from "../model/shorthand.js";
import type { SolverOptions } from "../solver/options.js";
import { type Solution, Solver } from "../solver/solver.js";
import type { Selection } from "./conflicts.js";
import type { Switched } from "./switches.js";

export interface Repair {
  /** The places of the switches that are off. */
  readonly dropped: Selection;
  readonly solution: Solution;
}

/** Yields ever smaller repairs, or undefined as a chance to pause, and ends with whether there is surely no smaller one. */
export function* repairs(
  { model: original, switches }: Switched,
  conflicts: readonly Selection[],
  options: SolverOptions = {},
): Generator<Repair | undefined, boolean> {
  const model = Model.copyOf(original);
  const count = model.addVariable([0, switches.length]);
  const terms = [count, ...switches];
  model.constraints.push(linear(Array<number>(terms.length).fill(1), terms, "=", switches.length));
  for (const conflict of conflicts) model.constraints.push(clause(conflict.map((place) => ~switches[place])));
  model.objective = { variable: count, sense: "minimize" };
  model.hints.length = 0;
  for (const isOn of switches) model.hints.push([isOn, 1]);
  const solver = new Solver(model, { ...options, freeSearch: true, dropsSolutions: false });
  for (const solution of solver.solutions())
    yield solution && { dropped: [...switches.keys()].filter((place) => solution[switches[place]] === 0), solution };
  return solver.isComplete;
}
