import type { Engine } from "../engine/engine.js";
import { NONE } from "../engine/literal.js";
import { valueAt } from "../model/domain.js";
import type { ValueChoice, VariableChoice } from "../model/model.js";
import type { Brancher, SearchContext } from "./context.js";
import type { SearchVariable } from "./search-variable.js";
import { decideByChoice } from "./value-choice.js";

/** The choices that need to see the holes in a domain. */
export const HOLE_CHOICES: ReadonlySet<VariableChoice> = new Set([
  "first_fail",
  "anti_first_fail",
  "most_constrained",
  "max_regret",
  "dom_w_deg",
]);

/** Follows one `int_search` or `bool_search`. The variable is chosen afresh each time, and ties go to the earliest. */
export class LabellingBrancher implements Brancher {
  private readonly engine: Engine;
  private readonly xs: Int32Array;
  /** A cell: the variables before this place are fixed. */
  private readonly firstOpen: number;
  /** Per variable: a running mean of the bounds that deciding it raised. */
  private readonly impacts: Float64Array;
  private lastChosen = NONE;
  private lastDecision = 0;

  constructor(
    private readonly context: SearchContext,
    private readonly variables: readonly SearchVariable[],
    private readonly variableChoice: VariableChoice,
    private readonly valueChoice: ValueChoice,
  ) {
    this.engine = context.engine;
    this.xs = Int32Array.from(variables, ({ x }) => x);
    this.firstOpen = this.engine.cells.add(0);
    this.impacts = new Float64Array(variableChoice === "impact" ? variables.length : 0);
    if (variableChoice === "dom_w_deg") context.failureWeights.isNeeded = true;
  }

  branch(): boolean {
    const { engine, xs } = this;
    const { cells, store } = engine;
    const known = cells.get(this.firstOpen) | 0;
    let first = known;
    while (first < xs.length && store.isFixed(xs[first])) first++;
    if (first > known) cells.set(this.firstOpen, first);
    if (first === xs.length) return false;
    if (this.variableChoice === "impact") this.measureImpact();
    this.lastChosen = this.variableChoice === "input_order" ? first : this.choose(first);
    this.lastDecision = store.trail.size;
    decideByChoice(engine, this.variables[this.lastChosen], this.valueChoice, this.context.random);
    return true;
  }

  private choose(first: number): number {
    const { store } = this.engine;
    let best = first;
    let bestCost = Infinity;
    for (let place = first; place < this.xs.length; place++) {
      if (store.isFixed(this.xs[place])) continue;
      const cost = this.costOf(place, bestCost);
      if (cost < bestCost) {
        best = place;
        bestCost = cost;
      }
    }
    store.work += this.xs.length - first;
    return best;
  }

  /** Lower is better. A cost that cannot beat `toBeat` need not be exact. */
  private costOf(place: number, toBeat: number): number {
    const { store } = this.engine;
    const variable = this.variables[place];
    const { x, scale, offset } = variable;
    switch (this.variableChoice) {
      case "first_fail":
        return toBeat <= 2 ? 2 : variable.size(toBeat);
      case "anti_first_fail":
        return -variable.size(Infinity);
      case "smallest":
        return scale * store.min(x) + offset;
      case "largest":
        return -(scale * store.max(x) + offset);
      case "smallest_largest":
        return scale * store.max(x) + offset;
      case "largest_smallest":
        return -(scale * store.min(x) + offset);
      case "occurrence":
        return -variable.degree;
      case "most_constrained":
        return variable.size(toBeat + 1) + 1 / (2 + variable.degree);
      case "max_regret":
        return store.min(x) === -Infinity ? 0 : scale * (store.min(x) - valueAt(variable.domain(), 1));
      case "dom_w_deg":
        return variable.size(Infinity) / Math.max(1, variable.degree + this.context.failureWeights.weightOf(x));
      case "impact":
        return -this.impacts[place];
      case "random_order":
        return this.context.random.fraction();
      case "input_order":
        return place;
    }
  }

  /** A decision that has been undone is taken to have failed, which is the greatest impact. */
  private measureImpact(): void {
    if (this.lastChosen === NONE) return;
    const { store } = this.engine;
    const stands = store.level > 0 && store.trail.decisionOf(store.level) === this.lastDecision;
    const impact = stands ? store.trail.size - this.lastDecision : store.size;
    this.impacts[this.lastChosen] += (impact - this.impacts[this.lastChosen]) / 4;
  }
}
