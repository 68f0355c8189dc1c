import type { Brancher } from "../context.js";
import { branchInOrder, Move, type Strategy } from "../strategy.js";
import type { RestartPolicy } from "./restarts.js";

/** Follows several lists of branchers over the whole problem, the next one in each episode. */
export class RotatingSearch implements Strategy {
  private turn = 0;

  constructor(
    readonly name: string,
    private readonly lists: readonly (readonly Brancher[])[],
    private readonly restarts: RestartPolicy,
  ) {}

  begin(): void {
    this.restarts.begin();
  }

  move(): Move {
    return this.restarts.isDue() ? Move.Restart : branchInOrder(this.lists[this.turn]);
  }

  end(solved: boolean): void {
    this.restarts.end(solved);
    if (!solved) this.turn = (this.turn + 1) % this.lists.length;
  }
}
