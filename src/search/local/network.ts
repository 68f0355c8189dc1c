import { grown, IntStack } from "../../engine/arrays.js";
import { NONE } from "../../engine/literal.js";
import { Field, Link, type Links } from "./links.js";
import { NodeQueue } from "./node-queue.js";
import { NodeSet } from "./node-set.js";
import { type Mover, type Nodes, Op } from "./nodes.js";

/** The work of noting, weighing and restoring one changed node, where following a link is 1. */
const WORK_PER_CHANGE = 3;

const enum Trait {
  Linked = 1,
  /** By a formula. */
  Computed = 2,
  /** It has had a range that it could leave. */
  Limited = 4,
}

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
  private readonly traits: Uint8Array;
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
    this.traits = new Uint8Array(size);
    this.unkept = new NodeSet(size);
    this.notedAt = new Float64Array(size);
    for (let node = 0; node < size; node++) {
      if (links.start[node + 1] > links.start[node]) this.traits[node] |= Trait.Linked;
      if (nodes.op[node] === Op.Formula) this.traits[node] |= Trait.Computed;
      this.setRange(node, this.low[node], this.high[node]);
    }
  }

  violation(node: number): number {
    return this.violationAt(node, this.value[node]);
  }

  /** Call between moves. */
  setRange(node: number, low: number, high: number): void {
    this.low[node] = low;
    this.high[node] = high;
    if (low > this.nodes.min[node] || high < this.nodes.max[node]) this.traits[node] |= Trait.Limited;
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
    const { queue, value } = this;
    for (let node = queue.take(); node !== NONE; node = queue.take()) {
      const formula = this.traits[node] & Trait.Computed ? this.nodes.formula[node] : undefined;
      if (formula !== undefined) {
        value[node] = formula.evaluate(value);
        this.work += formula.cost;
      }
      this.announce(node);
    }
    this.weighStage();
  }

  commit(): void {
    for (let place = 0; place < this.journalSize; place++) {
      const node = this.journalNode[place];
      if (this.traits[node] & Trait.Limited) this.review(node);
      this.unkept.add(node);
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
    if (this.traits[node] & (Trait.Linked | Trait.Computed)) this.queue.add(node);
  }

  private growJournal(): void {
    this.journalNode = grown(this.journalNode, 2 * this.journalSize);
    this.journalValue = grown(this.journalValue, 2 * this.journalSize);
  }

  /** Passes on what this stage did to the node. */
  private announce(node: number): void {
    const { start, fields } = this.links;
    const before = this.journalValue[(this.notedAt[node] - this.moveStart) | 0];
    const after = this.value[node];
    if (after === before) return;
    const end = start[node + 1];
    for (let link = start[node]; link < end; link += Field.Width, this.work++) {
      const kind = fields[link + Field.Head] & 3;
      const target = fields[link + Field.Head] >> 2;
      const first = fields[link + Field.First];
      const second = fields[link + Field.Second];
      if (kind === Link.Add) {
        this.add(target, first * (after - before));
      } else if (kind === Link.Test) {
        const isInside = after >= first && after <= second;
        if (isInside !== (before >= first && before <= second)) this.add(target, isInside ? 1 : -1);
      } else if (kind === Link.Tally) {
        this.count(target, before - second, -first);
        this.count(target, after - second, first);
      } else {
        this.touch(target);
      }
    }
  }

  private add(node: number, change: number): void {
    this.touch(node);
    this.value[node] += change;
  }

  private count(table: number, slot: number, change: number): void {
    const node = slot >= 0 && slot < this.slots[table] ? this.slots[table + 1 + (slot | 0)] : NONE;
    if (node !== NONE) this.add(node, change);
  }

  private weighStage(): void {
    for (let place = this.stageStart; place < this.journalSize; place++) {
      const node = this.journalNode[place];
      if ((this.traits[node] & Trait.Limited) === 0) continue;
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
