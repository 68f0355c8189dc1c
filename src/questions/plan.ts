import type { Steps } from "../model/steps.js";
import { ActivityBrancher } from "../search/branching/activity-brancher.js";
import { BranchAndBound } from "../search/relaxed/branch-and-bound.js";
import { Portfolio } from "../search/strategies/portfolio.js";
import { Move, type Strategy } from "../search/strategy.js";
import { type Materials, Planner } from "../solver/plan.js";
import { relaxedEntries } from "../solver/relaxed-plan.js";

/** The relaxation's claim on the work at best, against 1 for all the rest. */
const RELAXATION_CLAIM = 3.5;
/** The work of a short episode, for each failure of the restart scale. */
const QUANTUM = 1000;

/** Acts at a fixpoint ahead of a strategy. Returns undefined to let the strategy move. */
type Opening = () => Move | undefined;

function opening(open: Opening, strategy: Strategy): Strategy {
  return {
    get name() {
      return strategy.name;
    },
    begin: () => {
      strategy.begin();
    },
    move: () => open() ?? strategy.move(),
    end: (solved) => {
      strategy.end(solved);
    },
  };
}

/**
 * The usual search, with the assumptions decided first in each episode. Core-guided search and branch and bound are
 * left out, since they take what fails after their own decisions to fail for good.
 */
export function* planUnder(assume: Opening, materials: Materials): Steps<Strategy> {
  const { context, keeper, modelSearch, settings } = materials;
  const without = [...settings.without, "cores", "probing", "local"] as const;
  const planner = new Planner({ ...materials, keeper: undefined, settings: { ...settings, without } });
  const plain = opening(assume, yield* planner.plan(0, 1));
  if (keeper === undefined) return plain;

  const byIncumbent = [new ActivityBrancher(context, true), ...(materials.floats?.branchers ?? [])];
  const completions = { byModel: [...modelSearch.branchers(), ...byIncumbent], byIncumbent };
  const quantum = QUANTUM * settings.restartScale;
  const terms = { claim: RELAXATION_CLAIM, quantum, isObjectiveASum: context.isOptimising };
  // The relaxation is built and cut at the root, so that comes before the assumptions.
  const prepare: Opening = () => (context.engine.store.level === 0 && keeper.prepare() ? Move.Decided : assume());
  const relaxed = relaxedEntries(context, keeper, completions, terms)
    .filter(({ strategy }) => !(strategy instanceof BranchAndBound))
    .map((entry) => ({ ...entry, strategy: opening(prepare, entry.strategy) }));
  return new Portfolio(context, [{ strategy: plain, firstWeight: 1, weight: 1 }, ...relaxed], quantum);
}
