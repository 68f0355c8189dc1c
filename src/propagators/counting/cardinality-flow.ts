/**
 * Each item takes one value along its edges, and value j is taken between atLeast[j] and atMost[j] times.
 * With every count in 0..1 this is all-different, and the flow is a matching.
 *
 * Domain consistent on the items, for the counts' present bounds. The flow is repaired rather than
 * rebuilt, so a call costs O(edges), plus that for each repair and each component that loses edges.
 * Régin, "Generalized arc consistency for global cardinality constraint", 1996.
 * Explanations are cuts: Downing, Feydy and Stuckey, "Explaining flow-based propagation", 2012.
 */
import type { Engine } from "../../engine/engine.js";
import { NONE, type Var } from "../../engine/literal.js";
import { Priority, Propagator } from "../../engine/propagator.js";
import { GIVEN, type Reason } from "../../engine/reason.js";
import { Digraph } from "../support/digraph.js";
import { type Edge, EdgeSet } from "../support/edge-set.js";

export class CardinalityFlow extends Propagator {
  private readonly edges: EdgeSet;
  /** The number of values, and also the node of the sink. */
  private readonly sink: number;
  /** Per item: the edge that carries its flow, or NONE. */
  private readonly chosen: Int32Array;
  private readonly load: Int32Array;
  /** On values and the sink: an arc says that flow can move from one to the other. */
  private readonly residual: Digraph;
  private readonly reasonOfComponent: Int32Array;

  // The search for an augmenting path.
  private readonly reached: Uint8Array;
  private readonly arrivedBy: Int32Array;
  private readonly queue: Int32Array;
  private queued = 0;
  private readonly firstItem: Int32Array;
  private readonly nextItem: Int32Array;

  constructor(
    engine: Engine,
    private readonly items: number,
    edges: readonly Edge[],
    private readonly atLeast: readonly Var[],
    private readonly atMost: readonly Var[],
  ) {
    super(engine, Priority.Last);
    const values = (this.sink = atLeast.length);
    this.edges = new EdgeSet(items, edges);
    this.chosen = new Int32Array(items).fill(NONE);
    this.load = new Int32Array(values);
    this.residual = new Digraph(values + 1, edges.length + 2 * values);
    this.reasonOfComponent = new Int32Array(values + 1);
    this.reached = new Uint8Array(values + 1);
    this.arrivedBy = new Int32Array(values);
    this.queue = new Int32Array(values);
    this.firstItem = new Int32Array(values);
    this.nextItem = new Int32Array(items);
  }

  subscribe(): void {
    for (const literal of this.edges.literal) this.engine.wakeOnMax(literal, this);
    for (const count of this.atLeast) this.engine.wakeOnMin(count, this);
    for (const count of this.atMost) this.engine.wakeOnMax(count, this);
  }

  propagate(): boolean {
    this.releaseInvalidFlow();
    for (let item = 0; item < this.items; item++) {
      if (this.chosen[item] !== NONE) continue;
      if (!this.place(item)) return false;
      if (this.engine.postpones(this)) return true;
    }
    for (let value = 0; value < this.sink; value++) {
      while (this.surplus(value) < 0) {
        if (!this.supplyShortValue()) return false;
        if (this.engine.postpones(this)) return true;
      }
    }
    return this.prune();
  }

  private spare(value: number): number {
    return this.store.max(this.atMost[value]) - this.load[value];
  }

  private surplus(value: number): number {
    return this.load[value] - Math.max(0, this.store.min(this.atLeast[value]));
  }

  private takenBy(item: number): number {
    return this.edges.to[this.chosen[item]];
  }

  private releaseInvalidFlow(): void {
    for (let item = 0; item < this.items; item++) {
      const edge = this.chosen[item];
      if (edge === NONE || (!this.store.isFalse(this.edges.literal[edge]) && this.spare(this.takenBy(item)) >= 0))
        continue;
      this.load[this.takenBy(item)]--;
      this.chosen[item] = NONE;
    }
  }

  private place(item: number): boolean {
    this.beginSearch();
    this.expand(item);
    if (this.augment(false)) return true;
    this.explainEdgesLeaving(item, this.reached);
    return this.store.fail(this.explainCut(this.reached));
  }

  private supplyShortValue(): boolean {
    this.beginSearch();
    this.reached[this.sink] = 1;
    for (let donor = 0; donor < this.sink; donor++) if (this.surplus(donor) > 0) this.reach(donor, NONE);
    return this.augment(true) || this.store.fail(this.explainCut(this.reached));
  }

  private beginSearch(): void {
    this.reached.fill(0);
    this.firstItem.fill(NONE);
    this.queued = 0;
    for (let item = 0; item < this.items; item++) {
      if (this.chosen[item] === NONE) continue;
      this.nextItem[item] = this.firstItem[this.takenBy(item)];
      this.firstItem[this.takenBy(item)] = item;
    }
    this.store.work += this.items;
  }

  private reach(value: number, edge: number): void {
    this.reached[value] = 1;
    this.arrivedBy[value] = edge;
    this.queue[this.queued++] = value;
  }

  private expand(item: number): void {
    const { start, to, literal } = this.edges;
    for (let edge = start[item]; edge < start[item + 1]; edge++) {
      if (this.reached[to[edge]] === 0 && !this.store.isFalse(literal[edge])) this.reach(to[edge], edge);
    }
    this.store.work += start[item + 1] - start[item];
  }

  /** Searches on for a value that is short of items, or else has room, and shifts the flow to it. */
  private augment(toShortValue: boolean): boolean {
    for (let next = 0, tried = 0; next < this.queued; next++) {
      for (; tried < this.queued; tried++) {
        const value = this.queue[tried];
        if (toShortValue ? this.surplus(value) >= 0 : this.spare(value) <= 0) continue;
        this.shiftFlowTo(value);
        return true;
      }
      for (let item = this.firstItem[this.queue[next]]; item !== NONE; item = this.nextItem[item]) this.expand(item);
    }
    return false;
  }

  private shiftFlowTo(last: number): void {
    let value = last;
    while (value !== NONE && this.arrivedBy[value] !== NONE) {
      const edge = this.arrivedBy[value];
      const item = this.edges.from[edge];
      this.load[value]++;
      value = this.chosen[item] === NONE ? NONE : this.takenBy(item);
      if (value !== NONE) this.load[value]--;
      this.chosen[item] = edge;
    }
  }

  private prune(): boolean {
    const { store, residual, reasonOfComponent } = this;
    const { from, to, literal } = this.edges;
    this.buildResidualGraph();
    residual.findComponents();
    reasonOfComponent.fill(GIVEN);
    for (let edge = 0; edge < literal.length; edge++) {
      const component = residual.component[to[edge]];
      if (store.isFalse(literal[edge]) || component === residual.component[this.takenBy(from[edge])]) continue;
      if (reasonOfComponent[component] === GIVEN) {
        residual.markReachable(to[edge]);
        reasonOfComponent[component] = this.explainCut(residual.reached);
      }
      if (!store.assign(literal[edge] ^ 1, reasonOfComponent[component])) return false;
    }
    return true;
  }

  private buildResidualGraph(): void {
    const { residual, sink } = this;
    const { from, to, literal } = this.edges;
    residual.clear();
    for (let edge = 0; edge < literal.length; edge++) {
      if (!this.store.isFalse(literal[edge])) residual.addArc(this.takenBy(from[edge]), to[edge]);
    }
    for (let value = 0; value < sink; value++) {
      if (this.spare(value) > 0) residual.addArc(value, sink);
      if (this.surplus(value) > 0) residual.addArc(sink, value);
    }
    this.store.work += 3 * literal.length;
  }

  /**
   * No flow can leave the marked nodes. So either the marked values are full, or, if the sink is
   * marked, the other values need all the items they have.
   */
  private explainCut(inside: Uint8Array): Reason {
    for (let item = 0; item < this.items; item++) {
      if (this.chosen[item] !== NONE && inside[this.takenBy(item)] === 1) this.explainEdgesLeaving(item, inside);
    }
    for (let value = 0; value < this.sink; value++) {
      if (inside[value] > inside[this.sink]) this.because.max(this.atMost[value]);
      else if (inside[value] < inside[this.sink]) this.because.min(this.atLeast[value]);
    }
    return this.because.seal();
  }

  private explainEdgesLeaving(item: number, inside: Uint8Array): void {
    const { start, to, literal } = this.edges;
    for (let edge = start[item]; edge < start[item + 1]; edge++) {
      if (inside[to[edge]] === 0) this.because.fails(literal[edge]);
    }
    this.store.work += start[item + 1] - start[item];
  }
}
