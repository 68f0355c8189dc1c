/**
 * No two of the terms are equal.
 *
 * Bounds consistent, by Hall intervals. Near O(n) a call once sorted, and O(n) an inference.
 * López-Ortiz, Quimper, Tromp and van Beek, "A fast and simple algorithm for bounds consistency of
 * the alldifferent constraint", 2003. Explanations: Downing, Feydy and Stuckey, 2012.
 */
import { identity, resort } from "../../engine/arrays.js";
import type { Engine } from "../../engine/engine.js";
import { Priority, Propagator } from "../../engine/propagator.js";
import type { Backoff } from "../support/backoff.js";
import type { Shifted } from "../support/shifted.js";

/** What a call costs, in linear scans. */
const COST = 8;

/** Raises the lower bounds only. Post it again on the opposite terms for the upper bounds. */
export class AllDifferentBounds extends Propagator {
  private readonly size: number;
  private readonly variables: Int32Array;
  private readonly offsets: Float64Array;
  private readonly min: Float64Array;
  private readonly max: Float64Array;
  private readonly byMin: Int32Array;
  private readonly byMax: Int32Array;

  // Bucket k holds the values from the k-th smallest minimum up to the next, and fills from below.
  private readonly bucketOf: Int32Array;
  private readonly firstFree: Float64Array;
  /** Leads from a full bucket towards the next that has room. */
  private readonly overflow: Int32Array;
  /** Per bucket with room: where the run of used values that ends in it begins. */
  private readonly runStart: Float64Array;

  private readonly hallStart: Float64Array;
  private readonly hallEnd: Float64Array;
  private halls = 0;

  /** With a `backoff` it skips calls, so something else must enforce the constraint. */
  constructor(
    engine: Engine,
    terms: readonly Shifted[],
    private readonly backoff?: Backoff,
  ) {
    super(engine, Priority.Quadratic);
    const size = (this.size = terms.length);
    this.variables = Int32Array.from(terms, ({ x }) => x);
    this.offsets = Float64Array.from(terms, ({ offset }) => offset);
    this.min = new Float64Array(size);
    this.max = new Float64Array(size);
    this.byMin = identity(size);
    this.byMax = identity(size);
    this.bucketOf = new Int32Array(size);
    this.firstFree = new Float64Array(size);
    this.overflow = new Int32Array(size);
    this.runStart = new Float64Array(size);
    this.hallStart = new Float64Array(size);
    this.hallEnd = new Float64Array(size);
  }

  subscribe(): void {
    for (const x of this.variables) this.engine.wakeOnBounds(x, this);
  }

  propagate(): boolean {
    if (this.backoff?.isDue(COST) === false) return true;
    this.readBounds();
    this.emptyBuckets();
    for (let rank = 0; rank < this.size; rank++) {
      const term = this.byMax[rank];
      const events = this.store.trail.size;
      if (!this.leaveHallInterval(term)) return false;
      if (this.store.trail.size > events && this.engine.postpones(this)) return true;
      const bucket = this.place(term);
      if (this.firstFree[bucket] === this.max[term] + 1) this.addHallInterval(this.runStart[bucket], this.max[term]);
    }
    return true;
  }

  private readBounds(): void {
    const { store, variables, offsets, size } = this;
    for (let term = 0; term < size; term++) {
      this.min[term] = store.min(variables[term]) + offsets[term];
      this.max[term] = store.max(variables[term]) + offsets[term];
    }
    resort(this.byMin, this.min, size);
    resort(this.byMax, this.max, size);
    store.work += COST * size;
  }

  private emptyBuckets(): void {
    for (let bucket = 0; bucket < this.size; bucket++) {
      const term = this.byMin[bucket];
      this.bucketOf[term] = bucket;
      this.firstFree[bucket] = this.runStart[bucket] = this.min[term];
      this.overflow[bucket] = this.isFull(bucket) ? bucket + 1 : bucket;
    }
    this.halls = 0;
  }

  private isFull(bucket: number): boolean {
    return bucket + 1 < this.size && this.firstFree[bucket] === this.min[this.byMin[bucket + 1]];
  }

  private bucketWithRoom(from: number): number {
    const overflow = this.overflow;
    let bucket = from;
    while (overflow[bucket] !== bucket) bucket = overflow[bucket] = overflow[overflow[bucket]];
    return bucket;
  }

  /** Gives the term its smallest free value. Returns the bucket of the next free one. */
  private place(term: number): number {
    const bucket = this.bucketWithRoom(this.bucketOf[term]);
    this.firstFree[bucket]++;
    if (!this.isFull(bucket)) return bucket;
    const next = this.bucketWithRoom(bucket + 1);
    this.overflow[bucket] = next;
    this.runStart[next] = this.runStart[bucket];
    return next;
  }

  private addHallInterval(start: number, end: number): void {
    while (this.halls > 0 && this.hallStart[this.halls - 1] >= start) this.halls--;
    this.hallStart[this.halls] = start;
    this.hallEnd[this.halls++] = end;
  }

  private leaveHallInterval(term: number): boolean {
    let hall = this.halls - 1;
    for (let stride = 1; hall >= 0 && this.hallStart[hall] > this.min[term]; stride *= 2) {
      if (hall < stride || this.hallStart[hall - stride] <= this.min[term]) stride = 1;
      hall -= stride;
    }
    if (hall < 0 || this.hallEnd[hall] < this.min[term]) return true;
    const end = this.hallEnd[hall];
    const start = this.tightestStart(term, end);
    const { because, variables, offsets } = this;
    for (let other = 0; other < this.size; other++) {
      if (other === term || this.min[other] < start || this.max[other] > end) continue;
      because.atLeast(variables[other], start - offsets[other]);
      because.atMost(variables[other], end - offsets[other]);
    }
    because.atLeast(variables[term], start - offsets[term]);
    this.store.work += this.size;
    this.backoff?.reward();
    return this.store.setMin(variables[term], end + 1 - offsets[term], because.seal());
  }

  /** The start of the shortest interval up to `end` that holds the term's minimum and that the others fill. */
  private tightestStart(term: number, end: number): number {
    let inside = 0;
    for (let rank = this.size - 1; ; rank--) {
      const other = this.byMin[rank];
      if (other === term || this.max[other] > end) continue;
      if (++inside > end - this.min[other] && this.min[other] <= this.min[term]) return this.min[other];
    }
  }
}
