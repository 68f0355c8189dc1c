import type { Model } from "../model/model.js";
import type { EngineSolving } from "../solver/solver.js";

const BOUND_INTERVAL_SECONDS = 1;

function row(cells: readonly (string | number)[], widths: readonly number[]): string {
  return cells
    .map((cell, column) =>
      widths[column] < 0 ? String(cell).padEnd(-widths[column]) : String(cell).padStart(widths[column]),
    )
    .join("  ")
    .trimEnd();
}

const PROGRESS_COLUMNS = [-7, 8, 14, 14, 7, -1];
const STRATEGY_COLUMNS = [-14, 6, 9, 10];

/** Tells the story of a search, a line at a time. */
export class ProgressLog {
  private hasBegun = false;
  private lastBound: number | undefined;
  private lastLine = 0;
  private solutions = 0;

  constructor(
    private readonly log: (line: string) => void,
    private readonly model: Model,
    private readonly solver: EngineSolving,
  ) {
    log(`Model:      ${model.domains.length} variables, ${model.constraints.length} constraints`);
  }

  /** Call at each step of the search. */
  note(): void {
    const { solver } = this;
    if (solver.instance === undefined) return;
    if (!this.hasBegun) this.begin(solver.instance);
    const { initTime, solveTime, solutions, objective, objectiveBound } = solver.statistics();
    const time = initTime + solveTime;
    const isSolution = solutions > this.solutions;
    this.solutions = solutions;
    if (!isSolution && (objectiveBound === this.lastBound || time < this.lastLine + BOUND_INTERVAL_SECONDS)) return;
    [this.lastBound, this.lastLine] = [objectiveBound, time];
    const gap =
      objective === undefined || objectiveBound === undefined
        ? NaN
        : Math.abs(objective - objectiveBound) / Math.max(1, Math.abs(objective));
    const figures = [objective ?? "-", objectiveBound ?? "-", gap < 10 ? `${(100 * gap).toFixed(1)}%` : "-"];
    this.log(
      row(
        [isSolution ? `#${solutions}` : "#bound", `${time.toFixed(2)}s`, ...figures, isSolution ? solver.finder : ""],
        PROGRESS_COLUMNS,
      ),
    );
  }

  close(): void {
    const { solver } = this;
    const accounts = solver.accounts().filter(({ work }) => work > 0);
    const total = accounts.reduce((sum, { work }) => sum + work, 0);
    if (accounts.length > 0) this.log(`\n${row(["Strategy", "Work", "Episodes", "Solutions"], STRATEGY_COLUMNS)}`);
    for (const { entry, work, episodes, solutions } of accounts) {
      this.log(
        row([entry.strategy.name, `${((100 * work) / total).toFixed(0)}%`, episodes, solutions], STRATEGY_COLUMNS),
      );
    }
    const stages = solver.instance?.reducer?.stages ?? [];
    if (stages.length > 0)
      this.log(`\nReductions: ${stages.map(({ name, reductions }) => `${reductions.length} by ${name}`).join(", ")}`);
    for (const line of solver.instance?.describeRelaxation() ?? []) this.log(line);
    const { initTime, solveTime, failures } = solver.statistics();
    this.log(
      `\nStatus: ${solver.isUnbounded ? "unbounded" : solver.status} after ${(initTime + solveTime).toFixed(2)}s and ${failures} failures`,
    );
  }

  private begin({ presolved: { substitution, constraints }, engine }: NonNullable<EngineSolving["instance"]>): void {
    this.hasBegun = true;
    const isOpenRoot = (variable: number): boolean =>
      substitution.rootOf(variable) === variable && substitution.fixedValueOf(variable) === undefined;
    this.log(
      `Presolved:  ${[...this.model.domains.keys()].filter(isOpenRoot).length} variables, ${constraints.length} constraints`,
    );
    this.log(`Engine:     ${engine.store.size / 2} variables and literals, ${engine.propagators.length} propagators\n`);
    this.log(row(["", "Time", "Incumbent", "Bound", "Gap", "Found by"], PROGRESS_COLUMNS));
  }
}
