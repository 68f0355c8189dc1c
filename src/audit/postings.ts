import { Engine } from "../engine/engine.js";
import type { Lit, Var } from "../engine/literal.js";
import type { Propagator } from "../engine/propagator.js";
import type { Constraint, VarId } from "../model/constraint.js";
import type { Domain } from "../model/domain.js";
import { scopeOf } from "../model/scope.js";
import type { Steps } from "../model/steps.js";
import { Builder } from "../posting/builder.js";
import type { View } from "../posting/variable-map.js";

/** A constraint as it stood when propagators were added for it. */
export interface Posting {
  readonly constraint: Constraint;
  /** The constraint of the presolved model that it is, or is a part of. */
  readonly whole: Constraint;
  readonly guard: Lit;
  readonly views: ReadonlyMap<VarId, View>;
  /** The domain of each positive variable that the views are of. */
  readonly domains: ReadonlyMap<Var, Domain>;
}

/** An engine that notes which variables each propagator depends on. */
export class RecordingEngine extends Engine {
  readonly watchedBy: Set<Var>[] = [];

  override wakeOnMin(x: Var, propagator: Propagator): void {
    if (!this.store.isFixed(x)) (this.watchedBy[propagator.id] ??= new Set()).add(x & ~1);
    super.wakeOnMin(x, propagator);
  }

  override addToSum(x: Var, weight: number, sum: number): void {
    (this.watchedBy[this.propagators.length - 1] ??= new Set()).add(x & ~1);
    super.addToSum(x, weight, sum);
  }
}

/** A builder that notes, for each propagator, the innermost constraint that it was added for. */
export class RecordingBuilder extends Builder {
  readonly postings: (Posting | undefined)[] = [];
  private whole: Constraint | undefined;

  override *postInSteps(constraint: Constraint): Steps<void> {
    const { propagators } = this.engine;
    const first = propagators.length;
    const outer = this.whole;
    const whole = (this.whole = outer ?? constraint);
    yield* super.postInSteps(constraint);
    this.whole = outer;
    let posting: Posting | undefined;
    for (let id = first; id < propagators.length; id++)
      this.postings[id] ??= posting ??= this.describe(constraint, whole);
  }

  private describe(constraint: Constraint, whole: Constraint): Posting {
    const { variables } = this;
    const views = new Map(scopeOf(constraint).map((variable) => [variable, variables.view(variable)]));
    const domains = new Map([...views.values()].map(({ x }) => [x & ~1, variables.encoding.domainOf(x & ~1)]));
    return { constraint, whole, guard: this.engine.watchable(this.guard), views, domains };
  }
}
