import { grown, IntStack } from "./arrays.js";
import type { Fact, Lit, Var } from "./literal.js";
import { Cause, type Reason, reasonOf } from "./reason.js";
import type { Store } from "./store.js";

/**
 * A stack of bounds, `variable >= bound`, in which explanations are written. A propagator either
 * lists its premises before an inference and seals them into a reason, or lists them when asked.
 * Bounds that hold at the root are left out.
 */
export class Premises {
  variable = new Int32Array(1024);
  bound = new Float64Array(1024);
  size = 0;
  /** Where the premises that belong to no reason yet begin. */
  private sealed = 0;
  private readonly levelStarts = new IntStack();

  constructor(private readonly store: Store) {}

  atLeast(x: Var, bound: number): void {
    if (bound > this.store.rootLower[x]) this.push(x, bound);
  }

  atMost(x: Var, bound: number): void {
    this.atLeast(x ^ 1, 0 - bound);
  }

  /** The present lower bound of `x`. */
  min(x: Var): void {
    this.atLeast(x, this.store.lower[x]);
  }

  /** The present upper bound of `x`. */
  max(x: Var): void {
    this.min(x ^ 1);
  }

  /** Both present bounds of `x`. */
  bounds(x: Var): void {
    this.min(x);
    this.max(x);
  }

  holds(literal: Lit): void {
    this.atLeast(this.store.owner[literal], this.store.threshold[literal]);
  }

  fails(literal: Lit): void {
    this.holds(literal ^ 1);
  }

  /** Turns the premises listed since the last seal into a reason, which may serve several inferences. */
  seal(): Reason {
    // The closing entry records where the list begins.
    this.push(this.sealed, 0);
    this.sealed = this.size;
    return reasonOf(Cause.Stored, this.size - 1);
  }

  /** Lists again the premises that were sealed at `place`. */
  repeat(place: number): void {
    for (let entry = this.variable[place]; entry < place; entry++) {
      this.push(this.variable[entry], this.bound[entry]);
    }
  }

  /** Removes and returns the premises from `start` on. */
  takeFrom(start: number): Fact[] {
    const facts: Fact[] = [];
    for (let entry = start; entry < this.size; entry++) facts.push([this.variable[entry], this.bound[entry]]);
    this.size = start;
    return facts;
  }

  openLevel(): void {
    this.levelStarts.push(this.size);
  }

  backtrack(level: number): void {
    this.size = this.sealed = this.levelStarts.items[level];
    this.levelStarts.size = level;
  }

  commitRoot(): void {
    this.size = this.sealed = 0;
  }

  private push(x: Var, bound: number): void {
    const entry = this.size++;
    if (entry === this.variable.length) this.grow();
    this.variable[entry] = x;
    this.bound[entry] = bound;
  }

  private grow(): void {
    this.variable = grown(this.variable, 2 * this.size);
    this.bound = grown(this.bound, 2 * this.size);
  }
}
