import type { Var } from "../../engine/literal.js";
import { Assumed, Assumptions } from "../assumptions.js";
import type { Brancher, SearchContext } from "../context.js";
import { branchInOrder, Move, type Strategy } from "../strategy.js";

const FAILURES = 1000;

/** Spends a first episode on completing the hinted values, passing over those that fail, and then hands over. */
export class WarmStart implements Strategy {
  private readonly assumptions: Assumptions;
  private isOver = false;

  constructor(
    private readonly context: SearchContext,
    private readonly hints: readonly (readonly [x: Var, value: number])[],
    private readonly branchers: readonly Brancher[],
    private readonly next: Strategy,
  ) {
    this.assumptions = new Assumptions(context.engine);
  }

  get name(): string {
    return this.isOver ? this.next.name : "warm start";
  }

  begin(): void {
    if (this.isOver) this.next.begin();
    else for (const [x, value] of this.hints) this.assumptions.equals(x, value);
  }

  move(): Move {
    if (this.isOver) return this.next.move();
    if (this.context.engine.statistics.failures > FAILURES) return Move.Restart;
    return this.assumptions.advanceSoftly() === Assumed.Decided ? Move.Decided : branchInOrder(this.branchers);
  }

  end(solved: boolean): void {
    if (this.isOver) this.next.end(solved);
    this.isOver = true;
  }
}
