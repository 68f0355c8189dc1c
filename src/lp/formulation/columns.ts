import { NONE, type Var } from "../../engine/literal.js";
import type { Store } from "../../engine/store.js";
import { rootMaxOfQuantity, rootMinOfQuantity } from "../quantity.js";
import { Row } from "../row.js";
import type { Draft, Drafter } from "./draft.js";

/** The quantities that a programme is over. */
export class Columns {
  readonly count: number;
  /** Their bounds at the root, as last read. Only an objective that is in no row can be unbounded. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly store: Store;
  private readonly places: Int32Array;

  /** `quantities` are even sides, and leaders. */
  constructor(
    readonly drafter: Drafter,
    readonly quantities: Int32Array,
  ) {
    this.store = drafter.store;
    this.count = quantities.length;
    this.lower = new Float64Array(this.count);
    this.upper = new Float64Array(this.count);
    this.places = new Int32Array(drafter.leaders.length >> 1).fill(NONE);
    quantities.forEach((quantity, column) => (this.places[quantity >> 1] = column));
    this.readRootBounds();
  }

  /** The column of either side of a quantity that is one, or NONE. */
  columnOf(side: Var): number {
    return side >> 1 < this.places.length ? this.places[side >> 1] : NONE;
  }

  /** Returns the number of columns that are fixed. */
  readRootBounds(): number {
    const { store, quantities, lower, upper } = this;
    let fixed = 0;
    for (let column = 0; column < this.count; column++) {
      lower[column] = rootMinOfQuantity(store, quantities[column]);
      upper[column] = rootMaxOfQuantity(store, quantities[column]);
      if (lower[column] === upper[column]) fixed++;
    }
    store.work += 4 * this.count;
    return fixed;
  }

  isBinary(column: number): boolean {
    return this.upper[column] - this.lower[column] === 1;
  }

  /** The draft as a row, unless it has a quantity that is no column. */
  rowOf(draft: Draft | undefined, origin = ""): Row | undefined {
    const columns = draft?.quantities.map((quantity) => this.columnOf(quantity));
    if (draft === undefined || columns === undefined || columns.includes(NONE)) return undefined;
    return new Row(columns, draft.weights, draft.lower, draft.upper, origin);
  }
}
