import type { Constraint, Literal, VarId } from "../model/constraint.js";
import { holds } from "../model/definitions/holds.js";
import { isTrue, type Valuation } from "../model/definitions/valuation.js";
import { minOf } from "../model/domain.js";
import type { KConstraint } from "./constraint.js";
import type { KTerm, Operand } from "./term.js";
import { Translation } from "./translation.js";
import type { KVariable } from "./variables.js";

/** A translation in which every term is a constant, so that it tells what any term or constraint is in a solution. */
export class Evaluation extends Translation {
  private readonly values = new Map<KTerm, number>();
  private readonly constantOf: Valuation = (variable) => minOf(this.model.domains[variable]);

  constructor(readonly lookUp: (variable: KVariable) => number) {
    super();
  }

  /** NaN if the term has no value. */
  value(operand: Operand): number {
    if (typeof operand === "number") return operand;
    const value = this.values.get(operand) ?? operand.valueIn(this);
    this.values.set(operand, value);
    return value;
  }

  holds(constraint: KConstraint): boolean {
    return isTrue(this.literal(constraint), this.constantOf);
  }

  override variable(term: KTerm): VarId {
    const value = this.value(term);
    if (Number.isNaN(value)) this.provide(this.model.constant(0));
    return term.isFloat ? this.realConstant(value || 0) : this.model.constant(value || 0);
  }

  override truthOf(constraint: Constraint): Literal {
    return this.model.constant(Number(holds(constraint, this.constantOf)));
  }

  protected override realCopy(integer: VarId): VarId {
    return this.realConstant(this.constantOf(integer));
  }
}
