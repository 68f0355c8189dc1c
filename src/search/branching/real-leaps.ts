import type { RealRelaxation } from "../../lp/real/relaxation.js";
import { MAX_CELL } from "../../model/real-grid.js";
import type { SearchContext } from "../context.js";
import { middleCell } from "./real-splits.js";

/** With fewer of the least improvements than this left above the bound, they may as well be made one by one. */
const STEPS_LEFT = 100;
/** A leap is this many times the last gain. */
const GROWTH = 4;

/**
 * Keeps a float objective from creeping. Where the relaxation has no bound to aim for, or is blind beside a pole, it offers
 * the least improvement that counts, time after time. A leap asks for more, and is only a decision.
 */
export class RealLeaps {
  private lastBest = Infinity;
  private lastGain = 0;

  constructor(
    private readonly context: SearchContext,
    private readonly relaxation: RealRelaxation,
  ) {}

  /** Decides on a much better objective, unless the cell that is on offer is progress enough. Returns whether it did. */
  branchPast(offered: number | undefined): boolean {
    const { engine, objective, best } = this.context;
    if (best === Infinity) return false;
    if (best < this.lastBest) [this.lastBest, this.lastGain] = [best, this.lastBest - best];
    const target = this.targetPast(offered);
    if (target !== undefined) engine.decide(objective ^ 1, 0 - target);
    return target !== undefined;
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
