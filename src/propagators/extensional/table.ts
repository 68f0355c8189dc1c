/**
 * All the literals of some row are true. The literals of one column exclude each other.
 *
 * Domain consistent. Each literal remembers the row that last supported it, so a call costs
 * O(literals * columns) plus a scan of the rows of those that lost theirs. Explanations are lazy.
 * Lecoutre and Hemery, "A study of residual supports in arc consistency", 2007.
 */
import type { Engine } from "../../engine/engine.js";
import type { Lit } from "../../engine/literal.js";
import { Priority, Propagator } from "../../engine/propagator.js";
import { lazily } from "../../engine/reason.js";

export class Table extends Propagator {
  private readonly width: number;
  /** The distinct literals. An option is an index into this. */
  private readonly literals: Int32Array;
  /** The options of each row, side by side. */
  private readonly cells: Int32Array;
  /** The rows of an option, as places in `cells`, are `rowsOf[firstRow[option]]` up to the next option's. */
  private readonly firstRow: Int32Array;
  private readonly rowsOf: Int32Array;
  /** Per option: the index into `rowsOf` of its last support. */
  private readonly residue: Int32Array;
  /** Per option: the number of the last explanation that used it. */
  private readonly usedIn: Float64Array;
  private explanations = 0;

  /** Every value that a column's variable can take must be in some row. */
  constructor(engine: Engine, rows: readonly (readonly Lit[])[]) {
    super(engine, Priority.Quadratic);
    this.width = rows[0].length;
    const optionOf = new Map<Lit, number>();
    this.cells = new Int32Array(rows.length * this.width);
    let cell = 0;
    for (const row of rows) {
      for (const literal of row) {
        if (!optionOf.has(literal)) optionOf.set(literal, optionOf.size);
        this.cells[cell++] = optionOf.get(literal) ?? 0;
      }
    }
    this.literals = Int32Array.from(optionOf.keys());
    this.firstRow = new Int32Array(optionOf.size + 1);
    for (const option of this.cells) this.firstRow[option + 1]++;
    for (let option = 0; option < optionOf.size; option++) this.firstRow[option + 1] += this.firstRow[option];
    this.rowsOf = new Int32Array(this.cells.length);
    const free = this.firstRow.slice();
    this.cells.forEach((option, place) => (this.rowsOf[free[option]++] = place - (place % this.width)));
    this.residue = this.firstRow.slice();
    this.usedIn = new Float64Array(optionOf.size);
  }

  subscribe(): void {
    for (const literal of this.literals) this.engine.wakeOnMax(literal, this);
  }

  propagate(): boolean {
    const { store, literals } = this;
    for (let option = 0; option < literals.length; option++) {
      if (store.isFalse(literals[option]) || this.isSupported(option)) continue;
      if (!store.assign(literals[option] ^ 1, lazily(option))) return false;
    }
    return true;
  }

  /** Names a false literal in each row of the option, reusing those already named. */
  override explain(option: number, _bound: number, position: number): void {
    const stamp = ++this.explanations;
    for (let index = this.firstRow[option]; index < this.firstRow[option + 1]; index++) {
      const row = this.rowsOf[index];
      if (this.isCovered(row, stamp)) continue;
      let cell = row;
      while (!this.store.wasTrueAt(this.literals[this.cells[cell]] ^ 1, position)) cell++;
      this.usedIn[this.cells[cell]] = stamp;
      this.because.fails(this.literals[this.cells[cell]]);
    }
    this.store.work += this.firstRow[option + 1] - this.firstRow[option];
  }

  private isCovered(row: number, stamp: number): boolean {
    for (let cell = row; cell < row + this.width; cell++) if (this.usedIn[this.cells[cell]] === stamp) return true;
    return false;
  }

  private isSupported(option: number): boolean {
    const first = this.firstRow[option];
    const end = this.firstRow[option + 1];
    const residue = this.residue[option];
    let index = residue;
    while (!this.isLive(this.rowsOf[index])) {
      this.store.work += 2;
      if (++index === end) index = first;
      if (index === residue) return false;
    }
    this.residue[option] = index;
    return true;
  }

  private isLive(row: number): boolean {
    const { store, cells, literals } = this;
    for (let cell = row; cell < row + this.width; cell++) if (store.isFalse(literals[cells[cell]])) return false;
    return true;
  }
}
