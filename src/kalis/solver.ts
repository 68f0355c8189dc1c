import { finish } from "../model/steps.js";
import { noMore } from "../solver/arguments.js";
import { KBranchingScheme, KBranchingSchemeArray } from "./branching.js";
import { ConflictQuestion, type Question, RepairQuestion } from "./conflicts.js";
import { drive, driveAsync, untilStopped, untilStoppedAsync, within } from "./driving.js";
import { flatZincOf } from "./export.js";
import { type KQuestionOptions, type KSolveOptions, type Request, requestOf } from "./options.js";
import { type KProblem, problemOf } from "./problem.js";
import type { KConflict, KRepair, KResult } from "./results.js";
import { type Aim, type Events, Run } from "./run.js";
import { areAlike, Setup } from "./setup.js";
import type { KSolution } from "./solution.js";

type SolveArguments = [options?: KSolveOptions];
type QuestionArguments = [options?: KQuestionOptions];

/**
 * Searches a problem. Each search starts from the problem as it then is. Each method has a form that ends in `Async`,
 * which leaves the event loop a turn every few milliseconds.
 */
export class KSolver {
  /** @internal */
  private readonly problem: KProblem;
  /** @internal */
  private readonly schemes: readonly KBranchingScheme[];
  /** @internal */
  private latest: Run;
  /** @internal The search that `findNextSolution` carries on. */
  private paused: { events: Events; setup: Setup; assumed: readonly unknown[] } | undefined;

  /** The branching schemes are followed in order, and the variables that they leave out are searched afterwards. */
  constructor(problem: KProblem, branching: KBranchingScheme | Iterable<KBranchingScheme> = [], ...extra: []) {
    noMore("KSolver", extra);
    this.problem = problemOf("KSolver", problem);
    this.schemes = [...new KBranchingSchemeArray(branching instanceof KBranchingScheme ? [branching] : branching)];
    if (this.schemes.some((scheme) => (scheme.problem ?? problem) !== problem))
      throw new RangeError("KSolver: a branching scheme: its variables belong to another problem");
    const request = requestOf("KSolver", problem, []);
    this.latest = new Run(problem, new Setup(problem.statement, [], request), request, "one");
  }

  /** The outcome of the latest search for solutions, so far. */
  get result(): KResult {
    return this.latest.result;
  }

  /** Finds one solution. */
  solve(...args: SolveArguments): KResult {
    return this.runToEnd("solve", args, "one").result;
  }

  /** As `solve`, leaving the event loop free. */
  async solveAsync(...args: SolveArguments): Promise<KResult> {
    return (await this.runToEndAsync("solveAsync", args, "one")).result;
  }

  /** Finds the best solution: by the first objective, then by the second, and so on. */
  optimize(...args: SolveArguments): KResult {
    return this.runToEnd(this.withObjective("optimize"), args, "improving").result;
  }

  /** As `optimize`, leaving the event loop free. */
  async optimizeAsync(...args: SolveArguments): Promise<KResult> {
    return (await this.runToEndAsync(this.withObjective("optimizeAsync"), args, "improving")).result;
  }

  /** Every solution or, if there is an objective, each better one. */
  solutions(...args: SolveArguments): Generator<KSolution, void> {
    const request = requestOf("solutions", this.problem, args);
    return untilStopped(request, () => this.start(request, "improving").events());
  }

  /** As `solutions`, leaving the event loop free. */
  solutionsAsync(...args: SolveArguments): AsyncGenerator<KSolution, void> {
    const request = requestOf("solutionsAsync", this.problem, args);
    return untilStoppedAsync(request, () => this.start(request, "improving").events());
  }

  /** Every solution, whatever its objective. `result.isComplete` says whether a limit cut the list short. */
  findAllSolutions(...args: SolveArguments): KSolution[] {
    return [...this.runToEnd("findAllSolutions", args, "all").found];
  }

  /** As `findAllSolutions`, leaving the event loop free. */
  async findAllSolutionsAsync(...args: SolveArguments): Promise<KSolution[]> {
    return [...(await this.runToEndAsync("findAllSolutionsAsync", args, "all")).found];
  }

  /** Every solution that reaches the optimum. None is listed until that is proved. */
  findAllOptimalSolutions(...args: SolveArguments): KSolution[] {
    return [...this.runToEnd(this.withObjective("findAllOptimalSolutions"), args, "optima").found];
  }

  /** As `findAllOptimalSolutions`, leaving the event loop free. */
  async findAllOptimalSolutionsAsync(...args: SolveArguments): Promise<KSolution[]> {
    return [...(await this.runToEndAsync(this.withObjective("findAllOptimalSolutionsAsync"), args, "optima")).found];
  }

  /** One solution for each trade-off among the objectives that no other solution beats, best first by the first objective. */
  findParetoFront(...args: SolveArguments): KSolution[] {
    return [...this.runToEnd(this.withObjective("findParetoFront"), args, "front").found];
  }

  /** As `findParetoFront`, leaving the event loop free. */
  async findParetoFrontAsync(...args: SolveArguments): Promise<KSolution[]> {
    return [...(await this.runToEndAsync(this.withObjective("findParetoFrontAsync"), args, "front")).found];
  }

  /**
   * One more solution than the calls before gave, whatever its objective. It starts afresh if the problem or the
   * assumptions have changed, and otherwise takes only its limits from the options of a later call.
   */
  findNextSolution(...args: SolveArguments): KSolution | undefined {
    const request = requestOf("findNextSolution", this.problem, args);
    const assumed = request.assumptions?.map(({ given }) => given) ?? [];
    const { paused } = this;
    const goesOn = paused && this.problem.statement.isAs(paused.setup.statement) && areAlike(assumed, paused.assumed);
    const setup = goesOn ? paused.setup : this.setupFor(request);
    const events = goesOn ? paused.events : this.start(request, "all", setup).events();
    // If a test of the user's throws, the search is over, and the next call must not take that for its end.
    this.paused = undefined;
    const { value } = within(request, events).next();
    this.paused = { events, setup, assumed };
    return value ?? undefined;
  }

  /** A minimal set of the posted constraints, and of any assumptions, that cannot hold together within the declared domains. */
  findConflict(...args: QuestionArguments): KConflict {
    return answer(new ConflictQuestion(this.problem, requestOf("findConflict", this.problem, args, true)));
  }

  /** As `findConflict`, leaving the event loop free. */
  async findConflictAsync(...args: QuestionArguments): Promise<KConflict> {
    return answerAsync(new ConflictQuestion(this.problem, requestOf("findConflictAsync", this.problem, args, true)));
  }

  /** The fewest posted constraints and assumptions to drop, and a solution without them. */
  findRepair(...args: QuestionArguments): KRepair {
    return answer(new RepairQuestion(this.problem, requestOf("findRepair", this.problem, args, true)));
  }

  /** As `findRepair`, leaving the event loop free. */
  async findRepairAsync(...args: QuestionArguments): Promise<KRepair> {
    return answerAsync(new RepairQuestion(this.problem, requestOf("findRepairAsync", this.problem, args, true)));
  }

  /** As the problem's `toFlatZinc`, with the branching schemes as its search annotation. */
  toFlatZinc(...extra: []): string {
    noMore("toFlatZinc", extra);
    if (this.schemes.some(({ isCustom }) => isCustom))
      throw new TypeError(
        "toFlatZinc: FlatZinc cannot hold selectors of your own; the problem's toFlatZinc leaves them out",
      );
    const setup = this.setupFor(requestOf("toFlatZinc", this.problem, []));
    return flatZincOf(setup.statement, finish(setup.translate()));
  }

  /** @internal */
  private withObjective(where: string): string {
    if (this.problem.statement.goals.length > 0) return where;
    throw new RangeError(`${where}: the problem has no objective; call minimize, maximize or setObjective first`);
  }

  /** @internal */
  private setupFor(request: Request): Setup {
    return new Setup(this.problem.statement.copy(), this.schemes, request);
  }

  /** @internal */
  private start(request: Request, aim: Aim, setup = this.setupFor(request)): Run {
    const run = (this.latest = new Run(this.problem, setup, request, aim));
    this.problem.solutions = run.found;
    this.paused = undefined;
    return run;
  }

  /** @internal */
  private runToEnd(where: string, args: SolveArguments, aim: Aim): Run {
    const request = requestOf(where, this.problem, args);
    const run = this.start(request, aim);
    drive(request, run.events());
    return run;
  }

  /** @internal */
  private async runToEndAsync(where: string, args: SolveArguments, aim: Aim): Promise<Run> {
    const request = requestOf(where, this.problem, args);
    const run = this.start(request, aim);
    await driveAsync(request, run.events());
    return run;
  }
}

function answer<Answer>(question: Question<Answer>): Answer {
  drive(question.request, question.steps());
  return question.answer;
}

async function answerAsync<Answer>(question: Question<Answer>): Promise<Answer> {
  await driveAsync(question.request, question.steps());
  return question.answer;
}
