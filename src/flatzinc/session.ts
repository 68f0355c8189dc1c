import { FailedCheck } from "../audit/failed-check.js";
import { Model } from "../model/model.js";
import type { Steps } from "../model/steps.js";
import { IntegerOverflow } from "../solver/errors.js";
import type { SolverOptions } from "../solver/options.js";
import type { Statistics, Status } from "../solver/outcome.js";
import { RoundedData } from "../solver/rounded-data.js";
import { type Solution, Solver } from "../solver/solver.js";
import type { Source } from "./errors.js";
import {
  COMPLETE,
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

export interface SessionOptions extends SolverOptions {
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
  private outputs: readonly OutputItem[] = [];
  private variableCounts: Program["variableCounts"] | undefined;
  private solver: Solver;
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

  *run(source: Source): Generator<Promise<void> | undefined, void> {
    const { options } = this;
    const program = yield* readFlatZinc(source, options.floatTolerance);
    const { model } = program;
    this.outputs = program.outputs;
    this.variableCounts = program.variableCounts;
    for (const warning of program.warnings) options.warn?.(warning);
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
    const { options } = this;
    const { model } = program;
    const enumerates = (options.solutionLimit ?? (options.allSolutions ? 0 : 1)) !== 1;
    const knownSolution = options.auditedSolution && readSolution(options.auditedSolution, program.outputs);
    const solver = (this.solver = new Solver(model, { ...options, enumerates, knownSolution }, this.start));
    this.progress = this.terminal.log && new ProgressLog(this.terminal.log, model, solver);
    try {
      for (const solution of solver.solutions()) {
        this.progress?.note(solution !== undefined);
        if (solution !== undefined && !this.accept(solution, model)) return;
        yield;
      }
    } catch (error) {
      throw located(error, program);
    }
  }

  /** Prints the best solution, if that is still to do. */
  flush(): void {
    const { outputs, unprinted } = this;
    this.unprinted = undefined;
    if (unprinted === undefined) return;
    this.terminal.print(formatSolution(outputs, unprinted) + SOLUTION_END);
    this.terminal.receive?.(outputs, unprinted);
  }

  close(): void {
    const { print } = this.terminal;
    if (this.solver.isUnbounded) this.unprinted = undefined;
    this.flush();
    if (this.solver.isUnbounded) print(UNBOUNDED);
    else if (this.solutions === 0) print(this.isComplete ? UNSATISFIABLE : UNKNOWN);
    else if (this.isComplete) print(COMPLETE);
    if (this.options.statistics) this.printStatistics();
    this.progress?.close();
  }

  private printStatistics(): void {
    const { print, peakMegabytes } = this.terminal;
    const { variableCounts, solver } = this;
    print(
      formatStatistics({
        ...this.statistics(),
        ...variableCounts,
        peakMem: peakMegabytes?.(),
        ...solver.audit?.counts,
        ...solver.audit?.relaxationInspector.counts,
      }),
    );
  }

  /** Returns whether more solutions are wanted. */
  private accept(solution: Solution, { objective }: Model): boolean {
    const { allSolutions, intermediate, solutionLimit } = this.options;
    this.solutions++;
    this.unprinted = solution;
    if (!objective || allSolutions || intermediate || solutionLimit !== undefined) this.flush();
    if (solutionLimit !== undefined) return this.solutions !== solutionLimit;
    return objective !== undefined || allSolutions === true;
  }
}

/** Restates an error of the solver in terms of the file. */
function located(error: unknown, program: Program): unknown {
  if (error instanceof FailedCheck && error.constraint !== undefined)
    return program.errorAtConstraint(error.constraint, error.message);
  if (!(error instanceof IntegerOverflow)) return error;
  return new RangeError(error.describe(error.variable === undefined ? undefined : program.nameOf(error.variable)), {
    cause: error,
  });
}
