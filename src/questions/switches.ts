import type { Constraint, VarId } from "../model/constraint.js";
import { BOOLEAN } from "../model/domain.js";
import { Model } from "../model/model.js";
import { implies } from "../model/shorthand.js";

/** A model in which each switch, a Boolean, turns on one constraint. Turning a switch off never loses a solution. */
export interface Switched {
  readonly model: Model;
  readonly switches: readonly VarId[];
}

/** A copy of the `background`, with each group of constraints under a switch of its own. */
export function switched(background: Model, groups: readonly (readonly Constraint[])[]): Switched {
  const model = Model.copyOf(background);
  const switches = groups.map((group) => {
    const isOn = model.addVariable(BOOLEAN);
    for (const constraint of group) model.constraints.push(implies(isOn, constraint));
    return isOn;
  });
  return { model, switches };
}
