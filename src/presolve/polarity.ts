import type { Constraint, Linear, Literal, Reified, VarId } from "../model/constraint.js";
import { scopeOf } from "../model/scope.js";
import { iff, implies, negationOf, variableOf } from "../model/shorthand.js";
import type { Substitution } from "./substitution.js";

/** Which changes to a variable could break a constraint. */
const enum Lock {
  Fall = 1,
  Rise = 2,
  Both = 3,
}

function mirrored(lock: Lock): Lock {
  return lock === Lock.Both ? lock : lock === Lock.Fall ? Lock.Rise : Lock.Fall;
}

/**
 * Counts the constraints that mind each root falling or rising. If nothing else minds a reifying
 * literal being true, then half and full reification have the same solutions in the other variables
 * (Feydy, Somogyi and Stuckey, 2011), and the cheaper can be used.
 */
export class Polarity {
  /** Equivalences that were weakened or dropped. Restoring them last to first repairs a solution. */
  readonly weakened: Reified[] = [];
  private readonly fallLocks: Int32Array;
  private readonly riseLocks: Int32Array;

  constructor(private readonly substitution: Substitution) {
    this.fallLocks = new Int32Array(substitution.domains.length);
    this.riseLocks = new Int32Array(substitution.domains.length);
  }

  /** Keeps the meaning of a variable that the user or the search can see. */
  protect(variable: VarId): void {
    this.lock(variable, Lock.Both, 1);
  }

  add(constraint: Constraint): void {
    this.count(constraint, 1);
  }

  /** The best form for a constraint that was added, or undefined if it is not needed. */
  improve(constraint: Constraint): Constraint | undefined {
    if (constraint.kind !== "reified") return constraint;
    const { literal, bothWays } = constraint;
    // Discounting the constraint's own lock on its literal leaves those on it from inside, too.
    const mindsTrue = this.locksAgainst(literal) > 1;
    const mindsFalse = this.locksAgainst(~literal) > Number(bothWays);
    if ((mindsTrue && mindsFalse) || this.substitution.fixedValueOf(variableOf(literal)) !== undefined)
      return constraint;
    const improved = bothWays ? this.weaken(constraint, mindsTrue, mindsFalse) : this.strengthen(constraint, mindsTrue);
    if (improved === constraint) return constraint;
    this.count(constraint, -1);
    if (improved !== undefined) this.count(improved, 1);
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

  /** The number of constraints that making the literal true could break. */
  private locksAgainst(literal: Literal): number {
    const variable = variableOf(literal);
    const rootRises = literal >= 0 === this.substitution.scaleOf(variable) > 0;
    return (rootRises ? this.riseLocks : this.fallLocks)[this.substitution.rootOf(variable)];
  }

  private count(constraint: Constraint, change: number): void {
    if (constraint.kind === "clause") {
      for (const literal of constraint.literals) this.lockLiteral(literal, change);
    } else if (constraint.kind === "linear") {
      this.countLinear(constraint, change);
    } else if (constraint.kind === "conjunction") {
      for (const part of constraint.constraints) this.count(part, change);
    } else if (constraint.kind !== "reified") {
      this.lockScope(constraint, change);
    } else if (constraint.bothWays) {
      this.lock(variableOf(constraint.literal), Lock.Both, change);
      this.lockScope(constraint.constraint, change);
    } else {
      this.lockLiteral(~constraint.literal, change);
      this.count(constraint.constraint, change);
    }
  }

  private lockScope(constraint: Constraint, change: number): void {
    for (const variable of scopeOf(constraint)) this.lock(variable, Lock.Both, change);
  }

  private countLinear({ coefficients, variables, comparison }: Linear, change: number): void {
    const lock = comparison[0] === "<" ? Lock.Rise : comparison[0] === ">" ? Lock.Fall : Lock.Both;
    for (let term = 0; term < variables.length; term++) {
      this.lock(variables[term], coefficients[term] < 0 ? mirrored(lock) : lock, change);
    }
  }

  /** Counts a constraint that minds the literal becoming false. */
  private lockLiteral(literal: Literal, change: number): void {
    this.lock(variableOf(literal), literal < 0 ? Lock.Rise : Lock.Fall, change);
  }

  private lock(variable: VarId, lock: Lock, change: number): void {
    const root = this.substitution.rootOf(variable);
    const onRoot = this.substitution.scaleOf(variable) < 0 ? mirrored(lock) : lock;
    if (onRoot & Lock.Fall) this.fallLocks[root] += change;
    if (onRoot & Lock.Rise) this.riseLocks[root] += change;
  }
}
