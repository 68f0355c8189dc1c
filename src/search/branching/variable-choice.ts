import type { VariableChoice } from "../../model/model.js";
import type { SearchContext } from "../context.js";
import type { SearchVariable } from "./search-variable.js";

/** The choices that need to see the holes in a domain. */
export const HOLE_CHOICES: ReadonlySet<VariableChoice> = new Set([
  "first_fail",
  "anti_first_fail",
  "most_constrained",
  "max_regret",
  "dom_w_deg",
  "afc_size_min",
]);

/** The choices that need to know the failures that each variable took part in. */
export const FAILURE_CHOICES: ReadonlySet<VariableChoice> = new Set([
  "dom_w_deg",
  "afc_min",
  "afc_max",
  "afc_size_min",
]);

/** The choices that need the variables' degrees. */
export const DEGREE_CHOICES: ReadonlySet<VariableChoice> = new Set([
  "occurrence",
  "most_constrained",
  ...FAILURE_CHOICES,
]);

function weightedDegree({ x, degree }: SearchVariable, { failureWeights }: SearchContext): number {
  return degree + failureWeights.weightOf(x);
}

/** How a choice ranks a variable: the lowest goes first. A cost that cannot beat `toBeat` need not be exact. */
export function costOf(
  variable: SearchVariable,
  choice: VariableChoice,
  toBeat: number,
  context: SearchContext,
): number {
  const { store } = context.engine;
  const { x, scale, offset } = variable;
  switch (choice) {
    case "first_fail":
      return variable.size(toBeat);
    case "anti_first_fail":
      return -variable.size(Infinity);
    case "smallest":
      return scale * store.min(x) + offset;
    case "largest":
      return -(scale * store.max(x) + offset);
    case "smallest_largest":
      return scale * store.max(x) + offset;
    case "largest_smallest":
      return -(scale * store.min(x) + offset);
    case "occurrence":
      return -variable.degree;
    case "most_constrained":
      return variable.size(toBeat + 1) + 1 / (2 + variable.degree);
    case "max_regret":
      return -scale * variable.regret();
    case "dom_w_deg":
      return variable.size(Infinity) / Math.max(1, weightedDegree(variable, context));
    case "afc_min":
      return weightedDegree(variable, context);
    case "afc_max":
      return -weightedDegree(variable, context);
    case "afc_size_min":
      return weightedDegree(variable, context) / variable.size(Infinity);
    case "impact":
      return -variable.impact;
    case "random_order":
      return context.random.fraction();
    case "input_order":
      return 0;
  }
}
