/**
 * The chosen arcs form no cycle.
 *
 * For each newly chosen arc, drops the arcs that lead from what lies after it to what lies before it, which is domain
 * consistent. The reason is a shortest path of chosen arcs, found on demand. O(arcs) for each chosen arc.
 * Gebser, Janhunen and Rintanen, "SAT modulo graphs: acyclicity", 2014.
 */
import { identity } from "../../engine/arrays.js";
import type { Engine } from "../../engine/engine.js";
import { NONE } from "../../engine/literal.js";
import { Priority, Propagator } from "../../engine/propagator.js";
import { lazily } from "../../engine/reason.js";
import { type Edge, EdgeSet } from "../support/edge-set.js";

/** A breadth-first search along chosen arcs, which costs only as much as it visits. */
class Sweep {
  count = 0;
  readonly visited: Int32Array;
  readonly isVisited: Uint8Array;
  /** Per visited node: the arc that led to it, or NONE for the first. */
  readonly arrival: Int32Array;

  constructor(
    private readonly engine: Engine,
    private readonly arcs: EdgeSet,
  ) {
    this.visited = new Int32Array(arcs.start.length);
    this.isVisited = new Uint8Array(arcs.start.length);
    this.arrival = new Int32Array(arcs.start.length);
  }

  /** Follows the arcs that were chosen when the trail was `position` long. */
  run(origin: number, position: number): void {
    const { store } = this.engine;
    const { start, to, literal } = this.arcs;
    while (this.count > 0) this.isVisited[this.visited[--this.count]] = 0;
    this.visit(origin, NONE);
    for (let next = 0; next < this.count; next++) {
      const node = this.visited[next];
      store.work += start[node + 1] - start[node];
      for (let arc = start[node]; arc < start[node + 1]; arc++) {
        if (store.isTrue(literal[arc]) && this.isVisited[to[arc]] === 0 && store.wasTrueAt(literal[arc], position))
          this.visit(to[arc], arc);
      }
    }
  }

  private visit(node: number, arc: number): void {
    this.visited[this.count++] = node;
    this.isVisited[node] = 1;
    this.arrival[node] = arc;
  }
}

export class Acyclic extends Propagator {
  private readonly arcs: EdgeSet;
  private readonly after: Sweep;
  private readonly before: Sweep;
  /** The arcs, with those that have been dealt with first. */
  private readonly order: Int32Array;
  private readonly settledCell: number;

  /** No arc may be a loop. */
  constructor(engine: Engine, size: number, arcs: readonly Edge[]) {
    super(engine, Priority.Quadratic);
    this.arcs = new EdgeSet(size, arcs);
    this.after = new Sweep(engine, this.arcs);
    this.before = new Sweep(engine, EdgeSet.reversed(size, arcs));
    this.order = identity(arcs.length);
    this.settledCell = engine.cells.add(0);
  }

  subscribe(): void {
    for (const literal of this.arcs.literal) this.engine.wakeOnMin(literal, this);
  }

  propagate(): boolean {
    const { store, order, engine } = this;
    let settled = engine.cells.values[this.settledCell];
    for (let place = settled; place < order.length; place++) {
      const arc = order[place];
      if (store.isOpen(this.arcs.literal[arc])) continue;
      const isChosen = store.isTrue(this.arcs.literal[arc]);
      if (isChosen && !this.dropClosingArcs(arc)) return false;
      order[place] = order[settled];
      order[settled++] = arc;
      if (isChosen && engine.postpones(this)) break;
    }
    engine.cells.set(this.settledCell, settled);
    return true;
  }

  override explain(arc: number, _bound: number, position: number): void {
    const { from, to, literal } = this.arcs;
    const { arrival } = this.after;
    this.after.run(to[arc], position);
    for (let step = arrival[from[arc]]; step !== NONE; step = arrival[from[step]]) this.because.holds(literal[step]);
  }

  private dropClosingArcs(chosen: number): boolean {
    const { store, after, before } = this;
    const { start, from, to, literal } = this.arcs;
    after.run(to[chosen], store.trail.size);
    before.run(from[chosen], store.trail.size);
    for (let next = 0; next < after.count; next++) {
      const node = after.visited[next];
      for (let arc = start[node]; arc < start[node + 1]; arc++)
        if (before.isVisited[to[arc]] === 1 && !store.assign(literal[arc] ^ 1, lazily(arc))) return false;
    }
    return true;
  }
}
