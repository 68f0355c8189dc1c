import type { Var } from "../../engine/literal.js";
import { valueOfQuantity } from "../../lp/quantity.js";
import type { RelaxationKeeper } from "../../lp/relaxation/keeper.js";
import type { Relaxation } from "../../lp/relaxation/relaxation.js";
import type { Assumptions } from "../assumptions.js";
import type { SearchContext } from "../context.js";
import type { Neighbourhood } from "./neighbourhood.js";

const WHOLE = 1e-4;
const MIN_IDLE_COLUMNS = 300;

/**
 * Keeps each column, but for a random share, between the integers around its value at the root's optimum: RENS
 * (Berthold, 2014). With `spansIncumbent` the range also reaches its value in the best solution, so that only what
 * the two agree on is fixed: RINS (Danna, Rothberg and Le Pape, 2005).
 */
export class AroundRelaxation implements Neighbourhood {
  constructor(
    readonly name: string,
    private readonly context: SearchContext,
    private readonly keeper: RelaxationKeeper,
    private readonly spansIncumbent: boolean,
  ) {}

  /** Columns at their lower bound come last, and only some of them: the others settle most, and each takes a decision. */
  assume(share: number, assumptions: Assumptions): void {
    const { relaxation, rootValues } = this.keeper;
    if (relaxation === undefined) return;
    this.assumeWhere(false, Infinity, share, relaxation, assumptions);
    this.assumeWhere(true, 2 * assumptions.size + MIN_IDLE_COLUMNS, share, relaxation, assumptions);
    this.context.engine.store.work += 6 * rootValues.length;
  }

  private assumeWhere(
    isIdle: boolean,
    maxSize: number,
    share: number,
    { columns, objectiveColumn }: Relaxation,
    assumptions: Assumptions,
  ): void {
    const { engine, random, incumbent } = this.context;
    const { rootValues } = this.keeper;
    const { quantities, lower, upper } = columns;
    const first = random.below(rootValues.length);
    for (let step = 0; step < rootValues.length && assumptions.size < maxSize; step++) {
      const column = (first + step) % rootValues.length;
      const quantity = quantities[column];
      const other = this.spansIncumbent ? valueOfQuantity(engine.store, quantity, incumbent) : rootValues[column];
      const least = Math.min(upper[column], Math.floor(Math.min(rootValues[column], other) + WHOLE));
      const most = Math.max(lower[column], Math.ceil(Math.max(rootValues[column], other) - WHOLE));
      if ((most === lower[column]) !== isIdle || column === objectiveColumn || random.chance(share)) continue;
      if (least > lower[column]) this.require(quantity, least, assumptions);
      if (most < upper[column]) this.require(quantity ^ 1, 0 - most, assumptions);
    }
  }

  private require(side: Var, least: number, assumptions: Assumptions): void {
    if (this.context.engine.store.isInteger(side)) assumptions.atLeast(side, least);
    else assumptions.holds(side);
  }
}
