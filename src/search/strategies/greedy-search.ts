import { identity } from "../../engine/arrays.js";
import type { Brancher, SearchContext } from "../context.js";
import { branchInOrder, Move, type Strategy } from "../strategy.js";
import type { ObjectiveSum } from "./core-search.js";
import type { RestartPolicy } from "./restarts.js";

/**
 * Gives each term of the objective the least value that it can still have, those that matter most first. Where the
 * constraints are loose, one such descent does what hundreds of small improvements would.
 */
export class GreedySearch implements Strategy {
  readonly name = "greedy";
  private readonly order: Int32Array;
  /** A cell: the terms before this rank are fixed. It is 0 at the root, where the order changes. */
  private readonly firstOpen: number;
  private episodes = 0;
  private misses = 0;

  constructor(
    private readonly context: SearchContext,
    private readonly sum: ObjectiveSum,
    private readonly completion: readonly Brancher[],
    private readonly restarts: RestartPolicy,
  ) {
    this.order = identity(sum.variables.length);
    this.firstOpen = context.engine.cells.add(0);
  }

  /** From 1 down: a descent that found nothing is seldom worth another. */
  get promise(): number {
    return 1 / (1 + this.misses) ** 4;
  }

  /** The first descent is exact, and later ones blur the order. */
  begin(): void {
    const { engine, random } = this.context;
    const { store } = engine;
    const { variables, weights } = this.sum;
    const blur = this.episodes++ === 0 ? 0 : 1;
    const spans = Float64Array.from(
      variables,
      (x, term) => weights[term] * (store.max(x) - store.min(x)) * (1 + blur * random.fraction()),
    );
    this.order.sort((a, b) => spans[b] - spans[a] || a - b);
    store.work += 30 * variables.length;
    this.restarts.begin();
  }

  move(): Move {
    if (this.restarts.isDue()) return Move.Restart;
    const { engine } = this.context;
    const { store, cells } = engine;
    const { variables } = this.sum;
    let rank = cells.get(this.firstOpen) | 0;
    while (rank < variables.length && store.isFixed(variables[this.order[rank]])) rank++;
    if (store.level > 0) cells.set(this.firstOpen, rank);
    if (rank === variables.length) return branchInOrder(this.completion);
    this.context.creepGuard.decideLow(variables[this.order[rank]]);
    return Move.Decided;
  }

  end(solved: boolean): void {
    this.restarts.end(solved);
    this.misses += Number(!solved);
  }
}
