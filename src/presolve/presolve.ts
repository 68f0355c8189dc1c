import type { Constraint, Reified, VarId } from "../model/constraint.js";
import { holds } from "../model/definitions/holds.js";
import { type Model, stepsWithin } from "../model/model.js";
import { variableOf } from "../model/shorthand.js";
import { type Steps, stepThrough } from "../model/steps.js";
import { type Cliques, mergeCliques, NO_CLIQUES } from "./cliques/merge.js";
import { Locks } from "./locks.js";
import { Polarity } from "./polarity.js";
import { Simplifier } from "./simplify.js";
import { type StepWatcher, Substitution } from "./substitution.js";

const MAX_ROUNDS = 3;
/** Another round follows one that eliminated more than this many variables for each constraint. */
const WORTH_REPEATING = 0.01;

/** A model with the same solutions in its visible variables, which keeps the original's numbering. */
export interface Presolved {
  readonly substitution: Substitution;
  readonly constraints: readonly Constraint[];
  readonly weakened: readonly Reified[];
  readonly cliques: Cliques;
}

/** The variables whose values must keep their meaning. */
function visibleVariables(model: Model): VarId[] {
  const objective = model.objective ? [model.objective.variable] : [];
  const searched = stepsWithin(model.search).flatMap((step) => step.variables);
  return [
    ...model.outputs,
    ...objective,
    ...searched,
    ...model.hints.map(([variable]) => variable),
    ...(model.reconstruction?.variables ?? []),
  ];
}

export function unchanged(model: Model): Presolved {
  return {
    substitution: new Substitution(model.domains),
    constraints: model.constraints,
    weakened: [],
    cliques: NO_CLIQUES,
  };
}

export function* presolve(model: Model, cliqueSize: number, watch?: StepWatcher): Steps<Presolved> {
  const substitution = new Substitution(model.domains);
  if (substitution.infeasible) return unchanged(model);
  const simplifier = new Simplifier(substitution);
  const simplify = (constraint: Constraint, remaining: Constraint[]): void => {
    const start = remaining.length;
    simplifier.simplify(constraint, remaining);
    watch?.(constraint, remaining.slice(start), substitution);
  };
  // Definitions go first, since the compiler writes most of them after their uses.
  let constraints = yield* simplifyWhere(model.constraints, mayDefineView, simplify);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const before = substitution.eliminations;
    constraints = yield* simplifyWhere(constraints, () => true, simplify);
    if (substitution.eliminations - before <= WORTH_REPEATING * constraints.length) break;
  }
  const { merged, ...cliques } = yield* mergeCliques(constraints, substitution, cliqueSize, watch);
  return { substitution, cliques, ...(yield* exploitPolarity(model, substitution, merged, watch)) };
}

function mayDefineView(constraint: Constraint): boolean {
  return constraint.kind === "linear" && constraint.comparison === "=" && constraint.variables.length <= 2;
}

function* simplifyWhere(
  constraints: readonly Constraint[],
  isDue: (constraint: Constraint) => boolean,
  simplify: (constraint: Constraint, remaining: Constraint[]) => void,
): Steps<Constraint[]> {
  const remaining: Constraint[] = [];
  yield* stepThrough(constraints, (constraint) => {
    if (isDue(constraint)) simplify(constraint, remaining);
    else remaining.push(constraint);
  });
  return remaining;
}

function* exploitPolarity(
  model: Model,
  substitution: Substitution,
  constraints: readonly Constraint[],
  watch?: StepWatcher,
): Steps<Pick<Presolved, "constraints" | "weakened">> {
  if (!constraints.some(({ kind }) => kind === "reified")) return { constraints, weakened: [] };
  const locks = new Locks(substitution);
  for (const variable of visibleVariables(model)) locks.protect(variable);
  yield* stepThrough(constraints, (constraint) => {
    locks.count(constraint);
  });
  const polarity = new Polarity(substitution, locks);
  // Weakening a definition can free those of its operands, which may stand on either side of it.
  let remaining = constraints;
  for (let direction = 0; direction < 2; direction++) {
    const improved: Constraint[] = [];
    yield* stepThrough(remaining, (constraint) => {
      const form = polarity.improve(constraint);
      if (form !== undefined) improved.push(form);
      if (form !== undefined && form !== constraint) watch?.(constraint, [form], substitution);
    });
    remaining = improved.reverse();
  }
  return { constraints: remaining, weakened: polarity.weakened };
}

/** Turns the values of the roots, in place, into a solution of the original model. */
export function postsolve({ substitution, weakened }: Presolved, values: Float64Array): void {
  const valueOf = (variable: VarId): number => substitution.valueIn(values, variable);
  for (let index = weakened.length - 1; index >= 0; index--) {
    const { literal, constraint } = weakened[index];
    const variable = variableOf(literal);
    const value = Number(holds(constraint, valueOf) === literal >= 0);
    values[substitution.rootOf(variable)] = substitution.rootValueFor(variable, value);
  }
  for (let variable = 0; variable < values.length; variable++) values[variable] = valueOf(variable);
}
