import { grown } from "./arrays.js";
import { ListPool } from "./list-pool.js";
import type { Lit } from "./literal.js";
import { byLiteral, Cause, PAYLOAD_LIMIT, type Reason, reasonOf } from "./reason.js";
import type { Store } from "./store.js";

/** The layout of a clause in the arena. */
export const enum Field {
  Size,
  /** The number of decision levels among a learned clause's literals, or PERMANENT. */
  Glue,
  /** The number of the last conflict that the clause took part in. */
  LastUsed,
  /** Where the last search for a watch stopped (Gent, 2013). */
  Cursor,
  Literals,
}

export const PERMANENT = 0;

/**
 * Clauses and unit propagation. Binary clauses are lists of implied literals. Longer ones lie in
 * one arena and are watched by their first two literals; a clause that is a reason has the
 * implied literal first.
 */
export class Clauses {
  arena = new Int32Array(1024);
  arenaSize = 0;
  /** Per literal: pairs of a blocking literal and a clause that watches the literal's negation. */
  readonly watches = new ListPool();
  /** Per literal: the literals that it implies. */
  readonly implications = new ListPool();

  constructor(private readonly store: Store) {
    store.register(this.watches);
    store.register(this.implications);
  }

  /**
   * Stores a clause of two or more literals, watching the first two. Returns the reason that it
   * gives for the first once the others are false.
   */
  attach(literals: Int32Array, size: number, glue: number, now: number): Reason {
    if (size === 2) {
      this.implications.push(literals[0] ^ 1, literals[1]);
      this.implications.push(literals[1] ^ 1, literals[0]);
      return byLiteral(literals[1] ^ 1);
    }
    const clause = this.allocate(Field.Literals + size);
    const arena = this.arena;
    arena[clause + Field.Size] = size;
    arena[clause + Field.Glue] = glue;
    arena[clause + Field.LastUsed] = now;
    arena[clause + Field.Cursor] = 2;
    for (let index = 0; index < size; index++) arena[clause + Field.Literals + index] = literals[index];
    this.watches.pushPair(literals[0] ^ 1, literals[1], clause);
    this.watches.pushPair(literals[1] ^ 1, literals[0], clause);
    return reasonOf(Cause.Clause, clause);
  }

  /** The place just past a clause, where the next one begins. */
  endOf(clause: number): number {
    return clause + Field.Literals + this.arena[clause + Field.Size];
  }

  /** Unit propagation of the store's pending literals. */
  propagate(): boolean {
    const store = this.store;
    while (store.pendingStart < store.pendingEnd) {
      const literal = store.pending[store.pendingStart++];
      if (!this.followImplications(literal) || !this.visitWatches(literal)) return false;
    }
    store.pendingStart = store.pendingEnd = 0;
    return true;
  }

  private followImplications(literal: Lit): boolean {
    const { store, implications } = this;
    const { items } = implications;
    const { truth } = store;
    const start = implications.start(literal);
    const end = implications.end(literal);
    store.work += 4 + end - start;
    for (let place = start; place < end; place++) {
      const implied = items[place];
      if (truth[implied] <= 0 && !store.assign(implied, byLiteral(literal))) return false;
    }
    return true;
  }

  private visitWatches(literal: Lit): boolean {
    const { store, watches, arena } = this;
    const end = watches.end(literal);
    let read = watches.start(literal);
    if (read === end) return true;
    const { truth } = store;
    const falsified = literal ^ 1;
    let items = watches.items;
    let write = read;
    let consistent = true;
    let work = (end - read) >> 1;
    for (; read < end; read += 2) {
      let blocker = items[read];
      const clause = items[read + 1];
      if (truth[blocker] <= 0 && consistent) {
        work += 6;
        const first = clause + Field.Literals;
        blocker = arena[first] ^ arena[first + 1] ^ falsified;
        if (truth[blocker] <= 0) {
          arena[first] = blocker;
          const place = this.findWatch(clause);
          if (place !== 0) {
            const watch = arena[place];
            arena[first + 1] = watch;
            arena[place] = falsified;
            watches.pushPair(watch ^ 1, blocker, clause);
            items = watches.items;
            continue;
          }
          arena[first + 1] = falsified;
          consistent = store.assign(blocker, reasonOf(Cause.Clause, clause));
        }
      }
      items[write] = blocker;
      items[write + 1] = clause;
      write += 2;
    }
    watches.truncate(literal, write);
    store.work += work;
    return consistent;
  }

  /** The place of an unwatched literal that is not false, or 0. */
  private findWatch(clause: number): number {
    const arena = this.arena;
    const truth = this.store.truth;
    const first = clause + Field.Literals;
    const end = first + arena[clause + Field.Size];
    const resume = first + arena[clause + Field.Cursor];
    let place = resume;
    while (place < end && truth[arena[place]] < 0) place++;
    if (place === end) {
      place = first + 2;
      while (place < resume && truth[arena[place]] < 0) place++;
      if (place === resume) return 0;
    }
    arena[clause + Field.Cursor] = place - first;
    return place;
  }

  private allocate(length: number): number {
    const clause = this.arenaSize;
    this.arenaSize += length;
    if (this.arenaSize > this.arena.length) {
      if (this.arenaSize > PAYLOAD_LIMIT) throw new RangeError("the clauses need more than 1 GB of memory");
      this.arena = grown(this.arena, Math.min(2 * this.arenaSize, PAYLOAD_LIMIT));
    }
    return clause;
  }
}
