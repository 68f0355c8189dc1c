import type { Constraint, VarId } from "../model/constraint.js";
import { BOOLEAN, isSingleton } from "../model/domain.js";
import { Model } from "../model/model.js";
import { scopeOf } from "../model/scope.js";
import { implies } from "../model/shorthand.js";
import { type Steps, stepThrough } from "../model/steps.js";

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

/** Per switch: a number that it shares with just those that a chain of constraints links it to. */
export function* partsOf({ model: { domains, constraints }, switches }: Switched): Steps<number[]> {
  const parent = [...domains.keys()];
  const rootOf = (variable: VarId): VarId => {
    let root = variable;
    while (parent[root] !== root) root = parent[root] = parent[parent[root]];
    return root;
  };
  yield* stepThrough(constraints, (constraint) => {
    const open = scopeOf(constraint).filter((variable) => !isSingleton(domains[variable]));
    for (const variable of open) parent[rootOf(variable)] = rootOf(open[0]);
  });
  return switches.map(rootOf);
}
