import { NONE } from "../../engine/literal.js";

/** A reusable directed graph with reachability and strongly connected components (Tarjan, 1972). No recursion. */
export class Digraph {
  /** Per node, after `findComponents`: a number shared by just the nodes of its component. */
  readonly component: Int32Array;
  /** Per node, after `markReachable`: 1 if it was reached. */
  readonly reached: Uint8Array;

  private readonly firstArc: Int32Array;
  private readonly nextArc: Int32Array;
  private readonly arcTarget: Int32Array;
  private arcs = 0;

  private readonly order: Int32Array;
  private readonly lowLink: Int32Array;
  private readonly resumeArc: Int32Array;
  private readonly path: Int32Array;
  private readonly unplaced: Int32Array;
  private unplacedCount = 0;
  private visits = 0;

  constructor(
    private readonly nodes: number,
    maxArcs: number,
  ) {
    this.component = new Int32Array(nodes);
    this.reached = new Uint8Array(nodes);
    this.firstArc = new Int32Array(nodes);
    this.nextArc = new Int32Array(maxArcs);
    this.arcTarget = new Int32Array(maxArcs);
    this.order = new Int32Array(nodes);
    this.lowLink = new Int32Array(nodes);
    this.resumeArc = new Int32Array(nodes);
    this.path = new Int32Array(nodes);
    this.unplaced = new Int32Array(nodes);
  }

  clear(): void {
    this.firstArc.fill(NONE);
    this.arcs = 0;
  }

  addArc(from: number, to: number): void {
    this.arcTarget[this.arcs] = to;
    this.nextArc[this.arcs] = this.firstArc[from];
    this.firstArc[from] = this.arcs++;
  }

  markReachable(from: number): void {
    const { reached, path: stack } = this;
    reached.fill(0);
    reached[from] = 1;
    stack[0] = from;
    for (let size = 1; size > 0;) {
      for (let arc = this.firstArc[stack[--size]]; arc !== NONE; arc = this.nextArc[arc]) {
        const target = this.arcTarget[arc];
        if (reached[target] === 0) stack[size++] = target;
        reached[target] = 1;
      }
    }
  }

  findComponents(): void {
    this.order.fill(NONE);
    this.component.fill(NONE);
    this.visits = 0;
    for (let node = 0; node < this.nodes; node++) if (this.order[node] === NONE) this.explore(node);
  }

  private explore(root: number): void {
    const { path, order, lowLink, resumeArc } = this;
    this.enter(root, 0);
    for (let depth = 0; depth >= 0;) {
      const node = path[depth];
      const arc = resumeArc[node];
      if (arc === NONE) {
        if (lowLink[node] === order[node]) this.closeComponent(node);
        if (--depth >= 0) lowLink[path[depth]] = Math.min(lowLink[path[depth]], lowLink[node]);
        continue;
      }
      resumeArc[node] = this.nextArc[arc];
      const target = this.arcTarget[arc];
      if (order[target] === NONE) this.enter(target, ++depth);
      else if (this.component[target] === NONE) lowLink[node] = Math.min(lowLink[node], order[target]);
    }
  }

  private enter(node: number, depth: number): void {
    this.path[depth] = node;
    this.order[node] = this.lowLink[node] = this.visits++;
    this.resumeArc[node] = this.firstArc[node];
    this.unplaced[this.unplacedCount++] = node;
  }

  private closeComponent(root: number): void {
    while (this.component[root] === NONE) this.component[this.unplaced[--this.unplacedCount]] = root;
  }
}
