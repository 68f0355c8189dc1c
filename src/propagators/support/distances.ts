import type { Engine } from "../../engine/engine.js";
import { type Edge, EdgeSet } from "./edge-set.js";

export interface WeightedEdge extends Edge {
  readonly weight: number;
}

/** Shortest distances along the arcs that were not false when the trail had some length (Bellman, Ford and Moore). */
export class Distances {
  readonly arcs: EdgeSet;
  readonly weight: Float64Array;
  readonly distance: Float64Array;
  /** A ring of the nodes whose arcs are due to be followed. */
  private readonly queue: Int32Array;
  private readonly isQueued: Uint8Array;
  private first = 0;
  private last = 0;

  constructor(
    private readonly engine: Engine,
    size: number,
    arcs: readonly WeightedEdge[],
  ) {
    const sorted = arcs.toSorted((a, b) => a.from - b.from);
    this.arcs = new EdgeSet(size, sorted);
    this.weight = Float64Array.from(sorted, ({ weight }) => weight);
    this.distance = new Float64Array(size);
    this.queue = new Int32Array(size + 1);
    this.isQueued = new Uint8Array(size);
  }

  measure(origin: number, position: number): void {
    const { store } = this.engine;
    const { distance, weight } = this;
    const { start, to, literal } = this.arcs;
    const isPast = position < store.trail.size;
    this.begin(origin);
    while (this.first !== this.last) {
      const node = this.take();
      for (let arc = start[node]; arc < start[node + 1]; arc++) {
        if (store.isFalse(literal[arc]) && (!isPast || store.wasTrueAt(literal[arc] ^ 1, position))) continue;
        this.improve(to[arc], distance[node] + weight[arc]);
      }
    }
  }

  /**
   * Lists false arcs without which no walk from the origin to some goal weighs less than `bound`. `remaining` has the
   * distances to that goal. The other false arcs are put back, and `distance` is left as it is with them.
   */
  explain(origin: number, remaining: Float64Array, bound: number, position: number): void {
    const { store, premises } = this.engine;
    const { distance, weight } = this;
    const { start, to, literal } = this.arcs;
    this.begin(origin);
    while (this.first !== this.last) {
      const node = this.take();
      for (let arc = start[node]; arc < start[node + 1]; arc++) {
        const reach = distance[node] + weight[arc];
        const wasFalse = store.isFalse(literal[arc]) && store.wasTrueAt(literal[arc] ^ 1, position);
        if (wasFalse && (reach + remaining[to[arc]] < bound || store.isRootTrue(literal[arc] ^ 1)))
          premises.fails(literal[arc]);
        else this.improve(to[arc], reach);
      }
    }
  }

  private begin(origin: number): void {
    this.distance.fill(Infinity);
    this.improve(origin, 0);
  }

  private take(): number {
    const node = this.queue[this.first];
    if (++this.first === this.queue.length) this.first = 0;
    this.isQueued[node] = 0;
    this.engine.store.work += 2 + this.arcs.start[node + 1] - this.arcs.start[node];
    return node;
  }

  private improve(node: number, reach: number): void {
    if (reach >= this.distance[node]) return;
    this.distance[node] = reach;
    if (this.isQueued[node] === 1) return;
    this.isQueued[node] = 1;
    this.queue[this.last] = node;
    if (++this.last === this.queue.length) this.last = 0;
  }
}
