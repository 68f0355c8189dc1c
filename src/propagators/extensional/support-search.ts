/**
 * test(values of the variables), for any test.
 *
 * Domain consistent whenever at most `maxOpen` variables are open and their domains have at most
 * MAX_TUPLES combinations; until then it waits. Supports are sought on demand and remembered, so a
 * call costs O(values * variables) plus a search, exponential at worst, for each support that was lost.
 * Bessière and Régin, "Arc consistency for general constraint networks", 1997, with the residues of
 * Lecoutre and Hemery, 2007.
 */
import type { Engine } from "../../engine/engine.js";
import { NONE } from "../../engine/literal.js";
import { Priority, Propagator } from "../../engine/propagator.js";
import type { Column } from "./column.js";
import type { TupleTest } from "./forward-checking.js";

/** One call cannot be interrupted, so this bounds how long it takes. */
export const MAX_TUPLES = 100_000;

export class SupportSearch extends Propagator {
  private readonly arity: number;
  /** Per column: the places of its remaining values, and how many there are. */
  private readonly live: Int32Array[];
  private readonly liveCount: Int32Array;
  /** Per column: for each value, the places of its last support in all columns; NONE first if there is none. */
  private readonly residues: Int32Array[];
  /** The tuple being tried, as ranks among the live values and as the values themselves. */
  private readonly ranks: Int32Array;
  private readonly tuple: number[];

  constructor(
    engine: Engine,
    private readonly columns: readonly Column[],
    private readonly test: TupleTest,
    private readonly maxOpen: number,
  ) {
    super(engine, Priority.Last);
    const arity = (this.arity = columns.length);
    this.live = columns.map(({ values }) => new Int32Array(values.length));
    this.liveCount = new Int32Array(arity);
    this.residues = columns.map(({ values }) => new Int32Array(values.length * arity).fill(NONE));
    this.ranks = new Int32Array(arity);
    this.tuple = columns.map(() => 0);
  }

  subscribe(): void {
    for (const { literals } of this.columns) for (const literal of literals) this.engine.wakeOnMax(literal, this);
  }

  propagate(): boolean {
    if (!this.readDomains()) return true;
    for (let column = 0; column < this.arity; column++) {
      let reason = NONE;
      for (let rank = 0; rank < this.liveCount[column]; rank++) {
        const place = this.live[column][rank];
        if (this.hasResidue(column, place) || this.findSupport(column, rank)) continue;
        if (reason === NONE) reason = this.explainOthers(column);
        if (!this.store.assign(this.columns[column].literals[place] ^ 1, reason)) return false;
      }
      // The lists of live values are out of date now, and the removals wake this propagator again.
      if (reason !== NONE) break;
    }
    return true;
  }

  /** Returns whether the domains are small enough to filter. */
  private readDomains(): boolean {
    let open = 0;
    let tuples = 1;
    for (let column = 0; column < this.arity; column++) {
      const { literals } = this.columns[column];
      let count = 0;
      for (let place = 0; place < literals.length; place++) {
        if (!this.store.isFalse(literals[place])) this.live[column][count++] = place;
      }
      this.liveCount[column] = count;
      tuples *= count;
      if (count > 1) open++;
    }
    return tuples > 0 && tuples <= MAX_TUPLES && open <= this.maxOpen;
  }

  private hasResidue(column: number, place: number): boolean {
    const residues = this.residues[column];
    for (let other = 0; other < this.arity; other++) {
      const support = residues[place * this.arity + other];
      if (support === NONE || this.store.isFalse(this.columns[other].literals[support])) return false;
    }
    return true;
  }

  private findSupport(column: number, rank: number): boolean {
    const { ranks, tuple, arity } = this;
    ranks.fill(0);
    ranks[column] = rank;
    do {
      for (let other = 0; other < arity; other++)
        tuple[other] = this.columns[other].values[this.live[other][ranks[other]]];
      this.store.work += 4 * arity;
      if (this.test(tuple)) return this.rememberSupport();
    } while (this.nextTuple(column));
    return false;
  }

  private nextTuple(fixedColumn: number): boolean {
    const { ranks } = this;
    for (let column = this.arity - 1; column >= 0; column--) {
      if (column === fixedColumn) continue;
      if (++ranks[column] < this.liveCount[column]) return true;
      ranks[column] = 0;
    }
    return false;
  }

  /** The tuple supports each of its values. */
  private rememberSupport(): true {
    const { live, ranks, arity } = this;
    for (let column = 0; column < arity; column++) {
      const start = live[column][ranks[column]] * arity;
      for (let other = 0; other < arity; other++) this.residues[column][start + other] = live[other][ranks[other]];
    }
    return true;
  }

  private explainOthers(excepted: number): number {
    const { store, because } = this;
    for (let column = 0; column < this.arity; column++) {
      if (column === excepted) continue;
      const { literals } = this.columns[column];
      const first = literals[this.live[column][0]];
      if (store.isTrue(first)) because.holds(first);
      else for (const literal of literals) if (store.isFalse(literal)) because.fails(literal);
    }
    return because.seal();
  }
}
