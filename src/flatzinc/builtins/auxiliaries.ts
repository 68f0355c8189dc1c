// Variables that a builtin adds to the model. Each is a total function of the builtin's arguments, so its definition
// holds whatever becomes of the constraint that uses it, and that constraint can be negated or reified.
import type { Constraint, Literal, VarId } from "../../model/constraint.js";
import { BOOLEAN, type Domain, preimage, union } from "../../model/domain.js";
import type { Model } from "../../model/model.js";
import { iff, linear } from "../../model/shorthand.js";

export function defineInteger(domain: Domain, definition: (variable: VarId) => Constraint, model: Model): VarId {
  const variable = model.addVariable(domain);
  model.constraints.push(definition(variable));
  return variable;
}

/** A Boolean that is equivalent to the constraint. */
export function define(constraint: Constraint, model: Model): Literal {
  return defineInteger(BOOLEAN, (truth) => iff(truth, constraint), model);
}

export function isEqualTo(variable: VarId, value: number, model: Model): Literal {
  return define(linear([1], [variable], "=", value), model);
}

export function shifted(variable: VarId, offset: number, model: Model): VarId {
  const domain = preimage(model.domains[variable], 1, -offset);
  return defineInteger(domain, (sum) => linear([1, -1], [sum, variable], "=", offset), model);
}

export function entryAt(index: VarId, first: number, entries: readonly VarId[], result: VarId): Constraint {
  return { kind: "element", subscripts: [{ index, first, length: entries.length }], entries, result };
}

/** The variable if the Boolean is true, and otherwise zero. */
export function orZero(condition: VarId, variable: VarId, model: Model): VarId {
  const entries = [model.constant(0), variable];
  return defineInteger(
    union(model.domains[variable], [0, 0]),
    (result) => entryAt(condition, 0, entries, result),
    model,
  );
}
