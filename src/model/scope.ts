import { type Constraint, entryFor, type PerKind, type Task, type VarId } from "./constraint.js";
import { variableOf } from "./shorthand.js";

function variablesOfTask(task: Task): VarId[] {
  return [task.start, task.duration, variableOf(task.present)];
}

const SCOPES: PerKind<[], readonly VarId[]> = {
  clause: (c) => c.literals.map(variableOf),
  parity: (c) => c.literals.map(variableOf),
  reified: (c) => [variableOf(c.literal), ...scopeOf(c.constraint)],
  conjunction: (c) => c.constraints.flatMap(scopeOf),
  linear: (c) => c.variables,
  realLinear: (c) => c.variables,
  realFunction: (c) => [...c.operands, c.result],
  member: (c) => [c.variable],
  arithmetic: (c) => [c.left, c.right, c.result],
  absolute: (c) => [c.variable, c.result],
  extremum: (c) => [...c.variables, c.result],
  argExtremum: (c) => [...c.variables, c.index],
  element: (c) => [...c.subscripts.map(({ index }) => index), ...c.entries, c.result],
  table: (c) => c.variables,
  predicate: (c) => c.variables,
  regular: (c) => c.variables,
  allDifferent: (c) => c.variables,
  occurrence: (c) => [...c.variables, c.bound, ...(typeof c.target === "number" ? [c.target] : [])],
  cardinality: (c) => [...c.variables, ...c.atLeast, ...c.atMost],
  distinctValues: (c) => [...c.variables, c.count],
  binPacking: (c) => [...c.bins, ...c.loads],
  circuit: (c) => c.successors,
  tour: (c) => [...c.successors, c.length],
  inverse: (c) => [...c.forward, ...c.backward],
  lexicographic: (c) => [...c.left, ...c.right],
  valuePrecedence: (c) => c.variables,
  sequentialPrecedence: (c) => c.variables,
  cumulative: (c) => [...c.tasks.flatMap(variablesOfTask), ...c.demands, c.capacity],
  disjunctive: (c) => c.tasks.flatMap(variablesOfTask),
  noOverlap: (c) => c.boxes.flatMap((box) => [box.x, box.y, box.width, box.height]),
};

/** The variables that a constraint mentions, with repeats. */
export function scopeOf(constraint: Constraint): readonly VarId[] {
  return entryFor(SCOPES, constraint)(constraint);
}
