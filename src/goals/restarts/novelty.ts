import type { VarId } from "../../model/constraint.js";
import { BOOLEAN } from "../../model/domain.js";
import type { Model, Objective } from "../../model/model.js";
import { cellOf, realOf } from "../../model/real-grid.js";
import { atLeast, atMost, type Condition, holding } from "../../questions/condition.js";
import { cellBelow } from "../../solver/floats.js";
import type { Solution } from "../../solver/solver.js";
import { spacingOf } from "../goal.js";

/**
 * Says which solutions are worth printing after those so far: better ones or, with no objective, different ones.
 * A script may go back to an old solution on its way to a new one, so being different is only assumed.
 */
export class Novelty {
  /** The assumptions under which a solution is new. */
  readonly assumptions: readonly Condition[];
  private readonly reals: ReadonlySet<VarId>;

  /** Adds a Boolean to the model, if it has no objective. */
  constructor(
    private readonly model: Model,
    private readonly floatGap: number,
  ) {
    this.assumptions = model.objective ? [] : [holding(model.addVariable(BOOLEAN))];
    this.reals = new Set(model.reals);
  }

  /** The clause to require for good, once this solution is printed. */
  clauseAfter(solution: Solution): Condition[] {
    const { model, reals } = this;
    if (model.objective) return [this.betterThan(solution, model.objective)];
    const differences = model.outputs.flatMap((variable) => {
      const value = solution[variable];
      const step = reals.has(variable) ? spacingOf(model, variable, value) : 1;
      return [atMost(variable, value - step), atLeast(variable, value + step)];
    });
    return [...this.assumptions.map(({ variable }) => holding(~variable)), ...differences];
  }

  private betterThan(solution: Solution, { variable, sense }: Objective): Condition {
    const below = (cost: number): number =>
      this.reals.has(variable) ? realOf(cellBelow(cellOf(cost), this.floatGap)) : cost - 1;
    const value = solution[variable];
    return sense === "minimize" ? atMost(variable, below(value)) : atLeast(variable, 0 - below(0 - value));
  }
}
