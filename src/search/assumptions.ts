import { grown } from "../engine/arrays.js";
import type { Engine } from "../engine/engine.js";
import { type Lit, NONE, type Var } from "../engine/literal.js";

export const enum Assumed {
  Decided,
  /** All of them hold or were passed over. */
  Done,
  /** The next one is false. */
  Refuted,
}

/** Bounds that an episode decides before anything else. Since they are decisions, all that is learned stays valid. */
export class Assumptions {
  variable = new Int32Array(64);
  bound = new Float64Array(64);
  size = 0;
  /** How often one was passed over since the list was cleared. */
  skipped = 0;
  /** A cell: the assumptions before this place have been dealt with. */
  private readonly next: number;

  constructor(private readonly engine: Engine) {
    this.next = engine.cells.add(0);
  }

  /** The place of the assumption that was just refuted. */
  get current(): number {
    return this.engine.cells.get(this.next) | 0;
  }

  /** Call at the root. */
  clear(): void {
    this.size = this.skipped = 0;
    this.engine.cells.set(this.next, 0);
  }

  atLeast(x: Var, bound: number): void {
    if (this.size === this.variable.length) {
      this.variable = grown(this.variable, 2 * this.size);
      this.bound = grown(this.bound, 2 * this.size);
    }
    this.variable[this.size] = x;
    this.bound[this.size++] = bound;
  }

  holds(literal: Lit): void {
    this.atLeast(this.engine.store.owner[literal], this.engine.store.threshold[literal]);
  }

  equals(x: Var, value: number): void {
    const literal = this.engine.values.literalOf(x, value);
    if (literal !== NONE) {
      this.holds(literal);
    } else {
      this.atLeast(x ^ 1, 0 - value);
      this.atLeast(x, value);
    }
  }

  /** Decides the next assumption that does not hold yet. */
  advance(): Assumed {
    const { store, cells } = this.engine;
    const known = this.current;
    let place = known;
    while (place < this.size && store.min(this.variable[place]) >= this.bound[place]) place++;
    if (place > known) cells.set(this.next, place);
    if (place === this.size) return Assumed.Done;
    if (this.bound[place] > store.max(this.variable[place])) return Assumed.Refuted;
    this.engine.decide(this.variable[place], this.bound[place]);
    return Assumed.Decided;
  }

  /** As `advance`, but passes over those that are false, until backtracking returns to them. */
  advanceSoftly(): Assumed {
    let outcome = this.advance();
    for (; outcome === Assumed.Refuted; outcome = this.advance()) {
      this.skipped++;
      this.engine.cells.set(this.next, this.current + 1);
    }
    return outcome;
  }
}
