import type { Brancher, SearchContext } from "../context.js";
import { branchInOrder, Move, type Strategy } from "../strategy.js";
import { ObjectiveProbe } from "./objective-probe.js";
import type { RestartPolicy } from "./restarts.js";

/** The objective is creeping after so many easy solutions in a row, each of which leaves so many more to go. */
const CREEP_STREAK = 20;
const CREEP_STEPS_LEFT = 5000;
const EASY_FAILURES = 50;

/** Follows the model's search exactly, except that it skips ahead while the objective creeps over a wide range. */
export class FixedSearch implements Strategy {
  readonly name = "model";
  private readonly probe: ObjectiveProbe;
  private streak = 0;
  private failuresAtStart = 0;
  private bestAtStart = Infinity;

  constructor(
    private readonly context: SearchContext,
    private readonly branchers: readonly Brancher[],
    private readonly restarts: RestartPolicy,
  ) {
    this.probe = new ObjectiveProbe(context);
  }

  begin(): void {
    this.failuresAtStart = this.context.engine.statistics.failures;
    this.bestAtStart = this.context.best;
    this.restarts.begin();
    this.probe.begin();
  }

  move(): Move {
    if (this.restarts.isDue() || (this.probe.isActive && !this.isEasy())) return Move.Restart;
    return this.probe.branch() ? Move.Decided : branchInOrder(this.branchers);
  }

  end(solved: boolean): void {
    const { engine, objective, best } = this.context;
    this.restarts.end(solved);
    const isCreeping =
      solved && this.isEasy() && best - engine.store.rootMin(objective) > CREEP_STEPS_LEFT * (this.bestAtStart - best);
    this.streak = isCreeping ? this.streak + 1 : 0;
    if (this.streak >= CREEP_STREAK || this.probe.isActive) this.probe.end(solved);
  }

  private isEasy(): boolean {
    return this.context.engine.statistics.failures - this.failuresAtStart <= EASY_FAILURES;
  }
}
