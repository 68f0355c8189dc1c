import type { Lit } from "../../engine/literal.js";

export interface Edge {
  readonly from: number;
  readonly to: number;
  readonly literal: Lit;
}

/** Edges that exist unless their literals are false, listed by tail: those of `node` are `start[node]` up to `start[node + 1]`. */
export class EdgeSet {
  readonly start: Int32Array;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly literal: Int32Array;

  /** If `isReversed`, each edge is turned round. */
  constructor(tails: number, edges: readonly Edge[], isReversed = false) {
    this.start = new Int32Array(tails + 1);
    this.from = new Int32Array(edges.length);
    this.to = new Int32Array(edges.length);
    this.literal = new Int32Array(edges.length);
    for (const { from, to } of edges) this.start[(isReversed ? to : from) + 1]++;
    for (let node = 0; node < tails; node++) this.start[node + 1] += this.start[node];
    const free = this.start.slice();
    for (const { from, to, literal } of edges) {
      const tail = isReversed ? to : from;
      const edge = free[tail]++;
      this.from[edge] = tail;
      this.to[edge] = isReversed ? from : to;
      this.literal[edge] = literal;
    }
  }

  static reversed(heads: number, edges: readonly Edge[]): EdgeSet {
    return new EdgeSet(heads, edges, true);
  }
}
