import { grown, IntStack } from "./arrays.js";
import type { Cells } from "./cells.js";
import { NONE, type Var } from "./literal.js";
import type { PerVariable, Store } from "./store.js";

/** Scores fade quickly at first, while the early conflicts say little, and settle after 50,000. */
const FIRST_DECAY = 0.9;
const LAST_DECAY = 0.95;
const DECAY_STEP = 1e-6;
const RESCALE_ABOVE = 1e100;

/**
 * Ranks variables by their part in recent conflicts (VSIDS; Moskewicz et al., 2001).
 * Fixed variables leave the heap only when they reach its top, so backtracking pays just for those.
 */
export class Activity implements PerVariable {
  private score = new Float64Array(0);
  /** A binary heap from index 1, of variable indices. */
  private heap = new Int32Array(0);
  /** Per variable: its place in the heap, or 0. */
  private place = new Int32Array(0);
  private isExcluded = new Uint8Array(0);
  private size = 0;
  private increment = 1.5;
  private decayFactor = FIRST_DECAY;
  /** Variables taken off the heap. Those past `stillFixedCell` were freed by backtracking. */
  private readonly removed = new IntStack();
  private readonly stillFixedCell: number;

  constructor(
    private readonly store: Store,
    private readonly cells: Cells,
  ) {
    this.stillFixedCell = cells.add(0);
    store.register(this);
  }

  growTo(capacity: number): void {
    this.score = grown(this.score, capacity / 2);
    this.place = grown(this.place, capacity / 2);
    this.isExcluded = grown(this.isExcluded, capacity / 2);
    this.heap = grown(this.heap, capacity / 2 + 1);
  }

  /** Makes `x` a candidate for branching. */
  admit(x: Var): void {
    if (this.place[x >> 1] === 0) this.siftUp(x >> 1, ++this.size);
  }

  /** Leaves a variable, and the literals of its bounds, to some other brancher. */
  exclude(x: Var): void {
    this.isExcluded[x >> 1] = 1;
  }

  /** Breaks the ties among variables that no conflict has touched, given a source of fractions. */
  shuffle(fraction: () => number): void {
    for (let place = 1; place <= this.size; place++) {
      // Integers stay last: branching on their bounds first is much slower.
      if (!this.store.isInteger(2 * this.heap[place])) this.score[this.heap[place]] += fraction() / RESCALE_ABOVE;
      this.siftUp(this.heap[place], place);
    }
  }

  forget(x: Var): void {
    this.score[x >> 1] = 0;
    if (this.place[x >> 1] !== 0) this.siftDown(x >> 1, this.place[x >> 1]);
  }

  bump(x: Var): void {
    const index = x >> 1;
    this.score[index] += this.increment;
    if (this.place[index] > 1) this.siftUp(index, this.place[index]);
  }

  decay(): void {
    this.increment /= this.decayFactor;
    if (this.decayFactor < LAST_DECAY) this.decayFactor += DECAY_STEP;
    if (this.increment < RESCALE_ABOVE) return;
    for (let index = 0; index < this.score.length; index++) this.score[index] /= RESCALE_ABOVE;
    this.increment /= RESCALE_ABOVE;
  }

  /** The most active variable that is not fixed, or NONE. */
  mostActive(): Var {
    const { removed, store } = this;
    const stillFixed = this.cells.get(this.stillFixedCell);
    while (removed.size > stillFixed) this.admit(removed.pop());
    let best = NONE;
    while (this.size > 0) {
      const x = 2 * this.heap[1];
      if (this.isCandidate(x)) {
        best = x;
        break;
      }
      this.removeTop();
      if (store.level > 0) removed.push(x);
      store.work += 8;
    }
    if (removed.size !== stillFixed) this.cells.set(this.stillFixedCell, removed.size);
    return best;
  }

  /** The most active of these variables that is not fixed, or NONE. */
  mostActiveOf(variables: readonly Var[]): Var {
    let best = NONE;
    for (const x of variables) {
      if (this.isCandidate(x) && (best === NONE || this.score[x >> 1] > this.score[best >> 1])) best = x;
    }
    this.store.work += variables.length;
    return best;
  }

  private isCandidate(x: Var): boolean {
    const { store, isExcluded } = this;
    if (store.isInteger(x)) return !store.isFixed(x) && isExcluded[x >> 1] === 0;
    return store.isOpen(x) && isExcluded[store.owner[x] >> 1] === 0;
  }

  private removeTop(): void {
    this.place[this.heap[1]] = 0;
    const last = this.heap[this.size--];
    if (this.size > 0) this.siftDown(last, 1);
  }

  private siftUp(index: number, from: number): void {
    const { heap, place, score } = this;
    const key = score[index];
    let hole = from;
    for (; hole > 1 && score[heap[hole >> 1]] < key; hole >>= 1) {
      heap[hole] = heap[hole >> 1];
      place[heap[hole]] = hole;
    }
    heap[hole] = index;
    place[index] = hole;
  }

  private siftDown(index: number, from: number): void {
    const { heap, place, score, size } = this;
    const key = score[index];
    let hole = from;
    for (let child = 2 * hole; child <= size; child = 2 * hole) {
      if (child < size && score[heap[child + 1]] > score[heap[child]]) child++;
      if (score[heap[child]] <= key) break;
      heap[hole] = heap[child];
      place[heap[hole]] = hole;
      hole = child;
    }
    heap[hole] = index;
    place[index] = hole;
  }
}
