import type { Engine } from "../engine/engine.js";
import { FALSE, type Lit, TRUE, type Var } from "../engine/literal.js";
import type { Ordering } from "../engine/ordering.js";
import type { Propagator } from "../engine/propagator.js";
import { RealPart } from "../lp/real/real-part.js";
import type { LinearRecord } from "../lp/record.js";
import { type Constraint, entryFor, type VarId } from "../model/constraint.js";
import { compare } from "../model/shorthand.js";
import { DONE, finish, type Steps } from "../model/steps.js";
import { TermPool } from "../propagators/linear/linear-at-most.js";
import type { Shifted } from "../propagators/support/shifted.js";
import { POSTERS } from "./constraints/posters.js";
import type { Thresholds } from "./thresholds.js";
import { ValueMatches } from "./value-matches.js";
import type { VariableMap } from "./variable-map.js";

/**
 * Posts constraints to an engine. Whatever is posted holds only if the present guard is true, so
 * one piece of code serves a constraint's plain and half-reified forms. Clauses and sums are also
 * written to the linear record, so a constraint that is made of them has a relaxation for nothing.
 */
export class Builder {
  readonly terms = new TermPool();
  /** The guarded precedences between integers, for neighbourhoods that keep an order. */
  readonly orderings: Ordering[] = [];
  /** The float variables. */
  readonly reals = new Set<Var>();
  readonly realPart = new RealPart();
  readonly matches: ValueMatches = new ValueMatches(this);
  guard: Lit = TRUE;
  private readonly copies = new Map<VarId, Var>();

  constructor(
    readonly engine: Engine,
    readonly variables: VariableMap,
    readonly thresholds: Thresholds,
    readonly linear: LinearRecord,
  ) {}

  /** Posts a constraint without a pause, so it should be a small one. */
  post(constraint: Constraint): void {
    const steps = this.postInSteps(constraint);
    if (steps !== DONE) finish(steps);
  }

  /** Posts a constraint of any size. The steps must be run to their end before anything else is posted. */
  postInSteps(constraint: Constraint): Steps<void> {
    if (this.engine.inconsistent) return DONE;
    return entryFor(POSTERS, constraint)(constraint, this) ?? DONE;
  }

  clause(literals: readonly Lit[]): void {
    this.addClause(this.guarded(literals), true);
  }

  /** A clause that gives no row, because the caller records a stronger one. */
  bareClause(literals: readonly Lit[]): void {
    this.addClause(this.guarded(literals), false);
  }

  propagator(propagator: Propagator): void {
    this.engine.addPropagator(propagator, this.guard);
  }

  /** Posts things that need hold only if `condition` does. */
  when(condition: Lit, post: () => void): void {
    const guard = this.guardWith(condition);
    if (guard !== FALSE) this.withGuard(guard, post);
  }

  /** As `when`, for things that are posted in steps. */
  *whenInSteps(condition: Lit, post: () => Steps<void>): Steps<void> {
    const outer = this.guard;
    this.guard = this.guardWith(condition);
    if (this.guard !== FALSE) yield* post();
    this.guard = outer;
  }

  /** Posts things that hold whatever the guard, such as the definition of an auxiliary variable. */
  always(post: () => void): void {
    this.withGuard(TRUE, post);
  }

  /** Posts things that give the relaxation no rows. */
  unrecorded(post: () => void): void {
    const { isOpen } = this.linear;
    this.linear.isOpen = false;
    post();
    this.linear.isOpen = isOpen;
  }

  /** A literal that is true exactly when all these are. */
  allOf(literals: readonly Lit[]): Lit {
    return this.conjunctionOf(literals, true);
  }

  /** A literal that is true exactly when one of these is. */
  anyOf(literals: readonly Lit[]): Lit {
    return this.allOf(literals.map((literal) => literal ^ 1)) ^ 1;
  }

  /** As `anyOf`, for literals of which at most one is true. */
  oneOf(literals: readonly Lit[]): Lit {
    const one =
      this.conjunctionOf(
        literals.map((literal) => literal ^ 1),
        false,
      ) ^ 1;
    if (!literals.includes(one)) this.linear.addLiterals(literals, 1).addLiteral(one, -1).define(one, 0, this.guard);
    return one;
  }

  /** A fresh literal that implies the constraint. */
  sufficientFor(constraint: Constraint): Lit {
    const literal = this.engine.newBoolean();
    this.withGuard(literal, () => {
      this.post(constraint);
    });
    return literal;
  }

  /** The variable for a propagator that takes offsets but no scales. */
  shifted(variable: VarId): Shifted {
    const { x, scale, offset } = this.variables.view(variable);
    return scale === 1 ? { x, offset } : { x: this.integer(variable), offset: 0 };
  }

  /** The variable for a propagator that takes no views. A view gets a copy, tied to it by an equation. */
  integer(variable: VarId): Var {
    const { variables } = this;
    if (variables.isFixed(variable)) return variables.constant(variables.min(variable));
    const { x, scale, offset } = variables.view(variable);
    if (scale === 1 && offset === 0) return x;
    let copy = this.copies.get(variable);
    if (copy === undefined) {
      const twin = variables.add([variables.min(variable), variables.max(variable)]);
      this.always(() => {
        this.post(compare(twin, "=", variable));
      });
      this.copies.set(variable, (copy = variables.view(twin).x));
    }
    return copy;
  }

  private guarded(literals: readonly Lit[]): readonly Lit[] {
    return this.guard === TRUE ? literals : [this.guard ^ 1, ...literals];
  }

  private addClause(literals: readonly Lit[], isRow: boolean): void {
    if (isRow) this.linear.clause(literals);
    this.engine.addClause(literals);
  }

  private conjunctionOf(literals: readonly Lit[], givesRows: boolean): Lit {
    const { engine } = this;
    if (literals.some((literal) => engine.store.isFalse(literal))) return FALSE;
    const open = literals.filter((literal) => engine.store.isOpen(literal));
    if (open.length <= 1) return open.length === 0 ? TRUE : open[0];
    const all = engine.newBoolean();
    for (const literal of open) this.addClause([all ^ 1, literal], givesRows);
    this.addClause([all, ...open.map((literal) => literal ^ 1)], givesRows);
    return all;
  }

  private guardWith(condition: Lit): Lit {
    const { store } = this.engine;
    const guard = this.guard === TRUE ? condition : this.allOf([this.guard, condition]);
    if (store.isOpen(guard)) return guard;
    return store.isTrue(guard) ? TRUE : FALSE;
  }

  private withGuard(guard: Lit, post: () => void): void {
    const outer = this.guard;
    this.guard = guard;
    post();
    this.guard = outer;
  }
}
