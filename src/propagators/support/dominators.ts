import { NONE } from "../../engine/literal.js";
import type { Store } from "../../engine/store.js";
import type { EdgeSet } from "./edge-set.js";

/**
 * The dominator tree of the arcs that are not false: a node dominates another if it lies on every path to it from the
 * root. O(arcs log nodes) in practice. Georgiadis, Tarjan and Werneck, "Finding dominators in practice", 2006 (semi-NCA).
 *
 * Nodes are ranked in the order of a depth-first search, so the root has rank 0, and a dominator ranks below its subjects.
 */
export class Dominators {
  /** The number of nodes that the root reaches. */
  count = 0;
  /** Per node: its rank, or NONE if it was not reached. */
  readonly rankOf: Int32Array;
  readonly nodeAt: Int32Array;
  /** Per rank: the rank of its nearest dominator. */
  readonly nearest: Int32Array;

  // These are all per rank.
  private readonly resumeArc: Int32Array;
  private readonly ancestor: Int32Array;
  private readonly semi: Int32Array;
  private readonly leastSemi: Int32Array;
  private readonly stack: Int32Array;
  /** A node's subjects, itself first, fill the `span` places from its `place`. */
  private readonly place: Int32Array;
  private readonly span: Int32Array;

  constructor(
    private readonly store: Store,
    private readonly leaving: EdgeSet,
    private readonly entering: EdgeSet,
  ) {
    const perNode = (): Int32Array => new Int32Array(leaving.start.length - 1);
    this.rankOf = perNode();
    this.nodeAt = perNode();
    this.nearest = perNode();
    this.resumeArc = perNode();
    this.ancestor = perNode();
    this.semi = perNode();
    this.leastSemi = perNode();
    this.stack = perNode();
    this.place = perNode();
    this.span = perNode();
  }

  /** Ranks the nodes that the root reaches. Until `findTree`, `nearest` holds the parents in the search. */
  search(root: number): void {
    const { store, rankOf, resumeArc, nodeAt } = this;
    const { start, to, literal } = this.leaving;
    rankOf.fill(NONE);
    this.count = 0;
    for (let rank = this.enter(root, NONE); rank !== NONE;) {
      const end = start[nodeAt[rank] + 1];
      let arc = resumeArc[rank];
      while (arc < end && (rankOf[to[arc]] !== NONE || store.isFalse(literal[arc]))) arc++;
      resumeArc[rank] = arc + 1;
      rank = arc < end ? this.enter(to[arc], rank) : this.nearest[rank];
    }
  }

  /** Finds the dominators of the nodes that `search` has ranked. */
  findTree(): void {
    const { nearest, semi, place, span, count } = this;
    for (let rank = count - 1; rank > 0; rank--) this.leastSemi[rank] = semi[rank] = this.semidominatorOf(rank);
    for (let rank = 1; rank < count; rank++) while (nearest[rank] > semi[rank]) nearest[rank] = nearest[nearest[rank]];
    span.fill(1);
    for (let rank = count - 1; rank > 0; rank--) {
      place[rank] = span[nearest[rank]];
      span[nearest[rank]] += span[rank];
    }
    for (let rank = 1; rank < count; rank++) place[rank] += place[nearest[rank]];
  }

  /** Takes ranks. A node dominates itself. */
  dominates(rank: number, subject: number): boolean {
    const offset = this.place[subject] - this.place[rank];
    return offset >= 0 && offset < this.span[rank];
  }

  private enter(node: number, parent: number): number {
    const rank = this.count++;
    this.rankOf[node] = rank;
    this.nodeAt[rank] = node;
    this.nearest[rank] = this.ancestor[rank] = parent;
    this.resumeArc[rank] = this.leaving.start[node];
    return rank;
  }

  private semidominatorOf(rank: number): number {
    const { start, to, literal } = this.entering;
    const node = this.nodeAt[rank];
    let least = this.nearest[rank];
    for (let arc = start[node]; arc < start[node + 1]; arc++) {
      const tail = this.rankOf[to[arc]];
      if (tail === NONE || this.store.isFalse(literal[arc])) continue;
      least = Math.min(least, tail <= rank ? tail : this.leastSemiAbove(tail, rank));
    }
    return least;
  }

  /** The least semidominator among `rank` and its ancestors that rank above `floor`. Shortens the path. */
  private leastSemiAbove(rank: number, floor: number): number {
    const { ancestor, leastSemi, stack } = this;
    let depth = 0;
    for (let link = rank; ancestor[link] > floor; link = ancestor[link]) stack[depth++] = link;
    while (depth > 0) {
      const link = stack[--depth];
      leastSemi[link] = Math.min(leastSemi[link], leastSemi[ancestor[link]]);
      ancestor[link] = ancestor[ancestor[link]];
    }
    return leastSemi[rank];
  }
}
