/**
 * The chosen arcs lead from a source to a sink, and each lies on a walk between the two that weighs at most `limit`.
 * No weight is negative.
 *
 * Raises the limit to the shortest distance, and drops the arcs whose shortest walk is too long. A reason names only the
 * missing arcs that would make a walk short enough. O(nodes × arcs) a call at worst, and mostly near O(arcs).
 * De Uña, Gange, Schachte and Stuckey, "A bounded path propagator on directed graphs", 2016.
 */
import type { Engine } from "../../engine/engine.js";
import type { Lit, Var } from "../../engine/literal.js";
import { Priority, Propagator } from "../../engine/propagator.js";
import { lazily } from "../../engine/reason.js";
import { Distances, type WeightedEdge } from "../support/distances.js";

export interface WeightedGraph {
  readonly size: number;
  readonly arcs: readonly WeightedEdge[];
  readonly source: number;
  readonly sink: number;
}

export class ShortWalks extends Propagator {
  private readonly source: number;
  private readonly sink: number;
  private readonly forward: Distances;
  private readonly backward: Distances;
  /** The tag of an arc is its place among the forward arcs. These two follow. */
  private readonly limitTag: number;
  private readonly noWalkTag: number;

  constructor(
    engine: Engine,
    { size, arcs, source, sink }: WeightedGraph,
    private readonly limit: Var,
  ) {
    super(engine, Priority.Last);
    this.source = source;
    this.sink = sink;
    this.forward = new Distances(engine, size, arcs);
    this.backward = new Distances(
      engine,
      size,
      arcs.map((arc) => ({ ...arc, from: arc.to, to: arc.from })),
    );
    this.limitTag = arcs.length;
    this.noWalkTag = arcs.length + 1;
  }

  subscribe(): void {
    for (const literal of new Set<Lit>(this.forward.arcs.literal)) this.engine.wakeOnMax(literal, this);
    this.engine.wakeOnMax(this.limit, this);
  }

  propagate(): boolean {
    const { store, forward, backward } = this;
    forward.measure(this.source, store.trail.size);
    const shortest = forward.distance[this.sink];
    if (shortest === Infinity) return store.fail(lazily(this.noWalkTag));
    if (!store.setMin(this.limit, shortest, lazily(this.limitTag))) return false;
    backward.measure(this.sink, store.trail.size);
    const { from, to, literal } = forward.arcs;
    const longest = store.max(this.limit);
    for (let arc = 0; arc < literal.length; arc++) {
      if (store.isFalse(literal[arc])) continue;
      const walk = forward.distance[from[arc]] + forward.weight[arc] + backward.distance[to[arc]];
      if (walk > longest && !store.assign(literal[arc] ^ 1, lazily(arc))) return false;
    }
    return true;
  }

  override explain(tag: number, bound: number, position: number): void {
    const { forward, backward, source, sink } = this;
    if (tag >= this.limitTag) {
      backward.measure(sink, position);
      forward.explain(source, backward.distance, tag === this.limitTag ? bound : Infinity, position);
      return;
    }
    const [tail, head] = [forward.arcs.from[tag], forward.arcs.to[tag]];
    const longest = this.store.maxAt(this.limit, position);
    this.because.atMost(this.limit, longest);
    // The parts of a walk before and after the arc must together weigh this much.
    const needed = longest + 1 - forward.weight[tag];
    forward.measure(head, position);
    const after = forward.distance[sink];
    backward.measure(tail, position);
    forward.explain(source, backward.distance, needed - after, position);
    const before = forward.distance[tail];
    forward.measure(head, position);
    backward.explain(sink, forward.distance, needed - before, position);
  }
}
