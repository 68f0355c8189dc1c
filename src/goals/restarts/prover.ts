import type { Steps } from "../../model/steps.js";
import type { Condition } from "../../questions/condition.js";
import type { Inquiry } from "../../questions/inquiry.js";

const SHARE = 0.1;
const SHORTEST_TURN = 100_000;

/**
 * A restart that is exhausted proves nothing about the model. So a share of the work goes to the search with the
 * inputs left free. If that fails, no restart can succeed. What it finds is not the script's, and is never shown.
 */
export class Prover {
  private work = 0;
  private hasCounterexample = false;

  /** `assumptions` are those under which a solution is new. */
  constructor(
    private readonly inquiry: Inquiry,
    private readonly assumptions: readonly Condition[],
  ) {}

  /** Call when the script has found a new solution. */
  renew(): void {
    this.hasCounterexample = false;
  }

  /** Takes a turn, if one is due. Returns whether no new solution is left. */
  *provesInTurn(): Steps<boolean> {
    const isDue = this.work <= SHARE * this.inquiry.work;
    return isDue && (yield* this.provesWithin(Math.max(SHORTEST_TURN, this.work / 2)));
  }

  /** A last try, with as much work as all so far. */
  provesAtLast(): Steps<boolean> {
    return this.provesWithin(this.inquiry.work + 10 * SHORTEST_TURN);
  }

  *provesWithin(maxWork: number): Steps<boolean> {
    if (this.hasCounterexample) return false;
    const { inquiry } = this;
    const before = inquiry.work;
    const { solution, core } = yield* inquiry.solve(this.assumptions, maxWork);
    this.work += inquiry.work - before;
    this.hasCounterexample = solution !== undefined;
    return core !== undefined;
  }
}
