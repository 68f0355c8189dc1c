import type { BoundLiterals } from "./bound-literals.js";
import { type Clauses, Field, PERMANENT } from "./clauses.js";
import { NONE } from "./literal.js";
import { Cause, causeOf, payloadOf, reasonOf } from "./reason.js";
import type { Store } from "./store.js";

/** While the arena is compacted, a clause's cursor holds one of these, and then its new place. */
const DOOMED = NONE;
const LOCKED = -2;

/** How much longer than the rest an idle clause is kept, by glue. */
function patience(glue: number): number {
  return glue <= 2 ? 32 : glue <= 6 ? 4 : 1;
}

/**
 * Forgets the half of the learned clauses that have been idle longest, with more patience for
 * low glue (Audemard and Simon, 2009; Oh, 2015), and all clauses that are true at the root.
 */
export class ClauseReduction {
  constructor(
    private readonly store: Store,
    private readonly clauses: Clauses,
    private readonly boundLiterals: BoundLiterals,
  ) {}

  /** Returns the number of learned clauses that remain. */
  reduce(now: number, rootHasChanged: boolean): number {
    this.lockReasons();
    const remaining = this.assignPlaces(now, this.medianStaleness(now), rootHasChanged);
    this.redirectWatches();
    this.redirectReasons();
    this.slideDown();
    this.boundLiterals.sweep();
    this.store.work += this.clauses.arenaSize >> 1;
    return remaining;
  }

  private staleness(clause: number, now: number): number {
    const arena = this.clauses.arena;
    return ((now - arena[clause + Field.LastUsed]) | 0) / patience(arena[clause + Field.Glue]);
  }

  private medianStaleness(now: number): number {
    const clauses = this.clauses;
    const all: number[] = [];
    for (let clause = 0; clause < clauses.arenaSize; clause = clauses.endOf(clause)) {
      if (clauses.arena[clause + Field.Glue] !== PERMANENT) all.push(this.staleness(clause, now));
    }
    return Float64Array.from(all).sort()[all.length >> 1];
  }

  private lockReasons(): void {
    const trail = this.store.trail;
    for (let event = 0; event < trail.size; event++) {
      const reason = trail.reason[event];
      if (causeOf(reason) === Cause.Clause) this.clauses.arena[payloadOf(reason) + Field.Cursor] = LOCKED;
    }
  }

  private assignPlaces(now: number, tooStale: number, rootHasChanged: boolean): number {
    const { clauses } = this;
    const { arena } = clauses;
    let place = 0;
    let learnedKept = 0;
    for (let clause = 0; clause < clauses.arenaSize; clause = clauses.endOf(clause)) {
      const learned = arena[clause + Field.Glue] !== PERMANENT;
      const useless =
        (learned && this.staleness(clause, now) > tooStale) || (rootHasChanged && this.isRootTrue(clause));
      if (useless && arena[clause + Field.Cursor] !== LOCKED) {
        arena[clause + Field.Cursor] = DOOMED;
        continue;
      }
      arena[clause + Field.Cursor] = place;
      place += clauses.endOf(clause) - clause;
      if (learned) {
        learnedKept++;
        this.mentionLiterals(clause);
      }
    }
    return learnedKept;
  }

  private isRootTrue(clause: number): boolean {
    const { store, clauses } = this;
    const end = clauses.endOf(clause);
    for (let place = clause + Field.Literals; place < end; place++) {
      const literal = clauses.arena[place];
      if (store.isTrue(literal) && store.isRootTrue(literal)) return true;
    }
    return false;
  }

  private mentionLiterals(clause: number): void {
    const end = this.clauses.endOf(clause);
    for (let place = clause + Field.Literals; place < end; place++) {
      this.boundLiterals.mention(this.clauses.arena[place]);
    }
  }

  private redirectWatches(): void {
    const { watches, arena } = this.clauses;
    const { items } = watches;
    for (let literal = 0; literal < this.store.size; literal++) {
      const end = watches.end(literal);
      let write = watches.start(literal);
      if (write === end) continue;
      for (let read = write; read < end; read += 2) {
        const place = arena[items[read + 1] + Field.Cursor];
        if (place === DOOMED) continue;
        items[write++] = items[read];
        items[write++] = place;
      }
      watches.truncate(literal, write);
    }
    watches.compact();
  }

  private redirectReasons(): void {
    const trail = this.store.trail;
    for (let event = 0; event < trail.size; event++) {
      const reason = trail.reason[event];
      if (causeOf(reason) !== Cause.Clause) continue;
      trail.reason[event] = reasonOf(Cause.Clause, this.clauses.arena[payloadOf(reason) + Field.Cursor]);
    }
  }

  private slideDown(): void {
    const { clauses } = this;
    const { arena } = clauses;
    let size = 0;
    for (let clause = 0; clause < clauses.arenaSize;) {
      const end = clauses.endOf(clause);
      if (arena[clause + Field.Cursor] !== DOOMED) {
        arena[clause + Field.Cursor] = 2;
        if (size !== clause) arena.copyWithin(size, clause, end);
        size += end - clause;
      }
      clause = end;
    }
    clauses.arenaSize = size;
  }
}
