import { ProgressLog } from "../flatzinc/progress-log.js";
import { type GoalOptions, GoalSolver } from "../goals/goal-solver.js";
import { stageOf } from "../goals/stages.js";
import { Model } from "../model/model.js";
import type { Steps } from "../model/steps.js";
import { ConflictFinder } from "../questions/conflicts.js";
import { abridged } from "../solver/arguments.js";
import { IntegerOverflow } from "../solver/errors.js";
import { host } from "../solver/host.js";
import type { Statistics } from "../solver/outcome.js";
import { RoundedData } from "../solver/rounded-data.js";
import { callsUserCode, type EngineSolving, Solver, type Solving } from "../solver/solver.js";
import { AssumedSolver } from "./assumed-solver.js";
import type { KConstraint } from "./constraint.js";
import { Memory } from "./memory.js";
import { hintsIn, type KProgress, type Request } from "./options.js";
import type { KProblem } from "./problem.js";
import type { KResult } from "./results.js";
import type { Setup } from "./setup.js";
import { KSolution } from "./solution.js";
import type { Statement } from "./statement.js";
import type { Translation } from "./translation.js";

/** Which solutions are wanted: the first, each better one, all, all that are best, or one for each point of the front. */
export type Aim = "one" | "improving" | "all" | "optima" | "front";

/** A solution, or undefined as a chance to pause. */
export type Events = Generator<KSolution | undefined, void>;

const PROGRESS_INTERVAL_MS = 100;

function progressOf(statistics: Statistics): KProgress {
  const { objective, objectiveBound: bound } = statistics;
  const isKnown = objective !== undefined && bound !== undefined;
  return {
    ...statistics,
    bound,
    gap: isKnown ? Math.abs(objective - bound) / Math.max(1, Math.abs(objective)) : undefined,
  };
}

/** An error of the solver, restated in terms of the problem. */
export function restated(error: unknown, { variables }: Statement): unknown {
  if (!(error instanceof IntegerOverflow)) return error;
  const variable = error.variable === undefined ? undefined : variables.at(error.variable);
  return new RangeError(`KSolver: ${error.describe(variable && abridged(variable.toString()))}`, { cause: error });
}

/** One search for solutions. */
export class Run {
  readonly found: KSolution[] = [];
  private readonly start = performance.now();
  private solver: Solving = new Solver(new Model());
  private log: ProgressLog | undefined;
  /** Places among the assumptions. */
  private core: (() => readonly number[] | undefined) | undefined;
  private reportedAt = this.start;

  constructor(
    private readonly problem: KProblem,
    private readonly setup: Setup,
    private readonly request: Request,
    private readonly aim: Aim,
  ) {}

  get result(): KResult {
    const { status, isComplete } = this.solver;
    const statistics = this.solver.statistics();
    const { objective, bound, gap } = progressOf(statistics);
    const assumptions = status === "unsatisfiable" ? this.request.assumptions : undefined;
    const core = assumptions && [...(this.core?.() ?? assumptions.keys())].map((place) => assumptions[place].given);
    return { status, solution: this.found.at(-1), isComplete, objective, bound, gap, core, statistics };
  }

  *events(): Events {
    const { assumptions, minimalCore } = this.request;
    try {
      yield* this.remembers ? this.withMemory((memory) => this.searchFrom(memory)) : this.searchAfresh();
      if (assumptions && minimalCore && this.solver.status === "unsatisfiable")
        yield* this.withMemory((memory) => this.narrowCore(memory));
    } catch (error) {
      throw restated(error, this.setup.statement);
    } finally {
      this.log?.close();
    }
  }

  /** A search of its own is needed for threads, hints and stages, and is quicker for a list or a float objective. */
  private get remembers(): boolean {
    const { assumptions, threads = 1, hints } = this.request;
    const { goals } = this.setup.statement;
    const isForOne = this.aim === "one" || (this.aim === "improving" && goals.length === 1 && !goals[0].term.isFloat);
    return assumptions !== undefined && isForOne && threads <= 1 && hints.length === 0;
  }

  private get hasStages(): boolean {
    const { aim } = this;
    return aim === "front" || aim === "optima" || (aim !== "all" && this.setup.statement.goals.length > 1);
  }

  /** An exception may leave the engine in any state, so it is then dropped. */
  private *withMemory(use: (memory: Memory) => Events): Events {
    let memory: Memory | undefined = Memory.take(this.problem, this.setup);
    try {
      yield* use(memory);
    } catch (error) {
      memory = undefined;
      throw error;
    } finally {
      memory?.putBack();
    }
  }

  private *searchFrom(memory: Memory): Events {
    const { inquiry, translation, conditions } = yield* memory.prepare(this.assumed());
    const { model } = translation;
    const solver = new AssumedSolver(inquiry, model, conditions, this.start);
    this.core = () => solver.core;
    this.watch(model, solver);
    yield* this.follow(solver, translation);
    // Rounded data may yet allow a solution.
    if (solver.status === "unsatisfiable" && model.reals.length > 0) yield* this.searchAfresh();
  }

  private *narrowCore(memory: Memory): Steps<void> {
    const { inquiry, conditions } = yield* memory.prepare(this.assumed());
    const finder = new ConflictFinder(inquiry, conditions);
    const first = this.core?.();
    this.core = () => finder.narrowest ?? first;
    const minimal = yield* finder.find();
    this.core = () => minimal ?? first;
  }

  private *searchAfresh(): Events {
    this.solver = new Solver(new Model(), {}, this.start);
    const translation = yield* this.setup.translate();
    const { model } = translation;
    for (const constraint of this.assumed()) translation.post(constraint);
    for (const hint of hintsIn(translation, this.request.hints)) model.hints.push(hint);
    const roundedData = model.reals.length > 0 ? yield* RoundedData.of(model) : undefined;
    if (roundedData) yield* roundedData.easeTests();
    const solver = this.solverOf(translation);
    yield* this.follow(solver, translation);
    if (roundedData === undefined || solver.status !== "unsatisfiable") return;
    // Until the wider model is refuted too, nothing is proved.
    solver.isComplete = false;
    if (yield* roundedData.widenSums()) yield* this.follow(this.solverOf(translation), translation);
    else solver.isComplete = true;
  }

  private assumed(): KConstraint[] {
    return this.request.assumptions?.map(({ constraint }) => constraint) ?? [];
  }

  private solverOf({ model, objectives }: Translation): Solving {
    const { aim, setup, start } = this;
    const hasSelectors = setup.schemes.some(({ isCustom }) => isCustom);
    const options: GoalOptions = {
      ...setup.settings,
      threads: this.request.threads,
      launcher: hasSelectors ? undefined : host.launcher,
      enumerates: aim !== "one",
      // Schemes and hints ask for certain solutions, and the user's tests must not be asked about a changed problem.
      dropsSolutions: setup.schemes.length + model.hints.length === 0 && !model.constraints.some(callsUserCode),
      pareto: aim === "front",
      allOptimal: aim === "optima",
      onStage: (stage, solver) => {
        this.watch(stage, solver);
      },
    };
    if (aim === "all") model.objective = undefined;
    return this.hasStages ? new GoalSolver(model, objectives, options, start) : stageOf(model, options, start);
  }

  private watch(model: Model, solver: EngineSolving): void {
    const { log } = this.request;
    this.log?.close();
    this.log = log && new ProgressLog(log, model, solver);
  }

  private *follow(solver: Solving, { objectives }: Translation): Events {
    this.solver = solver;
    for (const values of solver.solutions()) {
      const solution = values && new KSolution(this.problem, this.setup.statement, values, objectives);
      if (solution) this.found.push(solution);
      this.report(solution);
      yield solution;
      if (this.isEnough()) return;
    }
    if (solver.isUnbounded) throw new RangeError("KSolver: the objective is unbounded, so no solution is the best");
  }

  private report(solution: KSolution | undefined): void {
    const { onSolution, onProgress } = this.request;
    this.log?.note();
    if (solution) onSolution?.(solution);
    if (!onProgress || (!solution && performance.now() - this.reportedAt < PROGRESS_INTERVAL_MS)) return;
    onProgress(progressOf(this.solver.statistics()));
    this.reportedAt = performance.now();
  }

  /** With no gap left, the search is about to end with its proof, and is let be. */
  private isEnough(): boolean {
    const { solutionLimit = 0, gapLimit } = this.request;
    if (this.found.length === 0) return false;
    if (this.aim === "one" || this.found.length === solutionLimit) return true;
    if (gapLimit === undefined || this.aim !== "improving") return false;
    const { gap = Infinity } = progressOf(this.solver.statistics());
    return gap > 0 && gap <= gapLimit;
  }
}
