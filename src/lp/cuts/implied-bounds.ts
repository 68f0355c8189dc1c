import { NONE } from "../../engine/literal.js";
import type { Relaxation } from "../relaxation/relaxation.js";
import type { Row } from "../row.js";
import { isWeighted, Knapsack } from "./knapsack.js";
import { EPSILON, fractionalityOf, MIN_EFFICACY, type Separator } from "./separator.js";

/**
 * Where a row's heaviest Boolean narrows another of its terms, states that for the two alone: one row `sum(x) <= M * open`
 * becomes `x <= max * open` for each term (Savelsbergh, 1994).
 */
export class ImpliedBoundCuts implements Separator {
  readonly name = "implied bound";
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
      if (!isWeighted(row) || !this.hasFractionalBoolean(row)) continue;
      if (row.upper < Infinity) this.cutsFor(row, 1, activities[place], found);
      if (row.lower > -Infinity) this.cutsFor(row, -1, activities[place], found);
    }
  }

  private hasFractionalBoolean({ columns }: Row): boolean {
    const { values, columns: bounds } = this.relaxation;
    bounds.store.work += columns.length >> 1;
    return columns.some((column) => bounds.isBinary(column) && fractionalityOf(values[column]) > EPSILON);
  }

  private cutsFor(row: Row, sign: number, activity: number, found: Row[]): void {
    const { knapsack } = this;
    if (!knapsack.restateRow(row, sign, activity)) return;
    const { weight, distance, range, cutWeight, size } = knapsack;
    let heaviest = NONE;
    for (let term = 0; term < size; term++) {
      if (weight[term] < 0) knapsack.flip(term);
      const isCandidate = range[term] === 1 && knapsack.isColumn(term) && fractionalityOf(distance[term]) > EPSILON;
      if (isCandidate && (heaviest === NONE || weight[term] > weight[heaviest])) heaviest = term;
    }
    if (heaviest === NONE || weight[heaviest] > knapsack.limit) return;
    cutWeight.fill(0, 0, size);
    for (let term = 0; term < size; term++) {
      const loss = range[term] - Math.floor((knapsack.limit - weight[heaviest]) / weight[term]);
      const violation = distance[term] + loss * distance[heaviest] - range[term];
      if (term === heaviest || loss <= 0 || !knapsack.isColumn(term) || violation < MIN_EFFICACY * loss) continue;
      cutWeight[heaviest] = loss;
      cutWeight[term] = 1;
      knapsack.emit(range[term], this.name, found);
      cutWeight[term] = 0;
      this.relaxation.columns.store.work += 20 + (size >> 2);
    }
  }
}
