import { IntStack } from "../../engine/arrays.js";
import type { Engine } from "../../engine/engine.js";
import { NONE, type Var } from "../../engine/literal.js";
import type { Columns } from "../formulation/columns.js";
import type { Formulation } from "../formulation/formulate.js";
import { minOfQuantity, valueOfQuantity } from "../quantity.js";
import type { Row } from "../row.js";
import { columnScalesFor } from "../simplex/scaling.js";
import { type LpStatus, Simplex } from "../simplex/simplex.js";
import type { Certificate } from "./certificate.js";
import { ExactSum, MAX_SUM_MAGNITUDE, scaleWithin } from "./exact-sum.js";
import { Freshness } from "./freshness.js";
import { RowPool } from "./row-pool.js";

/** The simplex's loops are flat, so this much of its work takes as long as one unit of the engine's. */
const SIMPLEX_WORK_PER_UNIT = 4;
/** The work of one call to `advance`, so that search can pause between them. Each call must visit all the columns. */
const SLICE = 100_000;
const SLICE_PER_COLUMN = 15;
const INTEGRALITY = 1e-5;

/** Is shown what the relaxation derives, and throws if it finds a fault. */
export interface RelaxationInspector {
  inspectRow(row: Row, quantities: Int32Array): void;
  /** The sum is that of the rows, each times its multiplier. */
  inspectSum(sum: ExactSum, parts: readonly (readonly [row: Row, multiplier: number])[]): void;
}

/** One formulation, solved for the bounds of each node that asks. Only its certificates reach the engine. */
export class Relaxation {
  readonly columns: Columns;
  readonly simplex: Simplex;
  readonly pool: RowPool;
  /** Per column: its value at the last optimum. */
  readonly values: Float64Array;
  /** The columns whose values are not whole, the objective's apart. */
  readonly fractional = new IntStack();
  status: LpStatus = "unfinished";
  /** What the last solve showed the objective to be at least, in floating point. */
  bound = -Infinity;
  solves = 0;

  private readonly freshness: Freshness;
  private readonly objectiveRow: Row;
  /** The objective's column, or NONE. Its own bounds are kept from the simplex, which would lean on them. */
  readonly objectiveColumn: number;
  private readonly sum: ExactSum;
  private readonly rootSum: ExactSum;
  private nodeWork = 0;
  /** The level of the last solve. One that gave no optimum is not tried again there. */
  private settledLevel = 0;

  constructor(
    private readonly engine: Engine,
    { columns, rows, objectiveRow }: Formulation,
    private readonly objective: Var,
    private readonly certificate: Certificate,
    private readonly inspector?: RelaxationInspector,
  ) {
    this.columns = columns;
    columns.readRootBounds();
    this.simplex = new Simplex(columns.count, columnScalesFor(columns.count, rows));
    this.pool = new RowPool(columns, rows, this.simplex);
    this.values = new Float64Array(columns.count);
    this.objectiveRow = objectiveRow;
    this.objectiveColumn = objective === NONE ? NONE : columns.columnOf(objective);
    this.freshness = new Freshness(engine, columns, this.values, this.objectiveColumn);
    this.sum = new ExactSum(columns.count);
    this.rootSum = new ExactSum(columns.count);
    this.pool.measure(objectiveRow, this.objectiveColumn);
    this.setCosts();
    engine.store.work += 10 * (this.pool.byColumn.size + columns.count);
    if (inspector) for (const row of [objectiveRow, ...rows]) inspector.inspectRow(row, columns.quantities);
  }

  /** Whether `values` are an optimum. Ask once `advance` has nothing to do. */
  get isOptimal(): boolean {
    return this.status === "optimal";
  }

  private get isObjectiveInRows(): boolean {
    return this.objectiveRow.columns.length === 0;
  }

  /**
   * Works towards the optimum for the present bounds, and gives up on them after `patience` of work. Call at a
   * fixpoint. Returns false if there was nothing to do; otherwise the engine must propagate next.
   */
  advance(patience: number): boolean {
    const { store } = this.engine;
    if (this.isOptimal ? this.freshness.isFresh() : this.isSettledHere()) return false;
    const start = store.work;
    if (this.isOptimal) this.pool.age();
    this.loadBounds();
    this.status = this.solve(start + Math.min(SLICE, patience) + SLICE_PER_COLUMN * this.columns.count);
    this.nodeWork += store.work - start;
    if (this.status === "unfinished" && this.nodeWork < patience) {
      this.freshness.expire();
      return true;
    }
    this.solves++;
    this.nodeWork = 0;
    this.settledLevel = store.level;
    this.freshness.markSolved();
    if (this.status !== "failed" && this.status !== "unbounded") this.certify();
    return true;
  }

  /** Before the first solve: columns that cost nothing start near a solution, where they break few rows. */
  startNear(solution: Float64Array): void {
    const { store, quantities, lower, upper } = this.columns;
    quantities.forEach((quantity, column) => {
      if (2 * valueOfQuantity(store, quantity, solution) > lower[column] + upper[column])
        this.simplex.startHigh(column);
    });
  }

  addCuts(cuts: readonly Row[]): void {
    for (const cut of cuts) {
      this.inspector?.inspectRow(cut, this.columns.quantities);
      this.pool.addCut(cut);
    }
    if (cuts.length > 0) this.freshness.expire();
  }

  /** Propagates again the last inequality of the root, which fixes more once there is a better solution. */
  recallRoot(): void {
    this.certificate.offer(this.rootSum, this.columns.quantities);
  }

  private isSettledHere(): boolean {
    return this.freshness.isOnPath() && this.settledLevel === this.engine.store.level;
  }

  private setCosts(): void {
    const { simplex, objectiveColumn, columns, objectiveRow } = this;
    if (objectiveColumn === NONE) return;
    objectiveRow.columns.forEach((column, term) => {
      simplex.setCost(column, column === objectiveColumn ? 0 : objectiveRow.weights[term]);
    });
    if (!this.isObjectiveInRows || this.pool.byColumn.lengthOf(objectiveColumn) === 0) return;
    const [lower, upper] = [columns.lower[objectiveColumn], columns.upper[objectiveColumn]];
    simplex.setCost(objectiveColumn, this.objective & 1 ? -1 : 1);
    // A bound that it has already would hide a lower optimum, and with it all that tells columns apart.
    const reach = upper - lower + 1;
    simplex.setBounds(objectiveColumn, lower - reach, upper + reach);
  }

  private loadBounds(): void {
    const { simplex, objectiveColumn } = this;
    const { store, quantities, count } = this.columns;
    for (let column = 0; column < count; column++) {
      if (column === objectiveColumn) continue;
      simplex.setBounds(
        column,
        minOfQuantity(store, quantities[column]),
        -minOfQuantity(store, quantities[column] ^ 1),
      );
    }
    store.work += count;
  }

  private solve(workLimit: number): LpStatus {
    const { simplex, pool } = this;
    const { store } = this.engine;
    const offset = this.isObjectiveInRows ? 0 : this.objectiveRow.upper;
    const cutoff = this.objective === NONE ? Infinity : store.max(this.objective) + 1 + offset;
    for (;;) {
      const before = simplex.work;
      const status = simplex.solve((workLimit - store.work) * SIMPLEX_WORK_PER_UNIT, cutoff);
      store.work += (simplex.work - before) / SIMPLEX_WORK_PER_UNIT;
      this.bound = status === "infeasible" ? Infinity : simplex.objective - offset;
      if (status !== "optimal") return status;
      this.readValues();
      if (!pool.activateViolated(this.values)) return status;
    }
  }

  private readValues(): void {
    const { simplex, values, fractional } = this;
    fractional.clear();
    for (let column = 0; column < values.length; column++) {
      const value = (values[column] = simplex.valueOf(column));
      if (Math.abs(value - Math.round(value)) > INTEGRALITY && column !== this.objectiveColumn) fractional.push(column);
    }
    this.engine.store.work += values.length >> 1;
  }

  /** Rounds the multipliers to integers, as finely as the sum can stay exact, and offers that sum. */
  private certify(): void {
    const { simplex, sum, objectiveRow } = this;
    const isProof = this.status === "infeasible";
    if (!isProof && this.objective === NONE) return;
    simplex.readDuals();
    const { indices, values, size } = simplex.multipliers;
    const { active } = this.pool;
    let magnitude = isProof ? 0 : objectiveRow.magnitude;
    for (let entry = 0; entry < size; entry++)
      magnitude += Math.abs(values[indices[entry]]) * active[indices[entry]].magnitude;
    const scale = scaleWithin(MAX_SUM_MAGNITUDE / 2, magnitude);
    const parts: [Row, number][] | undefined = this.inspector && [];
    sum.clear();
    if (!isProof && !this.isObjectiveInRows) this.addMultiple(objectiveRow, Math.floor(scale), parts);
    for (let entry = 0; entry < size; entry++)
      this.addMultiple(active[indices[entry]], -Math.round(scale * values[indices[entry]]), parts);
    if (!sum.isExact) return;
    if (parts) this.inspector?.inspectSum(sum, parts);
    if (this.engine.store.level === 0) this.rootSum.copy(sum);
    this.certificate.offer(sum, this.columns.quantities);
  }

  private addMultiple(row: Row, multiplier: number, parts: [Row, number][] | undefined): void {
    if (multiplier === 0 || !Number.isFinite(multiplier > 0 ? row.upper : row.lower)) return;
    this.sum.addRow(row, multiplier);
    this.engine.store.work += 2 + (row.columns.length >> 1);
    parts?.push([row, multiplier]);
  }
}
