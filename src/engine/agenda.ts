import { grown } from "./arrays.js";
import type { Cells } from "./cells.js";
import { ListPool } from "./list-pool.js";
import { NONE, type Var } from "./literal.js";
import { PRIORITIES, type Priority } from "./propagator.js";
import type { Store } from "./store.js";

/** The adjacent cells of a sum whose slack the agenda keeps up to date. */
export const enum SumCell {
  Slack,
  /** The propagator sleeps until the slack falls below this. */
  WakeBelow,
  Propagator,
}

const IDLE = -2;

/** Decides which propagators an event wakes, and hands them out by priority, oldest first. */
export class Agenda {
  private readonly subscribers = new ListPool();
  /** Per variable: pairs of a sum's first cell and the variable's weight in it. */
  private readonly sums = new ListPool();
  private priority = new Uint8Array(64);
  /** Per propagator: the next one in its queue, NONE for the last, or IDLE. */
  private next = new Int32Array(64);
  private readonly head = new Int32Array(PRIORITIES).fill(NONE);
  private readonly tail = new Int32Array(PRIORITIES);

  constructor(
    private readonly store: Store,
    private readonly cells: Cells,
  ) {
    store.register(this.subscribers);
    store.register(this.sums);
  }

  enrol(propagator: number, priority: Priority): void {
    if (propagator === this.next.length) {
      this.next = grown(this.next, 2 * propagator);
      this.priority = grown(this.priority, 2 * propagator);
    }
    this.priority[propagator] = priority;
    this.next[propagator] = IDLE;
    this.schedule(propagator);
  }

  subscribe(x: Var, propagator: number): void {
    this.subscribers.push(x, propagator);
  }

  addToSum(x: Var, weight: number, sum: number): void {
    this.sums.pushPair(x, sum, weight);
  }

  wakeSubscribers(x: Var): void {
    const { items } = this.subscribers;
    const end = this.subscribers.end(x);
    for (let place = this.subscribers.start(x); place < end; place++) this.schedule(items[place]);
  }

  /** Visits the propagators that a rise of `x` may wake. */
  forEachWatcher(x: Var, visit: (propagator: number) => void): void {
    const { subscribers, sums } = this;
    for (let place = subscribers.start(x); place < subscribers.end(x); place++) visit(subscribers.items[place]);
    for (let place = sums.start(x); place < sums.end(x); place += 2)
      visit(this.cells.get(sums.items[place] + SumCell.Propagator));
  }

  /** Takes the rise of a lower bound off the slack of every sum that `x` is in. */
  updateSums(x: Var, rise: number): void {
    const { cells, sums } = this;
    const { items } = sums;
    const start = sums.start(x);
    const end = sums.end(x);
    this.store.work += end - start;
    for (let place = start; place < end; place += 2) {
      const sum = items[place];
      const slack = cells.get(sum + SumCell.Slack) - items[place + 1] * rise;
      cells.set(sum + SumCell.Slack, slack);
      if (slack < cells.get(sum + SumCell.WakeBelow)) this.schedule(cells.get(sum + SumCell.Propagator) | 0);
    }
  }

  schedule(propagator: number): void {
    if (this.next[propagator] !== IDLE) return;
    const priority = this.priority[propagator];
    this.next[propagator] = NONE;
    if (this.head[priority] === NONE) this.head[priority] = propagator;
    else this.next[this.tail[priority]] = propagator;
    this.tail[priority] = propagator;
  }

  /** The propagator to run next, or NONE. */
  take(): number {
    for (let priority = 0; priority < PRIORITIES; priority++) {
      const propagator = this.head[priority];
      if (propagator === NONE) continue;
      this.head[priority] = this.next[propagator];
      this.next[propagator] = IDLE;
      return propagator;
    }
    return NONE;
  }

  clear(): void {
    while (this.take() !== NONE);
  }
}
