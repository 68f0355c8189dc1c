import type { RelaxationKeeper } from "../../lp/relaxation/keeper.js";
import type { SearchContext } from "../context.js";

/** Until it can be judged, the relaxation is heard: for this much work, and more for each term, up to a limit. */
const AUDITION = 4_000_000;
const AUDITION_PER_TERM = 200;
const MAX_AUDITION = 25_000_000;
/** It gets only this share of that while its bound is no better than propagation's. */
const FRUITLESS = 0.2;
/** While there is no solution, or they still improve fast, the gap says little. So once the root is solved, some doubt lasts longer. */
const UNSETTLED = 0.2;
const UNSETTLED_AUDITIONS = 5;
/** It is making progress while this share of the gap, or of the tree, closes within this much work and this share of all it has had. */
const PROGRESS = 0.05;
const PATIENCE = 15_000_000;
const PATIENCE_SHARE = 0.5;

function fading(spent: number, allowed: number): number {
  return 1 / (1 + (spent / allowed) ** 3);
}

/** How well the relaxation suits a problem. Each measure is from 0 to 1. */
export class RelaxationPromise {
  private markedBound = -Infinity;
  private markedOpenShare = 1;
  private markedWork = 0;
  private markedBest = Infinity;
  private improvedAt = 0;

  constructor(
    private readonly context: SearchContext,
    private readonly keeper: RelaxationKeeper,
  ) {}

  /** The benefit of the doubt, which fades as the relaxation is given work. */
  byAudition(): number {
    const { statistics, recordedTerms, relaxation } = this.keeper;
    const allowed = Math.min(MAX_AUDITION, AUDITION + AUDITION_PER_TERM * recordedTerms);
    if (this.keeper.isEmpty) return 0;
    if (relaxation === undefined) return fading(statistics.work, allowed / 2);
    if (!this.context.isOptimising) return fading(statistics.work, allowed / 2);
    if (Math.max(relaxation.bound, statistics.boundByCuts) <= statistics.boundWithout)
      return fading(statistics.work, FRUITLESS * allowed);
    const doubt =
      statistics.boundByRows > -Infinity && this.isGapUnsettled()
        ? UNSETTLED * fading(statistics.work, UNSETTLED_AUDITIONS * allowed)
        : 0;
    return Math.max(fading(statistics.work, allowed), doubt);
  }

  private isGapUnsettled(): boolean {
    const { best, bound, engine } = this.context;
    if (!(this.markedBest - best < PROGRESS * (best - bound))) {
      this.markedBest = best;
      this.improvedAt = engine.store.work;
    }
    return engine.store.work < 1.5 * this.improvedAt;
  }

  /** By the share of the gap that it has closed. That fades while it closes no more, unless it is nearly all. */
  byGap(): number {
    const { best } = this.context;
    const { boundWithout, boundByCuts, boundByTree, work } = this.keeper.statistics;
    const bound = Math.max(boundByCuts, boundByTree);
    if (bound === -Infinity || this.keeper.isEmpty || !this.context.isOptimising) return 0;
    this.markProgress(bound);
    const closed = (bound - boundWithout) / (best - boundWithout);
    const share = Number.isNaN(closed) ? 0.7 : Math.min(1, Math.max(0, closed));
    const recency = fading(work - this.markedWork, PATIENCE + PATIENCE_SHARE * this.markedWork);
    return Math.max(share ** 6 * recency, 0.3 * share ** 24);
  }

  private markProgress(bound: number): void {
    const { openShareOfTree, work } = this.keeper.statistics;
    const hasRisen =
      bound > this.markedBound && !(bound - this.markedBound < PROGRESS * (this.context.best - this.markedBound));
    if (!hasRisen && Math.abs(openShareOfTree - this.markedOpenShare) <= PROGRESS * this.markedOpenShare) return;
    this.markedBound = bound;
    this.markedOpenShare = openShareOfTree;
    this.markedWork = work;
  }
}
