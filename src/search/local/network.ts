import { grown, IntStack } from "../../engine/arrays.js";
import { NONE } from "../../engine/literal.js";
import { Link, type Links } from "./links.js";
import { NodeQueue } from "./node-queue.js";
import { NodeSet } from "./node-set.js";
import { type Mover, type Nodes, Op } from "./nodes.js";

/** The work of noting, weighing and restoring one changed node, where following a link is 1. */
const WORK_PER_CHANGE = 2;

/**
 * Keeps the nodes up to date as decisions change, at a cost in proportion to the nodes that this reaches (invariants;
 * Michel and Van Hentenryck, 2000). A move is one or more stages, each some calls of `assign` and one of `settle`, and
 * ends with `commit` or `undo`.
 */
export class Network implements Mover {
  readonly value: Float64Array;
  /** Per node: the price of a unit of its violation. */
  readonly price: Float64Array;
  /** As of the last commit. */
  readonly violated: NodeSet;
  /** The nodes whose violation grew in a stage of this move. */
  readonly harmed = new IntStack();
  /** The values at the last call of `keep`. */
  readonly kept: Float64Array;
  /** What this move has added to the price of all violations. */
  addedPrice = 0;
  work = 0;

  private readonly low: Float64Array;
  private readonly high: Float64Array;
  private readonly slots: Int32Array;
  private readonly queue: NodeQueue;
  /** Per node: whether a change needs more than a new value, since it has links or a formula. */
  private readonly isQueued: Uint8Array;
  private readonly unkept: NodeSet;
  /** Per node: its last place in the journal, counted on through all moves. */
  private readonly notedAt: Float64Array;
  private journalNode = new Int32Array(64);
  private journalValue = new Float64Array(64);
  private journalSize = 0;
  /** The count at the start of the journal, and the place in it at which this stage starts. */
  private moveStart = 1;
  private stageStart = 0;

  constructor(
    readonly nodes: Nodes,
    private readonly links: Links,
  ) {
    const { size } = nodes;
    ({ value: this.value, low: this.low, high: this.high } = nodes);
    this.price = new Float64Array(size).fill(1);
    this.violated = new NodeSet(size);
    this.kept = this.value.slice(0, size);
    this.slots = Int32Array.from(links.slots);
    this.queue = new NodeQueue(size);
    this.isQueued = new Uint8Array(size);
    this.unkept = new NodeSet(size);
    this.notedAt = new Float64Array(size);
    for (let node = 0; node < size; node++) {
      this.isQueued[node] = Number(links.start[node + 1] > links.start[node] || nodes.op[node] === Op.Formula);
      this.review(node);
    }
  }

  violation(node: number): number {
    return this.violationAt(node, this.value[node]);
  }

  /** Call between moves. */
  setRange(node: number, low: number, high: number): void {
    this.low[node] = low;
    this.high[node] = high;
    this.review(node);
  }

  narrow(node: number, low: number, high: number): void {
    this.setRange(node, Math.max(low, this.low[node]), Math.min(high, this.high[node]));
  }

  /** Whether this move has reached the node. */
  isTouched(node: number): boolean {
    return this.notedAt[node] >= this.moveStart;
  }

  assign(node: number, value: number): void {
    this.touch(node);
    this.value[node] = value;
  }

  /** Ends a stage. */
  settle(): void {
    const { queue, value, notedAt } = this;
    for (let node = queue.take(); node !== NONE; node = queue.take()) {
      const formula = this.nodes.formula[node];
      if (formula !== undefined) {
        value[node] = formula.evaluate(value);
        this.work += formula.cost;
      }
      const before = this.journalValue[(notedAt[node] - this.moveStart) | 0];
      if (value[node] !== before) this.announce(node, before, value[node]);
    }
    this.weighStage();
  }

  commit(): void {
    for (let place = 0; place < this.journalSize; place++) {
      this.review(this.journalNode[place]);
      this.unkept.add(this.journalNode[place]);
    }
    this.work += this.journalSize;
    this.endMove();
  }

  undo(): void {
    const { value, journalNode, journalValue } = this;
    for (let place = this.journalSize - 1; place >= 0; place--) value[journalNode[place]] = journalValue[place];
    this.endMove();
  }

  /** Copies the values to `kept`, at the cost of those that changed since the last time. */
  keep(): void {
    while (this.unkept.size > 0) {
      const node = this.unkept.pop();
      this.kept[node] = this.value[node];
    }
  }

  private violationAt(node: number, value: number): number {
    return value < this.low[node] ? this.low[node] - value : value > this.high[node] ? value - this.high[node] : 0;
  }

  private review(node: number): void {
    if (this.violation(node) > 0) this.violated.add(node);
    else this.violated.remove(node);
  }

  private touch(node: number): void {
    if (this.notedAt[node] >= this.moveStart + this.stageStart) return;
    if (this.journalSize === this.journalNode.length) this.growJournal();
    this.notedAt[node] = this.moveStart + this.journalSize;
    this.journalNode[this.journalSize] = node;
    this.journalValue[this.journalSize++] = this.value[node];
    if (this.isQueued[node] !== 0) this.queue.add(node);
  }

  private growJournal(): void {
    this.journalNode = grown(this.journalNode, 2 * this.journalSize);
    this.journalValue = grown(this.journalValue, 2 * this.journalSize);
  }

  private announce(node: number, before: number, after: number): void {
    const { start, kind, target, weight } = this.links;
    const end = start[node + 1];
    this.work += 1 + end - start[node];
    for (let link = start[node]; link < end; link++) {
      if (kind[link] === Link.Add) this.add(target[link], weight[link] * (after - before));
      else if (kind[link] === Link.Wake) this.touch(target[link]);
      else if (kind[link] === Link.Test) this.retest(target[link], after);
      else this.recount(link, before, after);
    }
  }

  private add(node: number, change: number): void {
    this.touch(node);
    this.value[node] += change;
  }

  private retest(node: number, input: number): void {
    const outcome = input >= this.nodes.key[node] && input <= this.nodes.lastKey[node] ? 1 : 0;
    if (outcome !== this.value[node]) this.assign(node, outcome);
  }

  private recount(link: number, before: number, after: number): void {
    const left = this.countOf(link, before);
    const joined = this.countOf(link, after);
    if (left !== NONE) this.add(left, -this.links.weight[link]);
    if (joined !== NONE) this.add(joined, this.links.weight[link]);
  }

  private countOf(link: number, value: number): number {
    const { shift, target, end } = this.links;
    const slot = value + shift[link];
    return slot >= target[link] && slot < end[link] ? this.slots[slot | 0] : NONE;
  }

  private weighStage(): void {
    for (let place = this.stageStart; place < this.journalSize; place++) {
      const node = this.journalNode[place];
      const growth = this.violation(node) - this.violationAt(node, this.journalValue[place]);
      if (growth === 0) continue;
      this.addedPrice += this.price[node] * growth;
      if (growth > 0) this.harmed.push(node);
    }
    this.work += WORK_PER_CHANGE * (this.journalSize - this.stageStart);
    this.stageStart = this.journalSize;
  }

  private endMove(): void {
    this.moveStart += this.journalSize;
    this.journalSize = this.stageStart = this.addedPrice = 0;
    this.harmed.clear();
  }
}
