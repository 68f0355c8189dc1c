import { integer, integers, labelled, list, rows } from "./arguments.js";

function checkedIndex(where: string, index: number, length: number): number {
  if (Number.isInteger(index) && index >= 0 && index < length) return index;
  throw new RangeError(`${where}: the index ${index} is outside 0..${length - 1}`);
}

/** A list that grows at its end. A plain array is accepted wherever one of these is. */
export abstract class KList<T> implements Iterable<T> {
  protected constructor(
    private readonly className: string,
    private readonly items: T[],
  ) {}

  get length(): number {
    return this.items.length;
  }

  get(index: number): T {
    return this.items[checkedIndex(this.className, index, this.items.length)];
  }

  add(item: T): this {
    this.items.push(this.checked(item));
    return this;
  }

  [Symbol.iterator](): Iterator<T> {
    return this.items[Symbol.iterator]();
  }

  protected abstract checked(item: T): T;
}

export class KIntArray extends KList<number> {
  constructor(values: Iterable<number> = []) {
    super("KIntArray", integers("KIntArray", "values", values));
  }

  protected checked(value: number): number {
    return integer("KIntArray", "the value", value);
  }
}

/** Tuples of integers, all of one length. */
export class KTupleArray extends KList<Iterable<number>> {
  constructor(tuples: Iterable<Iterable<number>> = []) {
    super("KTupleArray", rows("KTupleArray", "tuples", tuples));
  }

  protected checked(tuple: Iterable<number>): number[] {
    const width = this.length === 0 ? undefined : list("KTupleArray", "the tuple", this.get(0)).length;
    return rows("KTupleArray", "the new tuples", [tuple], width)[0];
  }
}

/** A matrix of integers, indexed from 0 with the row first. */
export class KIntMatrix implements Iterable<readonly number[]> {
  private readonly where: string;
  private readonly cells: number[][];

  constructor(
    readonly rows: number,
    readonly columns: number,
    fill = 0,
    readonly name = "",
  ) {
    const where = (this.where = labelled("KIntMatrix", name));
    if (integer(where, "rows", rows) < 0 || integer(where, "columns", columns) < 0)
      throw new RangeError(`${where}: a size is negative`);
    this.cells = Array.from({ length: rows }, () => Array<number>(columns).fill(integer(where, "fill", fill)));
  }

  get(row: number, column: number): number {
    return this.cells[checkedIndex(this.where, row, this.rows)][checkedIndex(this.where, column, this.columns)];
  }

  set(row: number, column: number, value: number): this {
    this.cells[checkedIndex(this.where, row, this.rows)][checkedIndex(this.where, column, this.columns)] = integer(
      this.where,
      "the value",
      value,
    );
    return this;
  }

  [Symbol.iterator](): Iterator<readonly number[]> {
    return this.cells[Symbol.iterator]();
  }
}
