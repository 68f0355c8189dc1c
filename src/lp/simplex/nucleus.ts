import { IntStack } from "../../engine/arrays.js";
import { NONE } from "../../engine/literal.js";
import { MIN_PIVOT, type Pivots } from "./pivots.js";
import { atLeast, type SparseLists } from "./sparse.js";

/** A pivot is at least this share of the largest entry in its row. */
const STABILITY = 0.1;
const COLUMNS_SEARCHED = 3;
const NEGLIGIBLE = 1e-14;

/** Sorts columns by their number of entries, in doubly linked lists. */
class Buckets {
  first = new Int32Array(0);
  next = new Int32Array(0);
  private previous = new Int32Array(0);

  reset(rows: number, columns: number): void {
    this.first = atLeast(this.first, rows + 1).fill(NONE);
    this.next = atLeast(this.next, columns);
    this.previous = atLeast(this.previous, columns);
  }

  insert(column: number, length: number): void {
    const next = (this.next[column] = this.first[length]);
    if (next !== NONE) this.previous[next] = column;
    this.previous[column] = NONE;
    this.first[length] = column;
  }

  remove(column: number, length: number): void {
    const next = this.next[column];
    const previous = this.previous[column];
    if (previous === NONE) this.first[length] = next;
    else this.next[previous] = next;
    if (next !== NONE) this.previous[next] = previous;
  }
}

/**
 * Gaussian elimination of what singletons leave, choosing pivots that cause little fill-in (Markowitz, 1957; Suhl
 * and Suhl, 1990). It stops early if the matrix is singular.
 */
export class Nucleus {
  work = 0;

  /** The open rows. Each has room up to its limit, and moves to the end when it needs more. */
  private indices = new Int32Array(64);
  private values = new Float64Array(64);
  private used = 0;
  private start = new Int32Array(0);
  private end = new Int32Array(0);
  private limit = new Int32Array(0);

  /** Per column: a chain of pairs, the next link and a row, in which finished rows linger. */
  private chain = new Int32Array(0);
  private readonly links = new IntStack();
  private length = new Int32Array(0);
  private readonly buckets = new Buckets();

  /** Per column: its entry in the pivot's row, and the last row that was found to have it too. */
  private pivotEntry = new Float64Array(0);
  private seenIn = new Int32Array(0);
  private bestRow = NONE;
  private bestColumn = NONE;
  private bestCost = 0;

  constructor(private readonly pivots: Pivots) {}

  eliminate(byRow: SparseLists, columns: number): void {
    const { pivots } = this;
    this.work = 0;
    if (pivots.count === byRow.count) return;
    this.load(byRow, columns);
    while (this.findPivot(byRow.count - pivots.count)) this.pivot(this.bestRow, this.bestColumn);
  }

  private load(byRow: SparseLists, columns: number): void {
    const { isRowDone, isColumnDone } = this.pivots;
    this.reset(byRow.count, columns);
    for (let row = 0; row < byRow.count; row++) {
      if (isRowDone[row] === 1) continue;
      this.start[row] = this.end[row] = this.limit[row] = 0;
      this.makeRoom(row, byRow.lengthOf(row));
      for (let entry = byRow.starts[row]; entry < byRow.starts[row + 1]; entry++)
        if (isColumnDone[byRow.indices[entry]] === 0) this.append(row, byRow.indices[entry], byRow.values[entry]);
    }
    for (let column = 0; column < columns; column++)
      if (isColumnDone[column] === 0) this.buckets.insert(column, this.length[column]);
  }

  private reset(rows: number, columns: number): void {
    this.used = 0;
    this.start = atLeast(this.start, rows);
    this.end = atLeast(this.end, rows);
    this.limit = atLeast(this.limit, rows);
    this.chain = atLeast(this.chain, columns).fill(NONE);
    this.length = atLeast(this.length, columns).fill(0);
    this.pivotEntry = atLeast(this.pivotEntry, columns);
    this.seenIn = atLeast(this.seenIn, columns);
    this.links.clear();
    this.buckets.reset(rows, columns);
  }

  private makeRoom(row: number, extra: number): void {
    const { start, end } = this;
    if (end[row] + extra <= this.limit[row]) return;
    const length = end[row] - start[row];
    const to = this.used;
    this.limit[row] = this.used += 2 * (length + extra);
    this.indices = atLeast(this.indices, this.used).copyWithin(to, start[row], end[row]);
    this.values = atLeast(this.values, this.used).copyWithin(to, start[row], end[row]);
    start[row] = to;
    end[row] = to + length;
  }

  private append(row: number, column: number, value: number): void {
    const { links } = this;
    this.indices[this.end[row]] = column;
    this.values[this.end[row]++] = value;
    links.push(this.chain[column]);
    links.push(row);
    this.chain[column] = links.size - 2;
    this.length[column]++;
  }

  private findPivot(openRows: number): boolean {
    const { first, next } = this.buckets;
    this.bestCost = 2 ** 30;
    this.bestRow = NONE;
    let searched = 0;
    for (let length = 1; length <= openRows; length++) {
      for (let column = first[length]; column !== NONE; column = next[column]) {
        this.consider(column);
        if (this.bestRow !== NONE && (++searched >= COLUMNS_SEARCHED || this.bestCost <= length - 1)) return true;
      }
    }
    return this.bestRow !== NONE;
  }

  private consider(column: number): void {
    const links = this.links.items;
    for (let link = this.chain[column]; link !== NONE; link = links[link]) {
      const row = links[link + 1];
      if (this.pivots.isRowDone[row] === 1) continue;
      const cost = (this.end[row] - this.start[row] - 1) * (this.length[column] - 1);
      if (cost >= this.bestCost || !this.isStable(row, column)) continue;
      this.bestCost = cost;
      this.bestRow = row;
      this.bestColumn = column;
    }
  }

  private isStable(row: number, column: number): boolean {
    const { indices, values } = this;
    let largest = 0;
    let own = 0;
    for (let entry = this.start[row]; entry < this.end[row]; entry++) {
      const size = Math.abs(values[entry]);
      if (size > largest) largest = size;
      if (indices[entry] === column) own = size;
    }
    this.work += this.end[row] - this.start[row];
    return own >= MIN_PIVOT && (own >= STABILITY * largest || this.length[column] === 1);
  }

  private pivot(row: number, column: number): void {
    const { pivots, buckets, length, pivotEntry } = this;
    const { upper } = pivots;
    const from = upper.size;
    const value = this.takeOut(row, column);
    buckets.remove(column, length[column]);
    for (let entry = this.start[row]; entry < this.end[row]; entry++) {
      const other = this.indices[entry];
      buckets.remove(other, length[other]--);
      if (Math.abs(this.values[entry]) <= NEGLIGIBLE) continue;
      upper.push(other, (pivotEntry[other] = this.values[entry]));
      this.seenIn[other] = NONE;
    }
    for (let link = this.chain[column]; link !== NONE; link = this.links.items[link]) {
      const target = this.links.items[link + 1];
      if (target === row || pivots.isRowDone[target] === 1) continue;
      const multiplier = this.takeOut(target, column) / value;
      if (Math.abs(multiplier) <= NEGLIGIBLE) continue;
      pivots.lower.push(target, multiplier);
      this.subtractPivotRow(target, multiplier, from);
    }
    for (let entry = this.start[row]; entry < this.end[row]; entry++) {
      pivotEntry[this.indices[entry]] = 0;
      buckets.insert(this.indices[entry], length[this.indices[entry]]);
    }
    pivots.record(row, column, value);
  }

  /** Removes an entry from its row, and returns its value. */
  private takeOut(row: number, column: number): number {
    const { indices, values } = this;
    let entry = this.start[row];
    while (indices[entry] !== column) entry++;
    const value = values[entry];
    const last = --this.end[row];
    indices[entry] = indices[last];
    values[entry] = values[last];
    return value;
  }

  /** The pivot's row is in the upper factor, from entry `from` on. */
  private subtractPivotRow(row: number, multiplier: number, from: number): void {
    const { indices, values, pivotEntry, seenIn } = this;
    const { upper } = this.pivots;
    let missing = upper.size - from;
    this.work += 2 * (this.end[row] - this.start[row]) + missing;
    for (let entry = this.start[row], end = this.end[row]; entry < end; entry++) {
      const column = indices[entry];
      if (pivotEntry[column] === 0) continue;
      values[entry] -= multiplier * pivotEntry[column];
      seenIn[column] = row;
      missing--;
    }
    if (missing === 0) return;
    this.makeRoom(row, missing);
    for (let entry = from; entry < upper.size; entry++)
      if (seenIn[upper.indices[entry]] !== row)
        this.append(row, upper.indices[entry], -multiplier * upper.values[entry]);
  }
}
