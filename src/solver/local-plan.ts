import { NONE } from "../engine/literal.js";
import type { Constraint, VarId } from "../model/constraint.js";
import { maxOf, minOf } from "../model/domain.js";
import { type Model, stepsWithin } from "../model/model.js";
import type { Builder } from "../posting/builder.js";
import type { Brancher, SearchContext } from "../search/context.js";
import type { Knowledge } from "../search/local/explorer.js";
import { Handover } from "../search/local/handover.js";
import { LocalSearch } from "../search/local/local-search.js";
import type { Entry } from "../search/strategies/portfolio.js";
import type { Settings } from "./settings.js";

interface Parts {
  readonly model: Model;
  readonly constraints: readonly Constraint[];
  readonly builder: Builder;
  readonly context: SearchContext;
  readonly settings: Settings;
}

function knowledgeOf({ model, constraints, builder: { variables }, context }: Parts): Knowledge {
  const { objective } = model;
  const { store } = context.engine;
  const { substitution } = variables;
  const endOf = (root: VarId, isHigh: boolean): number => {
    const x = variables.postedAs(root);
    if (x === NONE) return (isHigh ? maxOf : minOf)(substitution.domains[root]);
    if (store.isInteger(x)) return isHigh ? store.rootMax(x) : store.rootMin(x);
    return Number(isHigh ? !store.isRootTrue(x ^ 1) : store.isRootTrue(x));
  };
  return {
    problem: () => ({
      views: substitution,
      constraints,
      objective,
      visible: [...model.outputs, ...stepsWithin(model.search).flatMap((step) => step.variables)],
    }),
    min: (root) => endOf(root, false),
    max: (root) => endOf(root, true),
    ceiling() {
      if (objective === undefined) return 0;
      const { variable } = objective;
      const sign = objective.sense === "minimize" ? 1 : -1;
      const worst = endOf(substitution.rootOf(variable), sign * substitution.scaleOf(variable) > 0);
      return sign * substitution.valueAt(variable, worst);
    },
    hasSolution: () => context.best < Infinity,
    incumbent: () => variables.readRoots(substitution.domains.length, context.incumbent),
  };
}

/** The member of a portfolio that searches locally, unless the model has floats. `completion` decides what it leaves open. */
export function localEntries(parts: Parts, completion: readonly Brancher[], claim: number, quantum: number): Entry[] {
  const { model, builder, context, settings } = parts;
  if (model.reals.length > 0 || claim === 0) return [];
  const mayBeBlocked = settings.enumerates && !context.isOptimising;
  const handover = new Handover(context, (root) => builder.variables.postedAs(root), completion, mayBeBlocked);
  const strategy = new LocalSearch(context, knowledgeOf(parts), handover, quantum);
  const promise = (): number => strategy.promise();
  return [{ strategy, firstWeight: claim, weight: claim, promise, interject: () => strategy.interject() }];
}
