import { NONE } from "../engine/literal.js";
import type { Domain } from "../model/domain.js";
import type { Model } from "../model/model.js";
import type { Steps } from "../model/steps.js";
import { DEFAULT_THRESHOLDS } from "../posting/thresholds.js";
import { translate } from "../posting/translate.js";
import { unchanged } from "../presolve/presolve.js";
import { SearchVariable } from "../search/branching/search-variable.js";
import { IntegerOverflow } from "./errors.js";

/** The domain of each variable after propagation alone, or undefined if it fails. */
export function* rootDomains(model: Model): Steps<Domain[] | undefined> {
  const { engine, variables } = yield* translate(model.constraints, unchanged(model).substitution, DEFAULT_THRESHOLDS, {
    reals: model.reals,
  });
  const views = model.domains.map((_, variable) => variables.view(variable));
  const reals = new Set(model.reals);
  for (const [variable, { x }] of views.entries()) if (!reals.has(variable)) variables.encoding.preferEnumerated(x);
  yield* variables.encoding.finish();
  engine.propagate(Infinity);
  if (engine.store.overflowed !== NONE) throw new IntegerOverflow(undefined);
  if (engine.inconsistent) return undefined;
  return views.map(({ x, offset }, variable) => {
    if (reals.has(variable)) return [engine.store.min(x), engine.store.max(x)];
    const remaining = new SearchVariable(engine, x, 1, offset, variables.encoding.domainOf(x), 0).domain();
    return remaining.map((end) => end + offset);
  });
}
