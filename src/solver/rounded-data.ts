/**
 * Data such as three shares of 0.3333333333 miss a constraint by more than arithmetic does. So a plain equation or
 * non-strict inequality may be missed by a little. The simplex would use all of that room, so continuous floats get it last.
 */
import type { Constraint, RealLinear, VarId } from "../model/constraint.js";
import { SMALL } from "../model/definitions/reals.js";
import { maxOf, minOf } from "../model/domain.js";
import type { Model } from "../model/model.js";
import { realOf } from "../model/real-grid.js";
import { scopeOf } from "../model/scope.js";
import { conjunction } from "../model/shorthand.js";
import { type Steps, stepThrough } from "../model/steps.js";
import { partsOf, RealDependencies } from "../presolve/real-dependencies.js";

/** The share of the model's tolerance by which a constraint may be missed. */
const MISS = 1e-3;

function isClosed(constraint: Constraint): constraint is RealLinear {
  return constraint.kind === "realLinear" && ["<=", "=", ">="].includes(constraint.comparison);
}

function leastSize(numbers: readonly number[]): number {
  return numbers.reduce((least, number) => Math.min(least, Math.abs(number) || Infinity), Infinity);
}

export class RoundedData {
  /** This looks at the model as it was written. Posting looks again, as presolve may let integers define more floats. */
  static *of(model: Model): Steps<RoundedData> {
    return new RoundedData(model, yield* RealDependencies.continuousIn(model));
  }

  private constructor(
    private readonly model: Model,
    private readonly continuous: ReadonlySet<VarId>,
  ) {}

  /** A constraint on floats that integers define is only a test of their values, so a miss changes none of them. */
  *easeTests(): Steps<void> {
    const { domains } = this.model;
    const reachOf = (variable: VarId): number => realOf(Math.max(-minOf(domains[variable]), maxOf(domains[variable])));
    yield* this.rewrite((sum) => {
      if (sum.variables.some((variable) => this.continuous.has(variable))) return sum;
      const reaches = sum.variables.map((variable, term) => sum.coefficients[term] * reachOf(variable));
      return { ...sum, miss: this.missAmong(leastSize(reaches)) };
    });
  }

  /** For a model that has no solution as it stands: widens the sums of continuous floats. Returns whether there were any. */
  *widenSums(): Steps<boolean> {
    const { continuous } = this;
    const { domains } = this.model;
    const constraints: Constraint[] = [];
    yield* stepThrough(this.model.constraints, (constraint) => {
      for (const part of partsOf(constraint))
        if (scopeOf(part).some((variable) => continuous.has(variable))) constraints.push(part);
    });
    let least = Infinity;
    yield* stepThrough(constraints.filter(isClosed), ({ coefficients, variables, constant }) => {
      const ends = variables.flatMap((variable) => domains[variable].map(realOf));
      // A large coefficient hides a small number: `1e9 * x <= -1` is about values of x near 1e-9.
      const steepest = variables.reduce(
        (most, variable, term) => (continuous.has(variable) ? Math.max(most, Math.abs(coefficients[term])) : most),
        1,
      );
      least = Math.min(least, leastSize([...coefficients, constant]) / steepest, leastSize(ends));
    });
    const miss = this.missAmong(least);
    const delicate = yield* this.findDelicate(constraints);
    let hasWidened = false;
    yield* this.rewrite((sum) => {
      if (!sum.variables.some((variable) => continuous.has(variable) && !delicate.has(variable))) return sum;
      hasWidened = true;
      const atMost: RealLinear = { ...sum, comparison: "<=", constant: sum.constant + miss };
      const atLeast: RealLinear = { ...sum, comparison: ">=", constant: sum.constant - miss };
      return sum.comparison === "=" ? conjunction([atMost, atLeast]) : sum.comparison === "<=" ? atMost : atLeast;
    });
    return hasWidened;
  }

  /** A model that has small numbers means them. */
  private missAmong(leastNumber: number): number {
    return MISS * this.model.tolerance * Math.min(1, leastNumber / SMALL);
  }

  /** The continuous floats that are linked to more than closed sums. A miss there could fake a strict comparison. */
  private *findDelicate(constraints: readonly Constraint[]): Steps<Set<VarId>> {
    const { continuous } = this;
    const delicate = new Set<VarId>();
    const scopesOf = new Map<VarId, VarId[][]>();
    yield* stepThrough(constraints, (constraint) => {
      const scope = scopeOf(constraint).filter((variable) => continuous.has(variable));
      for (const variable of scope) {
        if (!isClosed(constraint)) delicate.add(variable);
        else if (scopesOf.get(variable)?.push(scope) === undefined) scopesOf.set(variable, [scope]);
      }
    });
    for (const variable of delicate)
      for (const scope of scopesOf.get(variable) ?? []) for (const other of scope.splice(0)) delicate.add(other);
    return delicate;
  }

  /** Each constraint keeps its place. The objective stays the value of its point, so its equations are left alone. */
  private *rewrite(change: (sum: RealLinear) => Constraint): Steps<void> {
    const { constraints, objective } = this.model;
    const rewritten = (constraint: Constraint): Constraint => {
      if (constraint.kind === "conjunction")
        return { ...constraint, constraints: constraint.constraints.map(rewritten) };
      if (!isClosed(constraint)) return constraint;
      const isObjective = constraint.comparison === "=" && constraint.variables.some((x) => x === objective?.variable);
      return isObjective ? constraint : change(constraint);
    };
    yield* stepThrough(constraints, (constraint, place) => (constraints[place] = rewritten(constraint)));
  }
}
