import type { RelaxationKeeper } from "../../lp/relaxation/keeper.js";
import type { SearchContext } from "../context.js";

const LEAST = 0.04;
const MOST = 5;
/** The relaxation is making progress while its bound closes this share of the gap ... */
const PROGRESS = 0.05;
/** ... within this much of its own work, and this share of all that it has had. */
const PATIENCE = 4_000_000;
const PATIENCE_SHARE = 0.25;

/** How well the relaxation suits a problem: by the share of the gap that it has closed, fading while it closes no more. */
export class RelaxationPromise {
  private markedBound = -Infinity;
  private markedWork = 0;

  constructor(
    private readonly context: SearchContext,
    private readonly keeper: RelaxationKeeper,
  ) {}

  /** A factor for the claims of the strategies that use it. It is 1 while nothing is known. */
  readonly factor = (): number => {
    const { best } = this.context;
    const { boundWithout, boundByCuts, boundByTree, work } = this.keeper.statistics;
    if (this.keeper.isEmpty) return LEAST / 10;
    const bound = Math.max(boundByCuts, boundByTree);
    if (bound > this.markedBound && !(bound - this.markedBound < PROGRESS * (best - this.markedBound))) {
      this.markedBound = bound;
      this.markedWork = work;
    }
    const staleness = (work - this.markedWork) / (PATIENCE + PATIENCE_SHARE * this.markedWork);
    const closed = (bound - boundWithout) / (best - boundWithout);
    const merit = best === Infinity || !Number.isFinite(closed) ? 1 : MOST * Math.min(1, Math.max(0, closed)) ** 4;
    return LEAST + merit / (1 + staleness * staleness);
  };
}
