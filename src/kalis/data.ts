import { noMore } from "../solver/arguments.js";
import { count, integer, integers, labelled, list, nameOf, place, rows } from "./arguments.js";

/** An array with Kalis's `get` and `add`. `map`, `slice` and the like give plain arrays, which serve in its place. */
export abstract class KList<T> extends Array<T> {
  /** @internal */
  constructor(items: Iterable<T>) {
    super();
    for (const item of items) this.push(item);
  }

  /** @internal */
  static override get [Symbol.species](): ArrayConstructor {
    return Array;
  }

  /** The item at an index, which must exist. */
  get(index: number, ...extra: []): T {
    noMore("get", extra);
    return this[place(this.constructor.name, "the index", index, this.length)];
  }

  /** Checks the item, and appends it. */
  add(item: T, ...extra: []): this {
    noMore("add", extra);
    this.push(this.checked(item));
    return this;
  }

  /** @internal */
  protected abstract checked(item: unknown): T;
}

/** A list of integers. */
export class KIntArray extends KList<number> {
  constructor(values: Iterable<number> = [], ...extra: []) {
    noMore("KIntArray", extra);
    super(integers("KIntArray", "values", values));
  }

  /** @internal */
  protected checked(value: unknown): number {
    return integer("KIntArray", "the value", value);
  }
}

/** Tuples of integers, all of one length. */
export class KTupleArray extends KList<Iterable<number>> {
  constructor(tuples: Iterable<Iterable<number>> = [], ...extra: []) {
    noMore("KTupleArray", extra);
    super(rows("KTupleArray", "tuples", tuples));
  }

  /** @internal */
  protected checked(tuple: unknown): number[] {
    const width = this.length === 0 ? undefined : list("KTupleArray", "the tuple", this[0]).length;
    return rows("KTupleArray", "the new tuples", [tuple], width)[0];
  }
}

/** A matrix of integers, indexed from 0 with the row first. An array of arrays serves in its place. */
export class KIntMatrix implements Iterable<readonly number[]> {
  /** Its label in messages. */
  readonly name: string;
  private readonly where: string;
  private readonly cells: number[][];

  /** Every entry starts as `fill`. */
  constructor(
    /** The number of rows. */
    readonly rows: number,
    /** The number of columns. */
    readonly columns: number,
    fill = 0,
    name = "",
    ...extra: []
  ) {
    const where = (this.where = labelled("KIntMatrix", name));
    noMore(where, extra);
    this.name = nameOf(where, name);
    const row = Array<number>(count(where, "columns", columns)).fill(integer(where, "fill", fill));
    this.cells = Array.from({ length: count(where, "rows", rows) }, () => [...row]);
  }

  /** An entry, which must exist. */
  get(row: number, column: number, ...extra: []): number {
    noMore(this.where, extra);
    return this.rowAt(row)[place(this.where, "the index", column, this.columns)];
  }

  /** Changes an entry. Constraints that were made before keep the old one. */
  set(row: number, column: number, value: number, ...extra: []): this {
    noMore(this.where, extra);
    this.rowAt(row)[place(this.where, "the index", column, this.columns)] = integer(this.where, "the value", value);
    return this;
  }

  /** Its rows. */
  [Symbol.iterator](): Iterator<readonly number[]> {
    return this.cells[Symbol.iterator]();
  }

  /** Its rows, as `JSON.stringify` writes them. */
  toJSON(): number[][] {
    return this.cells.map((row) => [...row]);
  }

  private rowAt(row: number): number[] {
    return this.cells[place(this.where, "the index", row, this.rows)];
  }
}
