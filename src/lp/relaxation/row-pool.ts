import type { Columns } from "../formulation/columns.js";
import { sizeOfBounds } from "../formulation/draft.js";
import type { Row } from "../row.js";
import type { Simplex } from "../simplex/simplex.js";
import { SparseLists } from "../simplex/sparse.js";

/** A row enters once the optimum is this far outside it. A cut, which is only a help, must do more. */
const MIN_VIOLATION = 1e-6;
const MIN_CUT_VIOLATION = 2e-3;
/** So many rows enter at a time, or as many as are in already. */
const BATCH = 100;
/** The solves for which a row may be slack before it leaves, and the scans for which a cut may then be of no use. */
const MAX_IDLENESS = 30;
const MAX_CUT_IDLENESS = 8;
const MAX_RETIREMENT = 150;

/** The rows and cuts, of which the simplex holds only those that were lately violated or tight. */
export class RowPool {
  /** In the simplex's order. */
  active: Row[] = [];
  /** All the cuts that are kept, active or not. */
  cuts: Row[] = [];
  /** The model's rows by column, with their places in `modelRows`. */
  readonly byColumn = new SparseLists();
  /** Per model row: its activity at `lastValues`. */
  readonly activities: Float64Array;
  private readonly lastValues: Float64Array;

  constructor(
    private readonly columns: Columns,
    readonly modelRows: readonly Row[],
    private readonly simplex: Simplex,
  ) {
    const byRow = new SparseLists();
    for (const row of modelRows) {
      this.measure(row);
      for (let term = 0; term < row.columns.length; term++) byRow.push(row.columns[term], row.weights[term]);
      byRow.close();
    }
    this.byColumn.transpose(byRow, columns.count);
    this.activities = new Float64Array(modelRows.length);
    this.lastValues = new Float64Array(columns.count);
  }

  /** Sets a row's magnitude. It leaves out an unbounded objective, which the certificate deals with apart. */
  measure(row: Row, excepted = -1): void {
    const { lower, upper } = this.columns;
    row.magnitude = sizeOfBounds(row);
    for (let term = 0; term < row.columns.length; term++) {
      const column = row.columns[term];
      row.magnitude +=
        Math.abs(row.weights[term]) * (column === excepted ? 1 : Math.max(1, -lower[column], upper[column]));
    }
  }

  addCut(cut: Row): void {
    this.measure(cut);
    this.cuts.push(cut);
    this.activate(cut);
  }

  /** Brings in the rows that the values break most or, if there are none, the cuts. Returns whether it found any. */
  activateViolated(values: Float64Array): boolean {
    const violated = this.violatedModelRows(values);
    if (violated.length === 0) this.findViolatedCuts(values, violated);
    const batch = Math.max(BATCH, this.active.length);
    if (violated.length > batch) violated.sort((a, b) => b.efficacy - a.efficacy).length = batch;
    for (const { row } of violated) this.activate(row);
    return violated.length > 0;
  }

  /** Call before leaving an optimum. Removing rows costs a factorisation, so it waits until there are enough. */
  age(): void {
    const { active, simplex } = this;
    let stale = 0;
    for (let place = 0; place < active.length; place++) {
      const row = active[place];
      row.idleness = simplex.isSlack(place) ? row.idleness + 1 : 0;
      if (isStale(row)) stale++;
    }
    this.columns.store.work += active.length;
    if (stale <= 4 + active.length / 10) return;
    simplex.removeRows(Uint8Array.from(active, (row) => Number(isStale(row))));
    for (const row of active) row.isActive = !isStale(row);
    this.active = active.filter((row) => row.isActive);
  }

  private activate(row: Row): void {
    row.isActive = true;
    row.idleness = 0;
    this.active.push(row);
    this.simplex.addRow(row, row.lower, row.upper);
  }

  private violatedModelRows(values: Float64Array): { row: Row; efficacy: number }[] {
    const { activities, lastValues, modelRows, byColumn } = this;
    let work = values.length + 2 * modelRows.length;
    for (let column = 0; column < values.length; column++) {
      if (values[column] === lastValues[column]) continue;
      work += byColumn.subtract(column, lastValues[column] - values[column], activities);
      lastValues[column] = values[column];
    }
    const violated: { row: Row; efficacy: number }[] = [];
    for (let place = 0; place < modelRows.length; place++) {
      const row = modelRows[place];
      if (row.isActive || (activities[place] >= row.lower && activities[place] <= row.upper)) continue;
      const efficacy = row.efficacyAt(activities[place]);
      if (efficacy > MIN_VIOLATION) violated.push({ row, efficacy });
    }
    this.columns.store.work += work >> 2;
    return violated;
  }

  private findViolatedCuts(values: Float64Array, violated: { row: Row; efficacy: number }[]): void {
    const { cuts } = this;
    let kept = 0;
    for (const row of cuts) {
      if (!row.isActive) {
        const efficacy = row.efficacyAt(row.activity(values));
        this.columns.store.work += 2 + (row.columns.length >> 2);
        if (efficacy > MIN_CUT_VIOLATION) violated.push({ row, efficacy });
        else if (++row.idleness > MAX_RETIREMENT) continue;
      }
      cuts[kept++] = row;
    }
    cuts.length = kept;
  }
}

function isStale({ idleness, origin }: Row): boolean {
  return idleness > (origin === "" ? MAX_IDLENESS : MAX_CUT_IDLENESS);
}
