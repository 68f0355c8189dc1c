import type { Constraint } from "../model/constraint.js";
import type { Labelling, Model } from "../model/model.js";
import { scopeOf } from "../model/scope.js";
import { ActivityBrancher } from "../search/activity-brancher.js";
import type { Brancher, SearchContext } from "../search/context.js";
import { HOLE_CHOICES, LabellingBrancher } from "../search/labelling-brancher.js";
import { Portfolio } from "../search/portfolio.js";
import { luby, NEVER } from "../search/restarts.js";
import { SearchVariable } from "../search/search-variable.js";
import type { Strategy } from "../search/strategy.js";
import { TreeSearch } from "../search/tree-search.js";
import { BOUND_CHOICES } from "../search/value-choice.js";
import type { SolverOptions } from "./options.js";
import type { VariableMap } from "./variable-map.js";

/** Gives the model's search its variables, and asks for holes where it looks at them. */
export function prepareSearch(model: Model, variables: VariableMap): void {
  for (const { variables: scope, variableChoice, valueChoice } of model.search) {
    const seesHoles = HOLE_CHOICES.has(variableChoice) || !BOUND_CHOICES.has(valueChoice);
    for (const variable of scope) {
      const { x } = variables.view(variable);
      if (seesHoles) variables.encoding.preferEnumerated(x);
    }
  }
}

/** Per root: the number of constraints that it is in. */
function degreesOf(constraints: readonly Constraint[], { substitution }: VariableMap): Int32Array {
  const degrees = new Int32Array(substitution.domains.length);
  for (const constraint of constraints)
    for (const variable of scopeOf(constraint)) degrees[substitution.rootOf(variable)]++;
  return degrees;
}

function branchersOf(model: Model, variables: VariableMap, context: SearchContext): Brancher[] {
  const usesDegrees = ({ variableChoice }: Labelling): boolean =>
    ["occurrence", "most_constrained", "dom_w_deg"].includes(variableChoice);
  const degrees = degreesOf(model.search.some(usesDegrees) ? model.constraints : [], variables);
  return model.search.map((labelling) => {
    const open = labelling.variables.filter((variable) => !variables.isFixed(variable));
    const searched = open.map((variable) => {
      const { x, scale, offset } = variables.view(variable);
      const degree = degrees[variables.substitution.rootOf(variable)];
      return new SearchVariable(context.engine, x, scale, offset, variables.encoding.domainOf(x), degree);
    });
    return new LabellingBrancher(context, searched, labelling.variableChoice, labelling.valueChoice);
  });
}

/** Chooses how to search. */
export function planSearch(
  model: Model,
  variables: VariableMap,
  context: SearchContext,
  options: SolverOptions,
): Strategy {
  const branchers = [...branchersOf(model, variables, context), new ActivityBrancher(context, false)];
  if (model.search.length > 0 && !options.freeSearch) return new TreeSearch("model", context, branchers, NEVER);
  const schedule = luby(options.restartScale);
  return new Portfolio([
    new TreeSearch("model", context, branchers, schedule),
    new TreeSearch("activity", context, [new ActivityBrancher(context, true)], schedule),
  ]);
}
