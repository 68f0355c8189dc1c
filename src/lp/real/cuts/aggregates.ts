import type { Store } from "../../../engine/store.js";
import { RELATIVE_TOLERANCE } from "../../../model/definitions/reals.js";
import { ConditionalRow } from "../conditional-row.js";
import type { Layout } from "../layout.js";
import { activityOf, sizeOf } from "../programme.js";
import { slackOf, type Switches } from "./switches.js";

const MAX_TERMS = 100;
/** The work after which a round looks no further. */
const ROUND_WORK = 5e5;
/** A cut must lie this far from the point, in the columns' units. */
const MIN_EFFICACY = 1e-4;
/** A row is tight, or a float at a bound, within this share of its size. */
const TIGHT = 1e-6;

/** `sum(weight * column) <= limit`, but for the margin. */
export class Aggregate {
  readonly terms = new Map<number, number>();
  limit = 0;
  /** At least the sum of the sizes of all that went into it, within the root's bounds. */
  size = 0;

  /** More than the tolerance of its rows, and all rounding. */
  get margin(): number {
    return 16 * RELATIVE_TOLERANCE * this.size;
  }

  add(column: number, weight: number): void {
    const total = (this.terms.get(column) ?? 0) + weight;
    if (total === 0) this.terms.delete(column);
    else this.terms.set(column, total);
  }

  toRow(): ConditionalRow {
    return new ConditionalRow(
      [...this.terms.keys()],
      [...this.terms.values()],
      -Infinity,
      this.limit + this.margin,
      [],
    );
  }
}

/** The point to cut off, and by column the switch that it is nearest to. */
export interface Target {
  readonly values: Float64Array;
  readonly switched: ReadonlyMap<number, ConditionalRow>;
}

export interface CutFamily {
  readonly maxRows: number;
  /** Valid rows, which the point may or may not break. It may change the aggregate into another valid one. */
  derive(aggregate: Aggregate, target: Target): ConditionalRow[];
}

/**
 * Finds cuts in sums of a few tight rows, in which the floats that are far from their bounds cancel. They rest on the
 * root's bounds alone. Marchand and Wolsey, "Aggregation and mixed integer rounding to solve MIPs", 2001.
 */
export class Aggregator {
  private readonly rows: readonly ConditionalRow[];
  private readonly rowsOf = new Map<number, ConditionalRow[]>();
  private next = 0;

  constructor(
    private readonly store: Store,
    private readonly layout: Layout,
    private readonly switches: Switches,
    private readonly families: readonly CutFamily[],
  ) {
    this.rows = layout.rows.filter(
      (row) => row.conditions.length === 0 && row.columns.length <= MAX_TERMS && row !== layout.costRow,
    );
    for (const row of this.rows)
      for (const column of row.columns)
        if (this.rowsOf.get(column)?.push(row) === undefined) this.rowsOf.set(column, [row]);
  }

  separate(values: Float64Array): ConditionalRow[] {
    const { rows, store } = this;
    const target = { values, switched: this.switches.nearestTo(values) };
    const workLimit = store.work + ROUND_WORK;
    // Different rows often lead to one cut, so cuts go by their columns.
    const found = new Map<string, ConditionalRow>();
    for (let tried = 0; tried < rows.length && store.work < workLimit; tried++) {
      const row = rows[(this.next = (this.next + 1) % rows.length)];
      for (const sign of [1, -1]) {
        for (const family of this.isTight(row, sign, values) ? this.families : []) {
          const cut = this.cutFrom(row, sign, family, target);
          if (cut) found.set([...cut.columns].sort((a, b) => a - b).join(), cut);
        }
      }
    }
    return [...found.values()];
  }

  /** Whether the point meets the side of a row that a multiplier of this sign uses. */
  private isTight(row: ConditionalRow, sign: number, values: Float64Array): boolean {
    this.store.work += 4 * row.columns.length;
    return Math.abs((sign > 0 ? row.most : row.least) - activityOf(row, values)) <= TIGHT * sizeOf(row, values);
  }

  private cutFrom(first: ConditionalRow, sign: number, family: CutFamily, target: Target): ConditionalRow | undefined {
    const aggregate = new Aggregate();
    const used = new Set([first]);
    this.addRow(aggregate, first, sign);
    while (aggregate.size < Infinity && aggregate.terms.size <= MAX_TERMS) {
      this.store.work += 100 * aggregate.terms.size;
      const cut = this.deepestOf(family.derive(aggregate, target), target.values);
      if (cut || used.size === family.maxRows || !this.cancelFarthest(aggregate, used, target)) return cut;
    }
    return undefined;
  }

  private addRow(aggregate: Aggregate, { columns, weights, least, most }: ConditionalRow, multiplier: number): void {
    const limit = multiplier * (multiplier > 0 ? most : least);
    aggregate.limit += limit;
    aggregate.size += Math.abs(limit);
    columns.forEach((column, term) => {
      aggregate.add(column, multiplier * weights[term]);
      aggregate.size += Math.abs(multiplier * weights[term]) * this.layout.columns.rootReach(column);
    });
  }

  /** Returns whether some float could be cancelled. */
  private cancelFarthest(aggregate: Aggregate, used: Set<ConditionalRow>, target: Target): boolean {
    let best: [column: number, row: ConditionalRow, multiplier: number] | undefined;
    let farthest = TIGHT;
    for (const [column, weight] of aggregate.terms) {
      const distance = this.distanceFromBounds(column, target);
      for (const row of distance > farthest ? (this.rowsOf.get(column) ?? []) : []) {
        const multiplier = -weight / row.weights[row.columns.indexOf(column)];
        if (used.has(row) || !this.isTight(row, multiplier, target.values)) continue;
        [best, farthest] = [[column, row, multiplier], distance];
        break;
      }
    }
    if (best === undefined) return false;
    const [column, row, multiplier] = best;
    this.addRow(aggregate, row, multiplier);
    aggregate.terms.delete(column);
    used.add(row);
    return true;
  }

  private distanceFromBounds(column: number, { values, switched }: Target): number {
    const { columns, scales } = this.layout;
    if (columns.isReal[column] === 0) return 0;
    const row = switched.get(column);
    const above = row ? slackOf(row, values) : columns.rootMax(column) - values[column];
    return Math.min(values[column] - columns.rootMin(column), above) / scales[column];
  }

  private deepestOf(cuts: readonly ConditionalRow[], values: Float64Array): ConditionalRow | undefined {
    let deepest: ConditionalRow | undefined;
    let depth = MIN_EFFICACY;
    for (const cut of cuts) {
      const violation = activityOf(cut, values) - cut.most;
      const norm = Math.hypot(...cut.columns.map((column, term) => cut.weights[term] * this.layout.scales[column]));
      if (norm > 0 && violation > Math.max(depth * norm, MIN_EFFICACY * sizeOf(cut, values)))
        [deepest, depth] = [cut, violation / norm];
    }
    return deepest;
  }
}
