import { NONE, type Var } from "../../engine/literal.js";
import type { RealLabelling } from "../../model/model.js";
import type { ModelBrancher, SearchContext } from "../context.js";
import { middleCell, widthOf } from "./real-splits.js";

/** Follows `float_search`: halves intervals until none is wider than the precision. */
export class BisectionBrancher implements ModelBrancher {
  constructor(
    private readonly context: SearchContext,
    private readonly variables: readonly Var[],
    private readonly labelling: RealLabelling,
  ) {}

  isDone(): boolean {
    return !this.variables.some((x) => this.isWide(x));
  }

  branch(): boolean {
    const { engine, random } = this.context;
    const { valueChoice } = this.labelling;
    let best = NONE;
    let bestCost = Infinity;
    for (const x of this.variables) {
      if (!this.isWide(x)) continue;
      const cost = this.costOf(x);
      if (best === NONE || cost < bestCost) [best, bestCost] = [x, cost];
    }
    if (best === NONE) return false;
    const goesUp = valueChoice.endsWith("random")
      ? random.chance(0.5)
      : /reverse_split|indomain_max|outdomain_min/.test(valueChoice);
    const middle = middleCell(engine.store, best);
    if (goesUp) engine.decide(best, middle + 1);
    else engine.decide(best ^ 1, 0 - middle);
    return true;
  }

  private isWide(x: Var): boolean {
    return widthOf(this.context.engine.store, x) > Math.max(0, this.labelling.precision);
  }

  private costOf(x: Var): number {
    const { engine } = this.context;
    switch (this.labelling.variableChoice) {
      case "first_fail":
        return widthOf(engine.store, x);
      case "anti_first_fail":
        return -widthOf(engine.store, x);
      case "smallest":
        return engine.store.min(x);
      case "largest":
        return -engine.store.max(x);
      default:
        return 0;
    }
  }
}
