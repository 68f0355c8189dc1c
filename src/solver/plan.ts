import type { Learner } from "../engine/learner.js";
import type { RelaxationKeeper } from "../lp/relaxation/keeper.js";
import type { Constraint } from "../model/constraint.js";
import type { Model } from "../model/model.js";
import type { Steps } from "../model/steps.js";
import type { Builder } from "../posting/builder.js";
import { ActivityBrancher } from "../search/branching/activity-brancher.js";
import { DeepestBrancher } from "../search/branching/deepest-brancher.js";
import { RelaxationBrancher } from "../search/branching/relaxation-brancher.js";
import type { Brancher, SearchContext } from "../search/context.js";
import { CoreSearch } from "../search/strategies/core-search.js";
import { FixedSearch } from "../search/strategies/fixed-search.js";
import { GreedySearch } from "../search/strategies/greedy-search.js";
import { NeighbourhoodSearch } from "../search/strategies/neighbourhood-search.js";
import { ObjectiveProbe } from "../search/strategies/objective-probe.js";
import { type Entry, Portfolio } from "../search/strategies/portfolio.js";
import { AdaptiveRestarts, type RestartPolicy, ScheduledRestarts } from "../search/strategies/restarts.js";
import { TreeSearch } from "../search/strategies/tree-search.js";
import { WarmStart } from "../search/strategies/warm-start.js";
import type { Strategy } from "../search/strategy.js";
import { defaultSearch } from "./default-search.js";
import type { Floats } from "./floats.js";
import { localEntries } from "./local-plan.js";
import type { ModelSearch } from "./model-search.js";
import { NeighbourhoodFinder } from "./neighbourhoods.js";
import { isInSum, objectiveSumOf } from "./objective-sum.js";
import { regionEntries } from "./regions/entries.js";
import type { Subsolver } from "./regions/region-search.js";
import { relaxedEntries } from "./relaxed-plan.js";
import { type Role, roleOf } from "./roles.js";
import { type Part, searchesFreely, type Settings } from "./settings.js";

/** What a plan is made from. */
export interface Materials {
  readonly model: Model;
  readonly constraints: readonly Constraint[];
  readonly builder: Builder;
  readonly context: SearchContext;
  readonly learner: Learner;
  readonly modelSearch: ModelSearch;
  readonly floats: Floats | undefined;
  readonly keeper: RelaxationKeeper | undefined;
  readonly settings: Settings;
  /** Loads another model into an engine of its own. */
  readonly load: (model: Model, settings: Settings) => Steps<Subsolver | undefined>;
}

/** The work for which a member of a portfolio keeps its turn, for each failure of the restart scale. */
const QUANTUM = 1000;

/** The unit of the Luby sequence, as a share of the restart scale. */
const LUBY_SHARE = 0.4;

/** Neighbourhoods prove nothing, so their claim fades to this share once solutions have stopped coming. */
const LEAST_HOPE = 0.25;
const QUANTA_OF_HOPE = 100;

/** It halves when the best solution has stood for as long as it took to find. */
function hopeOfImproving({ engine, improvedAt }: SearchContext, quantum: number): number {
  const staleness = (engine.store.work - improvedAt) / (improvedAt + QUANTA_OF_HOPE * quantum);
  return Math.max(LEAST_HOPE, 1 / (1 + staleness * staleness));
}

/** Chooses how one thread searches. */
export class Planner {
  private readonly byModel: Brancher[];
  private readonly byPhase: Brancher[];
  private readonly byIncumbent: Brancher[];
  private readonly finder: NeighbourhoodFinder;
  private readonly quantum: number;

  constructor(private readonly materials: Materials) {
    const { model, constraints, builder, context, modelSearch } = materials;
    const last = materials.floats?.branchers ?? [];
    this.byPhase = [new ActivityBrancher(context, false), ...last];
    this.byIncumbent = [new ActivityBrancher(context, true), ...last];
    // A fixed order can creep over a wide range, so the default one needs the rest of free search beside it.
    const takesDefault = model.search.length === 0 && searchesFreely(model, materials.settings);
    const own = takesDefault ? defaultSearch(model, builder, modelSearch, context) : modelSearch.branchers();
    this.byModel = [...own, ...this.byPhase];
    this.finder = new NeighbourhoodFinder(model, constraints, builder, context);
    this.quantum = QUANTUM * materials.settings.restartScale;
  }

  *plan(thread: number, threads: number): Steps<Strategy> {
    const { model, builder, context, settings } = this.materials;
    const strategy = searchesFreely(model, settings)
      ? yield* this.freeSearch(roleOf(thread, threads, context.engine.store.size / 2), thread)
      : this.fixedSearch();
    const hints = model.hints.map(([variable, value]) => {
      const { x, scale, offset } = builder.variables.view(variable);
      return [x, Math.round((value - offset) / scale)] as const;
    });
    return hints.length > 0 && thread === 0 ? new WarmStart(context, hints, this.byModel, strategy) : strategy;
  }

  private luby(): RestartPolicy {
    const { learner, settings } = this.materials;
    return new ScheduledRestarts(learner, { kind: "luby", scale: LUBY_SHARE * settings.restartScale });
  }

  /** Episodes of this share of the restart scale. */
  private constant(share: number): RestartPolicy {
    const { learner, settings } = this.materials;
    return new ScheduledRestarts(learner, { kind: "constant", scale: share * settings.restartScale });
  }

  private probe(): ObjectiveProbe {
    const { context, settings, floats } = this.materials;
    return new ObjectiveProbe(context, !settings.without.includes("probing") && !floats?.hasContinuousObjective);
  }

  private portfolio(entries: readonly Entry[], proofWeight?: number): Portfolio {
    return new Portfolio(this.materials.context, entries, this.quantum, proofWeight);
  }

  /** With `relax_and_reconstruct`, a little of the work goes to the plain search, so that it can still finish. */
  private fixedSearch(): Strategy {
    const { model, context, learner } = this.materials;
    const reconstruction = context.isOptimising ? this.finder.ofReconstruction() : undefined;
    const restarts = (): RestartPolicy =>
      reconstruction && model.restarts.kind === "none" ? this.luby() : new ScheduledRestarts(learner, model.restarts);
    const plain = new FixedSearch(context, this.byModel, restarts());
    if (reconstruction === undefined) return plain;
    const relaxed = new NeighbourhoodSearch(context, reconstruction, [this.byModel], restarts(), this.probe());
    return this.portfolio([
      { strategy: plain, firstWeight: 1, weight: 0.1 },
      { strategy: relaxed, firstWeight: 0, weight: 0.9 },
    ]);
  }

  private *freeSearch(role: Role, thread: number): Steps<Strategy> {
    yield;
    const { context, learner, floats, settings } = this.materials;
    const relaxation = floats?.relaxation;
    const tree = (name: string, branchers: Brancher[], restarts: RestartPolicy): Strategy =>
      new TreeSearch(name, branchers, restarts, this.probe());
    const adaptive = new AdaptiveRestarts(learner, settings.restartScale / 2);
    const modelFirst = thread % 2 === 0 ? 0.4 : 0.05;
    const entries: Entry[] = [
      {
        strategy: tree("model", this.byModel, this.luby()),
        firstWeight: this.claim("model", modelFirst),
        weight: this.claim("model", role.model),
      },
      {
        strategy: tree("activity", this.byPhase, adaptive),
        firstWeight: this.claim("activity", 0.35),
        weight: this.claim("activity", role.activity),
      },
      {
        strategy: tree("deepest", [new DeepestBrancher(context), ...this.byPhase], this.luby()),
        firstWeight: this.claim("deepest", 0.65 - modelFirst),
        weight: 0,
      },
      {
        strategy: tree("guided", this.byIncumbent, this.luby()),
        firstWeight: 0,
        weight: this.claim("guided", role.guided),
      },
    ].map((entry) => ({ ...entry, proves: true }));
    if (relaxation) {
      const branchers = [new RelaxationBrancher(context, relaxation), ...this.byIncumbent];
      entries.unshift({ strategy: tree("relaxation", branchers, this.luby()), firstWeight: 1, weight: 1 });
    }
    entries.push(...this.relaxedEntries(role.relaxation));
    entries.push(...localEntries(this.materials, this.byPhase, this.claim("local", role.local), this.quantum));
    if (context.isOptimising) {
      entries.push(...(yield* this.termEntries(role)));
      entries.push(...(yield* this.neighbourhoodEntries(this.claim("neighbourhoods", role.neighbourhoods))));
    }
    return this.portfolio(entries, role.proof);
  }

  private relaxedEntries(claim: number): Entry[] {
    const { model, constraints, context, builder, keeper } = this.materials;
    const { byModel, byIncumbent } = this;
    if (keeper === undefined || claim === 0) return [];
    const isObjectiveASum = model.objective !== undefined && isInSum(model.objective.variable, constraints, builder);
    return relaxedEntries(context, keeper, { byModel, byIncumbent }, { claim, quantum: this.quantum, isObjectiveASum });
  }

  /** The members that work on the terms of the objective. */
  private *termEntries(role: Role): Steps<Entry[]> {
    const { constraints, context, builder } = this.materials;
    const sum = yield* objectiveSumOf(constraints, context.objective, builder);
    yield;
    if (sum === undefined) return [];
    const greedy = new GreedySearch(context, sum, this.byModel, this.constant(1 / 4));
    const cores = new CoreSearch(context, sum, this.byIncumbent, this.luby());
    return [
      {
        strategy: greedy,
        firstWeight: 0,
        weight: this.claim("greedy", 5 * role.guided),
        promise: () => greedy.promise,
      },
      { strategy: cores, firstWeight: 0, weight: this.claim("cores", role.cores), proves: true },
    ];
  }

  private claim(part: Part, weight: number): number {
    return this.materials.settings.without.includes(part) ? 0 : weight;
  }

  private *neighbourhoodEntries(total: number): Steps<Entry[]> {
    const { context } = this.materials;
    if (total === 0) return [];
    const pools = yield* this.finder.pools();
    const neighbourhoods = yield* this.finder.find(pools);
    const promise = (): number => hopeOfImproving(context, this.quantum);
    const completions = [this.byModel, this.byIncumbent, this.byPhase];
    const entries = neighbourhoods.map((neighbourhood) => {
      const strategy = new NeighbourhoodSearch(context, neighbourhood, completions, this.constant(1 / 2), this.probe());
      return { strategy, firstWeight: 0, weight: total / neighbourhoods.length, promise };
    });
    const regions =
      pools.length > 0 ? regionEntries(this.materials, this.finder, pools[0], this.byIncumbent, total) : [];
    return [...regions, ...entries];
  }
}
