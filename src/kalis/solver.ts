import { Model } from "../model/model.js";
import { IntegerOverflow } from "../solver/errors.js";
import { host } from "../solver/host.js";
import type { Limits, Statistics, Status } from "../solver/outcome.js";
import { Pace } from "../solver/pacing.js";
import { Solver } from "../solver/solver.js";
import { instance, integer, show } from "./arguments.js";
import { KAssignAndForbid, KBranchingScheme, KBranchingSchemeArray } from "./branching.js";
import { KProblem } from "./problem.js";
import { KSolution } from "./results.js";

export interface KSolveOptions extends Limits {
  /** The seed for random choices. The same problem and seed give the same search. */
  readonly seed?: number;
  /** Use the solver's own strategies beside the branching schemes. This is the default if there are no schemes. */
  readonly freeSearch?: boolean;
  /** In Node, how many threads to use. Listing solutions, and constraints with tests of your own, keep to one. */
  readonly threads?: number;
  /** Called with each solution, and about ten times a second between them. */
  readonly onProgress?: (statistics: Statistics) => void;
}

export interface KResult {
  readonly status: Status;
  /** The last solution found, which is the best. */
  readonly solution: KSolution | undefined;
  /** Whether the search ran to its end: it found every solution, or the best, or that there is none. */
  readonly isComplete: boolean;
  readonly statistics: Statistics;
}

const PROGRESS_INTERVAL_MS = 100;

type Goal = "one" | "improving" | "all";

/** A solution, or undefined as a chance to pause. */
type Events = Generator<KSolution | undefined, void>;

/** Searches a problem. Each search starts from the problem as it then is. */
export class KSolver {
  /** @internal */
  private readonly problem: KProblem;
  /** @internal */
  private readonly schemes: KBranchingScheme[];
  /** @internal */
  private latest: { solver: Solver; solution?: KSolution } | undefined;
  /** @internal The search that `findNextSolution` carries on, and the size of the model that it is for. */
  private paused: { events: Events; size: number } | undefined;

  constructor(problem: KProblem, branching: KBranchingScheme | Iterable<KBranchingScheme> = []) {
    this.problem = instance("KSolver", "problem", KProblem, "KProblem", problem);
    this.schemes = [...new KBranchingSchemeArray(branching instanceof KBranchingScheme ? [branching] : branching)];
    for (const scheme of this.schemes) problem.requireOwn("KSolver: a branching scheme", scheme);
  }

  /** The outcome of the latest search, so far. */
  get result(): KResult {
    const { solver, solution } = this.latest ?? { solver: new Solver(new Model()) };
    return { status: solver.status, solution, isComplete: solver.isComplete, statistics: solver.statistics() };
  }

  /** Finds one solution. */
  solve(options: KSolveOptions = {}): KResult {
    for (const solutions = this.run(options, "one"); !solutions.next().done;) solutions.return();
    return this.result;
  }

  async solveAsync(options: KSolveOptions = {}): Promise<KResult> {
    for (const solutions = this.runAsync(options, "one"); !(await solutions.next()).done;) await solutions.return();
    return this.result;
  }

  /** Finds the best solution. */
  optimize(options: KSolveOptions = {}): KResult {
    this.requireObjective("optimize");
    for (const solutions = this.solutions(options); !solutions.next().done;);
    return this.result;
  }

  async optimizeAsync(options: KSolveOptions = {}): Promise<KResult> {
    this.requireObjective("optimizeAsync");
    for (const solutions = this.solutionsAsync(options); !(await solutions.next()).done;);
    return this.result;
  }

  /** Every solution or, if there is an objective, each better one. */
  solutions(options: KSolveOptions = {}): Generator<KSolution, void> {
    return this.run(options, "improving");
  }

  /** As `solutions`, but leaves the event loop a turn every few milliseconds. */
  solutionsAsync(options: KSolveOptions = {}): AsyncGenerator<KSolution, void> {
    return this.runAsync(options, "improving");
  }

  /** Every solution, whatever its objective. */
  findAllSolutions(options: KSolveOptions = {}): KSolution[] {
    return [...this.run(options, "all")];
  }

  /** One more solution than the calls before gave, whatever its objective. It starts afresh if the problem has changed. */
  findNextSolution(options: KSolveOptions = {}): KSolution | undefined {
    const { model } = this.problem;
    const size = (): number => model.constraints.length + model.domains.length;
    const events = this.paused?.size === size() ? this.paused.events : this.start(options, "all");
    // If a test of the user's throws, the search is over, and the next call must not take that for its end.
    this.paused = undefined;
    const { value } = within(options, events).next();
    this.paused = { events, size: size() };
    return value ?? undefined;
  }

  /** @internal */
  private *run(options: KSolveOptions, goal: Goal): Generator<KSolution, void> {
    const events = this.start(options, goal);
    try {
      yield* within(options, events);
    } finally {
      events.return();
    }
  }

  /** @internal */
  private async *runAsync(options: KSolveOptions, goal: Goal): AsyncGenerator<KSolution, void> {
    const pace = new Pace(options, performance.now());
    for (const event of this.start(options, goal)) {
      if (event !== undefined) yield event;
      if (pace.mustShare) await pace.share();
      if (pace.mustStop) return;
    }
  }

  /** @internal */
  private requireObjective(where: string): void {
    if (this.problem.model.objective === undefined)
      throw new RangeError(`${where}: the problem has no objective; call setObjective first`);
  }

  /** @internal */
  private start(options: KSolveOptions, goal: Goal): Events {
    const { problem, schemes } = this;
    const { seed = 0, threads = 1, timeLimit = 0, freeSearch = schemes.length === 0 } = options;
    if (!(timeLimit >= 0))
      throw new RangeError(`KSolver: timeLimit must be a number of milliseconds, not ${show(timeLimit)}`);
    const search = (schemes.length > 0 ? schemes : [new KAssignAndForbid()]).map((scheme) =>
      scheme.labellingIn(problem.model),
    );
    const model = Model.copyOf(problem.model);
    model.search = search;
    if (goal === "all") model.objective = undefined;
    const settings = {
      freeSearch,
      seed: integer("KSolver", "seed", seed),
      threads: integer("KSolver", "threads", threads),
    };
    const solver = new Solver(model, { ...settings, enumerates: goal !== "one", launcher: host.launcher });
    this.paused = undefined;
    return this.events((this.latest = { solver }), (problem.solutions = []), options);
  }

  /** @internal */
  private *events(
    run: { solver: Solver; solution?: KSolution },
    found: KSolution[],
    { onProgress }: KSolveOptions,
  ): Events {
    const { problem } = this;
    const objective = problem.model.objective?.variable;
    let reported = performance.now();
    try {
      for (const values of run.solver.solutions()) {
        const solution = values && new KSolution(problem, values, objective);
        if (solution) found.push((run.solution = solution));
        if (onProgress && (solution || performance.now() - reported >= PROGRESS_INTERVAL_MS)) {
          onProgress(run.solver.statistics());
          reported = performance.now();
        }
        yield solution;
      }
    } catch (error) {
      if (!(error instanceof IntegerOverflow)) throw error;
      throw new RangeError(`KSolver: ${error.describe(problem.variables.get(error.variable ?? -1)?.name)}`, {
        cause: error,
      });
    }
  }
}

/** The solutions among the events, until a limit is reached. The events can be carried on afterwards. */
function* within(limits: Limits, events: Events): Generator<KSolution, void> {
  const pace = new Pace(limits, performance.now());
  while (!pace.mustStop) {
    const { done, value } = events.next();
    if (done) return;
    if (value !== undefined) yield value;
  }
}
