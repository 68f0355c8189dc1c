import type { Lit } from "../../engine/literal.js";
import type { ValueChoice, VariableChoice } from "../../model/model.js";
import type { ModelBrancher, SearchContext } from "../context.js";

/** A value that a set may hold, and the literal that says it does. */
export interface Candidate {
  readonly value: number;
  readonly literal: Lit;
}

/** Follows `set_search`. A set's domain is its undecided values; `indomain` takes one in first, and `outdomain` leaves it out. */
export class SetBrancher implements ModelBrancher {
  /** Each set lists its candidates in rising order. */
  constructor(
    private readonly context: SearchContext,
    private readonly sets: readonly (readonly Candidate[])[],
    private readonly variableChoice: VariableChoice,
    private readonly valueChoice: ValueChoice,
  ) {}

  isDone(): boolean {
    const { store } = this.context.engine;
    return !this.sets.some((set) => set.some(({ literal }) => store.isOpen(literal)));
  }

  branch(): boolean {
    const { engine } = this.context;
    let best: Candidate[] | undefined;
    let bestCost = Infinity;
    for (const set of this.sets) {
      const open = set.filter(({ literal }) => engine.store.isOpen(literal));
      engine.store.work += set.length;
      const cost = open.length > 0 ? this.costOf(open) : Infinity;
      if (cost < bestCost) [best, bestCost] = [open, cost];
      if (best && this.variableChoice === "input_order") break;
    }
    if (best)
      engine.decideLiteral(best[this.rankAmong(best.length)].literal ^ Number(this.valueChoice.startsWith("out")));
    return best !== undefined;
  }

  private costOf(open: readonly Candidate[]): number {
    switch (this.variableChoice) {
      case "first_fail":
      case "most_constrained":
      case "dom_w_deg":
        return open.length;
      case "anti_first_fail":
      case "afc_size_min":
        return -open.length;
      case "smallest":
        return open[0].value;
      case "largest":
        return -open[open.length - 1].value;
      case "random_order":
        return this.context.random.fraction();
      default:
        return 0;
    }
  }

  private rankAmong(count: number): number {
    const { valueChoice } = this;
    if (valueChoice.endsWith("max") || valueChoice.endsWith("reverse_split")) return count - 1;
    if (valueChoice.endsWith("median") || valueChoice.endsWith("middle")) return (count - 1) >> 1;
    return valueChoice.endsWith("random") ? this.context.random.below(count) : 0;
  }
}
