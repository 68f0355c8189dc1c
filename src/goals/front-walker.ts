import { Model } from "../model/model.js";
import type { Steps } from "../model/steps.js";
import type { Condition } from "../questions/condition.js";
import { type Answer, Inquiry } from "../questions/inquiry.js";
import type { Settings } from "../solver/settings.js";
import type { Solution } from "../solver/solver.js";
import type { Goal } from "./goal.js";
import { until } from "./until.js";

/**
 * Finds point after point of a front of integer goals on one engine. Neighbouring points have much of their proofs in
 * common, so this is the faster way for as long as they are easy. A hard one needs the whole portfolio.
 */
export class FrontWalker {
  static *on(model: Model, goals: readonly Goal[], settings: Settings): Steps<FrontWalker> {
    const led = Object.assign(Model.copyOf(model), { objective: goals[0].objective });
    const watched = goals.map(({ objective }) => objective.variable);
    return new FrontWalker(yield* Inquiry.open(led, watched, settings), goals);
  }

  private constructor(
    readonly inquiry: Inquiry,
    private readonly goals: readonly Goal[],
  ) {}

  /** The next point in the order of the goals, a core if there is none, or undefined if it takes more than `maxWork`. */
  next(maxWork: number): Steps<Answer | undefined> {
    const limit = this.inquiry.work + maxWork;
    return until(() => this.inquiry.work > limit, this.bestInOrder());
  }

  /** Rules out what `Front` does. */
  pass(point: Solution): void {
    this.inquiry.requireAny(this.goals.slice(1).map((goal) => goal.upTo(goal.costOf(point) - 1)));
  }

  private *bestInOrder(): Generator<unknown, Answer> {
    const caps: Condition[] = [];
    let best: Answer = {};
    for (const goal of this.goals) {
      const asGood = best.solution ? [goal.upTo(goal.costOf(best.solution))] : [];
      best = yield* this.inquiry.optimise(goal.objective, [...caps, ...asGood]);
      if (best.solution === undefined) break;
      caps.push(goal.upTo(goal.costOf(best.solution)));
    }
    return best;
  }
}
