import { FailedCheck } from "../audit/failed-check.js";
import type { Core } from "../goals/assumptions.js";
import type { GoalOptions } from "../goals/goal-solver.js";
import { Model } from "../model/model.js";
import type { Steps } from "../model/steps.js";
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
import { coreShownBy, goalsOf, solverOf, warningsOf } from "./program-solving.js";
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
    const program = (this.program = yield* readFlatZinc(source, this.options.floatTolerance));
    const options = this.optionsFor(program);
    for (const warning of warningsOf(program, options)) options.warn?.(warning);
    try {
      yield* this.solveRounded(program, options);
      yield* this.findCore(program);
    } catch (error) {
      throw located(error, program);
    }
  }

  private *solveRounded(program: Program, options: GoalOptions): Steps<void> {
    const { model } = program;
    const roundedData = model.reals.length > 0 ? yield* RoundedData.of(model) : undefined;
    if (roundedData) yield* roundedData.easeTests();
    yield* this.solve(program, options);
    if (roundedData === undefined || this.status !== "unsatisfiable") return;
    // Until the wider model is refuted too, nothing is proved.
    this.solver.isComplete = false;
    if (yield* roundedData.widenSums()) yield* this.solve(program, options);
    else this.solver.isComplete = true;
  }

  private *solve(program: Program, options: GoalOptions): Steps<void> {
    const isImproving = goalsOf(program).length > 0 && !options.pareto && !options.allOptimal;
    this.solver = solverOf(program, options, this.start);
    for (const solution of this.solver.solutions()) {
      this.steps++;
      this.progress?.note();
      if (solution !== undefined && !this.accept(solution, isImproving)) return;
      yield;
    }
  }

  private *findCore(program: Program): Steps<void> {
    const { options } = this;
    this.core = coreShownBy(this.solver, program);
    if (this.core === undefined) return;
    this.flush();
    yield* this.core.narrow(program.model, options, WORK_FOR_A_CORE + this.steps * settingsOf(options).workPerStep);
  }

  private optionsFor(program: Program): GoalOptions {
    const { options } = this;
    const { log } = this.terminal;
    return {
      ...options,
      enumerates: (options.solutionLimit ?? (options.allSolutions ? 0 : 1)) !== 1,
      knownSolution: options.auditedSolution && readSolution(options.auditedSolution, program.outputs),
      onStage: (stage, solver) => {
        this.progress?.close();
        this.progress = log && new ProgressLog(log, stage, solver);
      },
    };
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
