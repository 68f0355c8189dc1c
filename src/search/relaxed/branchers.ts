// Branchers that use the linear relaxation. A list of them starts with a `RelaxationGate`.
import { type Lit, NONE } from "../../engine/literal.js";
import type { Cuts } from "../../lp/cuts/schedule.js";
import { decideQuantity, maxOfQuantity, minOfQuantity, valueOfQuantity } from "../../lp/quantity.js";
import type { RelaxationKeeper } from "../../lp/relaxation/keeper.js";
import type { Relaxation } from "../../lp/relaxation/relaxation.js";
import type { Brancher, SearchContext } from "../context.js";

/** Decides nothing, but lets no other brancher act until the relaxation is solved and its inferences are made. */
export class RelaxationGate implements Brancher {
  constructor(
    private readonly keeper: RelaxationKeeper,
    private readonly cuts: Cuts,
  ) {}

  branch(): boolean {
    return this.keeper.advance(this.cuts);
  }
}

/** Once the optimum is whole, fixes the columns to it: first from below, which settles most of the rest. */
export class WholeOptimumBrancher implements Brancher {
  /** Cells: how many sides are known to be at their values, and for which solve. */
  private readonly doneCell: number;
  private readonly solveCell: number;

  constructor(
    private readonly context: SearchContext,
    private readonly keeper: RelaxationKeeper,
  ) {
    this.doneCell = context.engine.cells.add(0);
    this.solveCell = context.engine.cells.add(NONE);
  }

  branch(): boolean {
    const { engine } = this.context;
    const { store, cells } = engine;
    const { solved, statistics } = this.keeper;
    if (solved === undefined || solved.fractional.size > 0) return false;
    const { quantities, count } = solved.columns;
    const first = cells.get(this.solveCell) === statistics.solves ? cells.get(this.doneCell) | 0 : 0;
    let place = first;
    for (; place < 2 * count; place++) {
      const column = place < count ? place : place - count;
      const side = quantities[column] ^ Number(place >= count);
      const least = Math.round(place < count ? solved.values[column] : -solved.values[column]) + 0;
      if (
        column === solved.objectiveColumn ||
        least <= minOfQuantity(store, side) ||
        least > maxOfQuantity(store, side)
      )
        continue;
      decideQuantity(engine, side, least);
      break;
    }
    store.work += place - first;
    cells.set(this.solveCell, statistics.solves);
    cells.set(this.doneCell, place);
    return place < 2 * count;
  }
}

export const enum Rounding {
  Nearest,
  /** Upwards, which in an assignment or a cover makes a choice rather than ruling one out. */
  Up,
  /** Towards the best solution (Danna, Rothberg and Le Pape, 2005). */
  Guided,
}

/** Rounds the fractional column that is closest to where it should go, with some noise to vary the dives. */
export class DivingBrancher implements Brancher {
  constructor(
    private readonly context: SearchContext,
    private readonly keeper: RelaxationKeeper,
    private readonly rounding: Rounding,
  ) {}

  branch(): boolean {
    const { engine, random } = this.context;
    const { solved } = this.keeper;
    if (solved === undefined) return false;
    let best = NONE;
    let bestLeast = 0;
    let bestCost = Infinity;
    for (let index = 0; index < solved.fractional.size; index++) {
      const column = solved.fractional.items[index];
      const isUp = this.goesUp(solved, column);
      const side = solved.columns.quantities[column] ^ Number(!isUp);
      const value = isUp ? solved.values[column] : -solved.values[column];
      const least = Math.ceil(value) + 0;
      const cost = (least - value + 0.05) * (1 + random.fraction()) * (solved.columns.isBinary(column) ? 1 : 100);
      if (cost >= bestCost || least <= minOfQuantity(engine.store, side) || least > maxOfQuantity(engine.store, side))
        continue;
      best = side;
      bestLeast = least;
      bestCost = cost;
    }
    engine.store.work += 4 * solved.fractional.size;
    if (best !== NONE) decideQuantity(engine, best, bestLeast);
    return best !== NONE;
  }

  private goesUp({ values, columns }: Relaxation, column: number): boolean {
    const { incumbent, engine } = this.context;
    if (this.rounding === Rounding.Guided && incumbent.length > 0)
      return valueOfQuantity(engine.store, columns.quantities[column], incumbent) > values[column];
    return this.rounding === Rounding.Up || values[column] - Math.floor(values[column]) >= 0.5;
  }
}

/** Decides the most active literal, with the truth that the optimum suggests. It leaves those that it says nothing of. */
export class RelaxedPhaseBrancher implements Brancher {
  constructor(
    private readonly context: SearchContext,
    private readonly keeper: RelaxationKeeper,
  ) {}

  branch(): boolean {
    const { engine } = this.context;
    const { solved } = this.keeper;
    const literal = engine.activity.mostActive();
    if (solved === undefined || literal === NONE || engine.store.isInteger(literal)) return false;
    const truth = this.truthOf(literal, solved);
    if (Number.isNaN(truth)) return false;
    engine.decideLiteral(truth >= 0.5 ? literal : literal ^ 1);
    return true;
  }

  private truthOf(literal: Lit, { columns, values, objectiveColumn }: Relaxation): number {
    const { leaders } = columns.drafter;
    const { owner, threshold } = columns.store;
    const leader = literal < leaders.length ? leaders[literal] : literal;
    const own = columns.columnOf(leader);
    if (own !== NONE) return leader & 1 ? 1 - values[own] : values[own];
    const column = columns.columnOf(owner[literal]);
    if (column === NONE || column === objectiveColumn) return NaN;
    return (owner[literal] & 1 ? -values[column] : values[column]) - threshold[literal] + 1;
  }
}
