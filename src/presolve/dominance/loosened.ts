import type { Constraint, Extremum, Linear, Reified, VarId } from "../../model/constraint.js";
import { holds } from "../../model/definitions/holds.js";
import { maxOf, minOf } from "../../model/domain.js";
import { compare, implies, linear, negationOf, variableOf } from "../../model/shorthand.js";
import { type Steps, stepThrough } from "../../model/steps.js";
import { Locks } from "../locks.js";
import type { Problem } from "../reduction.js";
import { activityOf, rootRowOf } from "../root-row.js";
import type { Substitution } from "../substitution.js";

/** Each pass reaches at least one definition deeper. */
const PASSES = 4;

/** A definition, of which only one direction matters. */
interface Follower {
  readonly root: VarId;
  readonly forms: readonly Constraint[];
  valueIn(values: Float64Array): number;
}

/**
 * A problem with the objective expanded through its definitions. A variable that a sum, a maximum or a condition
 * defines, and that everything else wants low, need only be no lower than its definition: it can follow afterwards.
 * That leaves the operands free in one direction.
 */
export class Loosened {
  readonly locks: Locks;
  constraints: readonly Constraint[];
  /** The roots that must not be moved for their own sake. */
  readonly kept = new Set<VarId>();
  /** A definition comes before those of its operands. */
  private readonly followers: Follower[] = [];
  private readonly substitution: Substitution;

  static *of(problem: Problem): Steps<Loosened> {
    const loosened = new Loosened(problem);
    yield* stepThrough(problem.constraints, (constraint) => {
      loosened.locks.count(constraint);
    });
    for (let pass = 0, known = -1; pass < PASSES && loosened.followers.length > known; pass++) {
      known = loosened.followers.length;
      const constraints: Constraint[] = [];
      yield* stepThrough(loosened.constraints, (constraint) => {
        for (const form of loosened.loosen(constraint)) constraints.push(form);
      });
      loosened.constraints = constraints.reverse();
    }
    return loosened;
  }

  private constructor({ substitution, constraints, objective, hints }: Problem) {
    this.substitution = substitution;
    this.constraints = constraints;
    this.locks = new Locks(substitution);
    for (const [variable] of hints) this.locks.protect(variable);
    for (const [variable] of hints) this.kept.add(substitution.rootOf(variable));
    if (objective === undefined) return;
    this.locks.count(linear([1], [objective.variable], objective.sense === "minimize" ? "<=" : ">=", 0));
    this.kept.add(substitution.rootOf(objective.variable));
  }

  /** Turns a solution of the loosened problem into one of the original that is no worse. */
  tighten(values: Float64Array): void {
    for (let place = this.followers.length - 1; place >= 0; place--) {
      const follower = this.followers[place];
      values[follower.root] = follower.valueIn(values);
    }
  }

  private loosen(constraint: Constraint): readonly Constraint[] {
    const follower = this.followerIn(constraint);
    if (follower === undefined) return [constraint];
    this.locks.count(constraint, -1);
    for (const form of follower.forms) this.locks.count(form);
    this.followers.push(follower);
    this.kept.add(follower.root);
    return follower.forms;
  }

  private followerIn(constraint: Constraint): Follower | undefined {
    if (constraint.kind === "linear" && constraint.comparison === "=") return this.followerOfSum(constraint);
    if (constraint.kind === "extremum") return this.followerOfExtremum(constraint);
    return constraint.kind === "reified" && constraint.bothWays ? this.followerOfCondition(constraint) : undefined;
  }

  /** Whether only its definition minds the variable moving that way, a step at a time. */
  private mayFollow(variable: VarId, rises: boolean): boolean {
    const { substitution } = this;
    const domain = substitution.rootDomainOf(variable);
    const isRange = domain.length === 2 && domain[0] < domain[1] && Math.abs(substitution.scaleOf(variable)) === 1;
    return isRange && this.locks.against(variable, rises) === 1;
  }

  private followerOfSum(equation: Linear): Follower | undefined {
    const { domains } = this.substitution;
    if (!equation.variables.some((variable) => this.mayFollow(variable, true) || this.mayFollow(variable, false)))
      return undefined;
    const row = rootRowOf(equation, this.substitution);
    const activity = row && activityOf(row, domains);
    if (row === undefined || activity === undefined) return undefined;
    const { roots, weights, constant } = row;
    for (const [term, root] of roots.entries()) {
      const weight = weights[term];
      if (Math.abs(weight) !== 1) continue;
      const width = maxOf(domains[root]) - minOf(domains[root]);
      // The term can make up any shortfall of the sum, or take away any excess.
      const fillsUp = this.mayFollow(root, weight > 0) && activity.min + width >= constant;
      const drains = this.mayFollow(root, weight < 0) && activity.max - width <= constant;
      if (!fillsUp && !drains) continue;
      const forms = fillsUp && drains ? [] : [linear(weights, roots, fillsUp ? "<=" : ">=", constant)];
      const valueIn = (values: Float64Array): number =>
        weight *
          roots.reduce(
            (rest, each, place) => (place === term ? rest : rest - weights[place] * values[each]),
            constant,
          ) +
        0;
      return { root, forms, valueIn };
    }
    return undefined;
  }

  private followerOfExtremum({ sign, variables, result }: Extremum): Follower | undefined {
    const { substitution } = this;
    const leastOf = (variable: VarId): number =>
      Math.min(
        ...[minOf, maxOf].map((end) => sign * substitution.valueAt(variable, end(substitution.rootDomainOf(variable)))),
      );
    if (!this.mayFollow(result, sign < 0) || variables.every((variable) => leastOf(variable) < leastOf(result)))
      return undefined;
    const valueIn = (values: Float64Array): number => {
      const most = variables.reduce((max, each) => Math.max(max, sign * substitution.valueIn(values, each)), -Infinity);
      return substitution.rootValueFor(result, sign * most);
    };
    const forms = variables.map((variable) => compare(variable, sign > 0 ? "<=" : ">=", result));
    return { root: substitution.rootOf(result), forms, valueIn };
  }

  private followerOfCondition({ literal, constraint }: Reified): Follower | undefined {
    const { substitution } = this;
    const variable = variableOf(literal);
    const [mayBeTrue, mayBeFalse] = [this.mayFollow(variable, literal >= 0), this.mayFollow(variable, literal < 0)];
    const negation = mayBeFalse && !mayBeTrue ? negationOf(constraint) : undefined;
    if (!mayBeTrue && negation === undefined) return undefined;
    const forms = negation ? [implies(~literal, negation)] : mayBeFalse ? [] : [implies(literal, constraint)];
    const valueIn = (values: Float64Array): number => {
      const isMet = holds(constraint, (each) => substitution.valueIn(values, each));
      return substitution.rootValueFor(variable, Number(isMet === literal >= 0));
    };
    return { root: substitution.rootOf(variable), forms, valueIn };
  }
}
