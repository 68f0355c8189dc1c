import { ExactSum } from "../relaxation/exact-sum.js";
import type { Relaxation } from "../relaxation/relaxation.js";
import type { Row } from "../row.js";
import { SparseLists } from "../simplex/sparse.js";
import { finishCut } from "./finish-cut.js";
import { EPSILON, type Separator } from "./separator.js";

const MIN_VIOLATION = 0.02;
const MAX_STARTS = 300;

/**
 * At most one of a set of Booleans is true if rows forbid each pair of them. Sets are grown greedily, by falling value
 * (Padberg, 1973; Atamtürk, Nemhauser and Savelsbergh, 2000). A member is twice its column, plus one if it is true at the lower bound.
 */
export class CliqueCuts implements Separator {
  readonly name = "clique";
  /** The sets that single rows give, and for each member the sets that it is in. */
  private readonly known = new SparseLists();
  private readonly setsOf = new SparseLists();
  private readonly stamps: Int32Array;
  private stamp = 0;
  private readonly cut: ExactSum;

  constructor(private readonly relaxation: Relaxation) {
    const { pool, columns } = relaxation;
    for (const row of pool.modelRows) {
      this.readRow(row, 1, row.upper);
      this.readRow(row, -1, -row.lower);
    }
    this.setsOf.transpose(this.known, 2 * columns.count);
    this.stamps = new Int32Array(2 * columns.count);
    this.cut = new ExactSum(columns.count);
    columns.store.work += 6 * pool.byColumn.size;
  }

  separate(found: Row[], workLimit: number): void {
    const { columns } = this.relaxation;
    const starts: number[] = [];
    for (let member = 0; member < 2 * columns.count; member++) {
      const value = this.valueOf(member);
      if (this.setsOf.lengthOf(member) > 1 && value > MIN_VIOLATION && value < 1 - EPSILON) starts.push(member);
    }
    columns.store.work += columns.count;
    starts.sort((a, b) => this.valueOf(b) - this.valueOf(a));
    const covered = new Set<number>();
    for (const start of starts.slice(0, MAX_STARTS)) {
      if (columns.store.work > workLimit) return;
      const clique = covered.has(start) ? [] : this.growFrom(start);
      for (const member of clique) covered.add(member);
      if (clique.length > 0) this.emit(clique, found);
    }
  }

  private valueOf(member: number): number {
    const { values, columns } = this.relaxation;
    return member & 1
      ? columns.upper[member >> 1] - values[member >> 1]
      : values[member >> 1] - columns.lower[member >> 1];
  }

  /** Notes the heaviest Booleans of one side of a row, of which no two fit. */
  private readRow({ columns, weights }: Row, sign: number, limit: number): void {
    const bounds = this.relaxation.columns;
    if (limit === Infinity) return;
    let slack = limit;
    const booleans: number[] = [];
    columns.forEach((column, term) => {
      slack -= sign * weights[term] * (sign * weights[term] > 0 ? bounds.lower[column] : bounds.upper[column]);
      if (bounds.isBinary(column)) booleans.push(term);
    });
    const weightAt = (rank: number): number => Math.abs(weights[booleans[rank]]);
    booleans.sort((a, b) => Math.abs(weights[b]) - Math.abs(weights[a]));
    let size = 1;
    while (size < booleans.length && weightAt(size - 1) + weightAt(size) > slack) size++;
    if (size < 2) return;
    for (const term of booleans.slice(0, size))
      this.known.push(2 * columns[term] + Number(sign * weights[term] < 0), 0);
    this.known.close();
  }

  /** Stamps the members that cannot be true with this one, and lists them if asked. */
  private markRivals(member: number, rivals?: number[]): void {
    const { known, setsOf, stamps } = this;
    const stamp = ++this.stamp;
    for (let entry = setsOf.starts[member]; entry < setsOf.starts[member + 1]; entry++) {
      const set = setsOf.indices[entry];
      for (let place = known.starts[set]; place < known.starts[set + 1]; place++) {
        const rival = known.indices[place];
        if (stamps[rival] === stamp || rival === member) continue;
        stamps[rival] = stamp;
        rivals?.push(rival);
      }
      this.relaxation.columns.store.work += 2 + (known.lengthOf(set) >> 1);
    }
  }

  /** A maximal clique whose values add up to more than 1, or none. */
  private growFrom(start: number): number[] {
    const clique = [start];
    let candidates: number[] = [];
    this.markRivals(start, candidates);
    let total = this.valueOf(start);
    while (candidates.length > 0) {
      let best = candidates[0];
      let reach = total;
      for (const candidate of candidates) {
        reach += this.valueOf(candidate);
        if (this.valueOf(candidate) > this.valueOf(best)) best = candidate;
      }
      this.relaxation.columns.store.work += 2 * candidates.length;
      if (reach < 1 + MIN_VIOLATION) return [];
      clique.push(best);
      total += this.valueOf(best);
      this.markRivals(best);
      candidates = candidates.filter((candidate) => this.stamps[candidate] === this.stamp);
    }
    return total < 1 + MIN_VIOLATION ? [] : clique;
  }

  /** A member whose column has since been fixed is no longer known to be at one end of a range of two. */
  private emit(clique: readonly number[], found: Row[]): void {
    const { cut } = this;
    const { columns } = this.relaxation;
    cut.clear();
    cut.limit = 1;
    for (const member of clique) {
      if (!columns.isBinary(member >> 1)) continue;
      const origin = member & 1 ? -columns.upper[member >> 1] : columns.lower[member >> 1];
      cut.terms.add(member >> 1, member & 1 ? -1 : 1);
      cut.limit += origin;
      cut.magnitude += 2 * Math.abs(origin) + 2;
    }
    finishCut(cut, this.name, this.relaxation, found);
  }
}
