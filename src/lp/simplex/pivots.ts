import { atLeast, SparseLists } from "./sparse.js";

/** An entry this small is not a pivot. The matrix is scaled, so its entries are about 1. */
export const MIN_PIVOT = 1e-9;

/** The steps of a Gaussian elimination, in order. */
export class Pivots {
  count = 0;
  row = new Int32Array(0);
  column = new Int32Array(0);
  value = new Float64Array(0);
  /** Per pivot: the multiples of its row that were subtracted from other rows. */
  readonly lower = new SparseLists();
  /** Per pivot: the rest of its row. */
  readonly upper = new SparseLists();
  isRowDone = new Uint8Array(0);
  isColumnDone = new Uint8Array(0);

  reset(rows: number, columns: number): void {
    this.count = 0;
    this.row = atLeast(this.row, rows);
    this.column = atLeast(this.column, rows);
    this.value = atLeast(this.value, rows);
    this.lower.clear();
    this.upper.clear();
    this.isRowDone = atLeast(this.isRowDone, rows).fill(0);
    this.isColumnDone = atLeast(this.isColumnDone, columns).fill(0);
  }

  /** Call once the pivot's entries are in `lower` and `upper`. */
  record(row: number, column: number, value: number): void {
    this.row[this.count] = row;
    this.column[this.count] = column;
    this.value[this.count++] = value;
    this.isRowDone[row] = this.isColumnDone[column] = 1;
    this.lower.close();
    this.upper.close();
  }
}
