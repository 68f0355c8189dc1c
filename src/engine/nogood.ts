import { grown, IntStack } from "./arrays.js";
import { NONE } from "./literal.js";
import type { PerVariable, Store } from "./store.js";

export const enum Mark {
  Unseen,
  /** In the nogood. */
  Member,
  /** Follows from the members. */
  Implied,
  /** Tried, and not shown to follow from the members. */
  Independent,
}

/** The working state of conflict analysis: bounds that cannot all hold, each known by its event. */
export class Nogood implements PerVariable {
  /** The members below the conflict's level. */
  readonly earlier = new IntStack();
  mark = new Uint8Array(0);
  /** Per marked event: how much of its bound is needed, or implied. */
  needed = new Float64Array(0);
  /** Per signed variable: its latest member, or NONE. Set only while the nogood is minimised. */
  memberOf = new Int32Array(0);
  private readonly marked = new IntStack();

  constructor(private readonly store: Store) {
    store.register(this);
  }

  growTo(capacity: number): void {
    this.memberOf = grown(this.memberOf, capacity, NONE);
  }

  reset(): void {
    const { marked, mark } = this;
    while (marked.size > 0) mark[marked.pop()] = Mark.Unseen;
    this.earlier.clear();
    const capacity = this.store.trail.variable.length;
    if (mark.length < capacity) {
      this.mark = new Uint8Array(capacity);
      this.needed = new Float64Array(capacity);
    }
  }

  setMark(event: number, mark: Mark, bound: number): void {
    if (this.mark[event] === Mark.Unseen) this.marked.push(event);
    this.mark[event] = mark;
    this.needed[event] = bound;
  }
}
