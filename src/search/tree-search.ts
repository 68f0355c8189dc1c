import type { Brancher, SearchContext } from "./context.js";
import type { RestartSchedule } from "./restarts.js";
import { branchInOrder, Move, type Strategy } from "./strategy.js";

/** Follows branchers, restarting on a schedule. */
export class TreeSearch implements Strategy {
  private episodes = 0;
  private failureLimit = 0;

  constructor(
    readonly name: string,
    private readonly context: SearchContext,
    private readonly branchers: readonly Brancher[],
    private readonly schedule: RestartSchedule,
  ) {}

  begin(): void {
    this.failureLimit = this.context.engine.statistics.failures + this.schedule(this.episodes);
  }

  move(): Move {
    return this.context.engine.statistics.failures >= this.failureLimit ? Move.Restart : branchInOrder(this.branchers);
  }

  end(solved: boolean): void {
    if (!solved) this.episodes++;
  }
}
