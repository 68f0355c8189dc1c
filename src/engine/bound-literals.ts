import type { Activity } from "./activity.js";
import { grown, IntStack } from "./arrays.js";
import { FALSE, type Lit, TRUE, type Var } from "./literal.js";
import type { PerVariable, Store } from "./store.js";

const enum Tenure {
  /** Not a bound literal, or one that stays for good. */
  Permanent,
  /** Made for a learned clause, and given back when no clause mentions it. */
  Transient,
  /** Transient, and found in a clause by the sweep that is under way. */
  Mentioned,
  Free,
}

/** Makes the literals `x >= bound` on demand, and recycles those that no clause needs any more. */
export class BoundLiterals implements PerVariable {
  private tenure = new Uint8Array(0);
  /** Per integer: the ring member that the last search from the root stopped at. Always permanent. */
  private finger = new Int32Array(0);
  private readonly free = new IntStack();

  constructor(
    private readonly store: Store,
    private readonly activity: Activity,
  ) {
    store.register(this);
  }

  growTo(capacity: number): void {
    this.tenure = grown(this.tenure, capacity / 2);
    this.finger = grown(this.finger, capacity);
  }

  /** A permanent literal for `x >= bound`. */
  atLeast(x: Var, bound: number): Lit {
    const store = this.store;
    if (bound <= store.rootMin(x)) return TRUE;
    if (bound > store.rootMax(x)) return FALSE;
    if (store.isPlainBoolean(x)) return x;
    const literal = this.locate(x, bound, this.finger[x] || x);
    this.pin(literal);
    this.finger[x] = literal;
    return literal;
  }

  /** A literal for `x >= bound`, which is not decided at the root, to be used in a learned clause. */
  transient(x: Var, bound: number): Lit {
    return this.store.isPlainBoolean(x) ? x : this.locate(x, bound, this.store.firstOpen[x]);
  }

  pin(literal: Lit): void {
    this.tenure[literal >> 1] = Tenure.Permanent;
  }

  isPermanent(literal: Lit): boolean {
    return this.tenure[literal >> 1] === Tenure.Permanent;
  }

  /** Saves a literal from the next `sweep`. */
  mention(literal: Lit): void {
    if (this.tenure[literal >> 1] === Tenure.Transient) this.tenure[literal >> 1] = Tenure.Mentioned;
  }

  /** Recycles the transient literals that were not mentioned since the last sweep. */
  sweep(): void {
    for (let index = 0; index < this.store.size >> 1; index++) {
      if (this.tenure[index] === Tenure.Transient) this.release(2 * index);
      else if (this.tenure[index] === Tenure.Mentioned) this.tenure[index] = Tenure.Transient;
    }
  }

  /** Walks the ring of `x` from `member` to the place of `bound`, and inserts a literal if there is none. */
  private locate(x: Var, bound: number, member: number): Lit {
    const store = this.store;
    let above = member;
    while (store.threshold[above] < bound) above = store.stronger[above];
    while (store.isAbove(store.weaker(above), bound - 1)) above = store.weaker(above);
    return store.threshold[above] === bound ? above : this.insertBelow(x, bound, above);
  }

  private insertBelow(x: Var, bound: number, above: number): Lit {
    const store = this.store;
    const below = store.weaker(above);
    const literal = (this.free.size > 0 ? this.free.pop() : store.newBoolean()) | (x & 1);
    this.link(literal, x, bound, below, above);
    this.link(literal ^ 1, x ^ 1, 1 - bound, above ^ 1, below ^ 1);
    store.truth[literal] = store.min(x) >= bound ? 1 : store.max(x) < bound ? -1 : 0;
    store.truth[literal ^ 1] = -store.truth[literal];
    if (!store.isOpen(literal)) store.phase[literal >> 1] = (store.isTrue(literal) ? literal : literal ^ 1) & 1;
    this.tenure[literal >> 1] = Tenure.Transient;
    this.activity.admit(literal);
    return literal;
  }

  private link(literal: Lit, x: Var, bound: number, below: number, above: number): void {
    const store = this.store;
    store.owner[literal] = x;
    store.threshold[literal] = bound;
    store.stronger[below] = literal;
    store.stronger[literal] = above;
    if (store.firstOpen[x] === above && store.min(x) < bound) store.firstOpen[x] = literal;
  }

  private release(literal: Lit): void {
    const { stronger, firstOpen, owner, truth } = this.store;
    const below = this.store.weaker(literal);
    const above = stronger[literal];
    const x = owner[literal];
    stronger[below] = above;
    stronger[above ^ 1] = below ^ 1;
    if (firstOpen[x] === literal) firstOpen[x] = above;
    if (firstOpen[x ^ 1] === (literal ^ 1)) firstOpen[x ^ 1] = below ^ 1;
    // A free literal looks assigned, so that search passes over it.
    truth[literal] = truth[literal ^ 1] = 1;
    this.tenure[literal >> 1] = Tenure.Free;
    this.activity.forget(literal);
    this.free.push(literal);
  }
}
