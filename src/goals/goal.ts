import type { Constraint, VarId } from "../model/constraint.js";
import { RELATIVE_TOLERANCE } from "../model/definitions/reals.js";
import { type Domain, intersect, maxOf, minOf } from "../model/domain.js";
import type { Model, Objective } from "../model/model.js";
import { realOf, TINY } from "../model/real-grid.js";
import { member } from "../model/shorthand.js";
import { atLeast, atMost, type Condition } from "../questions/condition.js";
import type { Solution } from "../solver/solver.js";

/** How far from this value a float must be to make another solution. It is well clear of what rounding explains. */
export function spacingOf({ domains, tolerance }: Model, variable: VarId, value: number): number {
  const width = realOf(maxOf(domains[variable])) - realOf(minOf(domains[variable]));
  return Math.max(tolerance * Math.min(1, width), 64 * RELATIVE_TOLERANCE * Math.abs(value), TINY);
}

/** An objective of one model, and what it means to compare solutions by it. */
export class Goal {
  private readonly variable: VarId;
  private readonly isReal: boolean;
  /** 1 to minimise, -1 to maximise. */
  private readonly sign: number;

  constructor(
    readonly objective: Objective,
    private readonly model: Model,
    private readonly floatGap: number,
  ) {
    this.variable = objective.variable;
    this.isReal = model.reals.includes(this.variable);
    this.sign = objective.sense === "minimize" ? 1 : -1;
  }

  /** The lower, the better. */
  costOf(solution: Solution): number {
    return this.sign * solution[this.variable];
  }

  /** Whether the declared domain has nothing better. */
  isAtBest(cost: number): boolean {
    const domain = this.model.domains[this.variable];
    const best = this.sign > 0 ? minOf(domain) : maxOf(domain);
    return cost <= this.sign * (this.isReal ? realOf(best) : best);
  }

  upTo(cost: number): Condition {
    return this.sign > 0 ? atMost(this.variable, cost) : atLeast(this.variable, 0 - cost);
  }

  /** Leaves a copy of the model only the solutions that cost no more. */
  cap(copy: Model, cost: number): void {
    const { variable } = this;
    if (this.isReal) copy.constraints.push(this.comparedTo(cost));
    else copy.domains[variable] = intersect(copy.domains[variable], this.valuesUpTo(cost));
  }

  /** As `cap`, where the cost is known to be the least. */
  settle(copy: Model, cost: number): void {
    if (this.isReal) this.cap(copy, cost);
    else copy.domains[this.variable] = [this.sign * cost + 0, this.sign * cost + 0];
  }

  /** Floats must be better by the gap, and by as much as two solutions must differ. */
  betterThan(cost: number): Constraint {
    if (!this.isReal) return member(this.variable, this.valuesUpTo(cost - 1));
    return this.comparedTo(cost - Math.max(spacingOf(this.model, this.variable, cost), this.floatGap * Math.abs(cost)));
  }

  private valuesUpTo(cost: number): Domain {
    return this.sign > 0 ? [-Infinity, cost + 0] : [0 - cost, Infinity];
  }

  /** A comparison, unlike a domain, takes floats that differ by rounding alone to be equal. */
  private comparedTo(cost: number): Constraint {
    return {
      kind: "realLinear",
      coefficients: [this.sign],
      variables: [this.variable],
      comparison: "<=",
      constant: cost,
    };
  }
}
