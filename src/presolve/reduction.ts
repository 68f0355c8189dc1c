import type { Constraint, VarId } from "../model/constraint.js";
import { holds } from "../model/definitions/holds.js";
import type { Objective } from "../model/model.js";
import { type Steps, stepThrough } from "../model/steps.js";
import type { Substitution } from "./substitution.js";

/** What reductions are found in. */
export interface Problem {
  readonly substitution: Substitution;
  readonly constraints: readonly Constraint[];
  readonly objective: Objective | undefined;
  /** A solution that has these values must stay, or leave one as good that has them too. */
  readonly hints: readonly (readonly [variable: VarId, value: number])[];
}

/** A constraint that drops solutions, with the proof that it leaves one as good. */
export interface Reduction {
  readonly constraint: Constraint;
  /** Turns a solution that breaks the constraint, given as the values of the roots, into another that is no worse. */
  repair(values: Float64Array): void;
}

/**
 * Reductions that can be made together, since repairing in turn those that a solution breaks comes to an end.
 * A stage is found in a problem that includes the stages before it, so its repairs keep to those.
 */
export interface Stage {
  readonly name: "dominance" | "symmetry";
  readonly reductions: readonly Reduction[];
}

/** Turns a solution, given as the values of the roots, into one that is no worse and that no reduction drops. */
export function* repair(stages: readonly Stage[], substitution: Substitution, values: Float64Array): Steps<void> {
  const valueOf = (variable: VarId): number => substitution.valueIn(values, variable);
  for (const { reductions } of stages) {
    for (let repairs = 1; repairs > 0; yield) {
      repairs = 0;
      yield* stepThrough(reductions, (reduction) => {
        if (holds(reduction.constraint, valueOf)) return;
        reduction.repair(values);
        repairs++;
      });
    }
  }
}
