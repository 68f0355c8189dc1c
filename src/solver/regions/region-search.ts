import { NONE } from "../../engine/literal.js";
import type { VarId } from "../../model/constraint.js";
import type { Model } from "../../model/model.js";
import type { Steps } from "../../model/steps.js";
import type { VariableMap } from "../../posting/variable-map.js";
import { Assumed, Assumptions } from "../../search/assumptions.js";
import type { Brancher, SearchContext } from "../../search/context.js";
import type { Selection, Selector } from "../../search/neighbourhoods/neighbourhood.js";
import { type Search, Stop } from "../../search/search.js";
import { branchInOrder, Move, type Strategy } from "../../search/strategy.js";
import type { Draft } from "./draft.js";

/** What loading a region is charged, for each of its variables and constraints. */
const LOADING_WORK = 500;
/** What is charged for a step that does not count its own work, so that search pauses. */
const STEP_WORK = 2000;
/** A region is searched for this much work, and as much as loading it took. */
const LEAST_SEARCH = 500_000;
/** Handing the draft to the engine costs in proportion to the model, so an episode lasts this much work for each signed variable. */
const EPISODE_WORK = 100;
const SEARCH_STEP = 50_000;
const FIRST_SIZE = 30;
const LEAST_SIZE = 2;
const MAX_SHARE = 0.3;
const LEAST_PROMISE = 0.05;
const CONFIRMING_FAILURES = 100;

/** A region's own engine. */
export interface Subsolver {
  readonly context: SearchContext;
  startSearch(thread: number, threads: number): Steps<Search>;
  valuesOf(lower: Float64Array): Float64Array;
}

/** What the region searches of one thread share. */
export interface Territory {
  readonly context: SearchContext;
  readonly variables: VariableMap;
  readonly completion: readonly Brancher[];
  readonly load: (model: Model) => Steps<Subsolver | undefined>;
  /** Gives the same draft each time. */
  readonly draft: () => Steps<Draft>;
}

/** A way of choosing among some decision variables, which are the selection's. */
export interface Choice {
  readonly name: string;
  readonly roots: readonly VarId[];
  readonly selection: Selection;
  readonly selector: (draft: Draft) => Selector;
}

/**
 * Large neighbourhood search in which each neighbourhood is presolved and solved as a small model of its own. After
 * some of them, the engine is asked to confirm the result, so nothing rests on how the regions were cut.
 */
export class RegionSearch implements Strategy {
  readonly name: string;
  private readonly assumptions: Assumptions;
  private selector: Selector | undefined;
  private script: Generator<Move | undefined, Move> | undefined;
  private size = FIRST_SIZE;
  private resizings = 0;
  private missesInARow = 0;
  /** Those of the regions, which count once the episode is over, lest the portfolio cut it short. */
  private failures = 0;

  constructor(
    private readonly territory: Territory,
    private readonly choice: Choice,
  ) {
    this.name = choice.name;
    this.assumptions = new Assumptions(territory.context.engine);
  }

  /** From 1 down, while its episodes find nothing. */
  get promise(): number {
    return Math.max(LEAST_PROMISE, 1 / (1 + this.missesInARow) ** 2);
  }

  begin(): void {
    this.assumptions.clear();
    this.script = this.episode();
  }

  move(): Move {
    const move = this.script?.next().value;
    if (move === undefined) this.territory.context.engine.store.work += STEP_WORK;
    return move ?? Move.Decided;
  }

  end(solved: boolean): void {
    this.missesInARow = solved ? 0 : this.missesInARow + 1;
    this.territory.context.engine.statistics.failures += this.failures;
    this.failures = 0;
  }

  private *episode(): Generator<Move | undefined, Move> {
    const { context, variables } = this.territory;
    const { store } = context.engine;
    const draft = yield* this.territory.draft();
    if (draft.source !== context.best)
      draft.reset(variables.readRoots(draft.graph.uses.count, context.incumbent), context.best);
    const { cost } = draft;
    const workLimit = store.work + EPISODE_WORK * store.size;
    while (store.work < workLimit) yield* this.improveRegion(draft);
    return draft.cost < cost ? yield* this.confirm(draft) : Move.Restart;
  }

  private *improveRegion(draft: Draft): Steps<void> {
    const { store } = this.territory.context.engine;
    const { selection, roots } = this.choice;
    selection.choose(Math.round(this.size), (this.selector ??= this.choice.selector(draft)));
    const region = yield* draft.regionOf(
      Array.from(selection.freed.items.subarray(0, selection.freed.size), (place) => roots[place]),
    );
    const loading = LOADING_WORK * (region.model.domains.length + region.model.constraints.length);
    store.work += loading;
    const subsolver = yield* this.territory.load(region.model);
    const adopt = (solution: Float64Array): void => {
      draft.adopt(region, solution);
    };
    const { cost } = draft;
    const isExhausted = !subsolver || (yield* this.search(subsolver, LEAST_SEARCH + loading, adopt));
    if (!isExhausted || draft.cost === cost) this.resize(isExhausted);
  }

  /** Small regions gain most for their cost, so they grow only once they have nothing to give. */
  private resize(grows: boolean): void {
    const factor = 1 + Math.max(0.1, 1 / Math.sqrt(++this.resizings + 1));
    const size = grows ? this.size * factor : this.size / factor;
    this.size = Math.max(LEAST_SIZE, Math.min(size, MAX_SHARE * this.choice.roots.length));
  }

  /** Returns whether the region was exhausted. */
  private *search(subsolver: Subsolver, work: number, adopt: (solution: Float64Array) => void): Steps<boolean> {
    const outer = this.territory.context.engine.store;
    const { store, statistics } = subsolver.context.engine;
    const search = yield* subsolver.startSearch(0, 1);
    let stop = Stop.Paused;
    while (stop !== Stop.Exhausted && store.work < work) {
      const before = store.work;
      stop = search.run(SEARCH_STEP);
      outer.work += store.work - before;
      yield;
    }
    if (subsolver.context.solutions > 0) adopt(subsolver.valuesOf(subsolver.context.incumbent));
    this.failures += statistics.failures;
    return stop === Stop.Exhausted;
  }

  private *confirm(draft: Draft): Generator<Move | undefined, Move> {
    const { context, variables, completion } = this.territory;
    const values = draft.values.slice();
    if (context.restate) yield* context.restate(values);
    const { store, statistics } = context.engine;
    const { assumptions } = this;
    const assume = (root: VarId): void => {
      const x = variables.postedAs(root);
      if (x === NONE) return;
      if (store.isInteger(x)) assumptions.equals(x, values[root]);
      else assumptions.holds(x ^ (1 - values[root]));
    };
    this.choice.roots.forEach(assume);
    for (let root = 0; root < values.length; root++) assume(root);
    const failureLimit = statistics.failures + CONFIRMING_FAILURES;
    while (statistics.failures < failureLimit)
      yield assumptions.advanceSoftly() === Assumed.Decided ? Move.Decided : branchInOrder(completion);
    return Move.Restart;
  }
}
