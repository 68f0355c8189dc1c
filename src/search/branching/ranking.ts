import { IntStack } from "../../engine/arrays.js";
import type { Engine } from "../../engine/engine.js";
import { NONE, type Var } from "../../engine/literal.js";

/**
 * Finds the cheapest open variable of a long list in time proportional to what has changed since it last did. It is a
 * tournament tree, in which ties go to the earlier place. A cost may depend on the variable's domain; any other change
 * must be reported to `touch`.
 */
export class Ranking {
  /** The number of leaves, a power of two. */
  private readonly width: number;
  /** Per node, from 1: the cheapest place below it, or NONE. */
  private readonly winner: Int32Array;
  private readonly cost: Float64Array;
  /** Per engine variable: its first place, or NONE. `samePlace` chains the others. */
  private readonly firstPlace: Int32Array;
  private readonly samePlace: Int32Array;
  private readonly isStale: Uint8Array;
  private readonly stale = new IntStack();
  /** The variables of the events that were read. Those past `standingCell` have been undone since. */
  private readonly read = new IntStack();
  private readonly standingCell: number;
  /** A cell: the events before this position have been read. */
  private readonly positionCell: number;
  /** Events at the root leave the trail unread, so any more of them make every cost stale. */
  private rootFacts = NONE;

  constructor(
    private readonly engine: Engine,
    private readonly xs: Int32Array,
    private readonly costAt: (place: number) => number,
  ) {
    this.width = 2 ** Math.ceil(Math.log2(xs.length));
    this.winner = new Int32Array(2 * this.width).fill(NONE);
    this.cost = new Float64Array(xs.length);
    this.isStale = new Uint8Array(xs.length);
    this.firstPlace = new Int32Array(engine.store.size >> 1).fill(NONE);
    this.samePlace = xs.map((x, place) => {
      const other = this.firstPlace[x >> 1];
      this.firstPlace[x >> 1] = place;
      return other;
    });
    this.standingCell = engine.cells.add(0);
    this.positionCell = engine.cells.add(0);
  }

  /** Call at a fixpoint. Returns NONE if all are fixed. */
  cheapest(): number {
    this.readUndone();
    this.readEvents();
    if (this.rootFacts !== this.engine.rootFacts) this.rankAll();
    while (this.stale.size > 0) this.rankAgain(this.stale.pop());
    return this.winner[1];
  }

  /** Notes that the cost of a variable may have changed. Returns whether it is listed. */
  touch(x: Var): boolean {
    if (x >> 1 >= this.firstPlace.length) return false;
    const first = this.firstPlace[x >> 1];
    if (first === NONE) return false;
    for (let place = first; place !== NONE; place = this.samePlace[place]) {
      if (this.isStale[place] === 0) this.stale.push(place);
      this.isStale[place] = 1;
    }
    return true;
  }

  private readUndone(): void {
    const standing = this.engine.cells.get(this.standingCell);
    while (this.read.size > standing) this.touch(this.read.pop());
  }

  private readEvents(): void {
    const { store, cells, values } = this.engine;
    const { variable, size } = store.trail;
    const from = cells.get(this.positionCell) | 0;
    for (let event = from; event < size; event++) {
      const x = variable[event];
      this.readChange(x);
      if (values.isValueLiteral(x)) this.readChange(values.variableOf(x));
    }
    store.work += size - from;
    cells.set(this.positionCell, size);
    cells.set(this.standingCell, this.read.size);
  }

  private readChange(x: Var): void {
    if (this.touch(x)) this.read.push(x);
  }

  private rankAll(): void {
    this.rootFacts = this.engine.rootFacts;
    this.stale.clear();
    for (let place = 0; place < this.xs.length; place++) this.price(place);
    for (let node = this.width - 1; node >= 1; node--) this.play(node);
    this.engine.store.work += 2 * this.width;
  }

  private rankAgain(place: number): void {
    this.price(place);
    for (let node = (this.width + place) >> 1; node >= 1; node >>= 1) {
      const before = this.winner[node];
      this.play(node);
      this.engine.store.work += 2;
      if (this.winner[node] === before && before !== place) return;
    }
  }

  private price(place: number): void {
    const isOpen = !this.engine.store.isFixed(this.xs[place]);
    this.isStale[place] = 0;
    this.winner[this.width + place] = isOpen ? place : NONE;
    if (isOpen) this.cost[place] = this.costAt(place);
  }

  private play(node: number): void {
    const left = this.winner[2 * node];
    const right = this.winner[2 * node + 1];
    this.winner[node] = left === NONE || (right !== NONE && this.cost[right] < this.cost[left]) ? right : left;
  }
}
