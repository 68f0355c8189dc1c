import type { VarId } from "../model/constraint.js";
import type { Labelling, Model } from "../model/model.js";
import type { Builder } from "../posting/builder.js";
import { LabellingBrancher } from "../search/branching/labelling-brancher.js";
import type { Brancher, SearchContext } from "../search/context.js";
import type { ModelSearch } from "./model-search.js";

/** What a textbook would try on an integer model with no search of its own: the smallest domain among its outputs first. */
export function defaultSearch(
  model: Model,
  { variables }: Builder,
  modelSearch: ModelSearch,
  context: SearchContext,
): Brancher[] {
  if (model.reals.length > 0) return [];
  const { substitution } = variables;
  const objective = model.objective && substitution.rootOf(model.objective.variable);
  const isDecision = (variable: VarId): boolean =>
    !variables.isFixed(variable) && variables.isNarrow(variable) && substitution.rootOf(variable) !== objective;
  const labelling: Labelling = {
    kind: "integers",
    variables: model.outputs.filter(isDecision),
    variableChoice: "first_fail",
    valueChoice: "indomain_min",
  };
  const open = labelling.variables.map((variable) => modelSearch.searchVariable(variable));
  return [new LabellingBrancher(context, open, labelling)];
}
