/**
 * test(x, y), for any test. Removes the values of x that no value of y supports; post it both ways.
 *
 * Arc consistent. AC3 looks for each support from the first value, in O(d^2) tests a call.
 * AC2001 resumes at the last support, in O(d^2) tests along a whole branch.
 * Mackworth, "Consistency in networks of relations", 1977.
 * Bessière, Régin, Yap and Zhang, "An optimal coarse-grained arc consistency algorithm", 2005.
 */
import type { Engine } from "../../engine/engine.js";
import { Priority, Propagator } from "../../engine/propagator.js";
import { lazily } from "../../engine/reason.js";
import type { Column } from "./column.js";

const TEST_COST = 4;

export class BinaryArcConsistency extends Propagator {
  /** For AC2001, a cell for each value of x: 1 + the place of its last support, or 0. Empty for AC3. */
  private readonly lastSupport: number[];

  constructor(
    engine: Engine,
    private readonly x: Column,
    private readonly y: Column,
    private readonly test: (x: number, y: number) => boolean,
    private readonly algorithm: "ac3" | "ac2001",
  ) {
    super(engine, Priority.Linear);
    this.lastSupport = algorithm === "ac2001" ? x.values.map(() => engine.cells.add(0)) : [];
  }

  subscribe(): void {
    for (const literal of this.y.literals) this.engine.wakeOnMax(literal, this);
  }

  propagate(): boolean {
    const { store } = this;
    const { literals } = this.x;
    for (let place = 0; place < literals.length; place++) {
      if (store.isFalse(literals[place]) || this.isSupported(place)) continue;
      if (!store.assign(literals[place] ^ 1, lazily(place))) return false;
    }
    return true;
  }

  /** Only the removed values that would have been supports matter. */
  override explain(place: number): void {
    const { store, y } = this;
    for (let other = 0; other < y.values.length; other++) {
      if (store.isRootTrue(y.literals[other] ^ 1)) continue;
      store.work += TEST_COST;
      if (this.test(this.x.values[place], y.values[other])) this.because.fails(y.literals[other]);
    }
  }

  private isSupported(place: number): boolean {
    if (this.algorithm === "ac3") return this.findSupport(place, 0) !== 0;
    const { cells } = this.engine;
    const resume = cells.get(this.lastSupport[place]) | 0;
    if (resume > 0 && !this.store.isFalse(this.y.literals[resume - 1])) return true;
    const found = this.findSupport(place, resume);
    if (found !== 0) cells.set(this.lastSupport[place], found);
    return found !== 0;
  }

  /** 1 + the place of the first support from `from` on, or 0. */
  private findSupport(place: number, from: number): number {
    const { store, y } = this;
    for (let other = from; other < y.values.length; other++) {
      if (store.isFalse(y.literals[other])) continue;
      store.work += TEST_COST;
      if (this.test(this.x.values[place], y.values[other])) return other + 1;
    }
    return 0;
  }
}
