import type { Steps } from "../../model/steps.js";
import { type Graph, isAutomorphism, type Permutation } from "./graph.js";
import { Partition } from "./partition.js";

/** Work is budgeted in passes over the graph, which counts as at least this large. */
const LEAST_PASS = 20_000;
/** The passes that may go to attempts that give nothing, and to all attempts. */
const WASTED_PASSES = 10;
const ALL_PASSES = 400;
const MAX_WORK = 1e8;
/** A cell is given up after this many attempts that gave nothing, and two more for each that gave something. */
const PATIENCE = 2;

/**
 * Finds automorphisms that move as little as they can, as saucy does (Darga, Sakallah and Markov, 2008): it singles out
 * a node in one partition and its image in another, refines both, and repeats until they differ only in single nodes.
 * It never backtracks, and need not find the whole group. It maps each node to the next of its cell, small cells first,
 * which in a matrix swaps neighbouring rows or columns: the symmetries that are most worth breaking.
 */
export class AutomorphismSearch {
  private readonly left: Partition;
  private right!: Partition;
  /** The work at which the search ends. What an attempt of some use takes is added to it, as far as the last limit. */
  private workLimit = 0;
  private lastLimit = 0;
  /** The number of splits that were seen to be the same on both sides. */
  private matched = 0;
  /** Per node: the fewest nodes moved by an automorphism that moves it, or 0. */
  private readonly leastSupport: Int32Array;
  /** Per node: whether an automorphism swaps it with the next of its cell. */
  private readonly reachesNext: Uint8Array;
  private readonly nextOf: Int32Array;
  /** A union-find forest of the orbits so far. */
  private readonly orbitParent: Int32Array;

  /** `use` is shown each automorphism, and says whether it was of any use. */
  constructor(
    private readonly graph: Graph,
    private readonly use: (automorphism: Permutation) => boolean,
  ) {
    const size = graph.colours.length;
    this.left = new Partition(graph);
    this.leastSupport = new Int32Array(size);
    this.reachesNext = new Uint8Array(size);
    this.nextOf = new Int32Array(size).fill(-1);
    this.orbitParent = new Int32Array(size).map((_, node) => node);
  }

  *run(): Steps<void> {
    const { left, graph } = this;
    yield* left.refine();
    left.splits.length = 0;
    const cells = this.sharedCells();
    if (cells.length === 0) return;
    this.right = new Partition(graph, left);
    const pass = Math.max(graph.neighbours.length, LEAST_PASS);
    this.workLimit = left.work + WASTED_PASSES * pass;
    this.lastLimit = left.work + Math.min(ALL_PASSES * pass, MAX_WORK);
    // Joining orbits comes first. What is left of the budget goes to swaps within them, which break more.
    for (const isWithinOrbits of [false, true]) for (const cell of cells) yield* this.explore(cell, isWithinOrbits);
  }

  stop(): void {
    this.lastLimit = 0;
  }

  private get work(): number {
    return this.left.work + this.right.work;
  }

  private get isSpent(): boolean {
    return this.work > Math.min(this.workLimit, this.lastLimit);
  }

  /** The members, in order, of each cell that has several. */
  private sharedCells(): Int32Array[] {
    const { left } = this;
    const cells: Int32Array[] = [];
    for (let cell = 0; cell < left.nodes.length; cell = left.end[cell]) {
      if (left.sizeOf(cell) === 1) continue;
      const members = left.membersOf(cell).slice().sort();
      for (let place = 1; place < members.length; place++) this.nextOf[members[place - 1]] = members[place];
      cells.push(members);
    }
    return cells.sort((a, b) => a.length - b.length || a[0] - b[0]);
  }

  private *explore(members: Int32Array, isWithinOrbits: boolean): Steps<void> {
    let patience = PATIENCE;
    for (let place = 1; place < members.length && patience > 0 && !this.isSpent; place++) {
      const [node, image] = [members[place - 1], members[place]];
      if (this.reachesNext[node] || (this.orbitOf(node) === this.orbitOf(image)) !== isWithinOrbits) continue;
      const { work } = this;
      const found = yield* this.map(node, image);
      // Within an orbit, one that moves more than those known is likely their product.
      const isNew = found !== undefined && (!isWithinOrbits || found.size <= this.leastSupport[node]);
      const isOfUse = isNew && this.accept(found);
      if (isOfUse) this.workLimit += this.work - work;
      patience += isOfUse ? 2 : -1;
      yield;
    }
  }

  private accept(permutation: Permutation): boolean {
    const { leastSupport } = this;
    const { first } = this.graph;
    for (const node of permutation.keys()) this.left.work += 4 * (first[node + 1] - first[node]);
    if (!isAutomorphism(this.graph, permutation)) return false;
    for (const [node, image] of permutation) {
      this.orbitParent[this.orbitOf(node)] = this.orbitOf(image);
      if (this.nextOf[node] === image) this.reachesNext[node] = 1;
      leastSupport[node] = Math.min(leastSupport[node] || Infinity, permutation.size);
    }
    return this.use(permutation);
  }

  private orbitOf(member: number): number {
    const parent = this.orbitParent;
    let node = member;
    while (parent[node] !== node) node = parent[node] = parent[parent[node]];
    return node;
  }

  /** A permutation that takes `node` to `image`, and that refinement cannot tell from an automorphism. */
  private *map(node: number, image: number): Steps<Permutation | undefined> {
    const { left, right } = this;
    this.matched = 0;
    let isAlike = yield* this.pair(node, image);
    let moved: number[] = [];
    for (let isSettled = false; isAlike && !isSettled;) {
      moved = this.movedNodes();
      isSettled = true;
      for (const each of moved) {
        if (!isAlike || left.sizeOf(left.cellOf[each]) === 1 || left.cellOf[each] === right.cellOf[each]) continue;
        isSettled = false;
        isAlike = !this.isSpent && (yield* this.pair(each, this.imageFor(each)));
      }
    }
    const permutation = isAlike ? new Map(moved.map((each) => [each, right.nodes[left.cellOf[each]]])) : undefined;
    left.undo();
    right.undo();
    return permutation;
  }

  /** Returns whether the two partitions still have the same shape. */
  private *pair(node: number, image: number): Steps<boolean> {
    const { left, right } = this;
    left.single(node);
    right.single(image);
    yield* left.refine();
    yield* right.refine();
    while (this.matched < left.splits.length && left.splits[this.matched] === right.splits[this.matched])
      this.matched++;
    return this.matched === left.splits.length && this.matched === right.splits.length;
  }

  /** The nodes whose cells differ on the two sides, in order. On one side or the other, each is in a new cell. */
  private movedNodes(): number[] {
    const { left, right } = this;
    const moved = new Set<number>();
    for (const side of [left, right]) {
      for (const cell of side.splits) {
        for (let place = cell; place < side.end[cell]; place++) {
          const node = side.nodes[place];
          if (left.cellOf[node] !== right.cellOf[node]) moved.add(node);
        }
        side.work += 4 * side.sizeOf(cell);
      }
    }
    return [...moved].sort((a, b) => a - b);
  }

  /** The node that maps to this one, if they can swap; otherwise the first that has to move into its cell. */
  private imageFor(node: number): number {
    const { left, right } = this;
    const cell = left.cellOf[node];
    const source = left.nodes[right.cellOf[node]];
    if (right.sizeOf(right.cellOf[node]) === 1 && right.cellOf[source] === cell) return source;
    right.work += right.sizeOf(cell);
    return right
      .membersOf(cell)
      .reduce((least, other) => (left.cellOf[other] === cell ? least : Math.min(least, other)), Infinity);
  }
}
