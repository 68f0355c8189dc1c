import { grown, IntStack } from "./arrays.js";

/** Numbers that return to their old values on backtracking. */
export class Cells {
  values = new Float64Array(64);
  private count = 0;
  private savedCell = new Int32Array(256);
  private savedValue = new Float64Array(256);
  private saved = 0;
  private readonly levelStarts = new IntStack();

  /** Makes a cell. Cells made one after another are adjacent. */
  add(value: number): number {
    if (this.count === this.values.length) this.values = grown(this.values, 2 * this.count);
    this.values[this.count] = value;
    return this.count++;
  }

  get(cell: number): number {
    return this.values[cell];
  }

  set(cell: number, value: number): void {
    const entry = this.saved++;
    if (entry === this.savedCell.length) this.grow();
    this.savedCell[entry] = cell;
    this.savedValue[entry] = this.values[cell];
    this.values[cell] = value;
  }

  openLevel(): void {
    this.levelStarts.push(this.saved);
  }

  backtrack(level: number): void {
    const { values, savedCell, savedValue } = this;
    const start = this.levelStarts.items[level];
    for (let entry = this.saved - 1; entry >= start; entry--) values[savedCell[entry]] = savedValue[entry];
    this.saved = start;
    this.levelStarts.size = level;
  }

  commitRoot(): void {
    this.saved = 0;
  }

  private grow(): void {
    this.savedCell = grown(this.savedCell, 2 * this.saved);
    this.savedValue = grown(this.savedValue, 2 * this.saved);
  }
}
