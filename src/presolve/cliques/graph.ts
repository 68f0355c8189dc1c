import { type Steps, stepThrough } from "../../model/steps.js";

export interface Clique {
  readonly nodes: readonly number[];
  /** All the edges between them, by the order in which they were added. */
  readonly edges: readonly number[];
}

/** The search may visit so many ends of edges, and so many more for each edge that it brings into a clique. */
const FREE_WORK = 1e6;
const WORK_PER_EDGE = 30;
const WORK_PER_STEP = 1e5;
const LONG_LIST = 64;

/** Pairs of things that exclude each other. Edge `e` has the ends `2e` and `2e + 1`, and may repeat another. */
export class ExclusionGraph {
  private readonly nodeAt: number[] = [];
  /** Per node: the far ends of its edges. */
  private farEnds: (number[] | undefined)[] = [];
  private degree = new Int32Array(0);
  /** Per node: how many of the first members of the growing clique it is joined to. */
  private joined = new Int32Array(0);
  private work = 0;

  /** Nodes are distinct small whole numbers. */
  addEdge(a: number, b: number): void {
    this.nodeAt.push(a, b);
  }

  /**
   * Large cliques, found greedily within a budget of work, the largest first. At least half of the edges
   * of each are in no earlier one, so that together they are at most twice the size of the graph.
   */
  *cliques(minSize: number): Steps<Clique[]> {
    if (this.nodeAt.length < minSize * (minSize - 1)) return [];
    const found = yield* this.growFromEachEdge(yield* this.index(minSize - 1), minSize);
    const isCovered = new Uint8Array(this.nodeAt.length / 2);
    return found
      .sort((a, b) => b.nodes.length - a.nodes.length)
      .filter(({ edges }) => {
        if (2 * edges.reduce((covered, edge) => covered + isCovered[edge], 0) > edges.length) return false;
        for (const edge of edges) isCovered[edge] = 1;
        return true;
      });
  }

  /** Lists the edges among the nodes that have enough, and returns those nodes. Nodes with more edges come first. */
  private *index(minDegree: number): Steps<number[]> {
    const { nodeAt } = this;
    const degree = (this.degree = new Int32Array(nodeAt.reduce((a, b) => Math.max(a, b)) + 1));
    const farEnds = (this.farEnds = Array<number[] | undefined>(degree.length).fill(undefined));
    for (const node of nodeAt) degree[node]++;
    this.joined = new Int32Array(degree.length);
    yield* stepThrough(nodeAt, (node, end) => {
      if (degree[node] < minDegree || degree[nodeAt[end ^ 1]] < minDegree) return;
      (farEnds[node] ??= []).push(end ^ 1);
    });
    const nodes = [...farEnds.keys()].filter((node) => this.endsFrom(node).length >= minDegree);
    return nodes.sort((a, b) => degree[b] - degree[a]);
  }

  private *growFromEachEdge(nodes: readonly number[], minSize: number): Steps<Clique[]> {
    const { nodeAt, degree } = this;
    const isTried = new Uint8Array(nodeAt.length / 2);
    let workLimit = FREE_WORK;
    const found: Clique[] = [];
    let pausedAt = 0;
    for (const node of nodes) {
      for (const end of this.endsFrom(node).sort((a, b) => degree[nodeAt[b]] - degree[nodeAt[a]])) {
        if (isTried[end >> 1]) continue;
        const clique = this.grow(node, nodeAt[end]);
        if (clique.nodes.length >= minSize) {
          found.push(clique);
          workLimit += WORK_PER_EDGE * clique.edges.filter((edge) => isTried[edge] === 0).length;
        }
        for (const edge of clique.edges) isTried[edge] = 1;
        if (this.work > workLimit) return found;
        if (this.work - pausedAt < WORK_PER_STEP) continue;
        pausedAt = this.work;
        yield;
      }
      if (this.endsFrom(node).length > LONG_LIST) yield;
    }
    return found;
  }

  /** A maximal clique that has these two neighbours. */
  private grow(first: number, second: number): Clique {
    const { nodeAt, joined } = this;
    const nodes: number[] = [];
    const edges: number[] = [];
    const admit = (node: number): void => {
      const ends = this.endsFrom(node);
      for (const end of ends) {
        if (joined[nodeAt[end]] === nodes.length) joined[nodeAt[end]]++;
        else if (joined[nodeAt[end]] < 0) edges.push(end >> 1);
      }
      joined[node] = -1;
      nodes.push(node);
      this.work += 8 + ends.length;
    };
    admit(first);
    admit(second);
    const candidates = this.endsFrom(first);
    for (const end of candidates) if (joined[nodeAt[end]] === nodes.length) admit(nodeAt[end]);
    for (const end of candidates) joined[nodeAt[end]] = 0;
    joined[first] = 0;
    return { nodes, edges };
  }

  private endsFrom(node: number): number[] {
    return this.farEnds[node] ?? [];
  }
}
