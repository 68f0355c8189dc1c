import type { RealRelaxation } from "../../lp/real/relaxation.js";
import { cellOf, centreOf, MAX_CELL } from "../../model/real-grid.js";
import type { SearchContext } from "../context.js";
import { furtherOut, middleCell } from "./real-splits.js";

/** With fewer of the least improvements than this left above the bound, they may as well be made one by one. */
const STEPS_LEFT = 100;
/** A leap is this many times the last gain. */
const GROWTH = 4;
/** After so many solutions with a bound this many times as far from zero, the objective is taken to be running away. */
const RUNAWAY_SOLUTIONS = 10;
const FAR = 1e6;

/**
 * Keeps a float objective from creeping. Where the relaxation has no bound to aim for, or is blind beside a pole, it offers
 * the least improvement that counts, time after time. A leap asks for more, and is only a decision.
 */
export class RealLeaps {
  private lastBest = Infinity;
  private lastGain = 0;
  private solutions = 0;

  constructor(
    private readonly context: SearchContext,
    private readonly relaxation: RealRelaxation,
  ) {}

  /** Decides on a much better objective, unless the cell that is on offer is progress enough. Returns whether it did. */
  branchPast(offered: number | undefined): boolean {
    const { engine, objective, best } = this.context;
    if (best === Infinity) return false;
    const isNew = best < this.lastBest;
    if (isNew) [this.lastBest, this.lastGain] = [best, this.lastBest - best];
    const mayRunAway = isNew && ++this.solutions > RUNAWAY_SOLUTIONS;
    const target = (mayRunAway ? this.targetOfRunaway() : undefined) ?? this.targetPast(offered);
    if (target !== undefined) engine.decide(objective ^ 1, 0 - target);
    return target !== undefined;
  }

  /** It is tried once for each solution, so that one which is hard to refute does not hold up smaller gains. */
  private targetOfRunaway(): number | undefined {
    const { engine, objective, best } = this.context;
    const { store } = engine;
    const size = Math.abs(centreOf(best));
    if (centreOf(store.min(objective)) > -FAR * (1 + size)) return undefined;
    const target = Math.max(store.min(objective), cellOf(-furtherOut(size)));
    return target < store.max(objective) ? target : undefined;
  }

  private targetPast(offered: number | undefined): number | undefined {
    const { engine, objective, best } = this.context;
    const { store } = engine;
    const demanded = store.rootMax(objective);
    if (store.max(objective) < demanded) return undefined;
    if (this.relaxation.node.status === "unbounded" && store.min(objective) === -MAX_CELL)
      return offered === undefined || offered >= demanded ? middleCell(store, objective) : undefined;
    const step = best - demanded;
    const isCreeping =
      offered !== undefined && offered >= demanded - step && demanded - store.min(objective) > STEPS_LEFT * step;
    return isCreeping ? Math.max(middleCell(store, objective), demanded - GROWTH * this.lastGain) : undefined;
  }
}
