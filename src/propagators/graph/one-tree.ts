import { NONE } from "../../engine/literal.js";

/**
 * A cheapest 1-tree: a spanning tree of the nodes from 1 on (Prim, 1957), and two edges at node 0.
 * Every tour is one. An edge of weight -Infinity is forced, and one of Infinity is missing.
 */
export class OneTree {
  /** A symmetric matrix, by rows, for the caller to fill. */
  readonly weight: Float64Array;
  /** The ends of the tree's edges, of which there are as many as nodes. */
  readonly tails: Int32Array;
  readonly heads: Int32Array;
  /** After `findReplacements`, per pair of nodes: the weight of the edge that joining them would save. */
  readonly replaced: Float64Array;

  private readonly distance: Float64Array;
  private readonly nearest: Int32Array;
  private readonly outside: Int32Array;

  /** There are at least three nodes. */
  constructor(private readonly size: number) {
    this.weight = new Float64Array(size * size);
    this.replaced = new Float64Array(size * size);
    this.tails = new Int32Array(size);
    this.heads = new Int32Array(size);
    this.distance = new Float64Array(size);
    this.nearest = new Int32Array(size);
    this.outside = new Int32Array(size);
  }

  /** Returns false if there is no 1-tree. */
  build(): boolean {
    return this.span() && this.attachFirstNode();
  }

  findReplacements(): void {
    const { size, tails, heads, weight, replaced } = this;
    replaced[size + 1] = -Infinity;
    for (let edge = 2; edge < size; edge++) {
      const node = heads[edge];
      const own = weight[tails[edge] * size + node];
      replaced[node * size + node] = -Infinity;
      for (let earlier = 1; earlier < edge; earlier++) {
        const other = earlier === 1 ? 1 : heads[earlier];
        replaced[node * size + other] = replaced[other * size + node] = Math.max(
          own,
          replaced[tails[edge] * size + other],
        );
      }
    }
    for (let node = 1; node < size; node++) {
      replaced[node] = replaced[node * size] = weight[node === heads[0] ? node : heads[1]];
    }
  }

  /** Fills the edges from 2 on, each with the node that it adds as its head. */
  private span(): boolean {
    const { size, weight, distance, nearest, outside } = this;
    distance.fill(Infinity);
    for (let node = 2; node < size; node++) outside[node] = node;
    for (let edge = 2, added = 1; edge < size; edge++) {
      let best = edge;
      for (let rank = edge; rank < size; rank++) {
        const node = outside[rank];
        if (weight[added * size + node] < distance[node]) {
          distance[node] = weight[added * size + node];
          nearest[node] = added;
        }
        if (distance[node] < distance[outside[best]]) best = rank;
      }
      added = outside[best];
      if (distance[added] === Infinity) return false;
      outside[best] = outside[edge];
      this.tails[edge] = nearest[added];
      this.heads[edge] = added;
    }
    return true;
  }

  /** Fills edges 0 and 1, the cheaper first. */
  private attachFirstNode(): boolean {
    const { size, weight, heads } = this;
    heads[0] = heads[1] = NONE;
    for (let node = 1; node < size; node++) {
      if (heads[0] === NONE || weight[node] < weight[heads[0]]) {
        heads[1] = heads[0];
        heads[0] = node;
      } else if (heads[1] === NONE || weight[node] < weight[heads[1]]) {
        heads[1] = node;
      }
    }
    return weight[heads[1]] < Infinity;
  }
}
