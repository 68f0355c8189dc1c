/**
 * A layered graph has a path that costs at most `limit`, and whose arcs all have true labels. In each layer, exactly one
 * label is true.
 *
 * Raises the limit to the cheapest cost, and drops the labels that lie on no path within it. Reasons are found on demand,
 * and name only the missing labels that would make a path cheap enough. O(arcs) for a call and for a reason.
 * Gange, Stuckey and Van Hentenryck, "Explaining propagators for edge-valued decision diagrams", 2013.
 */
import type { Engine } from "../../engine/engine.js";
import { type Lit, NONE, type Var } from "../../engine/literal.js";
import { Priority, Propagator } from "../../engine/propagator.js";
import { lazily } from "../../engine/reason.js";

/** Nodes are numbered across the layers, from the source, 0, to the sink. */
export interface CostlyArc {
  readonly from: number;
  readonly to: number;
  readonly cost: number;
}

export interface Label {
  readonly layer: number;
  readonly literal: Lit;
  readonly arcs: readonly CostlyArc[];
}

export class CheapestPath extends Propagator {
  private readonly layer: Int32Array;
  private readonly literal: Int32Array;
  /** The arcs of a label are `start[label]` up to `start[label + 1]`. */
  private readonly start: Int32Array;
  private readonly from: Int32Array;
  private readonly to: Int32Array;
  private readonly cost: Float64Array;
  /** Per node: the cheapest cost from the source, and to the sink. */
  private readonly before: Float64Array;
  private readonly after: Float64Array;

  /** The labels come in the order of their layers. Each cost is multiplied by `sign`. */
  constructor(
    engine: Engine,
    labels: readonly Label[],
    private readonly sink: number,
    sign: number,
    private readonly limit: Var,
  ) {
    super(engine, Priority.Quadratic);
    const arcs = labels.flatMap((label) => label.arcs);
    this.layer = Int32Array.from(labels, ({ layer }) => layer);
    this.literal = Int32Array.from(labels, ({ literal }) => literal);
    this.start = new Int32Array(labels.length + 1);
    labels.forEach((label, place) => (this.start[place + 1] = this.start[place] + label.arcs.length));
    this.from = Int32Array.from(arcs, ({ from }) => from);
    this.to = Int32Array.from(arcs, ({ to }) => to);
    this.cost = Float64Array.from(arcs, ({ cost }) => sign * cost);
    this.before = new Float64Array(sink + 1);
    this.after = new Float64Array(sink + 1);
  }

  subscribe(): void {
    for (const literal of this.literal) this.engine.wakeOnMax(literal, this);
    this.engine.wakeOnMax(this.limit, this);
  }

  /** The tag of a label is its place, and that of the limit comes after them. */
  propagate(): boolean {
    const { store, literal } = this;
    this.measureAfter(NONE, store.trail.size);
    // With no path at all, the clauses of the graph fail.
    if (this.after[0] === Infinity) return true;
    if (!store.setMin(this.limit, this.after[0], lazily(literal.length))) return false;
    const dearest = store.max(this.limit);
    this.clearBefore();
    for (let label = 0; label < literal.length; label++) {
      if (store.isFalse(literal[label])) continue;
      if (this.cheapestThrough(label) <= dearest) this.follow(label);
      else if (!store.assign(literal[label] ^ 1, lazily(label))) return false;
    }
    return true;
  }

  override explain(tag: number, bound: number, position: number): void {
    if (tag === this.literal.length) {
      this.explainCost(bound, NONE, position);
      return;
    }
    const dearest = this.store.maxAt(this.limit, position);
    this.because.atMost(this.limit, dearest);
    this.explainCost(dearest + 1, tag, position);
  }

  /** Why each path, through the `assumed` label if there is one, cost at least `bound`. Other labels are put back. */
  private explainCost(bound: number, assumed: number, position: number): void {
    const { literal, store } = this;
    this.measureAfter(assumed, position);
    this.clearBefore();
    for (let label = 0; label < literal.length; label++) {
      if (this.isRival(label, assumed) || store.isRootTrue(literal[label] ^ 1)) continue;
      if (this.wasFalse(label, position) && this.cheapestThrough(label) < bound) this.because.fails(literal[label]);
      else this.follow(label);
    }
  }

  private measureAfter(assumed: number, position: number): void {
    const { after, start, from, to, cost } = this;
    after.fill(Infinity);
    after[this.sink] = 0;
    for (let label = this.literal.length - 1; label >= 0; label--) {
      if (this.isRival(label, assumed) || this.wasFalse(label, position)) continue;
      for (let arc = start[label]; arc < start[label + 1]; arc++) {
        const total = cost[arc] + after[to[arc]];
        if (total < after[from[arc]]) after[from[arc]] = total;
      }
    }
    this.store.work += cost.length;
  }

  private clearBefore(): void {
    this.before.fill(Infinity);
    this.before[0] = 0;
  }

  private follow(label: number): void {
    const { before, start, from, to, cost } = this;
    for (let arc = start[label]; arc < start[label + 1]; arc++) {
      const total = before[from[arc]] + cost[arc];
      if (total < before[to[arc]]) before[to[arc]] = total;
    }
  }

  private cheapestThrough(label: number): number {
    const { before, after, start, from, to, cost } = this;
    let cheapest = Infinity;
    for (let arc = start[label]; arc < start[label + 1]; arc++) {
      const total = before[from[arc]] + cost[arc] + after[to[arc]];
      if (total < cheapest) cheapest = total;
    }
    return cheapest;
  }

  private isRival(label: number, assumed: number): boolean {
    return assumed !== NONE && label !== assumed && this.layer[label] === this.layer[assumed];
  }

  private wasFalse(label: number, position: number): boolean {
    return this.store.isFalse(this.literal[label]) && this.store.wasTrueAt(this.literal[label] ^ 1, position);
  }
}
