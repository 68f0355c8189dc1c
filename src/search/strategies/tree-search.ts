import type { Brancher } from "../context.js";
import { branchInOrder, Move, type Strategy } from "../strategy.js";
import type { ObjectiveProbe } from "./objective-probe.js";
import type { RestartPolicy } from "./restarts.js";

/** Follows branchers over the whole problem, with restarts. */
export class TreeSearch implements Strategy {
  constructor(
    readonly name: string,

    private readonly branchers: readonly Brancher[],
    private readonly restarts: RestartPolicy,
    private readonly probe: ObjectiveProbe,
  ) {}

  begin(): void {
    this.restarts.begin();
    this.probe.begin();
  }

  move(): Move {
    if (this.restarts.isDue()) return Move.Restart;
    return this.probe.branch() ? Move.Decided : branchInOrder(this.branchers);
  }

  end(solved: boolean): void {
    this.restarts.end(solved);
    this.probe.end(solved);
  }
}
