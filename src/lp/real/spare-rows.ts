import type { Store } from "../../engine/store.js";
import { RELATIVE_TOLERANCE } from "../../model/definitions/reals.js";
import { EPSILON, fractionalityOf } from "../cuts/separator.js";
import { ConditionalRow } from "./conditional-row.js";
import { Aggregator } from "./cuts/aggregates.js";
import { FlowPaths } from "./cuts/flow-paths.js";
import { MixedRounding } from "./cuts/mixed-rounding.js";
import { Switches } from "./cuts/switches.js";
import type { Layout } from "./layout.js";
import { activityOf } from "./programme.js";

const MIN_VIOLATION = 1e-6;
/** A guard with a weight this many times the row's least would be satisfied by the simplex's tolerance. */
const MAX_BIG_M = 1e6;
/** A round of cuts that finds none counts for several. */
const MAX_ROUNDS = 60;
const FUTILE_ROUND = 8;
const MAX_CUTS = 1000;

/** Rows that matter only while integers are open, and so wait outside the programme until a solution breaks them. */
export class SpareRows {
  readonly switches: Switches;

  private readonly guarded: readonly ConditionalRow[];
  private aggregator: Aggregator | undefined;
  /** The rows on integers, and then the cuts. */
  private readonly pool: ConditionalRow[];
  private rounds = 0;

  constructor(
    private readonly store: Store,
    private readonly layout: Layout,
  ) {
    this.guarded = layout.rows.filter(({ conditions }) => conditions.length > 0);
    this.switches = new Switches(store, layout);
    this.pool = [...layout.integerRows];
  }

  /** New rows that cut the point off, for as long as the search is at the root and there is room. */
  cut(values: Float64Array): ConditionalRow[] {
    const { store, layout, pool } = this;
    const room = MAX_CUTS + layout.integerRows.length - pool.length;
    if (store.level > 0 || this.rounds >= MAX_ROUNDS || room === 0) return [];
    if (!values.some((value, column) => layout.columns.isReal[column] === 0 && fractionalityOf(value) > EPSILON))
      return [];
    const families = [new FlowPaths(layout.columns), new MixedRounding(layout.columns)];
    this.aggregator ??= new Aggregator(store, layout, this.switches, families);
    const cuts = this.aggregator.separate(values).slice(0, room);
    this.rounds += cuts.length > 0 ? 1 : FUTILE_ROUND;
    pool.push(...cuts);
    return cuts;
  }

  separate(values: Float64Array): ConditionalRow[] {
    const found: ConditionalRow[] = [];
    this.switches.separate(values, found);
    for (const row of this.pool) {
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
      const weight = sign * weights[term];
      const extreme = weight * (weight > 0 ? columns.rootMax(column) : columns.rootMin(column));
      room += extreme + RELATIVE_TOLERANCE * Math.abs(extreme);
      smallest = Math.min(smallest, Math.abs(weights[term]));
    });
    const guardColumn = this.layout.columnOf(guard);
    if (!(room > 0 && room < MAX_BIG_M * smallest) || terms.includes(guardColumn)) return undefined;
    const signed = [...weights.map((weight) => sign * weight), guard & 1 ? -room : room];
    return new ConditionalRow([...terms, guardColumn], signed, -Infinity, guard & 1 ? limit : limit + room, []);
  }
}
