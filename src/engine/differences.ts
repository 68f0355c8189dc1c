import { ListPool } from "./list-pool.js";
import { type Lit, TRUE, type Var } from "./literal.js";
import type { Premises } from "./premises.js";
import { Cause, reasonOf } from "./reason.js";
import type { Store } from "./store.js";

const SOURCE = 0;
const TARGET = 1;
const OFFSET = 2;
const GUARD = 3;
const EDGE = 4;

/** The largest offset that an edge can hold. */
export const MAX_OFFSET = 2147483647;

/**
 * guard -> target >= source + offset
 *
 * These are to integers what binary clauses are to Booleans, so they bypass the propagator queue:
 * each event runs down a flat list of edges. Bounds consistent, at constant cost an edge.
 */
export class Differences {
  private readonly edges = new ListPool();

  constructor(
    private readonly store: Store,
    private readonly premises: Premises,
  ) {
    store.register(this.edges);
  }

  /** Adds a difference between two distinct variables, at the root. The guard must be a plain Boolean. */
  add(source: Var, target: Var, offset: number, guard: Lit): boolean {
    const forward = this.addEdge(source, source, target, offset, guard);
    const backward = this.addEdge(target ^ 1, target ^ 1, source ^ 1, offset, guard);
    if (guard !== TRUE) {
      this.addEdge(guard, source, target, offset, guard);
      this.addEdge(guard, target ^ 1, source ^ 1, offset, guard);
    }
    return this.relax(forward, forward + EDGE) && this.relax(backward, backward + EDGE);
  }

  /** Follows the edges that leave `x`, or that `x` guards. */
  propagate(x: Var): boolean {
    return this.relax(this.edges.start(x), this.edges.end(x));
  }

  /** Visits the edges that leave `x` and are in force. */
  forEachInForce(x: Var, visit: (target: Var, edge: number) => void): void {
    const { items } = this.edges;
    for (let edge = this.edges.start(x); edge < this.edges.end(x); edge += EDGE)
      if (items[edge + SOURCE] === x && this.store.isTrue(items[edge + GUARD])) visit(items[edge + TARGET], edge);
  }

  sourceOf(edge: number): Var {
    return this.edges.items[edge + SOURCE];
  }

  offsetOf(edge: number): number {
    return this.edges.items[edge + OFFSET];
  }

  guardOf(edge: number): Lit {
    return this.edges.items[edge + GUARD];
  }

  explainBound(edge: number, bound: number): void {
    this.premises.atLeast(this.sourceOf(edge), bound - this.offsetOf(edge));
    this.premises.holds(this.guardOf(edge));
  }

  explainViolation(edge: number, position: number): void {
    const target = this.edges.items[edge + TARGET];
    const max = this.store.maxAt(target, position);
    this.premises.atMost(target, max);
    this.premises.atLeast(this.sourceOf(edge), max + 1 - this.offsetOf(edge));
  }

  private relax(start: number, end: number): boolean {
    const store = this.store;
    const { lower, truth } = store;
    const items = this.edges.items;
    store.work += (end - start) >> 1;
    for (let edge = start; edge < end; edge += EDGE) {
      const guard = items[edge + GUARD];
      if (truth[guard] < 0) continue;
      const target = items[edge + TARGET];
      const bound = lower[items[edge + SOURCE]] + items[edge + OFFSET];
      if (truth[guard] > 0) {
        if (!store.setMin(target, bound, reasonOf(Cause.Difference, edge))) return false;
      } else if (bound + lower[target ^ 1] > 0) {
        store.assignOpen(guard ^ 1, reasonOf(Cause.DifferenceViolated, edge));
      }
    }
    return true;
  }

  private addEdge(trigger: Var, source: Var, target: Var, offset: number, guard: Lit): number {
    const edge = this.edges.extend(trigger, EDGE);
    const items = this.edges.items;
    items[edge + SOURCE] = source;
    items[edge + TARGET] = target;
    items[edge + OFFSET] = offset;
    items[edge + GUARD] = guard;
    return edge;
  }
}
