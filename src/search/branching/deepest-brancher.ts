import { NONE } from "../../engine/literal.js";
import type { Brancher, SearchContext } from "../context.js";

/** The record is forgotten after so many failures without a better one, lest search stay in one valley. */
const PATIENCE = 2000;

/**
 * Looks for a first solution by steering activity search back to the largest consistent assignment
 * that it has met (target phases; Biere and Fleury, 2020). It leaves integers to the next brancher.
 */
export class DeepestBrancher implements Brancher {
  /** Per Boolean: its truth in that assignment, or 0. */
  private target = new Int8Array(0);
  private depth = 0;
  private recordedAt = 0;
  private failuresSeen = 0;

  constructor(private readonly context: SearchContext) {}

  branch(): boolean {
    const { engine } = this.context;
    const { store } = engine;
    this.record();
    const x = engine.activity.mostActive();
    if (x === NONE || store.isInteger(x)) return false;
    const wanted = x >> 1 < this.target.length ? this.target[x >> 1] : 0;
    engine.decideLiteral(x | (wanted === 0 ? store.phase[x >> 1] : Number(wanted < 0)));
    return true;
  }

  private record(): void {
    const { store, statistics } = this.context.engine;
    const { trail } = store;
    if (statistics.failures > this.recordedAt + PATIENCE) this.depth = 0;
    // On one descent, only the new events need copying.
    const from = statistics.failures === this.failuresSeen ? this.depth : 0;
    if (trail.size <= this.depth) return;
    if (2 * this.target.length < store.size) this.target = new Int8Array(store.size);
    for (let event = from; event < trail.size; event++) {
      const x = trail.variable[event];
      if (store.isPlainBoolean(x)) this.target[x >> 1] = 1 - 2 * (x & 1);
    }
    store.work += trail.size - from;
    this.depth = trail.size;
    this.recordedAt = this.failuresSeen = statistics.failures;
  }
}
