import type { Steps } from "../../model/steps.js";
import type { Graph } from "./graph.js";

const WORK_PER_STEP = 20_000;

function scrambled(label: number): number {
  const mixed = Math.imul(label + 1, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b);
}

/**
 * An ordered partition of a graph's nodes into cells, each named by the place where it starts. Colour refinement splits
 * them until the nodes of a cell have the same arcs into each cell, but for the largest part of each split (Hopcroft,
 * 1971), in time that follows the arcs it meets. The names never depend on how the nodes are numbered, so an automorphism
 * that maps one partition to another still does when both are refined.
 */
export class Partition {
  readonly nodes: Int32Array;
  readonly cellOf: Int32Array;
  /** Per cell: the place after its last. */
  readonly end: Int32Array;
  /** The cells that were split off and can be merged back, in order. */
  readonly splits: number[] = [];
  work = 0;
  private readonly placeOf: Int32Array;
  private readonly queue: number[] = [];
  private readonly isQueued: Uint8Array;
  /** Per node: a hash of its arcs into the splitting cell, which is odd, or 0 if it has none. */
  private readonly signature: Int32Array;
  /** Per cell: how many of its nodes have a signature. They are gathered at its end. */
  private readonly touchedIn: Int32Array;
  private readonly touchedNodes: number[] = [];
  private readonly touchedCells: number[] = [];

  /** Starts as a copy of a refined partition, or else with a cell for each colour. */
  constructor(
    private readonly graph: Graph,
    original?: Partition,
  ) {
    const size = graph.colours.length;
    this.nodes = original?.nodes.slice() ?? new Int32Array(size);
    this.cellOf = original?.cellOf.slice() ?? new Int32Array(size);
    this.end = original?.end.slice() ?? new Int32Array(size);
    this.placeOf = original?.placeOf.slice() ?? new Int32Array(size);
    this.isQueued = new Uint8Array(size);
    this.signature = new Int32Array(size);
    this.touchedIn = new Int32Array(size);
    if (original === undefined) this.sortByColour();
  }

  sizeOf(cell: number): number {
    return this.end[cell] - cell;
  }

  membersOf(cell: number): Int32Array {
    return this.nodes.subarray(cell, this.end[cell]);
  }

  /** Gives a node that shares its cell one of its own. */
  single(node: number): void {
    const cell = this.cellOf[node];
    const last = this.end[cell] - 1;
    this.move(node, last);
    this.splitOff(cell, last);
    this.enqueue(last);
  }

  *refine(): Steps<void> {
    while (this.queue.length > 0) {
      this.refineUntil(this.work + WORK_PER_STEP);
      if (this.queue.length > 0) yield;
    }
  }

  /** Merges back all the splits. */
  undo(): void {
    const { nodes, cellOf, end, splits } = this;
    for (let cell = splits.pop(); cell !== undefined; cell = splits.pop()) {
      const before = cellOf[nodes[cell - 1]];
      for (let place = cell; place < end[cell]; place++) cellOf[nodes[place]] = before;
      end[before] = end[cell];
    }
  }

  private sortByColour(): void {
    const { colours } = this.graph;
    const starts = new Int32Array(colours.length + 1);
    for (const colour of colours) starts[colour + 1]++;
    for (let colour = 0; colour < colours.length; colour++) starts[colour + 1] += starts[colour];
    colours.forEach((colour, node) => {
      const cell = (this.cellOf[node] = starts[colour]);
      const place = (this.placeOf[node] = Math.max(cell, this.end[cell]));
      this.nodes[place] = node;
      this.end[cell] = place + 1;
      this.enqueue(cell);
    });
  }

  private refineUntil(workLimit: number): void {
    const { queue, touchedNodes, touchedCells } = this;
    while (this.work < workLimit) {
      const splitter = queue.pop();
      if (splitter === undefined) return;
      this.isQueued[splitter] = 0;
      this.signNeighboursOf(splitter);
      for (const node of touchedNodes) this.gather(node);
      if (touchedCells.length > 1) touchedCells.sort((a, b) => a - b);
      for (const cell of touchedCells) this.split(cell);
      for (const node of touchedNodes) this.signature[node] = 0;
      touchedNodes.length = touchedCells.length = 0;
    }
  }

  private signNeighboursOf(splitter: number): void {
    const { nodes, cellOf, signature } = this;
    const { first, neighbours, labels } = this.graph;
    for (let place = splitter; place < this.end[splitter]; place++) {
      const node = nodes[place];
      for (let arc = first[node]; arc < first[node + 1]; arc++) {
        const neighbour = neighbours[arc];
        if (this.sizeOf(cellOf[neighbour]) === 1) continue;
        if (signature[neighbour] === 0) this.touchedNodes.push(neighbour);
        signature[neighbour] = (signature[neighbour] + (scrambled(labels[arc]) & ~1)) | 1;
      }
      this.work += 1 + first[node + 1] - first[node];
    }
  }

  private gather(node: number): void {
    const cell = this.cellOf[node];
    if (this.touchedIn[cell] === 0) this.touchedCells.push(cell);
    this.move(node, this.end[cell] - ++this.touchedIn[cell]);
  }

  private split(cell: number): void {
    const { nodes, signature, splits } = this;
    const end = this.end[cell];
    const start = end - this.touchedIn[cell];
    this.touchedIn[cell] = 0;
    this.sortBySignature(start, end);
    const known = splits.length;
    for (let place = end - 1; place > cell && place >= start; place--) {
      if (signature[nodes[place]] !== signature[nodes[place - 1]]) this.splitOff(cell, place);
    }
    let spared = cell;
    for (let part = known; part < splits.length && !this.isQueued[cell]; part++) {
      if (this.sizeOf(splits[part]) > this.sizeOf(spared)) spared = splits[part];
    }
    if (spared !== cell) this.enqueue(cell);
    for (let part = known; part < splits.length; part++) if (splits[part] !== spared) this.enqueue(splits[part]);
  }

  private sortBySignature(start: number, end: number): void {
    const { nodes, signature } = this;
    let place = start + 1;
    while (place < end && signature[nodes[place]] === signature[nodes[start]]) place++;
    if (place === end) return;
    nodes.subarray(start, end).sort((a, b) => signature[a] - signature[b]);
    for (place = start; place < end; place++) this.placeOf[nodes[place]] = place;
    this.work += 8 * (end - start);
  }

  /** The nodes from `start` to the end of the cell become a new one. */
  private splitOff(cell: number, start: number): void {
    const { end } = this;
    for (let place = start; place < end[cell]; place++) this.cellOf[this.nodes[place]] = start;
    end[start] = end[cell];
    end[cell] = start;
    this.splits.push(start);
  }

  private move(node: number, place: number): void {
    const { nodes, placeOf } = this;
    const other = nodes[place];
    nodes[(placeOf[other] = placeOf[node])] = other;
    nodes[(placeOf[node] = place)] = node;
  }

  private enqueue(cell: number): void {
    if (this.isQueued[cell]) return;
    this.isQueued[cell] = 1;
    this.queue.push(cell);
  }
}
