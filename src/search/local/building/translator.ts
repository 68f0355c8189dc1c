import type { Comparison, Constraint, Linear, Reified, VarId } from "../../../model/constraint.js";
import type { Domain } from "../../../model/domain.js";
import { variableOf } from "../../../model/shorthand.js";
import type { Formula } from "../nodes.js";
import type { Bindings } from "./bindings.js";
import { affine, type Draft, not, type Term } from "./draft.js";

const MAX_EXCESS = 2 ** 40;

/** States a constraint as ranges that terms must lie in, or throws `Unsuitable`. */
export type Statement = (constraint: Constraint, translator: Translator) => void;

/** Turns constraints into nodes. What they ask becomes a violation or, under a reification, a part of its truth. */
export class Translator {
  /** Under a reification: the truths of all that was asked so far. */
  private conditions: Term[] | undefined;

  /** `kept` has the constraints that always hold, with their holders. */
  constructor(
    readonly draft: Draft,
    readonly bindings: Bindings,
    readonly kept: ReadonlyMap<Constraint, readonly Term[]>,
    private readonly statement: Statement,
  ) {}

  state(constraint: Constraint): void {
    this.statement(constraint, this);
  }

  term(variable: VarId): Term {
    return this.bindings.term(variable);
  }

  terms(variables: readonly VarId[]): Term[] {
    return variables.map((variable) => this.term(variable));
  }

  nodes(variables: readonly VarId[]): number[] {
    return variables.map((variable) => this.draft.nodeOf(this.term(variable)));
  }

  within(term: Term, low: number, high: number): void {
    if (this.conditions) this.conditions.push(this.draft.test(term, low, high));
    else this.draft.demand(term, low, high);
  }

  compare(term: Term, comparison: Comparison, bound: number): void {
    if (comparison === "!=") this.within(this.draft.test(term, bound, bound), 0, 0);
    else if (comparison === "=") this.within(term, bound, bound);
    else if (comparison[0] === "<") this.within(term, -Infinity, comparison === "<" ? bound - 1 : bound);
    else this.within(term, comparison === ">" ? bound + 1 : bound, Infinity);
  }

  /** Defines the variable if it can. The term takes no value outside `reach`. */
  equate(variable: VarId, term: Term, reach?: Domain): void {
    if (!this.conditions && this.bindings.isDefinable(variable)) this.bindings.define(variable, term, reach);
    else this.within(this.draft.difference(term, this.term(variable)), 0, 0);
  }

  /** States an equation by solving it for one of its roots, if that has a weight of 1 or -1. */
  solve(equation: Linear, root: VarId): void {
    const { views } = this.bindings;
    const others: Term[] = [];
    let [weight, constant] = [0, equation.constant];
    equation.variables.forEach((variable, place) => {
      const coefficient = equation.coefficients[place];
      if (views.rootOf(variable) !== root) return void others.push(affine(this.term(variable), coefficient, 0));
      weight += coefficient * views.scaleOf(variable);
      constant -= coefficient * views.offsetOf(variable);
    });
    if (Math.abs(weight) === 1) this.equate(root, affine(this.draft.sum(others), -weight, weight * constant));
    else this.state(equation);
  }

  reify({ literal, constraint, bothWays }: Reified): void {
    const truth = this.truthOf(constraint);
    if (bothWays) this.equate(variableOf(literal), literal < 0 ? not(truth) : truth);
    else this.within(this.draft.difference(truth, this.bindings.truth(literal)), 0, Infinity);
  }

  /** Asks that a formula, which is never negative, be zero. */
  forbid(excess: Formula): void {
    this.within(this.draft.formula(excess, 0, MAX_EXCESS), 0, 0);
  }

  private truthOf(constraint: Constraint): Term {
    const outer = this.conditions;
    const conditions: Term[] = (this.conditions = []);
    this.state(constraint);
    this.conditions = outer;
    return this.draft.test(this.draft.sum(conditions), conditions.length, Infinity);
  }
}
