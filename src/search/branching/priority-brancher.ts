import { NONE } from "../../engine/literal.js";
import type { VariableChoice } from "../../model/model.js";
import type { ModelBrancher, SearchContext } from "../context.js";
import type { SearchVariable } from "./search-variable.js";
import { costOf } from "./variable-choice.js";

/** Follows `priority_search`: chooses a search by the variable that stands for it, and runs it to its end. */
export class PriorityBrancher implements ModelBrancher {
  /** A cell: the search that was last chosen on this branch. */
  private readonly current: number;

  constructor(
    private readonly context: SearchContext,
    private readonly selectors: readonly SearchVariable[],
    private readonly choice: VariableChoice,
    private readonly searches: readonly (readonly ModelBrancher[])[],
  ) {
    this.current = context.engine.cells.add(NONE);
  }

  isDone(): boolean {
    return this.searches.every((_, search) => this.isFinished(search));
  }

  branch(): boolean {
    const { cells } = this.context.engine;
    let search = cells.get(this.current);
    if (search === NONE || this.isFinished(search)) cells.set(this.current, (search = this.choose()));
    return search !== NONE && this.searches[search].some((brancher) => brancher.branch());
  }

  private isFinished(search: number): boolean {
    return this.searches[search].every((brancher) => brancher.isDone());
  }

  private choose(): number {
    let best = NONE;
    let bestCost = Infinity;
    for (let search = 0; search < this.searches.length; search++) {
      if (this.isFinished(search)) continue;
      const cost = costOf(this.selectors[search], this.choice, bestCost, this.context);
      if (best === NONE || cost < bestCost) [best, bestCost] = [search, cost];
    }
    return best;
  }
}
