/**
 * The successors close no cycle that leaves out a node which must be on the tour.
 *
 * Checks the cycles of fixed arcs, and stops each path of them from closing early. O(n) a call.
 * Caseau and Laburthe, "Solving small TSPs with constraints", 1997.
 * Explanations: Francis and Stuckey, "Explaining circuit propagation", 2014.
 */
import type { Engine } from "../../engine/engine.js";
import { type Lit, NONE } from "../../engine/literal.js";
import { Priority, Propagator } from "../../engine/propagator.js";
import { isRemovable, removeValue } from "../support/remove-value.js";
import type { Shifted } from "../support/shifted.js";

export class NoSubtour extends Propagator {
  private readonly size: number;
  private readonly successors: Int32Array;
  private readonly offsets: Float64Array;
  private readonly skips: Int32Array;
  /** Per node: its fixed successor if that is another node, or NONE. */
  private readonly next: Int32Array;
  private readonly hasPredecessor: Uint8Array;
  /** Per node: the first node of its path or cycle, or NONE. */
  private readonly pathOf: Int32Array;

  /** Successors number the nodes from 0. `skips[i]` says that node i stays off the tour. */
  constructor(engine: Engine, successors: readonly Shifted[], skips: readonly Lit[]) {
    super(engine, Priority.Linear);
    const size = (this.size = successors.length);
    this.successors = Int32Array.from(successors, ({ x }) => x);
    this.offsets = Float64Array.from(successors, ({ offset }) => offset);
    this.skips = Int32Array.from(skips);
    this.next = new Int32Array(size);
    this.hasPredecessor = new Uint8Array(size);
    this.pathOf = new Int32Array(size);
  }

  subscribe(): void {
    for (const x of this.successors) this.engine.wakeOnBounds(x, this);
    for (const skip of this.skips) this.engine.wakeOnMax(skip, this);
  }

  propagate(): boolean {
    const { next, pathOf, size } = this;
    this.readArcs();
    for (let first = 0; first < size; first++) {
      if (next[first] === NONE || this.hasPredecessor[first] === 1) continue;
      const last = this.walk(first);
      if (next[last] === NONE && !this.keepOpen(first, last)) return false;
    }
    for (let first = 0; first < size; first++) {
      if (next[first] !== NONE && pathOf[first] === NONE && next[this.walk(first)] === first)
        return this.skipOthers(first);
    }
    return true;
  }

  private readArcs(): void {
    const { store, successors, size } = this;
    this.hasPredecessor.fill(0);
    this.pathOf.fill(NONE);
    for (let node = 0; node < size; node++) {
      const target = store.isFixed(successors[node]) ? store.min(successors[node]) + this.offsets[node] : node;
      const isArc = target !== node && target >= 0 && target < size;
      this.next[node] = isArc ? target : NONE;
      if (isArc) this.hasPredecessor[target] = 1;
    }
  }

  /** Labels the nodes from `first` on, until the arcs end or meet a labelled node. Returns the last. */
  private walk(first: number): number {
    const { next, pathOf } = this;
    let node = first;
    for (pathOf[node] = first; next[node] !== NONE && pathOf[next[node]] === NONE; pathOf[node] = first)
      node = next[node];
    return node;
  }

  private keepOpen(first: number, last: number): boolean {
    const closing = first - this.offsets[last];
    if (!isRemovable(this.engine, this.successors[last], closing)) return true;
    let witness = 0;
    while (witness < this.size && (this.pathOf[witness] === first || !this.store.isFalse(this.skips[witness])))
      witness++;
    if (witness === this.size) return true;
    this.because.fails(this.skips[witness]);
    for (let node = first; node !== last; node = this.next[node])
      this.engine.values.explainFixed(this.successors[node]);
    return removeValue(this.engine, this.successors[last], closing);
  }

  private skipOthers(first: number): boolean {
    const { pathOf, size } = this;
    for (let node = 0; node < size; node++) {
      if (pathOf[node] === first) this.engine.values.explainFixed(this.successors[node]);
    }
    const reason = this.because.seal();
    for (let node = 0; node < size; node++) {
      if (pathOf[node] !== first && !this.store.assign(this.skips[node], reason)) return false;
    }
    return true;
  }
}
