import type { Relaxation } from "../relaxation/relaxation.js";
import type { Row } from "../row.js";
import { isWeighted, Knapsack } from "./knapsack.js";
import { EPSILON, type Separator } from "./separator.js";

const MAX_SLACK = 0.5;

/**
 * Not all of a set of Booleans that overfills a row can be true. The other terms are lifted in by the function of
 * Letchford and Souli, "On lifted cover inequalities: a new lifting procedure with unusual properties", 2019.
 */
export class CoverCuts implements Separator {
  readonly name = "cover";
  private readonly knapsack: Knapsack;
  private next = 0;

  constructor(private readonly relaxation: Relaxation) {
    this.knapsack = new Knapsack(relaxation);
  }

  separate(found: Row[], workLimit: number): void {
    const { modelRows, activities } = this.relaxation.pool;
    const { store } = this.relaxation.columns;
    for (let tried = 0; tried < modelRows.length && store.work < workLimit; tried++) {
      const place = (this.next = (this.next + 1) % modelRows.length);
      const row = modelRows[place];
      if (!row.isActive || !isWeighted(row)) continue;
      if (row.upper - activities[place] <= MAX_SLACK * row.norm) this.cutFor(row, 1, activities[place], found);
      if (activities[place] - row.lower <= MAX_SLACK * row.norm) this.cutFor(row, -1, activities[place], found);
    }
  }

  private cutFor(row: Row, sign: number, activity: number, found: Row[]): void {
    const { knapsack } = this;
    if (!knapsack.restateRow(row, sign, activity)) return;
    const { weight, distance, range } = knapsack;
    const candidates: number[] = [];
    for (let term = 0; term < knapsack.size; term++) {
      if (weight[term] < 0) knapsack.flip(term);
      if (range[term] === 1 && distance[term] > EPSILON && knapsack.isColumn(term)) candidates.push(term);
    }
    this.relaxation.columns.store.work += 4 * knapsack.size + 20 * candidates.length;
    if (knapsack.limit <= 0 || knapsack.limit * candidates.length > 2 ** 50) return;
    candidates.sort((a, b) => distance[b] - distance[a] || weight[b] - weight[a]);
    if (this.emitCover(candidates, found)) return;
    candidates.sort((a, b) => (1 - distance[a]) / weight[a] - (1 - distance[b]) / weight[b] || weight[b] - weight[a]);
    this.emitCover(candidates, found);
  }

  /** The first of the candidates that overfill the knapsack, less those that it can do without. */
  private coverAmong(candidates: readonly number[]): number[] {
    const { weight, distance, limit } = this.knapsack;
    const cover: number[] = [];
    let excess = -limit;
    for (let rank = 0; rank < candidates.length && excess <= 0; rank++) {
      cover.push(candidates[rank]);
      excess += weight[candidates[rank]];
    }
    if (excess <= 0) return [];
    cover.sort((a, b) => distance[a] - distance[b]);
    return cover.filter((term) => {
      const isNeeded = weight[term] >= excess;
      if (!isNeeded) excess -= weight[term];
      return isNeeded;
    });
  }

  private emitCover(candidates: readonly number[], found: Row[]): boolean {
    const { knapsack } = this;
    const { weight, distance, cutWeight, limit } = knapsack;
    const cover = this.coverAmong(candidates).sort((a, b) => weight[b] - weight[a]);
    if (cover.length < 2) return false;
    // The heaviest members are cut down to one weight, `share / heavy`, at which the cover just fills the knapsack.
    let heavy = cover.length;
    let share = limit;
    while (weight[cover[heavy - 1]] * heavy <= share) share -= weight[cover[--heavy]];
    const totals = [0];
    cover.forEach((term, rank) => totals.push(totals[rank] + (rank < heavy ? share : heavy * weight[term])));
    let violation = 1 - cover.length;
    for (let term = 0; term < knapsack.size; term++) {
      let lifted = 0;
      while (lifted < cover.length && totals[lifted + 1] < heavy * weight[term]) lifted++;
      cutWeight[term] = knapsack.isColumn(term) ? lifted : 0;
    }
    for (const term of cover.slice(heavy)) cutWeight[term] = 1;
    for (let term = 0; term < knapsack.size; term++) violation += cutWeight[term] * distance[term];
    return violation > EPSILON && knapsack.emit(cover.length - 1, this.name, found);
  }
}
