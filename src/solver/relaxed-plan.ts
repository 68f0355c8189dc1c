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

/** The branchers of the rest of the plan, which finish what the relaxation leaves. */
export interface Completions {
  readonly byModel: readonly Brancher[];
  readonly byIncumbent: readonly Brancher[];
}

/** The members of a portfolio that use the relaxation. `claim` is theirs together, and `quantum` the work of a short episode. */
export function relaxedEntries(
  context: SearchContext,
  keeper: RelaxationKeeper,
  { byModel, byIncumbent }: Completions,
  claim: number,
  quantum: number,
): Entry[] {
  const { engine } = context;
  const gate = new RelaxationGate(keeper);
  const whole = new WholeOptimumBrancher(context, keeper);
  const dives = [Rounding.Nearest, Rounding.Up, Rounding.Guided].map((rounding) => [
    gate,
    new DivingBrancher(context, keeper, rounding),
    whole,
    ...byIncumbent,
  ]);
  const byActivity = [gate, whole, new RelaxedPhaseBrancher(context, keeper), ...byIncumbent];
  const byAnnotation = [gate, whole, ...byModel];
  const restarts = (growth: number): WorkRestarts => new WorkRestarts(engine, keeper, quantum, growth);
  const promise = new RelaxationPromise(context, keeper).factor;
  const entry = (strategy: Entry["strategy"], firstWeight: number, weight: number): Entry => ({
    strategy,
    firstWeight: claim * firstWeight,
    weight: claim * weight,
    promise,
  });
  const learning = entry(new RotatingSearch("relaxed", [byActivity, byAnnotation], restarts(0.1)), 0.2, 0.15);
  if (!context.isOptimising) return [learning];
  const around = (name: string, spansIncumbent: boolean): NeighbourhoodSearch =>
    new NeighbourhoodSearch(
      context,
      new AroundRelaxation(name, context, keeper, spansIncumbent),
      [...dives, byActivity],
      restarts(0),
      new ObjectiveProbe(context, false),
    );
  return [
    entry(new BranchAndBound(context, keeper, dives[2], restarts(0.1)), 0, 0.6),
    learning,
    entry(new RotatingSearch("diving", dives, restarts(0)), 0.4, 0.09),
    entry(around("RINS", true), 0, 0.08),
    entry(around("RENS", false), 0, 0.08),
  ];
}
