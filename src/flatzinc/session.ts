import type { Steps } from "../model/steps.js";
import { FailedCheck, IntegerOverflow } from "../solver/errors.js";
import type { SolverOptions } from "../solver/options.js";
import { type Solution, Solver } from "../solver/solver.js";
import type { Source } from "./errors.js";
import { COMPLETE, formatSolution, formatStatistics, SOLUTION_END, UNKNOWN, UNSATISFIABLE } from "./output.js";
import type { Program } from "./program.js";
import { readFlatZinc } from "./read.js";

export interface SessionOptions extends Partial<SolverOptions> {
  /** All solutions of a satisfaction problem, and each better one of an optimisation problem. */
  readonly allSolutions?: boolean;
  /** Each better solution of an optimisation problem. */
  readonly intermediate?: boolean;
  /** Stop after this many solutions; 0 sets no limit. */
  readonly solutionLimit?: number;
  readonly statistics?: boolean;
}

export interface Terminal {
  /** Receives FlatZinc output, a whole solution or status at a time. */
  print(text: string): void;
  warn(message: string): void;
  /** Receives progress, if present. */
  log?(line: string): void;
}

/** One run from FlatZinc input to FlatZinc output. Its driver steps through `run`, and calls `close` however that ends. */
export class Session {
  private program: Program | undefined;
  private solver: Solver | undefined;
  private best: Solution | undefined;
  private unprinted: Solution | undefined;
  private solutions = 0;
  private isExhausted = false;
  private searchStart: number | undefined;

  /** `start` is the time, by `performance.now()`, from which loading is counted. */
  constructor(
    private readonly options: SessionOptions,
    private readonly terminal: Terminal,
    private readonly start: number,
  ) {}

  *run(source: Source): Steps<void> {
    const program = (this.program = yield* readFlatZinc(source));
    for (const warning of program.warnings) this.terminal.warn(warning);
    const { model } = program;
    this.terminal.log?.(
      `${this.clock()} read ${model.domains.length} variables and ${model.constraints.length} constraints`,
    );
    const solver = (this.solver = new Solver(model, this.options));
    yield* solver.load();
    this.searchStart = performance.now();
    try {
      for (const solution of solver.solutions()) {
        if (solution !== undefined && !this.accept(solution, program)) return;
        yield;
      }
    } catch (error) {
      throw located(error, program);
    }
    this.isExhausted = true;
  }

  /** Prints the best solution, if that is still to do. */
  flush(): void {
    const { program, unprinted } = this;
    this.unprinted = undefined;
    if (program && unprinted) this.terminal.print(formatSolution(program.outputs, unprinted) + SOLUTION_END);
  }

  close(): void {
    this.flush();
    if (this.solutions === 0) this.terminal.print(this.isExhausted ? UNSATISFIABLE : UNKNOWN);
    else if (this.isExhausted) this.terminal.print(COMPLETE);
    if (this.options.statistics) this.terminal.print(formatStatistics(this.statistics()));
  }

  /** Returns whether more solutions are wanted. */
  private accept(solution: Solution, { model }: Program): boolean {
    const { allSolutions, intermediate, solutionLimit } = this.options;
    this.solutions++;
    this.best = this.unprinted = solution;
    if (model.objective) this.terminal.log?.(`${this.clock()} objective ${solution[model.objective.variable]}`);
    if (!model.objective || allSolutions || intermediate || solutionLimit !== undefined) this.flush();
    if (solutionLimit !== undefined) return this.solutions !== solutionLimit;
    return model.objective !== undefined || allSolutions === true;
  }

  private clock(): string {
    return `${((performance.now() - this.start) / 1000).toFixed(2)}s`;
  }

  private statistics(): Record<string, number | undefined> {
    const now = performance.now();
    const searchStart = this.searchStart ?? now;
    const objective = this.program?.model.objective;
    const value = objective && this.best?.[objective.variable];
    return {
      initTime: Math.round(searchStart - this.start) / 1000,
      solveTime: Math.round(now - searchStart) / 1000,
      solutions: this.solutions,
      failures: 0,
      ...this.solver?.statistics(),
      objective: value,
      objectiveBound: this.isExhausted ? value : this.solver?.objectiveBound(),
    };
  }
}

/** Restates an error of the solver in terms of the file. */
function located(error: unknown, program: Program): unknown {
  if (error instanceof FailedCheck && error.constraint !== undefined)
    return program.errorAtConstraint(error.constraint, error.message);
  if (!(error instanceof IntegerOverflow)) return error;
  const name = error.variable === undefined ? undefined : program.nameOf(error.variable);
  return new Error(
    `${name ?? "an intermediate result"} needs a value past the limit of ±${Number.MAX_SAFE_INTEGER}, so the search is incomplete`,
  );
}
