import type { Lit, Var } from "../engine/literal.js";
import { columnScalesFor } from "./simplex/scaling.js";
import { type LpStatus, Simplex } from "./simplex/simplex.js";

/** `guard -> lower <= sum(weights[i] * variables[i]) <= upper`, in reals rather than cells. The variables are positive. */
export interface Row {
  readonly variables: readonly Var[];
  readonly weights: readonly number[];
  readonly lower: number;
  readonly upper: number;
  readonly guard: Lit;
}

const WORK_PER_RUN = 1e6;

/** A linear programme whose bounds change between runs. It minimises. */
export class LinearProgramme {
  readonly columnOf = new Map<Var, number>();
  readonly columns: Var[];
  /** The matrix by rows: row i is from `starts[i]` up to `starts[i + 1]`. */
  readonly starts: Int32Array;
  readonly indices: Int32Array;
  readonly entries: Float64Array;
  // For the caller to fill before each run.
  readonly costs: Float64Array;
  readonly columnLower: Float64Array;
  readonly columnUpper: Float64Array;
  readonly rowLower: Float64Array;
  readonly rowUpper: Float64Array;
  /** After an optimal run. */
  readonly values: Float64Array;
  /** Per row: its dual after an optimal run, or its part in a proof after an infeasible one. */
  multipliers: Float64Array = new Float64Array(0);
  /** The effort of the last run. */
  work = 0;

  private readonly simplex: Simplex;

  constructor(rows: readonly Row[]) {
    this.columns = [...new Set(rows.flatMap(({ variables }) => variables))];
    this.columns.forEach((x, column) => this.columnOf.set(x, column));
    this.starts = new Int32Array(rows.length + 1);
    rows.forEach(({ variables }, row) => (this.starts[row + 1] = this.starts[row] + variables.length));
    this.indices = Int32Array.from(
      rows.flatMap(({ variables }) => variables),
      (x) => this.columnOf.get(x) ?? 0,
    );
    this.entries = Float64Array.from(rows.flatMap(({ weights }) => weights));
    this.costs = new Float64Array(this.columns.length);
    this.columnLower = new Float64Array(this.columns.length);
    this.columnUpper = new Float64Array(this.columns.length);
    this.rowLower = new Float64Array(rows.length);
    this.rowUpper = new Float64Array(rows.length);
    this.values = new Float64Array(this.columns.length);
    const sparse = rows.map(({ weights }, row) => ({
      columns: this.indices.subarray(this.starts[row], this.starts[row + 1]),
      weights,
    }));
    this.simplex = new Simplex(this.columns.length, columnScalesFor(this.columns.length, sparse));
    this.simplex.setTolerance(1e-10);
    for (const row of sparse) this.simplex.addRow(row, -Infinity, Infinity);
  }

  run(): LpStatus {
    const { simplex, columns } = this;
    const workBefore = simplex.work;
    for (let column = 0; column < columns.length; column++) {
      simplex.setCost(column, this.costs[column]);
      simplex.setBounds(column, this.columnLower[column], this.columnUpper[column]);
    }
    for (let row = 0; row < simplex.rows; row++) simplex.setRowBounds(row, this.rowLower[row], this.rowUpper[row]);
    const status = simplex.solve(WORK_PER_RUN);
    for (let column = 0; column < columns.length; column++) this.values[column] = simplex.valueOf(column);
    if (status === "optimal" || status === "infeasible") simplex.readDuals();
    this.multipliers = simplex.multipliers.values;
    this.work = simplex.work - workBefore;
    return status;
  }
}
