import { type Engine, Propagation } from "../engine/engine.js";
import type { Learner } from "../engine/learner.js";
import { GIVEN } from "../engine/reason.js";
import type { SearchContext } from "./context.js";
import type { Enumeration } from "./enumeration.js";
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
  private readonly engine: Engine;
  private inEpisode = false;
  private atSolution = false;

  constructor(
    private readonly context: SearchContext,
    private readonly learner: Learner,
    readonly strategy: Strategy,
    private readonly enumeration: Enumeration,
  ) {
    this.engine = context.engine;
  }

  /** After `Stop.Solution`, the store holds that solution until the next call. */
  run(budget: number): Stop {
    const { engine } = this;
    const workLimit = engine.store.work + budget;
    if (this.atSolution) this.leaveSolution();
    while (!engine.inconsistent) {
      const outcome = engine.propagate(workLimit);
      if (outcome === Propagation.Paused) return Stop.Paused;
      if (outcome === Propagation.Conflict) this.recover();
      else if (this.advance()) return Stop.Solution;
    }
    return Stop.Exhausted;
  }

  private recover(): void {
    if (this.engine.inconsistent) return;
    this.context.failureWeights.recordFailure();
    this.learner.learn();
  }

  /** Acts at a fixpoint. Returns whether it is a solution. */
  private advance(): boolean {
    this.learner.reduceIfDue();
    if (!this.inEpisode) this.strategy.begin();
    this.inEpisode = true;
    const move = this.strategy.move();
    if (move === Move.Restart) {
      this.restarts++;
      this.endEpisode(false);
    }
    return (this.atSolution = move === Move.Solved);
  }

  private endEpisode(solved: boolean): void {
    this.strategy.end(solved);
    this.inEpisode = false;
    this.engine.backtrack(0);
  }

  private leaveSolution(): void {
    const { context, engine } = this;
    this.atSolution = false;
    context.recordSolution();
    if (!context.isOptimising) {
      this.learner.forbid(this.enumeration.blockingClause());
      return;
    }
    const value = engine.store.min(context.objective);
    this.endEpisode(true);
    engine.require(engine.store.setMax(context.objective, value - 1, GIVEN));
  }
}
