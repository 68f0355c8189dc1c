import { Field } from "./clauses.js";
import type { Engine } from "./engine.js";
import { NONE, type Var } from "./literal.js";
import { Cause, causeOf, payloadOf, type Reason } from "./reason.js";

/** Expands reasons into premises, which it leaves on top of the engine's premise stack. */
export class Explainer {
  constructor(private readonly engine: Engine) {}

  /** Lists premises, all older than the event, for its variable being at least `bound`. */
  explainEvent(event: number, bound: number): void {
    const trail = this.engine.store.trail;
    this.explain(trail.variable[event], bound, trail.reason[event], trail.author[event], event);
  }

  /** Lists premises that hold now and cannot hold together. */
  explainClash(): void {
    const { store, premises } = this.engine;
    const { variable, bound, opposingBound, reason, author } = store.clash;
    this.explain(variable, bound, reason, author, store.trail.size);
    premises.atLeast(variable ^ 1, opposingBound);
  }

  private explain(x: Var, bound: number, reason: Reason, author: number, position: number): void {
    const engine = this.engine;
    const payload = payloadOf(reason);
    switch (causeOf(reason)) {
      case Cause.Given:
        break;
      case Cause.Literal:
        engine.premises.holds(payload);
        break;
      case Cause.Clause:
        this.explainClause(payload);
        break;
      case Cause.Stored:
        engine.premises.repeat(payload);
        break;
      case Cause.ValueExcluded:
        engine.values.explainExcluded(payload);
        break;
      case Cause.ValueReached:
        engine.values.explainReached(payload);
        break;
      case Cause.ValuesSkipped:
        engine.values.explainSkipped(payload, bound);
        break;
      case Cause.DifferenceViolated:
        engine.differences.explainViolation(payload, position);
        break;
      case Cause.Difference:
        engine.differences.explainBound(payload, bound);
        break;
      case Cause.Lazy:
        engine.propagators[author].explain(payload, bound, position);
        break;
    }
    if (author !== NONE) this.addGuard(x, author, position);
  }

  private explainClause(clause: number): void {
    const { clauses, premises } = this.engine;
    const end = clauses.endOf(clause);
    for (let place = clause + Field.Literals + 1; place < end; place++) premises.fails(clauses.arena[place]);
  }

  /** An inference made while the guard was open is the guard's own refutation, and does not depend on it. */
  private addGuard(x: Var, author: number, position: number): void {
    const { store, premises, guards } = this.engine;
    const guard = guards.items[author];
    if (x !== (guard ^ 1) || store.wasTrueAt(guard, position)) premises.holds(guard);
  }
}
