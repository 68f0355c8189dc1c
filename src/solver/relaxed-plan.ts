import { Cuts } from "../lp/cuts/schedule.js";
import type { RelaxationKeeper } from "../lp/relaxation/keeper.js";
import type { Brancher, SearchContext } from "../search/context.js";
import { AroundRelaxation } from "../search/neighbourhoods/relaxed.js";
import { BranchAndBound } from "../search/relaxed/branch-and-bound.js";
import {
  DivingBrancher,
  RelaxationGate,
  RelaxedPhaseBrancher,
  Rounding,
  WholeOptimumBrancher,
} from "../search/relaxed/branchers.js";
import { RelaxationPromise } from "../search/relaxed/promise.js";
import { WorkRestarts } from "../search/relaxed/restarts.js";
import { NeighbourhoodSearch } from "../search/strategies/neighbourhood-search.js";
import { ObjectiveProbe } from "../search/strategies/objective-probe.js";
import type { Entry } from "../search/strategies/portfolio.js";
import { RotatingSearch } from "../search/strategies/rotating-search.js";
import type { Strategy } from "../search/strategy.js";

/** The branchers of the rest of the plan, which finish what the relaxation leaves. */
export interface Completions {
  readonly byModel: readonly Brancher[];
  readonly byIncumbent: readonly Brancher[];
}

const LEAST_PROMISE = 0.008;
/**
 * The other strategies get so many quanta first, so that an easy model never pays for the relaxation. It seldom helps
 * with an objective that is no sum, such as a makespan, or with none, so there they get many more, and its audition has a smaller claim.
 */
const HEAD_START_ON_SUMS = 50;
const HEAD_START = 1000;
const AUDITION_WITHOUT_SUM = 0.15;
/** Until there is a solution the tree has nothing to prune by, so it gets this share of its claim. */
const TREE_BEFORE_SOLUTION = 0.3;

interface Terms {
  /** The members' claim together, at best. */
  readonly claim: number;
  /** The work of a short episode. */
  readonly quantum: number;
  readonly isObjectiveASum: boolean;
}

/** The members of a portfolio that use the relaxation. */
export function relaxedEntries(
  context: SearchContext,
  keeper: RelaxationKeeper,
  { byModel, byIncumbent }: Completions,
  { claim, quantum, isObjectiveASum }: Terms,
): Entry[] {
  const { engine } = context;
  const gate = new RelaxationGate(keeper, Cuts.Structural);
  const whole = new WholeOptimumBrancher(context, keeper);
  const dives = [Rounding.Up, Rounding.Guided, Rounding.Nearest].map((rounding) => [
    gate,
    new DivingBrancher(context, keeper, rounding),
    whole,
    ...byIncumbent,
  ]);
  const byActivity = [gate, whole, new RelaxedPhaseBrancher(context, keeper), ...byIncumbent];
  const restarts = (growth: number): WorkRestarts => new WorkRestarts(engine, keeper, quantum, growth);
  const around = (name: string, spansIncumbent: boolean): NeighbourhoodSearch =>
    new NeighbourhoodSearch(
      context,
      new AroundRelaxation(name, context, keeper, spansIncumbent),
      [...dives, byActivity],
      restarts(0),
      new ObjectiveProbe(context, false),
    );
  const startsAt = engine.store.work + quantum * (isObjectiveASum ? HEAD_START_ON_SUMS : HEAD_START);
  const doubt = isObjectiveASum ? 1 : AUDITION_WITHOUT_SUM;
  const promise = new RelaxationPromise(context, keeper);
  const entry = (strategy: Strategy, inAudition: number, byGap: number): Entry => ({
    strategy,
    firstWeight: claim,
    weight: claim,
    promise: () =>
      engine.store.work < startsAt
        ? 0
        : Math.max(inAudition * doubt * promise.byAudition(), byGap * (LEAST_PROMISE + promise.byGap())),
  });
  const forAnyModel = [
    entry(new RotatingSearch("diving", dives, restarts(0)), 0.45, 0.06),
    {
      ...entry(new RotatingSearch("relaxed", [byActivity, [gate, whole, ...byModel]], restarts(0.1)), 0.1, 0.1),
      proves: true,
    },
  ];
  if (!context.isOptimising) return forAnyModel;
  return [
    ...forAnyModel,
    {
      ...entry(new BranchAndBound(context, keeper, dives[1], restarts(0.1)), 0.35, 0.72),
      firstWeight: claim * TREE_BEFORE_SOLUTION,
    },
    { ...entry(around("RINS", true), 0.05, 0.07), firstWeight: 0 },
    entry(around("RENS", false), 0.1, 0.05),
  ];
}
