import { type Engine, Propagation } from "../engine/engine.js";
import type { Learner } from "../engine/learner.js";

import type { SearchContext } from "./context.js";
import type { Enumeration } from "./enumeration.js";
import type { Lookahead } from "./lookahead/lookahead.js";
import type { Exchange } from "./sharing/exchange.js";
import { Move, type Strategy } from "./strategy.js";

export const enum Stop {
  Solution,
  /** No solution is left, or none better than the last. */
  Exhausted,
  /** The budget of work ran out. */
  Paused,
}

/** The loop of propagating, learning and deciding. It can stop at any point and carry on, without changing course. */
export class Search {
  restarts = 0;
  protected readonly engine: Engine;
  private inEpisode = false;
  private atSolution = false;

  /** There need be no strategy if the engine is inconsistent. */
  constructor(
    private readonly context: SearchContext,
    protected readonly learner: Learner,
    readonly strategy: Strategy | undefined,
    private readonly enumeration: Enumeration,
    private readonly exchange?: Exchange,
    protected readonly lookahead?: Lookahead,
    private readonly reducer?: Pick<Lookahead, "advance">,
  ) {
    this.engine = context.engine;
    context.outwards.prepare();
  }

  /** After `Stop.Solution`, the store holds that solution until the next call. */
  run(budget: number): Stop {
    const { engine, strategy } = this;
    if (strategy === undefined) return Stop.Exhausted;
    const workLimit = engine.store.work + budget;
    if (this.atSolution) this.leaveSolution(strategy);
    while (!engine.inconsistent) {
      const outcome = this.propagate(workLimit);
      if (outcome === Propagation.Paused) return Stop.Paused;
      if (outcome === Propagation.Conflict && this.context.isOnTrial) engine.backtrack(0);
      else if (outcome === Propagation.Conflict) this.recover();
      else if (this.advance(strategy)) return Stop.Solution;
    }
    return Stop.Exhausted;
  }

  protected propagate(workLimit: number): Propagation {
    return this.engine.propagate(workLimit);
  }

  protected recover(): void {
    if (this.engine.inconsistent) return;
    this.context.failureWeights.recordFailure();
    if (this.learner.learn()) this.exchange?.offerClause();
  }

  /** Acts at a fixpoint. Returns whether it is a solution. */
  private advance(strategy: Strategy): boolean {
    this.learner.reduceIfDue();
    if (!this.inEpisode) {
      if (this.lookahead?.advance() || this.reducer?.advance()) return false;
      this.exchange?.trade();
      if (!this.engine.inconsistent) strategy.begin();
      this.inEpisode = true;
      return false;
    }
    const move = strategy.move();
    if (move === Move.Solved) this.exchange?.offerSolution();
    if (move === Move.Restart) {
      this.restarts++;
      this.endEpisode(strategy, false);
    }
    return (this.atSolution = move === Move.Solved);
  }

  private endEpisode(strategy: Strategy, solved: boolean): void {
    strategy.end(solved);
    this.inEpisode = false;
    this.engine.backtrack(0);
  }

  private leaveSolution(strategy: Strategy): void {
    const { context } = this;
    this.atSolution = false;
    context.recordSolution();
    if (!context.isOptimising) {
      this.learner.forbid(this.enumeration.blockingClause());
      return;
    }
    this.endEpisode(strategy, true);
    context.demandImprovement();
  }
}
