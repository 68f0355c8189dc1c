import type { Store } from "../../engine/store.js";
import { RELATIVE_TOLERANCE } from "../../model/definitions/reals.js";
import { mostIn } from "../../model/real-grid.js";
import { ConditionalRow } from "./conditional-row.js";
import type { Layout } from "./layout.js";
import { activityOf } from "./programme.js";

const MIN_VIOLATION = 1e-6;
/** A guard with a weight this many times the row's least would be satisfied by the simplex's tolerance. */
const MAX_BIG_M = 1e6;

/** Rows that matter only while integers are open, and so wait outside the programme until a solution breaks them. */
export class SpareRows {
  private readonly guarded: readonly ConditionalRow[];

  constructor(
    private readonly store: Store,
    private readonly layout: Layout,
  ) {
    this.guarded = layout.rows.filter(({ conditions }) => conditions.length > 0);
  }

  separate(values: Float64Array): ConditionalRow[] {
    const found: ConditionalRow[] = [];
    for (const row of this.layout.integerRows) {
      const activity = activityOf(row, values);
      this.store.work += 2 + row.columns.length;
      if (Math.max(row.least - activity, activity - row.most) > MIN_VIOLATION) found.push(row);
    }
    for (const row of this.guarded) {
      if (!this.store.isOpen(row.conditions[0][0])) continue;
      const activity = activityOf(row, values);
      this.store.work += 4 + row.columns.length;
      const relaxed = activity > row.most ? this.bigM(row, 1) : activity < row.least ? this.bigM(row, -1) : undefined;
      const excess = relaxed ? activityOf(relaxed, values) - relaxed.most : 0;
      if (relaxed && excess > MIN_VIOLATION * Math.abs(relaxed.weights[relaxed.weights.length - 1]))
        found.push(relaxed);
    }
    return found;
  }

  /** One side of a guarded row, in which a false guard makes room for the most that the root's bounds allow. */
  private bigM(
    { columns: terms, weights, least, most, conditions }: ConditionalRow,
    sign: 1 | -1,
  ): ConditionalRow | undefined {
    const { columns } = this.layout;
    const guard = conditions[0][0];
    const limit = sign > 0 ? most : -least;
    let [room, smallest] = [-limit, Infinity];
    terms.forEach((column, term) => {
      const max = this.store.rootMax(columns.variables[column] ^ Number(sign * weights[term] < 0));
      const extreme = Math.abs(weights[term]) * (columns.isReal[column] === 1 ? mostIn(max) : max);
      room += extreme + RELATIVE_TOLERANCE * Math.abs(extreme);
      smallest = Math.min(smallest, Math.abs(weights[term]));
    });
    const guardColumn = this.layout.columnOf(guard);
    if (!(room > 0 && room < MAX_BIG_M * smallest) || terms.includes(guardColumn)) return undefined;
    const signed = [...weights.map((weight) => sign * weight), guard & 1 ? -room : room];
    return new ConditionalRow([...terms, guardColumn], signed, -Infinity, guard & 1 ? limit : limit + room, []);
  }
}
