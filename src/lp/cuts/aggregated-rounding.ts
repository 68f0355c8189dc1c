import { NONE } from "../../engine/literal.js";
import type { Relaxation } from "../relaxation/relaxation.js";
import type { Row } from "../row.js";
import { Knapsack } from "./knapsack.js";
import { emitRounding, RoundingSearch } from "./rounding.js";
import { EPSILON, type Separator } from "./separator.js";

const MAX_AGGREGATIONS = 6;
const MAX_TERMS = 1500;
/** A row takes part only if the optimum is this close to it. */
const MAX_SLACK = 0.1;

/**
 * Rounds sums of a few tight rows, from which the wide columns that are far from their bounds are eliminated. A wide
 * column whose bound depends on a Boolean, as under a fixed charge, is measured from that (Marchand and Wolsey, 2001).
 */
export class AggregatedRounding implements Separator {
  readonly name = "rounding";
  private readonly aggregate: Knapsack;
  private readonly knapsack: Knapsack;
  private readonly search: RoundingSearch;
  /** Per wide column: the place of the row that is its nearest bound, or NONE; and how far it is from its nearest. */
  private readonly boundRow: Int32Array;
  private readonly boundDistance: Float64Array;
  private next = 0;

  constructor(private readonly relaxation: Relaxation) {
    this.aggregate = new Knapsack(relaxation);
    this.knapsack = new Knapsack(relaxation);
    this.search = new RoundingSearch(this.knapsack);
    this.boundRow = new Int32Array(relaxation.columns.count);
    this.boundDistance = new Float64Array(relaxation.columns.count);
  }

  separate(found: Row[], workLimit: number): void {
    const { modelRows } = this.relaxation.pool;
    const { store } = this.relaxation.columns;
    this.findBounds();
    for (let tried = 0; tried < modelRows.length && store.work < workLimit; tried++) {
      const place = (this.next = (this.next + 1) % modelRows.length);
      if (modelRows[place].isActive && this.isTight(place) && !this.isImpliedBound(modelRows[place]))
        this.startFrom(place, found);
    }
  }

  private slackOf(place: number): number {
    const { modelRows, activities } = this.relaxation.pool;
    return -modelRows[place].efficacyAt(activities[place]);
  }

  private isTight(place: number): boolean {
    return this.slackOf(place) <= MAX_SLACK;
  }

  private isImpliedBound({ columns }: Row): boolean {
    const bounds = this.relaxation.columns;
    return columns.length === 2 && (bounds.isBinary(columns[0]) || bounds.isBinary(columns[1]));
  }

  private findBounds(): void {
    const { boundRow, boundDistance } = this;
    const { columns, values, pool } = this.relaxation;
    boundRow.fill(NONE);
    for (let column = 0; column < columns.count; column++)
      boundDistance[column] = Math.min(values[column] - columns.lower[column], columns.upper[column] - values[column]);
    pool.modelRows.forEach((row, place) => {
      if (!this.isImpliedBound(row)) return;
      const term = Number(columns.isBinary(row.columns[0]));
      const column = row.columns[term];
      const distance = this.slackOf(place) * row.norm;
      if (columns.isBinary(column) || Math.abs(row.weights[term]) !== 1 || distance > boundDistance[column] + EPSILON)
        return;
      const isTie = boundRow[column] !== NONE && distance > boundDistance[column] - EPSILON;
      if (isTie && row.norm <= pool.modelRows[boundRow[column]].norm) return;
      boundRow[column] = place;
      boundDistance[column] = distance;
    });
    columns.store.work += columns.count + 2 * pool.modelRows.length;
  }

  private startFrom(place: number, found: Row[]): void {
    const { aggregate } = this;
    aggregate.clear();
    this.addTo(aggregate, place, 1);
    for (let added = 0; added <= MAX_AGGREGATIONS && aggregate.sum.terms.size <= MAX_TERMS; added++)
      if (this.round(found) || !this.eliminateFarthest()) return;
  }

  private addTo(knapsack: Knapsack, place: number, multiplier: number): void {
    const { modelRows, activities } = this.relaxation.pool;
    knapsack.addRow(modelRows[place], multiplier, activities[place]);
  }

  private round(found: Row[]): boolean {
    const { knapsack, search, boundRow } = this;
    const { indices, values, size } = this.aggregate.sum.terms;
    knapsack.copy(this.aggregate);
    for (let term = 0; term < size; term++) {
      const column = indices[term];
      if (boundRow[column] === NONE || Math.abs(values[column]) < 1) continue;
      const { columns, weights } = this.relaxation.pool.modelRows[boundRow[column]];
      this.addTo(knapsack, boundRow[column], -values[column] * weights[columns.indexOf(column)]);
    }
    let isFound = false;
    for (let side = 0; side < 2 && knapsack.restate(); side++) {
      if (side === 1) knapsack.negate();
      if (search.run() && emitRounding(knapsack, search.divisor, this.name, found)) isFound = true;
      this.relaxation.columns.store.work += search.work;
    }
    return isFound;
  }

  private eliminateFarthest(): boolean {
    const { columns } = this.relaxation;
    const { indices, values, size } = this.aggregate.sum.terms;
    let best = NONE;
    let bestEntry = NONE;
    for (let term = 0; term < size; term++) {
      const column = indices[term];
      if (Math.abs(values[column]) < 1 || columns.isBinary(column)) continue;
      if (this.boundDistance[column] <= (best === NONE ? EPSILON : this.boundDistance[best])) continue;
      const entry = this.eliminatorOf(column, values[column]);
      if (entry !== NONE) [best, bestEntry] = [column, entry];
    }
    if (best === NONE) return false;
    const { byColumn } = this.relaxation.pool;
    this.addTo(this.aggregate, byColumn.indices[bestEntry], -values[best] / byColumn.values[bestEntry]);
    return true;
  }

  /** The column's entry in the shortest of the tightest rows of which a whole multiple cancels it, or NONE. */
  private eliminatorOf(column: number, weight: number): number {
    const { byColumn, modelRows } = this.relaxation.pool;
    let best = NONE;
    let bestCost = Infinity;
    for (let entry = byColumn.starts[column]; entry < byColumn.starts[column + 1]; entry++) {
      const place = byColumn.indices[entry];
      const row = modelRows[place];
      const cost = this.slackOf(place) + 1e-4 * row.columns.length;
      if (cost >= bestCost || !this.isTight(place) || weight % byColumn.values[entry] !== 0) continue;
      if (!this.aggregate.has(row) && !this.isImpliedBound(row)) [best, bestCost] = [entry, cost];
    }
    this.relaxation.columns.store.work += 2 * byColumn.lengthOf(column);
    return best;
  }
}
