/**
 * Every chosen node can be reached from the root along chosen arcs. With no root, the arcs come in opposite pairs, and
 * any chosen node serves. Clauses must make a chosen arc choose its ends.
 *
 * Drops the nodes that cannot be reached, and chooses the nodes and arcs that lie on every path to a chosen node. Each
 * reason is a cut of missing nodes and arcs, found on demand. Nearly O(arcs) a call.
 * De Uña, Gange, Schachte and Stuckey, "A bounded path propagator on directed graphs", 2016.
 */
import type { Engine } from "../../engine/engine.js";
import { type Lit, NONE } from "../../engine/literal.js";
import { Priority, Propagator } from "../../engine/propagator.js";
import { lazily } from "../../engine/reason.js";
import { Dominators } from "../support/dominators.js";
import { type Edge, EdgeSet } from "../support/edge-set.js";

/** What is inferred. A tag holds it in its low bits, below the node or the entering arc that it is about. */
const enum Finding {
  Unreachable,
  NeededNode,
  NeededArc,
}

const FINDING_BITS = 2;
const FINDING_MASK = 3;

const enum Side {
  Unseen,
  /** Leads to the node that is cut off. */
  Inside,
  /** The root could reach it if nothing were missing outside. */
  Outside,
}

export class Reachability extends Propagator {
  private readonly nodes: Int32Array;
  private readonly leaving: EdgeSet;
  private readonly entering: EdgeSet;
  private readonly dominators: Dominators;
  private root: number;
  /** Per rank: a chosen node that it dominates, or NONE. */
  private readonly dependant: Int32Array;
  /** Per tag: the root at the time, and the node that would be cut off from it. */
  private readonly rootOf: Int32Array;
  private readonly targetOf: Int32Array;
  private readonly side: Uint8Array;
  private readonly queue: Int32Array;

  /** The literal of a given root must be true. */
  constructor(
    engine: Engine,
    nodes: readonly Lit[],
    arcs: readonly Edge[],
    private readonly givenRoot = NONE,
  ) {
    super(engine, Priority.Last);
    this.nodes = Int32Array.from(nodes);
    this.leaving = new EdgeSet(nodes.length, arcs);
    this.entering = EdgeSet.reversed(nodes.length, arcs);
    this.dominators = new Dominators(this.store, this.leaving, this.entering);
    this.root = Math.max(givenRoot, 0);
    this.dependant = new Int32Array(nodes.length);
    this.rootOf = new Int32Array(Math.max(nodes.length, arcs.length) << FINDING_BITS);
    this.targetOf = new Int32Array(this.rootOf.length);
    this.side = new Uint8Array(nodes.length);
    this.queue = new Int32Array(nodes.length);
  }

  subscribe(): void {
    for (const literal of new Set(this.leaving.literal)) this.engine.wakeOnMax(literal, this);
    for (const literal of this.nodes) this.engine.wakeOnMin(literal, this);
  }

  propagate(): boolean {
    if (this.givenRoot === NONE && !this.chooseRoot()) return true;
    this.store.work += 2 * this.leaving.literal.length;
    this.dominators.search(this.root);
    return this.dropUnreachable() && this.chooseDominators();
  }

  override explain(tag: number, _bound: number, position: number): void {
    const finding: Finding = tag & FINDING_MASK;
    const node = finding === Finding.NeededNode ? tag >> FINDING_BITS : NONE;
    const literal = finding === Finding.NeededArc ? this.entering.literal[tag >> FINDING_BITS] : NONE;
    this.because.holds(this.nodes[this.rootOf[tag]]);
    if (finding !== Finding.Unreachable) this.because.holds(this.nodes[this.targetOf[tag]]);
    this.markInside(this.targetOf[tag], node, literal, position);
    this.explainCut(this.rootOf[tag], node, literal, position);
    this.store.work += this.leaving.literal.length;
  }

  private chooseRoot(): boolean {
    const { nodes } = this;
    this.root = 0;
    while (this.root < nodes.length && !this.store.isTrue(nodes[this.root])) this.root++;
    return this.root < nodes.length;
  }

  /** A chosen node among them is a conflict, which is sought first. */
  private dropUnreachable(): boolean {
    const { nodes } = this;
    const { rankOf, count } = this.dominators;
    if (count === nodes.length) return true;
    for (let node = 0; node < nodes.length; node++) {
      if (rankOf[node] === NONE && this.store.isTrue(nodes[node]))
        return this.infer(nodes[node] ^ 1, Finding.Unreachable, node, node);
    }
    for (let node = 0; node < nodes.length; node++)
      if (rankOf[node] === NONE && !this.infer(nodes[node] ^ 1, Finding.Unreachable, node, node)) return false;
    return true;
  }

  private chooseDominators(): boolean {
    const { nodes, dependant, dominators } = this;
    dominators.findTree();
    dependant.fill(NONE);
    for (let rank = dominators.count - 1; rank > 0; rank--) {
      const node = dominators.nodeAt[rank];
      if (!this.store.isTrue(nodes[node])) {
        if (dependant[rank] === NONE) continue;
        if (!this.infer(nodes[node], Finding.NeededNode, node, dependant[rank])) return false;
      }
      dependant[dominators.nearest[rank]] = node;
      const arc = this.onlyWayInto(node, rank);
      if (arc !== NONE && !this.infer(this.entering.literal[arc], Finding.NeededArc, arc, node)) return false;
    }
    return true;
  }

  /** The one arc by which a path can first come to the node, or NONE if there are more. */
  private onlyWayInto(node: number, rank: number): number {
    const { start, to, literal } = this.entering;
    let way = NONE;
    for (let arc = start[node]; arc < start[node + 1]; arc++) {
      const tail = this.dominators.rankOf[to[arc]];
      if (tail === NONE || this.store.isFalse(literal[arc]) || this.dominators.dominates(rank, tail)) continue;
      if (way !== NONE) return NONE;
      way = arc;
    }
    return way;
  }

  private infer(literal: Lit, finding: Finding, subject: number, target: number): boolean {
    if (this.store.isTrue(literal)) return true;
    const tag = (subject << FINDING_BITS) | finding;
    this.rootOf[tag] = this.root;
    this.targetOf[tag] = target;
    return this.store.assign(literal, lazily(tag));
  }

  /** Marks what led to the target without the given node, and without the arcs of the given literal. */
  private markInside(target: number, barredNode: number, barredArc: Lit, position: number): void {
    const { side, queue } = this;
    const { start, to, literal } = this.entering;
    side.fill(Side.Unseen);
    side[target] = Side.Inside;
    queue[0] = target;
    for (let next = 0, count = 1; next < count; next++) {
      for (let arc = start[queue[next]]; arc < start[queue[next] + 1]; arc++) {
        const tail = to[arc];
        if (side[tail] !== Side.Unseen || tail === barredNode || literal[arc] === barredArc) continue;
        if (this.wasFalse(literal[arc], position)) continue;
        side[tail] = Side.Inside;
        queue[count++] = tail;
      }
    }
  }

  /** Lists the arcs into the inside that the root could get to. A missing node stands for all the arcs that leave it. */
  private explainCut(root: number, barredNode: number, barredArc: Lit, position: number): void {
    const { side, queue, nodes } = this;
    const { start, to, literal } = this.leaving;
    side[root] = Side.Outside;
    queue[0] = root;
    for (let next = 0, count = 1; next < count; next++) {
      const tail = queue[next];
      if (this.wasFalse(nodes[tail], position) && this.bordersInside(tail)) {
        this.because.fails(nodes[tail]);
        continue;
      }
      for (let arc = start[tail]; arc < start[tail + 1]; arc++) {
        const head = to[arc];
        if (head === barredNode || literal[arc] === barredArc || side[head] === Side.Outside) continue;
        if (side[head] === Side.Inside) {
          this.because.fails(literal[arc]);
        } else if (!this.store.isRootTrue(literal[arc] ^ 1)) {
          side[head] = Side.Outside;
          queue[count++] = head;
        }
      }
    }
  }

  private bordersInside(node: number): boolean {
    const { start, to } = this.leaving;
    for (let arc = start[node]; arc < start[node + 1]; arc++) if (this.side[to[arc]] === Side.Inside) return true;
    return false;
  }

  private wasFalse(literal: Lit, position: number): boolean {
    return this.store.isFalse(literal) && this.store.wasTrueAt(literal ^ 1, position);
  }
}
