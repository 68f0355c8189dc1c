import type { Engine } from "../../engine/engine.js";
import { ListPool } from "../../engine/list-pool.js";
import type { Columns } from "../formulation/columns.js";
import { minOfQuantity } from "../quantity.js";

const SLOP = 1e-6;

/** Tells, from the events since, whether the last optimum is still the optimum. */
export class Freshness {
  /** Per variable of the engine: the columns that are it, or literals of its bounds. */
  private readonly columnsOf = new ListPool();
  private readonly variables: number;
  /** Cells: which solve the present bounds descend from, and how much of the trail has been compared with it. */
  private readonly solveCell: number;
  private readonly comparedCell: number;
  private solves = 1;
  private rootFacts = 0;

  constructor(
    private readonly engine: Engine,
    private readonly columns: Columns,
    private readonly values: Float64Array,
    ignored: number,
  ) {
    const { store, cells } = engine;
    this.variables = store.size >> 1;
    this.columnsOf.growTo(this.variables);
    columns.quantities.forEach((quantity, column) => {
      if (column !== ignored)
        this.columnsOf.push((store.isInteger(quantity) ? quantity : store.owner[quantity]) >> 1, column);
    });
    this.solveCell = cells.add(0);
    this.comparedCell = cells.add(0);
  }

  /** Call at a fixpoint, when the values are those for its bounds. */
  markSolved(): void {
    const { cells, store, rootFacts } = this.engine;
    cells.set(this.solveCell, ++this.solves);
    cells.set(this.comparedCell, store.trail.size);
    this.rootFacts = rootFacts;
  }

  expire(): void {
    this.solves++;
  }

  /** Whether nothing that was solved has been undone. */
  isOnPath(): boolean {
    return this.engine.cells.get(this.solveCell) === this.solves && this.rootFacts === this.engine.rootFacts;
  }

  /** Whether, besides, no bound has since cut the values off. */
  isFresh(): boolean {
    const { cells, store } = this.engine;
    if (!this.isOnPath()) return false;
    const compared = cells.get(this.comparedCell) | 0;
    for (let event = compared; event < store.trail.size; event++)
      if (!this.survives(store.trail.variable[event] >> 1)) return false;
    store.work += store.trail.size - compared;
    if (compared < store.trail.size) cells.set(this.comparedCell, store.trail.size);
    return true;
  }

  private survives(variable: number): boolean {
    const { columnsOf, values } = this;
    const { store, quantities } = this.columns;
    if (variable >= this.variables) return true;
    for (let place = columnsOf.start(variable); place < columnsOf.end(variable); place++) {
      const column = columnsOf.items[place];
      if (values[column] < minOfQuantity(store, quantities[column]) - SLOP) return false;
      if (-values[column] < minOfQuantity(store, quantities[column] ^ 1) - SLOP) return false;
    }
    return true;
  }
}
