import type { Constraint, Literal, VarId } from "../model/constraint.js";
import { BOOLEAN, type Domain, intersect, nearest, without } from "../model/domain.js";
import { ALL_CELLS } from "../model/float-forms.js";
import { Model, type Objective } from "../model/model.js";
import { cellOf } from "../model/real-grid.js";
import { clause, compare, conjunction, iff, implies, member } from "../model/shorthand.js";
import type { KConstraint } from "./constraint.js";
import type { KTerm, Operand } from "./term.js";
import type { KVariable } from "./variables.js";

/** Something in the model, and the literals that must be true for it to mean what it should. */
type Provided<T> = readonly [meaning: T, provisos: readonly Literal[]];

/**
 * Turns terms and constraints into a model. Each variable that it adds is a total function of the problem's, so
 * its definition holds whatever becomes of the constraints that use it.
 */
export class Translation {
  /** It is left with no objective and no search. */
  readonly model = new Model();
  readonly objectives: Objective[] = [];
  /** Called with each variable that is met, if some may be strangers. */
  checkVariable: ((variable: KVariable) => void) | undefined;
  private readonly termVariables = new Map<KTerm, Provided<VarId>>();
  private readonly truths = new Map<KConstraint, Literal>();
  private readonly realConstants = new Map<number, VarId>();
  private readonly realCopies = new Map<VarId, VarId>();
  /** Those of the constraint or term that is being translated. */
  private provisos = new Set<Literal>();

  /** Returns the constraint's place in the model. */
  post(constraint: KConstraint): number {
    return this.model.constraints.push(this.constraint(constraint)) - 1;
  }

  /** The constraint, which is false where one of its terms has no value. */
  constraint(constraint: KConstraint): Constraint {
    const [meaning, provisos] = this.gather(() => constraint.build(this));
    return provisos.length === 0 ? meaning : conjunction([...provisos.map((literal) => clause([literal])), meaning]);
  }

  /** A literal that is true exactly when the constraint holds. */
  literal(constraint: KConstraint): Literal {
    const literal = this.truths.get(constraint) ?? constraint.literalIn(this);
    this.truths.set(constraint, literal);
    return literal;
  }

  literals(constraints: readonly KConstraint[]): Literal[] {
    return constraints.map((constraint) => this.literal(constraint));
  }

  integer(operand: Operand): VarId {
    return typeof operand === "number" ? this.model.constant(operand) : this.variable(operand);
  }

  integers(operands: readonly Operand[]): VarId[] {
    return operands.map((operand) => this.integer(operand));
  }

  real(operand: Operand): VarId {
    if (typeof operand === "number") return this.realConstant(operand);
    return operand.isFloat ? this.variable(operand) : this.realCopy(this.variable(operand));
  }

  reals(operands: readonly Operand[]): VarId[] {
    return operands.map((operand) => this.real(operand));
  }

  /** A variable for a term that every solution must give a value. */
  required(term: KTerm): VarId {
    const [variable, provisos] = this.gather(() => this.variable(term));
    for (const literal of provisos) this.model.constraints.push(clause([literal]));
    return variable;
  }

  /** A variable that equals the term, where that has a value, and is a float if the term is. */
  variable(term: KTerm): VarId {
    if (term.isVariable()) {
      this.checkVariable?.(term);
      return term.id;
    }
    const provided = this.termVariables.get(term) ?? this.gather(() => term.defineIn(this));
    this.termVariables.set(term, provided);
    for (const literal of provided[1]) this.provide(literal);
    return provided[0];
  }

  truthOf(constraint: Constraint): Literal {
    if (constraint.kind === "clause" && constraint.literals.length === 1) return constraint.literals[0];
    return this.defineInteger(BOOLEAN, (truth) => iff(truth, constraint));
  }

  defineInteger(domain: Domain, definition: (variable: VarId) => Constraint): VarId {
    return this.define(this.model.addVariable(domain), definition);
  }

  defineReal(definition: (variable: VarId) => Constraint): VarId {
    return this.define(this.model.addReal(ALL_CELLS), definition);
  }

  /** A variable that is always among the allowed values, and equals the given one provided that is too. */
  confined(variable: VarId, allowed: Domain): VarId {
    const { model } = this;
    if (without(model.domains[variable], allowed).length === 0) return variable;
    const isAllowed = this.truthOf(member(variable, allowed));
    this.provide(isAllowed);
    const common = intersect(model.domains[variable], allowed);
    if (common.length === 0) return model.constant(allowed.length === 0 ? 0 : nearest(allowed, 0));
    const fallback = nearest(common, 0);
    return this.defineInteger(common, (safe) =>
      conjunction([
        implies(isAllowed, compare(safe, "=", variable)),
        implies(~isAllowed, member(safe, [fallback, fallback])),
      ]),
    );
  }

  protected provide(literal: Literal): void {
    this.provisos.add(literal);
  }

  protected realConstant(value: number): VarId {
    const cell = cellOf(value);
    const constant = this.realConstants.get(cell) ?? this.model.addReal([cell, cell]);
    this.realConstants.set(cell, constant);
    return constant;
  }

  protected realCopy(integer: VarId): VarId {
    const copy =
      this.realCopies.get(integer) ??
      this.defineReal((result) => ({ kind: "realFunction", name: "int2float", operands: [integer], result }));
    this.realCopies.set(integer, copy);
    return copy;
  }

  private define(variable: VarId, definition: (variable: VarId) => Constraint): VarId {
    const constraint = definition(variable);
    this.model.constraints.push(constraint);
    return variable;
  }

  private gather<T>(translate: () => T): Provided<T> {
    const outer = this.provisos;
    const inner = (this.provisos = new Set<Literal>());
    const meaning = translate();
    this.provisos = outer;
    return [meaning, [...inner]];
  }
}
