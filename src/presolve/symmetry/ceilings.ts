import type { Constraint, VarId } from "../../model/constraint.js";
import { type Steps, stepThrough } from "../../model/steps.js";
import { Locks } from "../locks.js";
import type { Problem } from "../reduction.js";

/**
 * A variable that is the largest of some others, or no less than any by some margin, and that nothing else holds up.
 * It tells their values apart, but only in that a lower one is never worse: the number of colours, or of bins.
 */
export interface Ceiling {
  readonly top: VarId;
  readonly variables: VarId[];
  /** Whether `top` is their maximum, and so has to fall with them. */
  readonly isTight: boolean;
  readonly constraints: Constraint[];
}

/** The lower and the upper variable of `lower <= upper + constant`, however it is written. */
function endsOf(constraint: Constraint): [lower: VarId, upper: VarId] | undefined {
  if (constraint.kind !== "linear" || constraint.variables.length !== 2) return undefined;
  const { variables, coefficients, comparison } = constraint;
  if (!"<>".includes(comparison[0]) || Math.abs(coefficients[0]) !== 1 || coefficients[0] !== -coefficients[1])
    return undefined;
  return coefficients[0] > 0 === (comparison[0] === "<") ? [variables[0], variables[1]] : [variables[1], variables[0]];
}

export function* findCeilings({ substitution, constraints, objective, hints }: Problem): Steps<Ceiling[]> {
  const locks = new Locks(substitution);
  for (const [variable] of hints) locks.protect(variable);
  const ceilings = new Map<string, Ceiling>();
  yield* stepThrough(constraints, (constraint, place) => {
    locks.count(constraint);
    if (constraint.kind === "extremum" && constraint.sign === 1) {
      const { result: top, variables } = constraint;
      ceilings.set(`${place}`, { top, variables: [...variables], isTight: true, constraints: [constraint] });
    }
    const ends = endsOf(constraint);
    if (ends === undefined || constraint.kind !== "linear") return;
    const key = `${ends[1]} ${constraint.comparison} ${constraint.constant}`;
    const ceiling = ceilings.get(key) ?? { top: ends[1], variables: [], isTight: false, constraints: [] };
    ceiling.variables.push(ends[0]);
    ceiling.constraints.push(constraint);
    ceilings.set(key, ceiling);
  });
  const mindsFall = (top: VarId): boolean =>
    objective !== undefined &&
    substitution.rootOf(objective.variable) === substitution.rootOf(top) &&
    substitution.scaleOf(objective.variable) * substitution.scaleOf(top) > 0 === (objective.sense === "maximize");
  return [...ceilings.values()].filter(
    ({ top, variables, constraints: own }) =>
      variables.length > 1 &&
      substitution.fixedValueOf(top) === undefined &&
      locks.against(top, false) === own.length &&
      !mindsFall(top),
  );
}
