import type { Engine } from "../engine/engine.js";
import { Learner } from "../engine/learner.js";
import { NONE, type Var } from "../engine/literal.js";
import { describeRelaxation } from "../lp/relaxation/describe.js";
import { RelaxationKeeper } from "../lp/relaxation/keeper.js";
import type { VarId } from "../model/constraint.js";
import type { Model } from "../model/model.js";
import { realOf } from "../model/real-grid.js";
import type { Steps } from "../model/steps.js";
import type { Builder } from "../posting/builder.js";
import { findMissingBounds, translate } from "../posting/translate.js";
import type { View } from "../posting/variable-map.js";
import { postsolve, type Presolved } from "../presolve/presolve.js";
import { SearchContext } from "../search/context.js";
import { Enumeration } from "../search/enumeration.js";
import { Lookahead } from "../search/lookahead/lookahead.js";
import type { Search } from "../search/search.js";
import { Exchange } from "../search/sharing/exchange.js";
import type { Noticeboard } from "../search/sharing/noticeboard.js";
import { cellBelow, Floats } from "./floats.js";
import { type Instruments, PLAIN } from "./instruments.js";
import { ModelSearch } from "./model-search.js";
import { type Materials, Planner } from "./plan.js";
import { presolveAsAllowed } from "./presolving.js";
import { Reducer } from "./reducer.js";
import { relaxesIntegers, searchesFreely, type Settings, wantsLinearRecord } from "./settings.js";

/** A model, presolved and posted to an engine. Threads that load the same model get engines that are numbered alike. */
export class Instance {
  readonly engine: Engine;
  readonly context: SearchContext;
  readonly learner: Learner;
  readonly floats: Floats | undefined;
  readonly keeper: RelaxationKeeper | undefined;
  readonly reducer: Reducer | undefined;
  readonly materials: Materials;
  private readonly objective: View | undefined;
  private readonly distinguishing: Var[];

  /** Returns undefined if presolve shows that there is no solution. */
  static *load(model: Model, settings: Settings, instruments = PLAIN): Steps<Instance | undefined> {
    const presolved = yield* presolveAsAllowed(model, settings, instruments);
    const { constraints, substitution } = presolved;
    if (!substitution.infeasible) yield* findMissingBounds(constraints, substitution, settings.thresholds);
    if (substitution.infeasible) return undefined;
    const builder = yield* translate(constraints, substitution, settings.thresholds, {
      reals: model.reals,
      isRecorded: wantsLinearRecord(model, settings),
      tools: instruments,
    });
    const instance = new Instance(model, presolved, builder, instruments, settings);
    if (instance.floats) yield* instance.floats.define(presolved.constraints);
    yield* builder.variables.encoding.finish();
    if (instance.floats) yield* instance.floats.relax();
    return instance;
  }

  /** Everything that search will need gets its variable here, while the value encoding is still open. */
  private constructor(
    private readonly model: Model,
    readonly presolved: Presolved,
    private readonly builder: Builder,
    private readonly instruments: Instruments,
    settings: Settings,
  ) {
    const { engine, variables } = builder;
    this.engine = engine;
    this.objective = model.objective && variables.view(model.objective.variable);
    const toMinimise = this.objective ? this.objective.x ^ Number(model.objective?.sense === "maximize") : NONE;
    const justBelow = (value: number): number =>
      this.hasRealObjective ? cellBelow(value, settings.floatGap) : value - 1;
    const context = (this.context = new SearchContext(engine, toMinimise, settings.seed, justBelow));
    const learner = (this.learner = new Learner(engine, settings.clauseCapacity, searchesFreely(model, settings)));
    this.distinguishing = model.outputs.map((variable) => variables.view(variable).x);
    for (const variable of [...model.hints.map(([hinted]) => hinted), ...(model.reconstruction?.variables ?? [])])
      variables.view(variable);
    const modelSearch = new ModelSearch(model, variables, context);
    const floats = (this.floats =
      model.reals.length > 0 ? new Floats(model, builder, settings.floatGap, context) : undefined);
    this.keeper =
      builder.linear.isOpen && relaxesIntegers(model, settings)
        ? new RelaxationKeeper(
            engine,
            builder.linear,
            toMinimise,
            () => context.incumbent,
            instruments.relaxationInspector,
          )
        : undefined;
    this.reducer = Reducer.of(model, presolved, builder, context, settings);
    this.materials = {
      model,
      constraints: presolved.constraints,
      builder,
      context,
      learner,
      modelSearch,
      floats,
      keeper: this.keeper,
      settings,
      load: (other, itsSettings) => Instance.load(other, itsSettings),
    };
  }

  get hasRealObjective(): boolean {
    return this.objective !== undefined && this.builder.reals.has(this.objective.x);
  }

  *startSearch(thread: number, threads: number, board?: Noticeboard): Steps<Search> {
    const { engine, context, learner } = this;
    if (this.materials.settings.seed !== 0) engine.activity.shuffle(() => context.random.fraction());
    const exchange = board && new Exchange(context, learner, board);
    const strategy = engine.inconsistent ? undefined : yield* new Planner(this.materials).plan(thread, threads);
    return this.instruments.newSearch(
      context,
      learner,
      strategy,
      this.enumerationOf(this.distinguishing.length),
      exchange,
      this.newLookahead(),
      this.reducer,
    );
  }

  /** Tells solutions apart by the first so many outputs. */
  enumerationOf(outputs: number): Enumeration {
    return new Enumeration(this.engine, this.distinguishing.slice(0, outputs), this.floats?.leastAlike);
  }

  private newLookahead(): Lookahead | undefined {
    const { model, settings } = this.materials;
    const isWanted = searchesFreely(model, settings) && !settings.without.includes("lookahead") && !this.floats;
    return isWanted ? new Lookahead(this.engine, this.context.objective, settings.lookahead) : undefined;
  }

  /** The model's values, with floats as cells, given the lower bounds of a solution of the engine. */
  valuesOf(lower: Float64Array): Float64Array {
    const values = this.builder.variables.readRoots(this.model.domains.length, lower);
    postsolve(this.presolved, values);
    return values;
  }

  /** No solution that is still to come has a better objective than this. */
  objectiveBound(): number | undefined {
    if (this.objective === undefined) return undefined;
    const { store } = this.engine;
    const { x, scale, offset } = this.objective;
    const isMaximum = this.model.objective?.sense === "maximize";
    if (this.floats?.hasMetPole) return isMaximum ? Infinity : -Infinity;
    const bound = isMaximum ? store.rootMax(x) : store.rootMin(x);
    return this.hasRealObjective ? realOf(bound) : scale * bound + offset;
  }

  /** Lines for the log, if the relaxation was built. */
  describeRelaxation(): string[] {
    const { keeper, objective } = this;
    const sign = this.model.objective?.sense === "maximize" ? -1 : 1;
    return keeper
      ? describeRelaxation(keeper, (bound) => objective && sign * objective.scale * bound + objective.offset)
      : [];
  }

  /** The model's variable that was refused a value past the limit, if it was one of the model's. */
  overflowedVariable(): VarId | undefined {
    return this.builder.variables.variableOf(this.engine.store.overflowed, this.model.domains.length);
  }
}
