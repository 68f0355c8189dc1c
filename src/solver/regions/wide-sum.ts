import type { Constraint, Linear, VarId } from "../../model/constraint.js";
import { maxOf, minOf } from "../../model/domain.js";
import { linear } from "../../model/shorthand.js";
import type { Substitution } from "../../presolve/substitution.js";

const WIDE = 64;
const MAX_MAGNITUDE = 2 ** 51;

/** A long linear constraint whose total is kept up to date, so that a region pays only for its own terms. */
export class WideSum {
  private readonly weights = new Map<VarId, number>();
  /** The constant, less the sum at the present values. */
  private slack = 0;

  /** Undefined unless the constraint is such a sum, and doubles are exact for it. */
  static of(constraint: Constraint, substitution: Substitution): WideSum | undefined {
    if (constraint.kind !== "linear" || constraint.variables.length < WIDE) return undefined;
    let magnitude = Math.abs(constraint.constant);
    constraint.variables.forEach((variable, term) => {
      const domain = substitution.rootDomainOf(variable);
      const reach = Math.abs(substitution.scaleOf(variable)) * Math.max(1, -minOf(domain), maxOf(domain));
      magnitude += Math.abs(constraint.coefficients[term]) * (reach + Math.abs(substitution.offsetOf(variable)));
    });
    return magnitude < MAX_MAGNITUDE ? new WideSum(constraint, substitution) : undefined;
  }

  private constructor(
    private readonly constraint: Linear,
    private readonly substitution: Substitution,
  ) {
    constraint.variables.forEach((variable, term) => {
      const root = substitution.rootOf(variable);
      this.weights.set(root, this.weightOf(root) + constraint.coefficients[term] * substitution.scaleOf(variable));
    });
  }

  /** `values` has the value of each root. */
  reset(values: Float64Array): void {
    const { constraint, substitution } = this;
    const valueOf = (variable: VarId): number => substitution.valueAt(variable, values[substitution.rootOf(variable)]);
    this.slack = constraint.variables.reduce(
      (rest, variable, term) => rest - constraint.coefficients[term] * valueOf(variable),
      constraint.constant,
    );
  }

  shift(root: VarId, change: number): void {
    this.slack -= this.weightOf(root) * change;
  }

  /** What the constraint says of these roots while the others keep their values. */
  over(roots: readonly VarId[], values: Float64Array): Linear {
    const weights = roots.map((root) => this.weightOf(root));
    const constant = roots.reduce((total, root, term) => total + weights[term] * values[root], this.slack);
    return linear(weights, roots, this.constraint.comparison, constant);
  }

  private weightOf(root: VarId): number {
    return this.weights.get(root) ?? 0;
  }
}
