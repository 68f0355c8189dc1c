import { grown, IntStack } from "./arrays.js";
import type { Var } from "./literal.js";
import type { Reason } from "./reason.js";

const INITIAL_CAPACITY = 1024;

/** The raised bounds in order. An event is an index into it; a position is a length that it once had. */
export class Trail {
  size = 0;
  variable = new Int32Array(INITIAL_CAPACITY);
  oldBound = new Float64Array(INITIAL_CAPACITY);
  newBound = new Float64Array(INITIAL_CAPACITY);
  /** The event before this one on the same signed variable, or NONE. */
  previous = new Int32Array(INITIAL_CAPACITY);
  reason = new Int32Array(INITIAL_CAPACITY);
  /** The propagator that made the inference, or NONE. */
  author = new Int32Array(INITIAL_CAPACITY);
  level = new Int32Array(INITIAL_CAPACITY);
  /** Entry `k` is the position of the decision that opened level `k + 1`. */
  readonly levelStarts = new IntStack();

  push(x: Var, from: number, to: number, previous: number, reason: Reason, author: number): number {
    const event = this.size++;
    if (event === this.variable.length) this.grow();
    this.variable[event] = x;
    this.oldBound[event] = from;
    this.newBound[event] = to;
    this.previous[event] = previous;
    this.reason[event] = reason;
    this.author[event] = author;
    this.level[event] = this.levelStarts.size;
    return event;
  }

  /** The event that opened a level above the root. */
  decisionOf(level: number): number {
    return this.levelStarts.items[level - 1];
  }

  private grow(): void {
    const capacity = 2 * this.variable.length;
    this.variable = grown(this.variable, capacity);
    this.oldBound = grown(this.oldBound, capacity);
    this.newBound = grown(this.newBound, capacity);
    this.previous = grown(this.previous, capacity);
    this.reason = grown(this.reason, capacity);
    this.author = grown(this.author, capacity);
    this.level = grown(this.level, capacity);
  }
}
