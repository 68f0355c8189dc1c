import type { Constraint, VarId } from "../model/constraint.js";
import { holds } from "../model/definitions/holds.js";
import { contains } from "../model/domain.js";
import { scopeOf } from "../model/scope.js";
import { variableOf } from "../model/shorthand.js";
import type { Substitution } from "../presolve/substitution.js";

/** A solution of the model, carried through presolve. */
export class KnownSolution {
  constructor(readonly values: Float64Array) {}

  /** Whether it is still a solution after a step that put the `forms` in the place of a constraint. */
  survives(constraint: Constraint, forms: readonly Constraint[], substitution: Substitution): boolean {
    if (!this.fits(scopeOf(constraint), substitution)) return false;
    const form = forms.at(0);
    const isStrengthened = constraint.kind === "reified" && !constraint.bothWays && form?.kind === "reified";
    // Making an implication an equivalence keeps some solution, though perhaps with the other value of its literal.
    if (isStrengthened && form.bothWays && !this.satisfies(form, substitution))
      this.flip(variableOf(form.literal), substitution);
    return forms.every((each) => this.satisfies(each, substitution));
  }

  /** The variables that presolve adds are constants. */
  satisfies(constraint: Constraint, substitution: Substitution): boolean {
    return holds(constraint, (variable) => this.values.at(variable) ?? substitution.domains[variable][0]);
  }

  /** Whether the views and domains of these variables allow their values. */
  fits(variables: readonly VarId[], substitution: Substitution): boolean {
    const isAllowed = (variable: VarId): boolean => {
      const rootValue = this.values[substitution.rootOf(variable)];
      return (
        contains(substitution.rootDomainOf(variable), rootValue) &&
        substitution.valueAt(variable, rootValue) === this.values[variable]
      );
    };
    return !substitution.infeasible && variables.every(isAllowed);
  }

  /** Brings the views into line with their roots. */
  followRoots(substitution: Substitution): void {
    const { values } = this;
    for (const variable of values.keys()) values[variable] = substitution.valueIn(values, variable);
  }

  private flip(flipped: VarId, substitution: Substitution): void {
    const { values } = this;
    const root = substitution.rootOf(flipped);
    const rootValue = substitution.rootValueFor(flipped, 1 - values[flipped]);
    for (const variable of values.keys()) {
      if (substitution.rootOf(variable) === root) values[variable] = substitution.valueAt(variable, rootValue);
    }
  }
}
