/**
 * The arcs form a tour whose cost is at most `length`.
 *
 * Bounds the cost by 1-trees under Lagrangian penalties on the degrees, and removes each arc whose
 * marginal cost would pass the length. Redundant beside a circuit and a sum. O(n^2) an iteration.
 * Held and Karp, "The traveling-salesman problem and minimum spanning trees: part II", 1971.
 * Benchimol, van Hoeve, Régin, Rousseau and Rueher, "Improved filtering for weighted circuit constraints", 2012.
 */
import type { Engine } from "../../engine/engine.js";
import type { Var } from "../../engine/literal.js";
import { Priority, Propagator } from "../../engine/propagator.js";
import type { EdgeSet } from "../support/edge-set.js";
import { OneTree } from "./one-tree.js";

const ROOT_ITERATIONS = 60;
const SEARCH_ITERATIONS = 6;
/** Far more than the rounding in a bound, relative to the size of its terms. */
const ROUNDING = 1e-11;

export class TourBound extends Propagator {
  private readonly size: number;
  private readonly tree: OneTree;
  /** Per pair of nodes: the arc, in either direction, that their edge stands for. */
  private readonly arcOfEdge: Int32Array;
  private readonly costs: Float64Array;
  /** Where node i's penalty for entering arcs is, less i. With symmetric costs it is the one for leaving arcs. */
  private readonly entering: number;
  private readonly penalties: Float64Array;
  private readonly bestPenalties: Float64Array;
  private readonly excessDegrees: Float64Array;

  /** There are at least three nodes. */
  constructor(
    engine: Engine,
    private readonly arcs: EdgeSet,
    distances: readonly (readonly number[])[],
    private readonly length: Var,
  ) {
    super(engine, Priority.Last);
    const size = (this.size = distances.length);
    this.tree = new OneTree(size);
    this.arcOfEdge = new Int32Array(size * size);
    this.costs = Float64Array.from(arcs.from, (from, arc) => distances[from][arcs.to[arc]]);
    this.entering = distances.every((row, from) => row.every((cost, to) => cost === distances[to][from])) ? 0 : size;
    this.penalties = new Float64Array(size + this.entering);
    this.bestPenalties = new Float64Array(size + this.entering);
    this.excessDegrees = new Float64Array(size + this.entering);
  }

  subscribe(): void {
    for (const literal of this.arcs.literal) this.engine.wakeOnBounds(literal, this);
    this.engine.wakeOnMax(this.length, this);
  }

  propagate(): boolean {
    this.ascend(this.store.level === 0 ? ROOT_ITERATIONS : SEARCH_ITERATIONS);
    const bound = this.evaluate();
    return bound === -Infinity || this.filter(bound);
  }

  /** Subgradient steps from the last call's penalties. Leaves the best that it met. */
  private ascend(iterations: number): void {
    const { penalties, bestPenalties, excessDegrees } = this;
    const limit = this.store.max(this.length);
    let best = -Infinity;
    let pace = 1;
    for (let iteration = 0; iteration < iterations; iteration++) {
      const bound = this.evaluate();
      if (bound > best) bestPenalties.set(penalties);
      else pace *= 0.85;
      best = Math.max(best, bound);
      let norm = 0;
      for (let index = 0; index < penalties.length; index++) norm += excessDegrees[index] ** 2;
      if (bound === -Infinity || bound > limit || norm === 0) break;
      const step = (pace * Math.min(limit + 1 - bound, 1 + 0.03 * Math.abs(bound))) / norm;
      for (let index = 0; index < penalties.length; index++) penalties[index] += step * excessDegrees[index];
    }
    penalties.set(bestPenalties);
  }

  private penalised(arc: number): number {
    return this.costs[arc] + this.penalties[this.arcs.from[arc]] + this.penalties[this.entering + this.arcs.to[arc]];
  }

  private weighEdges(): void {
    const { store, size, arcOfEdge } = this;
    const { from, to, literal } = this.arcs;
    const { weight } = this.tree;
    weight.fill(Infinity);
    for (let arc = 0; arc < literal.length; arc++) {
      if (store.isFalse(literal[arc])) continue;
      const cost = store.isTrue(literal[arc]) ? -Infinity : this.penalised(arc);
      if (cost >= weight[from[arc] * size + to[arc]]) continue;
      weight[from[arc] * size + to[arc]] = weight[to[arc] * size + from[arc]] = cost;
      arcOfEdge[from[arc] * size + to[arc]] = arcOfEdge[to[arc] * size + from[arc]] = arc;
    }
    store.work += literal.length + size * size;
  }

  private arcOfTree(edge: number): number {
    return this.arcOfEdge[this.tree.tails[edge] * this.size + this.tree.heads[edge]];
  }

  /** The bound under the present penalties, rounded down; -Infinity if the graph has fallen apart. */
  private evaluate(): number {
    const { penalties, excessDegrees, arcs } = this;
    this.weighEdges();
    if (!this.tree.build()) return -Infinity;
    excessDegrees.fill(this.entering === 0 ? -2 : -1);
    let bound = 0;
    let magnitude = 0;
    for (let edge = 0; edge < this.size; edge++) {
      const arc = this.arcOfTree(edge);
      bound += this.costs[arc];
      magnitude += Math.abs(this.costs[arc]);
      excessDegrees[arcs.from[arc]]++;
      excessDegrees[this.entering + arcs.to[arc]]++;
    }
    for (let index = 0; index < penalties.length; index++) {
      bound += penalties[index] * excessDegrees[index];
      magnitude += Math.abs(penalties[index]) * (2 + Math.abs(excessDegrees[index]));
    }
    return bound - ROUNDING * (1 + magnitude);
  }

  private marginalCost(arc: number): number {
    return this.penalised(arc) - this.tree.replaced[this.arcs.from[arc] * this.size + this.arcs.to[arc]];
  }

  private filter(bound: number): boolean {
    const { store, because, length } = this;
    const { literal } = this.arcs;
    this.tree.findReplacements();
    if (bound > store.min(length)) {
      this.explainTree();
      if (!store.setMin(length, Math.ceil(bound), because.seal())) return false;
    }
    const room = store.max(length) - bound;
    let arc = 0;
    while (arc < literal.length && !this.isTooDear(arc, room)) arc++;
    if (arc === literal.length) return true;
    this.explainTree();
    because.max(length);
    const reason = because.seal();
    for (; arc < literal.length; arc++) if (this.isTooDear(arc, room)) store.assignOpen(literal[arc] ^ 1, reason);
    return true;
  }

  private isTooDear(arc: number, room: number): boolean {
    return this.store.isOpen(this.arcs.literal[arc]) && this.marginalCost(arc) * (1 - ROUNDING) > room;
  }

  /** The tree stays cheapest while its forced arcs stay forced, and the arcs that would improve it stay out. */
  private explainTree(): void {
    const { store, because } = this;
    const { literal } = this.arcs;
    for (let edge = 0; edge < this.size; edge++) {
      if (store.isTrue(literal[this.arcOfTree(edge)])) because.holds(literal[this.arcOfTree(edge)]);
    }
    for (let arc = 0; arc < literal.length; arc++) {
      if (store.isFalse(literal[arc]) && this.marginalCost(arc) < 0) because.fails(literal[arc]);
    }
  }
}
