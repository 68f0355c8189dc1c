import type { Constraint, Reified } from "../model/constraint.js";
import { iff, implies, negationOf, variableOf } from "../model/shorthand.js";
import type { Locks } from "./locks.js";
import type { Substitution } from "./substitution.js";

/**
 * If nothing else minds a reifying literal being true, then half and full reification have the same solutions in the
 * other variables (Feydy, Somogyi and Stuckey, 2011), and the cheaper can be used.
 */
export class Polarity {
  /** Equivalences that were weakened or dropped. Restoring them last to first repairs a solution. */
  readonly weakened: Reified[] = [];

  /** The locks count every constraint, and protect the variables that the user or the search can see. */
  constructor(
    private readonly substitution: Substitution,
    private readonly locks: Locks,
  ) {}

  /** The best form for a constraint that was counted, or undefined if it is not needed. */
  improve(constraint: Constraint): Constraint | undefined {
    if (constraint.kind !== "reified") return constraint;
    const { literal, bothWays } = constraint;
    // Discounting the constraint's own lock on its literal leaves those on it from inside, too.
    const mindsTrue = this.locks.againstLiteral(literal) > 1;
    const mindsFalse = this.locks.againstLiteral(~literal) > Number(bothWays);
    if ((mindsTrue && mindsFalse) || this.substitution.fixedValueOf(variableOf(literal)) !== undefined)
      return constraint;
    const improved = bothWays ? this.weaken(constraint, mindsTrue, mindsFalse) : this.strengthen(constraint, mindsTrue);
    if (improved === constraint) return constraint;
    this.locks.count(constraint, -1);
    if (improved !== undefined) this.locks.count(improved);
    if (bothWays) this.weakened.push(constraint);
    return improved;
  }

  private weaken(reified: Reified, mindsTrue: boolean, mindsFalse: boolean): Constraint | undefined {
    const { literal, constraint } = reified;
    if (!mindsTrue && !mindsFalse) return undefined;
    if (constraint.kind === "member") return reified;
    if (mindsFalse) return implies(literal, constraint);
    const negation = negationOf(constraint);
    return negation === undefined ? reified : implies(~literal, negation);
  }

  /** A condition on one variable is a literal of the engine, so the equivalence costs nothing. */
  private strengthen(reified: Reified, mindsTrue: boolean): Constraint {
    return !mindsTrue && reified.constraint.kind === "member" ? iff(reified.literal, reified.constraint) : reified;
  }
}
