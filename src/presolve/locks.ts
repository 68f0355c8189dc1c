import type { Constraint, Linear, Literal, Member, VarId } from "../model/constraint.js";
import { scopeOf } from "../model/scope.js";
import { variableOf } from "../model/shorthand.js";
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

/** Counts the constraints that mind each root falling or rising. */
export class Locks {
  private readonly fallLocks: Int32Array;
  private readonly riseLocks: Int32Array;

  constructor(private readonly substitution: Substitution) {
    this.fallLocks = new Int32Array(substitution.domains.length);
    this.riseLocks = new Int32Array(substitution.domains.length);
  }

  /** Counts something that minds any change to the variable. */
  protect(variable: VarId): void {
    this.lock(variable, Lock.Both, 1);
  }

  /** The number of constraints that a rise of the variable, or else a fall, could break. */
  against(variable: VarId, rises: boolean): number {
    const rootRises = rises === this.substitution.scaleOf(variable) > 0;
    return (rootRises ? this.riseLocks : this.fallLocks)[this.substitution.rootOf(variable)];
  }

  /** The number of constraints that making the literal true could break. */
  againstLiteral(literal: Literal): number {
    return this.against(variableOf(literal), literal >= 0);
  }

  /** Counts a constraint in, or with a `change` of -1 out again. */
  count(constraint: Constraint, change = 1): void {
    if (constraint.kind === "clause") {
      for (const literal of constraint.literals) this.lockLiteral(literal, change);
    } else if (constraint.kind === "linear") {
      this.countLinear(constraint, change);
    } else if (constraint.kind === "member") {
      this.countMember(constraint, change);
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

  /** Only a set that reaches to infinity counts as one-sided, so that the locks do not change with the domain. */
  private countMember({ variable, set }: Member, change: number): void {
    const isRange = set.length === 2;
    const lock = isRange && set[0] === -Infinity ? Lock.Rise : isRange && set[1] === Infinity ? Lock.Fall : Lock.Both;
    this.lock(variable, lock, change);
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
