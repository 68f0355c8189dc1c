import { FailedCheck } from "../audit/failed-check.js";
import { assuming, Core } from "../goals/assumptions.js";
import { type GoalOptions, GoalSolver } from "../goals/goal-solver.js";
import { stageOf } from "../goals/stages.js";
import { Model, type Objective } from "../model/model.js";
import type { Steps } from "../model/steps.js";
import { atLeast, atMost } from "../questions/condition.js";
import { IntegerOverflow } from "../solver/errors.js";
import type { SolverOptions } from "../solver/options.js";
import type { Statistics, Status } from "../solver/outcome.js";
import { RoundedData } from "../solver/rounded-data.js";
import { settingsOf } from "../solver/settings.js";
import { type Solution, Solver, type Solving } from "../solver/solver.js";
import { entriesOf } from "./core-entries.js";
import type { Source } from "./errors.js";
import {
  COMPLETE,
  formatCore,
  formatSolution,
  formatStatistics,
  type OutputItem,
  SOLUTION_END,
  UNBOUNDED,
  UNKNOWN,
  UNSATISFIABLE,
} from "./output.js";
import type { Program } from "./program.js";
import { ProgressLog } from "./progress-log.js";
import { readSolution } from "./read-solution.js";
import { readFlatZinc } from "./read.js";

/** Narrowing a core may take this much work, a second or two, and as much again as the solve took. */
const WORK_FOR_A_CORE = 1e8;

export interface SessionOptions extends SolverOptions, Pick<GoalOptions, "pareto" | "allOptimal"> {
  /** All solutions of a satisfaction problem, and each better one of an optimisation problem. */
  readonly allSolutions?: boolean;
  /** Each better solution of an optimisation problem. */
  readonly intermediate?: boolean;
  /** Stop after this many solutions; 0 sets no limit. */
  readonly solutionLimit?: number;
  readonly floatTolerance?: number;
  readonly statistics?: boolean;
  /** FlatZinc output whose last solution an audit must not exclude. */
  readonly auditedSolution?: Source;
}

export interface Terminal {
  /** Receives FlatZinc output, a whole solution or status at a time. */
  readonly print: (text: string) => void;
  /** Receives each solution that is printed. */
  readonly receive?: (outputs: readonly OutputItem[], solution: Solution) => void;
  /** Receives progress, if present. */
  readonly log?: (line: string) => void;
  /** The most memory that the process has used. */
  readonly peakMegabytes?: () => number;
}

/** One run from FlatZinc input to FlatZinc output. Its driver steps through `run`, and calls `close` however that ends. */
export class Session {
  private program: Program | undefined;
  private solver: Solving;
  private core: Core | undefined;
  private steps = 0;
  private progress: ProgressLog | undefined;
  private unprinted: Solution | undefined;
  private solutions = 0;

  /** Times count from `start`, a reading of `performance.now()`. */
  constructor(
    private readonly options: SessionOptions,
    private readonly terminal: Terminal,
    private readonly start: number,
  ) {
    this.solver = new Solver(new Model(), {}, start);
  }

  get status(): Status | "unbounded" {
    return this.solver.isUnbounded ? "unbounded" : this.solver.status;
  }

  get isComplete(): boolean {
    return this.solver.isComplete;
  }

  statistics(): Statistics {
    return this.solver.statistics();
  }

  /** The names of assumptions that cannot all hold, or cannot with a better objective. */
  coreEntries(): string[] | undefined {
    return this.core && this.program && entriesOf(this.core, this.program);
  }

  *run(source: Source): Generator<Promise<void> | undefined, void> {
    const { options } = this;
    const program = (this.program = yield* readFlatZinc(source, options.floatTolerance));
    for (const warning of [...program.warnings, ...warningsOf(options, program)]) options.warn?.(warning);
    try {
      yield* this.solveRounded(program);
      if (this.isComplete && program.directives.assumptions.size > 0) yield* this.findCore(program);
    } catch (error) {
      throw located(error, program);
    }
  }

  private *solveRounded(program: Program): Steps<void> {
    const { model } = program;
    const roundedData = model.reals.length > 0 ? yield* RoundedData.of(model) : undefined;
    if (roundedData) yield* roundedData.easeTests();
    yield* this.solve(program);
    if (roundedData === undefined || this.status !== "unsatisfiable") return;
    // Until the wider model is refuted too, nothing is proved.
    this.solver.isComplete = false;
    if (yield* roundedData.widenSums()) yield* this.solve(program);
    else this.solver.isComplete = true;
  }

  private *solve(program: Program): Steps<void> {
    const { pareto, allOptimal } = this.options;
    const isImproving = goalsOf(program).length > 0 && !pareto && !allOptimal;
    this.solver = this.solverFor(program);
    for (const solution of this.solver.solutions()) {
      this.steps++;
      this.progress?.note();
      if (solution !== undefined && !this.accept(solution, isImproving)) return;
      yield;
    }
  }

  private solverFor(program: Program): Solving {
    const { options, start } = this;
    const { log } = this.terminal;
    const { assumptions, goals, script } = program.directives;
    const model = assumptions.size > 0 ? assuming(program.model, [...assumptions]) : program.model;
    const settings: GoalOptions = {
      ...options,
      script,
      enumerates: (options.solutionLimit ?? (options.allSolutions ? 0 : 1)) !== 1,
      dropsSolutions: assumptions.size > 0 ? false : options.dropsSolutions,
      knownSolution: options.auditedSolution && readSolution(options.auditedSolution, program.outputs),
      onStage: (stage, solver) => {
        this.progress?.close();
        this.progress = log && new ProgressLog(log, stage, solver);
      },
    };
    return goals.length > 0 || options.pareto || options.allOptimal
      ? new GoalSolver(model, goalsOf(program), settings, start)
      : stageOf(model, settings, start);
  }

  /** Of the assumptions that leave no solution, or no better value of a single integer objective. */
  private *findCore({ model, directives }: Program): Steps<void> {
    const { objective: best } = this.statistics();
    const { objective, reals } = model;
    const assumptions = [...directives.assumptions];
    if (this.solutions === 0) {
      this.core = new Core(assumptions);
    } else {
      if (!objective || best === undefined || reals.includes(objective.variable) || directives.script) return;
      const { variable, sense } = objective;
      this.core = new Core(
        assumptions,
        sense === "minimize" ? atMost(variable, best - 1) : atLeast(variable, best + 1),
      );
      this.flush();
    }
    const maxWork = WORK_FOR_A_CORE + this.steps * settingsOf(this.options).workPerStep;
    yield* this.core.narrow(model, this.options, maxWork);
  }

  /** Prints the best solution, if that is still to do. */
  flush(): void {
    const { unprinted } = this;
    const outputs = this.program?.outputs ?? [];
    this.unprinted = undefined;
    if (unprinted === undefined) return;
    this.terminal.print(formatSolution(outputs, unprinted) + SOLUTION_END);
    this.terminal.receive?.(outputs, unprinted);
  }

  close(): void {
    const { print } = this.terminal;
    if (this.solver.isUnbounded) this.unprinted = undefined;
    this.flush();
    const core = this.coreEntries();
    if (core) print(formatCore(core));
    if (this.solver.isUnbounded) print(UNBOUNDED);
    else if (this.solutions === 0) print(this.isComplete ? UNSATISFIABLE : UNKNOWN);
    else if (this.isComplete) print(COMPLETE);
    if (this.options.statistics) this.printStatistics();
    this.progress?.close();
  }

  private printStatistics(): void {
    const { print, peakMegabytes } = this.terminal;
    const { program, solver } = this;
    print(
      formatStatistics({
        ...this.statistics(),
        ...program?.variableCounts,
        peakMem: peakMegabytes?.(),
        ...solver.audit?.counts,
        ...solver.audit?.relaxationInspector.counts,
      }),
    );
  }

  /** Returns whether more solutions are wanted. */
  private accept(solution: Solution, isImproving: boolean): boolean {
    const { allSolutions, intermediate, solutionLimit, pareto, allOptimal } = this.options;
    this.solutions++;
    this.unprinted = solution;
    if (!isImproving || allSolutions || intermediate || solutionLimit !== undefined) this.flush();
    if (solutionLimit !== undefined) return this.solutions !== solutionLimit;
    return [isImproving, allSolutions, pareto, allOptimal].includes(true);
  }
}

/** The solve item's objective comes before those of a goal hierarchy. */
function goalsOf({ model, directives }: Program): Objective[] {
  return [...(model.objective ? [model.objective] : []), ...directives.goals];
}

function* warningsOf({ pareto, audit, auditedSolution }: SessionOptions, program: Program): Generator<string> {
  if (pareto && goalsOf(program).length < 2)
    yield "the Pareto front is a single point without a goal_hierarchy of two goals";
  if ((audit || auditedSolution) && program.directives.script) yield "a search with on_restart is not audited";
}

/** Restates an error of the solver in terms of the file. */
function located(error: unknown, program: Program): unknown {
  if (
    error instanceof FailedCheck &&
    error.constraint !== undefined &&
    error.constraint < program.model.constraints.length
  )
    return program.errorAtConstraint(error.constraint, error.message);
  if (!(error instanceof IntegerOverflow)) return error;
  return new RangeError(error.describe(error.variable === undefined ? undefined : program.nameOf(error.variable)), {
    cause: error,
  });
}
