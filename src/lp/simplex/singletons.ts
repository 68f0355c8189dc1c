import { IntStack } from "../../engine/arrays.js";
import { MIN_PIVOT, type Pivots } from "./pivots.js";
import { atLeast, SparseLists } from "./sparse.js";

/** Takes the pivots that are alone in their column or row. They need no arithmetic, and are most of a typical basis. */
export class Singletons {
  private readonly byColumn = new SparseLists();
  private openEntries = new Int32Array(0);
  private readonly waiting = new IntStack();

  constructor(private readonly pivots: Pivots) {}

  eliminate(byRow: SparseLists, columns: number): void {
    const { byColumn, pivots } = this;
    byColumn.transpose(byRow, columns);
    this.openEntries = atLeast(this.openEntries, Math.max(columns, byRow.count));
    this.peel(byColumn, pivots.isColumnDone, byRow, pivots.isRowDone, true);
    this.peel(byRow, pivots.isRowDone, byColumn, pivots.isColumnDone, false);
  }

  /** Pivots on each line with one open entry. The line that crosses it there goes into a factor. */
  private peel(
    lines: SparseLists,
    isDone: Uint8Array,
    crossing: SparseLists,
    isCrossingDone: Uint8Array,
    areColumns: boolean,
  ): void {
    const { openEntries, waiting, pivots } = this;
    const factor = areColumns ? pivots.upper : pivots.lower;
    this.countOpenEntries(lines, isDone, isCrossingDone);
    while (waiting.size > 0) {
      const line = waiting.pop();
      if (openEntries[line] !== 1) continue;
      let entry = lines.starts[line];
      while (isCrossingDone[lines.indices[entry]] === 1) entry++;
      const cross = lines.indices[entry];
      const pivot = lines.values[entry];
      if (Math.abs(pivot) < MIN_PIVOT) continue;
      for (let place = crossing.starts[cross]; place < crossing.starts[cross + 1]; place++) {
        const other = crossing.indices[place];
        if (other === line || isDone[other] === 1) continue;
        factor.push(other, areColumns ? crossing.values[place] : crossing.values[place] / pivot);
        if (--openEntries[other] === 1) waiting.push(other);
      }
      pivots.record(areColumns ? cross : line, areColumns ? line : cross, pivot);
    }
  }

  private countOpenEntries(lines: SparseLists, isDone: Uint8Array, isCrossingDone: Uint8Array): void {
    for (let line = 0; line < lines.count; line++) {
      if (isDone[line] === 1) continue;
      let open = 0;
      for (let entry = lines.starts[line]; entry < lines.starts[line + 1]; entry++)
        open += 1 - isCrossingDone[lines.indices[entry]];
      this.openEntries[line] = open;
      if (open === 1) this.waiting.push(line);
    }
  }
}
