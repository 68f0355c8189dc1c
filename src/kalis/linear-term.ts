import type { VarId } from "../model/constraint.js";
import { noMore } from "../solver/arguments.js";
import type { Evaluation } from "./evaluation.js";
import type { KProblem } from "./problem.js";
import { finite, type KExpression, KTerm, numeric, Sum } from "./term.js";
import type { Translation } from "./translation.js";

/** A sum to build up in a loop. It is the one term that changes: what is made from it keeps the sum as it then was. */
export class KLinTerm extends KTerm {
  /** @internal */
  override currentSum: KTerm;

  /** Starts as the sum of the terms, each times its coefficient if those are given, plus the constant. */
  constructor(terms: Iterable<KExpression> = [], coefficients?: Iterable<number>, constant = 0, ...extra: []) {
    super();
    noMore("KLinTerm", extra);
    this.currentSum = KTerm.sum(terms, coefficients).plus(finite("KLinTerm", "constant", constant));
  }

  /** @internal */
  get problem(): KProblem | undefined {
    return this.currentSum.problem;
  }

  /** @internal */
  get isFloat(): boolean {
    return this.currentSum.isFloat;
  }

  /** Adds the term times the coefficient. */
  add(term: KExpression, coefficient = 1, ...extra: []): this {
    const where = "KLinTerm.add";
    noMore(where, extra);
    this.currentSum = new Sum(
      where,
      [this.currentSum, numeric(where, "term", term)],
      [1, finite(where, "coefficient", coefficient)],
    );
    return this;
  }

  /** @internal */
  defineIn(translation: Translation): VarId {
    return this.currentSum.defineIn(translation);
  }

  /** @internal */
  valueIn(evaluation: Evaluation): number {
    return this.currentSum.valueIn(evaluation);
  }

  toString(): string {
    return this.currentSum.toString();
  }
}
