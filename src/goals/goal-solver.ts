import type { Audit } from "../audit/audit.js";
import { Model, type Objective } from "../model/model.js";
import { cellOf } from "../model/real-grid.js";
import { variableOf } from "../model/shorthand.js";
import type { Statistics, Status } from "../solver/outcome.js";
import { type Settings, settingsOf } from "../solver/settings.js";
import { type Events, type Solution, type Solving } from "../solver/solver.js";
import { statusOf } from "../solver/tally.js";
import { Front } from "./front.js";
import { FrontWalker } from "./front-walker.js";
import { Goal } from "./goal.js";
import { type StageOptions, Stages } from "./stages.js";
import { quietly } from "./until.js";

export interface GoalOptions extends StageOptions {
  /** List the Pareto front of the goals, in their order, with one solution for each point. */
  readonly pareto?: boolean;
  /** List every solution that reaches the optimum, or a point of the front. */
  readonly allOptimal?: boolean;
}

/** Yields solutions and pauses. Ends with the best solution, if there is one and it is proved to be the best. */
type Optimising = Generator<Solution | undefined, Solution | undefined>;

/** A point of a front may take this many steps, a second or two, before it is handed to the portfolio. */
const STEPS_FOR_A_POINT = 1000;

/** Solves one model for several goals, once. It is driven as a `Solver` is. The model's own objective is ignored. */
export class GoalSolver implements Solving {
  /** Whether the search ran to its end. */
  isComplete = false;

  private readonly goals: readonly Goal[];
  private readonly settings: Settings;
  private readonly stages: Stages;
  private found = 0;
  /** The first goal's value in the best solution so far. */
  private leadingValue: number | undefined;

  /** Times count from `start`, a reading of `performance.now()`. */
  constructor(
    private readonly model: Model,
    objectives: readonly Objective[],
    private readonly options: GoalOptions = {},
    start = performance.now(),
  ) {
    this.settings = settingsOf(options);
    this.goals = objectives.map((objective) => new Goal(objective, model, this.settings.floatGap));
    this.stages = new Stages({ ...options, enumerates: options.allOptimal === true }, start);
  }

  get isUnbounded(): boolean {
    return this.stages.current?.isUnbounded ?? false;
  }

  get audit(): Audit | undefined {
    return this.stages.current?.audit;
  }

  get status(): Status {
    return statusOf(this.found, this.isComplete, true);
  }

  /** Yields each solution that is better by the goals in order; or, when listing, only those that are proved to belong. */
  *solutions(): Events {
    try {
      for (const solution of this.options.pareto ? this.listFront() : this.optimise()) {
        if (solution) this.found++;
        yield solution?.subarray(0, this.model.domains.length);
      }
      this.isComplete = this.stages.isComplete;
    } finally {
      this.stages.end();
    }
  }

  /** The objective and its bound are those of the first goal. A front has neither. */
  statistics(): Statistics {
    const { stages, options } = this;
    const all = stages.statistics();
    const objective = options.pareto ? undefined : this.leadingValue;
    const objectiveBound = options.pareto || stages.count > 1 ? objective : all.objectiveBound;
    return { ...all, solutions: this.found, objective, objectiveBound };
  }

  private *optimise(): Events {
    const { model } = this;
    if (!this.options.allOptimal) {
      yield* this.inOrder(model);
      return;
    }
    const best = yield* quietly(this.inOrder(model));
    if (best) yield* this.withEquals(best);
  }

  private *listFront(): Events {
    const { stages, settings } = this;
    const front = new Front(this.model, this.goals);
    const walker = this.mayWalk() ? yield* FrontWalker.on(this.model, this.goals, settings) : undefined;
    if (walker) stages.accompany(walker.inquiry.instance);
    // The walker may spend as much as the portfolio last needed, and so wastes at most half of the work.
    let portfolioWork = 0;
    while (!front.isWhole) {
      const walked = walker && (yield* walker.next(STEPS_FOR_A_POINT * settings.workPerStep + portfolioWork));
      const before = stages.work;
      const point = walked ? walked.solution : yield* quietly(this.inOrder(front.region()));
      if (!walked) portfolioWork = stages.work - before;
      if (point === undefined) return;
      if (this.options.allOptimal) yield* this.withEquals(point);
      else yield point;
      if (!stages.isComplete) return;
      front.add(point);
      walker?.pass(point);
    }
  }

  /** Floats, a script and an audit each need what only a stage has. */
  private mayWalk(): boolean {
    const { script, audit, knownSolution } = this.options;
    return this.goals.length > 1 && this.model.reals.length === 0 && !script && !audit && !knownSolution;
  }

  /** Optimises each goal among the solutions that are best in those before it. */
  private *inOrder(region: Model): Optimising {
    if (this.goals.length === 0) return yield* this.anySolution(region);
    let best: Solution | undefined;
    for (const [place, goal] of this.goals.entries()) {
      if (best && goal.isAtBest(goal.costOf(best))) continue;
      const stage = best ? this.around(best, region, this.goals.slice(0, place)) : Model.copyOf(region);
      stage.objective = goal.objective;
      if (best) goal.cap(stage, goal.costOf(best));
      const solver = this.stages.next(stage);
      for (const solution of solver.solutions()) {
        const isBetter = solution !== undefined && (best === undefined || goal.costOf(solution) < goal.costOf(best));
        if (isBetter) [best, this.leadingValue] = [solution, solution[this.goals[0].objective.variable]];
        yield isBetter ? solution : undefined;
      }
      if (best === undefined || !solver.isComplete) return undefined;
    }
    return best;
  }

  /** With no goals, every solution is the best. */
  private *anySolution(region: Model): Optimising {
    const solver = this.stages.next(Object.assign(Model.copyOf(region), { objective: undefined }));
    for (const solution of solver.solutions()) {
      yield solution;
      if (solution === undefined) continue;
      solver.isComplete = true;
      return solution;
    }
    return undefined;
  }

  /** Yields a best solution, and then the others that have the same value in every goal. */
  private *withEquals(best: Solution): Events {
    const { model } = this;
    yield best;
    for (const solution of this.stages.next(this.around(best, model, this.goals)).solutions())
      yield solution && model.outputs.some((variable) => solution[variable] !== best[variable]) ? solution : undefined;
  }

  /**
   * A copy, with no objective, in which the settled goals keep a solution's values. The search starts from that
   * solution, so that it has one to improve on at once.
   */
  private around(solution: Solution, region: Model, settled: readonly Goal[]): Model {
    const copy = Model.copyOf(region);
    copy.objective = undefined;
    for (const goal of settled) goal.settle(copy, goal.costOf(solution));
    // A hint on the literal of a reified constraint would keep presolve from weakening it.
    const unhinted = new Set(
      copy.constraints.flatMap((one) => (one.kind === "reified" ? variableOf(one.literal) : [])),
    );
    const reals = new Set(copy.reals);
    copy.hints.length = 0;
    for (const variable of new Set([...copy.outputs, ...[...copy.domains.keys()].filter((id) => !unhinted.has(id))]))
      copy.hints.push([variable, reals.has(variable) ? cellOf(solution[variable]) : solution[variable]]);
    return copy;
  }
}
