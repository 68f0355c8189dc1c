// Moves that keep a permutation or a circuit (implicit constraints; Björdal, Monette, Flener and Pearson, 2015).
import type { Random } from "../random.js";
import type { Mover, Structure } from "./nodes.js";

/** The members are consecutive nodes, and so are the holders of the values from `firstValue` on. */
export interface Arrangement {
  readonly size: number;
  readonly firstMember: number;
  readonly firstHolder: number;
  readonly firstValue: number;
}

/** A member takes a value by swapping with the one that has it. */
export class Permutation implements Structure {
  constructor(private readonly arrangement: Arrangement) {}

  move(node: number, target: number, mover: Mover): boolean {
    const { firstMember, firstHolder, firstValue } = this.arrangement;
    const holder = mover.value[firstHolder + target - firstValue];
    if (holder === 0) return false;
    mover.assign(firstMember + holder - 1, mover.value[node]);
    mover.assign(node, target);
    return true;
  }
}

const REVERSAL_CHANCE = 0.4;
/** The chance that a stretch which is to be moved takes in one more stop. */
const LONGER_CHANCE = 0.6;

/**
 * A stop gets a new successor by reversing the stretch between them (2-opt), or by moving a short stretch (Or, 1976).
 * In a `partial` circuit a stop can also leave, by following itself, or join.
 */
export class Circuit implements Structure {
  constructor(
    private readonly arrangement: Arrangement,
    private readonly partial: boolean,
    private readonly random: Random,
  ) {}

  move(node: number, target: number, mover: Mover): boolean {
    const from = node - this.arrangement.firstMember;
    const to = (target - this.arrangement.firstValue) | 0;
    if (from === to) return this.partial && this.leave(from, mover);
    if (this.next(to, mover) === to) this.join(to, from, mover);
    else if (this.next(from, mover) === from) this.join(from, this.previous(to, mover), mover);
    else if (this.random.chance(REVERSAL_CHANCE)) this.reverseShorter(from, to, mover);
    else if (this.random.chance(0.5)) this.fetch(from, to, mover);
    else this.send(from, to, mover);
    return true;
  }

  private next(stop: number, { value }: Mover): number {
    return (value[this.arrangement.firstMember + stop] - this.arrangement.firstValue) | 0;
  }

  /** As it was before this move. */
  private previous(stop: number, { value }: Mover): number {
    return (value[this.arrangement.firstHolder + stop] - 1) | 0;
  }

  private link(from: number, to: number, mover: Mover): void {
    mover.assign(this.arrangement.firstMember + from, this.arrangement.firstValue + to);
  }

  private leave(stop: number, mover: Mover): boolean {
    this.link(this.previous(stop, mover), this.next(stop, mover), mover);
    this.link(stop, stop, mover);
    return true;
  }

  /** If `after` is out too, the two can only start a circuit where there is none, so the stop joins elsewhere. */
  private join(stop: number, after: number, mover: Mover): void {
    const { size } = this.arrangement;
    let host = after;
    for (let tries = 0; tries < size && this.next(host, mover) === host; tries++, mover.work++)
      host = (host + 1) % size;
    this.link(stop, this.next(host, mover), mover);
    this.link(host, stop, mover);
  }

  /** Moves a stretch that starts at `to` to just after `from`. */
  private fetch(from: number, to: number, mover: Mover): void {
    let last = to;
    while (this.next(last, mover) !== from && this.random.chance(LONGER_CHANCE)) last = this.next(last, mover);
    this.splice(to, last, from, mover);
  }

  /** Moves a stretch that ends at `from` to just before `to`. */
  private send(from: number, to: number, mover: Mover): void {
    let first = from;
    while (this.previous(first, mover) !== to && this.random.chance(LONGER_CHANCE)) first = this.previous(first, mover);
    this.splice(first, from, this.previous(to, mover), mover);
  }

  private splice(first: number, last: number, host: number, mover: Mover): void {
    this.link(this.previous(first, mover), this.next(last, mover), mover);
    this.link(last, this.next(host, mover), mover);
    this.link(host, first, mover);
  }

  /** Either way makes the two stops neighbours. */
  private reverseShorter(a: number, b: number, mover: Mover): void {
    let afterA = a;
    let afterB = b;
    for (; afterA !== b && afterB !== a; mover.work++) {
      afterA = this.next(afterA, mover);
      afterB = this.next(afterB, mover);
    }
    if (afterA === b) this.reverse(a, b, mover);
    else this.reverse(b, a, mover);
  }

  /** Reverses the stretch from the successor of `before` to `last`. */
  private reverse(before: number, last: number, mover: Mover): void {
    let follower = this.next(last, mover);
    for (let stop = this.next(before, mover); follower !== last;) {
      const next = this.next(stop, mover);
      this.link(stop, follower, mover);
      follower = stop;
      stop = next;
    }
    this.link(before, last, mover);
  }
}
