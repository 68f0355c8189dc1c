import type { Highs, Model as HighsModel } from "highs";
import type { Lit, Var } from "../engine/literal.js";

/** `guard -> lower <= sum(weights[i] * variables[i]) <= upper`, in reals rather than cells. The variables are positive. */
export interface Row {
  readonly variables: readonly Var[];
  readonly weights: readonly number[];
  readonly lower: number;
  readonly upper: number;
  readonly guard: Lit;
}

export type LpStatus = "optimal" | "infeasible" | "unbounded" | "unfinished" | "failed";

const STATUSES: Readonly<Partial<Record<number, LpStatus>>> = {
  7: "optimal",
  8: "infeasible",
  10: "unbounded",
  14: "unfinished",
};
/** The number of matrix entries times the iterations in one run, which cannot be interrupted. */
const WORK_PER_RUN = 3e6;

/** HiGHS's memory is not the garbage collector's. */
const disposal = new FinalizationRegistry<HighsModel>((model) => {
  model.dispose();
});

/** A linear programme in HiGHS whose bounds change between runs. It minimises. */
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
  values: Float64Array = new Float64Array(0);
  /** Per row: its dual after an optimal run, or its part in a proof after an infeasible one. */
  multipliers: Float64Array = new Float64Array(0);
  iterations = 0;

  private model: HighsModel | undefined;

  constructor(
    private readonly highs: Highs,
    rows: readonly Row[],
  ) {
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
  }

  /** HiGHS refuses numbers that it thinks too large. That is a failure, after which search does without it. */
  run(): LpStatus {
    try {
      return this.solve((this.model ??= this.createModel()));
    } catch (error) {
      if (error instanceof this.highs.errors.HighsError) return "failed";
      throw error;
    }
  }

  private solve(model: HighsModel): LpStatus {
    model.changeColsBounds({ kind: "range", from: 0, to: this.columns.length - 1 }, this.columnLower, this.columnUpper);
    model.changeRowsBounds({ kind: "range", from: 0, to: this.rowLower.length - 1 }, this.rowLower, this.rowUpper);
    const status = STATUSES[model.run().modelStatus] ?? "failed";
    this.iterations = Number(model.info.get("simplex_iteration_count"));
    if (status === "optimal") ({ colValue: this.values, rowDual: this.multipliers } = model.getSolution());
    if (status !== "infeasible") return status;
    const ray = model.getDualRay();
    if (ray !== undefined) this.multipliers = ray.values;
    return ray === undefined ? "failed" : status;
  }

  private createModel(): HighsModel {
    const size = { numRows: this.rowLower.length, numCols: this.columns.length };
    const model = this.highs.createModel({
      ...size,
      colCost: this.costs,
      colLower: this.columnLower,
      colUpper: this.columnUpper,
      rowLower: this.rowLower,
      rowUpper: this.rowUpper,
      matrix: { format: "csr", ...size, starts: this.starts, indices: this.indices, values: this.entries },
    });
    model.options.set({
      output_flag: false,
      presolve: "off",
      solver: "simplex",
      primal_feasibility_tolerance: 1e-10,
      dual_feasibility_tolerance: 1e-9,
      simplex_iteration_limit: Math.ceil(100 + WORK_PER_RUN / this.entries.length),
    });
    disposal.register(this, model);
    return model;
  }
}
