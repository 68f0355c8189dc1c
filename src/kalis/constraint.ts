import type { Constraint, Literal } from "../model/constraint.js";
import { BOOLEAN } from "../model/domain.js";
import type { Model } from "../model/model.js";
import { iff } from "../model/shorthand.js";
import type { KProblem } from "./problem.js";

/** @internal Something that may belong to a problem. */
export interface Owned {
  readonly problem: KProblem | undefined;
}

/** @internal The one problem that the parts belong to, if any of them belongs to one. */
export function commonProblem(where: string, parts: readonly (Owned | number)[]): KProblem | undefined {
  const problems = new Set(parts.map((part) => (typeof part === "number" ? undefined : part.problem)));
  problems.delete(undefined);
  if (problems.size > 1) throw new RangeError(`${where}: its variables belong to different problems`);
  return [...problems].at(0);
}

/** A relation on variables. It has no effect until it is posted, and any one can be an operand of another. */
export abstract class KConstraint {
  /** @internal */
  readonly problem: KProblem | undefined;
  /** @internal How messages speak of it. */
  readonly where: string;
  /** @internal */
  readonly build: (model: Model) => Constraint;
  /** @internal */
  private truth: { model: Model; literal: Literal } | undefined;
  /** Keeps other objects from passing for constraints. */
  declare private readonly brand: never;

  /** @internal */
  constructor(where: string, parts: readonly (Owned | number)[], build: (model: Model) => Constraint) {
    this.where = where;
    this.problem = commonProblem(where, parts);
    this.build = build;
  }

  /** @internal A Boolean that is true exactly when the constraint holds. */
  literalIn(model: Model): Literal {
    if (this.truth?.model !== model) {
      this.truth = { model, literal: model.addVariable(BOOLEAN) };
      model.constraints.push(iff(this.truth.literal, this.build(model)));
    }
    return this.truth.literal;
  }
}
