/**
 * Every node on the tour can be reached from every other along the remaining arcs.
 *
 * Searches from one node that must be on the tour; what it cannot reach stays off. Posted on the
 * arcs and on their reverses, it checks strong connectivity. O(arcs) a call at worst.
 * Francis and Stuckey, "Explaining circuit propagation", 2014.
 */
import type { Engine } from "../../engine/engine.js";
import { type Lit, NONE } from "../../engine/literal.js";
import { Priority, Propagator } from "../../engine/propagator.js";
import type { EdgeSet } from "../support/edge-set.js";

export class Connectivity extends Propagator {
  private readonly skips: Int32Array;
  private readonly reached: Uint8Array;
  private readonly queue: Int32Array;
  private root = 0;

  /** `skips[i]` says that node i stays off the tour. */
  constructor(
    engine: Engine,
    private readonly arcs: EdgeSet,
    skips: readonly Lit[],
  ) {
    super(engine, Priority.Last);
    this.skips = Int32Array.from(skips);
    this.reached = new Uint8Array(skips.length);
    this.queue = new Int32Array(skips.length);
  }

  subscribe(): void {
    for (const literal of this.arcs.literal) this.engine.wakeOnMax(literal, this);
    for (const skip of this.skips) this.engine.wakeOnMax(skip, this);
  }

  propagate(): boolean {
    const { store, skips, reached } = this;
    const root = this.chooseRoot();
    if (root === NONE || this.search(root) === skips.length) return true;
    let node = 0;
    while (node < skips.length && (reached[node] === 1 || store.isTrue(skips[node]))) node++;
    if (node === skips.length) return true;
    this.because.fails(skips[root]);
    this.explainCut();
    const reason = this.because.seal();
    for (; node < skips.length; node++) if (reached[node] === 0 && !store.assign(skips[node], reason)) return false;
    return true;
  }

  private chooseRoot(): number {
    for (let tried = 0; tried < this.skips.length; tried++) {
      if (this.store.isFalse(this.skips[this.root])) return this.root;
      this.root = (this.root + 1) % this.skips.length;
    }
    return NONE;
  }

  /** Returns the number of nodes reached. */
  private search(root: number): number {
    const { store, reached, queue } = this;
    const { start, to, literal } = this.arcs;
    reached.fill(0);
    reached[root] = 1;
    queue[0] = root;
    let count = 1;
    for (let next = 0; next < count && count < queue.length; next++) {
      for (let arc = start[queue[next]]; arc < start[queue[next] + 1]; arc++) {
        if (reached[to[arc]] === 1 || store.isFalse(literal[arc])) continue;
        reached[to[arc]] = 1;
        queue[count++] = to[arc];
      }
    }
    return count;
  }

  private explainCut(): void {
    const { from, to, literal } = this.arcs;
    for (let arc = 0; arc < literal.length; arc++) {
      if (this.reached[from[arc]] > this.reached[to[arc]]) this.because.fails(literal[arc]);
    }
  }
}
