import type { Store } from "../../../engine/store.js";
import { RELATIVE_TOLERANCE } from "../../../model/definitions/reals.js";
import { ConditionalRow } from "../conditional-row.js";
import type { Layout } from "../layout.js";

/** A bound is worth adding if its binary would have to move this far to satisfy it. */
const MIN_VIOLATION = 1e-3;

/** While the column `binary` is `off`, the float in `column` is at most `cap`. */
interface Switch {
  readonly column: number;
  readonly binary: number;
  readonly off: number;
  readonly cap: number;
  /** The bound as a row, and the most that the float could be when that was written. */
  row?: ConditionalRow;
  most?: number;
}

/**
 * The upper bounds on floats that depend on a binary, as under a fixed charge. With the float's own
 * bound at the root for the binary's other value, each is tighter than the row that it comes from.
 */
export class Switches {
  private readonly switches: Switch[] = [];

  constructor(
    private readonly store: Store,
    private readonly layout: Layout,
  ) {}

  /** Notes the bounds that a row gives, if it has one guard or one binary. */
  readFrom(row: ConditionalRow): void {
    const { columns } = this.layout;
    if (row.conditions.length > 0) {
      const [[guard]] = row.conditions;
      this.note(row, this.layout.columnOf(guard), 1 - (guard & 1));
      return;
    }
    const integers = row.columns.filter((column) => columns.isReal[column] === 0);
    if (integers.length !== 1 || columns.rootMin(integers[0]) !== 0 || columns.rootMax(integers[0]) !== 1) return;
    for (const off of [0, 1]) this.note(row, integers[0], off);
  }

  separate(values: Float64Array, found: ConditionalRow[]): void {
    for (const each of this.switches) {
      const row = this.rowOf(each);
      if (row && -slackOf(row, values) > MIN_VIOLATION * Math.abs(row.weights[1])) found.push(row);
    }
    this.store.work += 6 * this.switches.length;
  }

  /** By column: the bound that the values are nearest to, as `float + weight * binary <= most`. */
  nearestTo(values: Float64Array): Map<number, ConditionalRow> {
    const nearest = new Map<number, ConditionalRow>();
    for (const each of this.switches) {
      const [row, rival] = [this.rowOf(each), nearest.get(each.column)];
      if (row && (!rival || slackOf(row, values) < slackOf(rival, values))) nearest.set(each.column, row);
    }
    return nearest;
  }

  private note({ columns: terms, weights, least, most }: ConditionalRow, binary: number, off: number): void {
    const { columns, isContinuous } = this.layout;
    const endOf = (column: number, weight: number): number =>
      column === binary ? off : weight > 0 ? columns.rootMin(column) : columns.rootMax(column);
    for (const sign of [1, -1]) {
      const limit = sign > 0 ? most : -least;
      const ends = terms.map((column, term) => sign * weights[term] * endOf(column, sign * weights[term]));
      const size = ends.reduce((sum, end) => sum + Math.abs(end), Math.abs(limit));
      const room = ends.reduce((rest, end) => rest - end, limit) + 8 * RELATIVE_TOLERANCE * size;
      if (!(room >= 0 && room < Infinity)) continue;
      terms.forEach((column, term) => {
        if (isContinuous[column] === 0 || sign * weights[term] < 0) return;
        const cap = columns.rootMin(column) + room / Math.abs(weights[term]);
        if (cap < columns.rootMax(column)) this.switches.push({ column, binary, off, cap });
      });
    }
  }

  private rowOf(each: Switch): ConditionalRow | undefined {
    const { column, binary, off, cap } = each;
    const most = this.layout.columns.rootMax(column);
    if (most === each.most) return each.row;
    const rise = most - cap;
    const limit = (off === 0 ? cap : most) + RELATIVE_TOLERANCE * (Math.abs(most) + Math.abs(cap));
    const isUseful = rise > MIN_VIOLATION * Math.abs(most) && rise < 1e6 * this.layout.scales[column];
    each.most = most;
    each.row = isUseful
      ? new ConditionalRow([column, binary], [1, off === 0 ? -rise : rise], -Infinity, limit, [])
      : undefined;
    return each.row;
  }
}

export function slackOf({ columns, weights, most }: ConditionalRow, values: Float64Array): number {
  return most - values[columns[0]] - weights[1] * values[columns[1]];
}
