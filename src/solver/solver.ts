import { Learner } from "../engine/learner.js";
import { NONE } from "../engine/literal.js";
import type { Model } from "../model/model.js";
import { postsolve, presolve, type Presolved, unchanged } from "../model/presolve/presolve.js";
import type { Steps } from "../model/steps.js";
import { SearchContext } from "../search/context.js";
import { Enumeration } from "../search/enumeration.js";
import { Search, Stop } from "../search/search.js";
import { checkSolution } from "./check.js";
import { IntegerOverflow } from "./errors.js";
import { DEFAULT_OPTIONS, type SolverOptions } from "./options.js";
import { planSearch, prepareSearch } from "./plan.js";
import { findMissingBounds, translate } from "./translate.js";
import type { VariableMap, View } from "./variable-map.js";

/** The value of each of the model's variables. */
export type Solution = Float64Array;

export interface Statistics {
  nodes: number;
  failures: number;
  restarts: number;
  peakDepth: number;
  nogoods: number;
  backjumps: number;
  propagations: number;
  propagators: number;
  variables: number;
}

/** About a millisecond or two. */
const WORK_PER_STEP = 100_000;

interface Session {
  readonly presolved: Presolved;
  readonly variables: VariableMap;
  readonly objective: View | undefined;
  readonly context: SearchContext;
  readonly learner: Learner;
  readonly search: Search;
}

/** Solves one model, once. */
export class Solver {
  private readonly options: SolverOptions;
  private session: Session | undefined;

  constructor(
    private readonly model: Model,
    options: Partial<SolverOptions> = {},
  ) {
    this.options = { ...DEFAULT_OPTIONS, ...options };
  }

  /** Presolves the model and builds the engine. Call before `solutions`. */
  *load(): Steps<void> {
    const { model, options } = this;
    const presolved = options.presolve ? yield* presolve(model) : unchanged(model);
    const { constraints, substitution } = presolved;
    if (!substitution.infeasible) yield* findMissingBounds(constraints, substitution, options.thresholds);
    if (substitution.infeasible) return;
    const { engine, variables } = yield* translate(constraints, substitution, options.thresholds);
    const objective = model.objective && variables.view(model.objective.variable);
    const toMinimise = objective ? objective.x ^ Number(model.objective?.sense === "maximize") : NONE;
    const context = new SearchContext(engine, toMinimise, options.seed);
    const distinguishing = model.objective ? [] : model.outputs.map((variable) => variables.view(variable).x);
    prepareSearch(model, variables);
    yield* variables.encoding.finish();
    if (engine.inconsistent && engine.store.overflowed === NONE) return;
    const learner = new Learner(engine, options.clauseCapacity);
    const strategy = planSearch(model, variables, context, options);
    const search = new Search(context, learner, strategy, new Enumeration(engine, distinguishing));
    this.session = { presolved, variables, objective, context, learner, search };
  }

  /**
   * Yields each solution, or each better one, and yields undefined now and then while it works.
   * It ends when it has shown that there are no more.
   */
  *solutions(): Generator<Solution | undefined, void> {
    const { session } = this;
    if (session === undefined) return;
    for (let stop = Stop.Paused; stop !== Stop.Exhausted; stop = session.search.run(WORK_PER_STEP)) {
      yield stop === Stop.Solution ? this.readSolution(session) : undefined;
    }
    const { overflowed } = session.context.engine.store;
    if (overflowed !== NONE)
      throw new IntegerOverflow(session.variables.variableOf(overflowed, this.model.domains.length));
  }

  /** No solution that is still to come has a better objective than this. */
  objectiveBound(): number | undefined {
    if (this.session?.objective === undefined) return undefined;
    const { store } = this.session.context.engine;
    const { x, scale, offset } = this.session.objective;
    return scale * (this.model.objective?.sense === "maximize" ? store.rootMax(x) : store.rootMin(x)) + offset;
  }

  statistics(): Statistics {
    const { context, learner, search } = this.session ?? {};
    const counts = context?.engine.statistics;
    return {
      nodes: counts?.decisions ?? 0,
      failures: counts?.failures ?? 0,
      restarts: search?.restarts ?? 0,
      peakDepth: counts?.peakDepth ?? 0,
      nogoods: learner?.nogoods ?? 0,
      backjumps: learner?.backjumps ?? 0,
      propagations: counts?.propagations ?? 0,
      propagators: context?.engine.propagators.length ?? 0,
      variables: (context?.engine.store.size ?? 0) / 2,
    };
  }

  private readSolution({ variables, presolved }: Session): Solution {
    const values = variables.readRoots(this.model.domains.length);
    postsolve(presolved, values);
    if (this.options.check) checkSolution(this.model, values);
    return values;
  }
}
