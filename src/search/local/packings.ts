// How far tasks and boxes are from fitting. Each formula remembers the items as it last saw them, and on each call
// accounts for those that differ, so it needs no word of moves that are undone.
import type { Random } from "../random.js";
import { CALL } from "./formulas.js";
import { ANY, type Formula, type Wish } from "./nodes.js";

abstract class Packing implements Formula {
  cost = CALL;
  protected readonly count: number;
  /** The values of the inputs that `excess` is for. At first they are zero, and so the items are absent. */
  protected readonly seen: Float64Array;
  protected excess = 0;

  /** The inputs are listed item by item, `width` for each. */
  constructor(
    readonly inputs: readonly number[],
    private readonly width: number,
  ) {
    this.count = Math.floor(inputs.length / width);
    this.seen = new Float64Array(inputs.length);
  }

  evaluate(value: Float64Array): number {
    const { inputs, seen, width } = this;
    this.cost = CALL + (inputs.length >> 2);
    for (let place = 0; place < this.count * width; place++) {
      if (seen[place] === value[inputs[place]]) continue;
      const first = place - (place % width);
      this.account(first, -1);
      for (let field = first; field < first + width; field++) seen[field] = value[inputs[field]];
      this.account(first, 1);
    }
    return this.excess;
  }

  abstract blame(wish: Wish, value: Float64Array, random: Random): void;

  /** Adds the item whose inputs start at `first`, or with a `sign` of -1 takes it away. */
  protected abstract account(first: number, sign: number): void;
}

const enum Task {
  Start,
  Duration,
  Demand,
  Present,
  Width,
}

/** The demand above the capacity, which is the last input, summed over time. */
export class Overload extends Packing {
  private readonly usage: Float64Array;
  private capacity = 0;

  constructor(
    inputs: readonly number[],
    private readonly firstTime: number,
    horizon: number,
  ) {
    super(inputs, Task.Width);
    this.usage = new Float64Array(horizon);
  }

  override evaluate(value: Float64Array): number {
    const capacity = Math.max(value[this.inputs[this.inputs.length - 1]], 0);
    super.evaluate(value);
    if (capacity === this.capacity) return this.excess;
    this.capacity = capacity;
    this.excess = 0;
    for (let time = 0; time < this.usage.length; time++) this.excess += Math.max(this.usage[time] - capacity, 0);
    this.cost += this.usage.length >> 2;
    return this.excess;
  }

  blame(wish: Wish, value: Float64Array, random: Random): void {
    const { inputs, seen, count } = this;
    let first = Task.Width * random.below(count);
    for (let left = this.evaluate(value) > 0 ? count : 0; left > 0 && !this.isOverloaded(first); left--)
      first = (first + Task.Width) % (Task.Width * count);
    const field = random.chance(0.6) ? Task.Start : 1 + random.below(Task.Width);
    if (field === Task.Start) wish.set(inputs[first], ANY);
    else if (field === Task.Width) wish.set(inputs[inputs.length - 1], this.capacity + 1);
    else wish.set(inputs[first + field], seen[first + field] - 1);
  }

  protected account(first: number, sign: number): void {
    const { seen, usage, capacity } = this;
    const change = sign * seen[first + Task.Present] * Math.max(seen[first + Task.Demand], 0);
    if (change === 0) return;
    const start = (seen[first + Task.Start] - this.firstTime) | 0;
    const end = start + (seen[first + Task.Duration] | 0);
    for (let time = start; time < end; time++) {
      this.excess -= Math.max(usage[time] - capacity, 0);
      usage[time] += change;
      this.excess += Math.max(usage[time] - capacity, 0);
    }
    this.cost += Math.max(end - start, 0) >> 1;
  }

  private isOverloaded(first: number): boolean {
    const { seen } = this;
    if (seen[first + Task.Present] * seen[first + Task.Demand] <= 0) return false;
    const start = (seen[first + Task.Start] - this.firstTime) | 0;
    const end = start + (seen[first + Task.Duration] | 0);
    this.cost += 1 + (Math.max(end - start, 0) >> 2);
    for (let time = start; time < end; time++) if (this.usage[time] > this.capacity) return true;
    return false;
  }
}

const enum Box {
  X,
  Length,
  Y,
  Height,
  Present,
  Width,
}

/** For each pair of boxes, the product of the least shifts along each axis that would part them, summed. */
export class Overlap extends Packing {
  /** Per box: its part in the total. */
  private readonly share: Float64Array;

  /** Unless `strict`, a box with a side of zero overlaps nothing. */
  constructor(
    inputs: readonly number[],
    private readonly strict: boolean,
  ) {
    super(inputs, Box.Width);
    this.share = new Float64Array(this.count);
  }

  blame(wish: Wish, value: Float64Array, random: Random): void {
    const { inputs, seen, count } = this;
    let box = random.below(count);
    if (this.evaluate(value) > 0) while (this.share[box] === 0) box = (box + 1) % count;
    const first = Box.Width * box;
    let other = Box.Width * random.below(count);
    const axis = random.chance(0.5) ? Box.X : Box.Y;
    if (random.chance(0.2)) {
      const field = first + (random.chance(0.5) ? axis + 1 : Box.Present);
      wish.set(inputs[field], seen[field] - 1);
    } else if (random.chance(0.3)) {
      wish.set(inputs[first + axis], ANY);
    } else {
      for (let left = random.chance(0.6) ? count : 0; left > 0 && this.between(first, other) === 0; left--)
        other = (other + Box.Width) % seen.length;
      const step = random.chance(0.5) ? seen[other + axis + 1] : -seen[first + axis + 1];
      wish.set(inputs[first + axis], seen[other + axis] + step);
    }
  }

  protected account(first: number, sign: number): void {
    if (!this.counts(first)) return;
    let total = 0;
    for (let other = 0; other < this.count; other++) {
      const overlap = sign * this.between(first, Box.Width * other);
      this.share[other] += overlap;
      total += overlap;
    }
    this.share[first / Box.Width] += total;
    this.excess += total;
    this.cost += this.count >> 1;
  }

  private counts(first: number): boolean {
    const { seen } = this;
    return (
      seen[first + Box.Present] !== 0 && (this.strict || seen[first + Box.Length] * seen[first + Box.Height] !== 0)
    );
  }

  private between(a: number, b: number): number {
    const across = this.depth(a + Box.X, b + Box.X);
    return across <= 0 || a === b || !this.counts(b) ? 0 : across * Math.max(this.depth(a + Box.Y, b + Box.Y), 0);
  }

  /** Each place is that of a coordinate, and the next is that of the size along it. */
  private depth(a: number, b: number): number {
    const { seen } = this;
    return Math.min(seen[a] + seen[a + 1] - seen[b], seen[b] + seen[b + 1] - seen[a]);
  }
}
