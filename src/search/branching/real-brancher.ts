import type { Engine } from "../../engine/engine.js";
import { NONE, type Var } from "../../engine/literal.js";
import type { LinearRelaxation } from "../../lp/linear-relaxation.js";
import { cellOf, centreOf, lowerEdge, MAX_CELL, simplestCell, upperEdge } from "../../model/real-grid.js";
import type { Brancher, SearchContext } from "../context.js";

/** An interval this narrow, relative to its values or to 1, is not split any further. */
const RESOLUTION = 1e-9;

export function widthOf({ store }: Engine, x: Var): number {
  return store.isFixed(x) ? 0 : upperEdge(store.max(x)) - lowerEdge(store.min(x));
}

/** The last cell of the lower half of a float variable's interval. An unbounded one is cut ever further out. */
export function middleCell({ store }: Engine, x: Var): number {
  const [min, max] = [store.min(x), store.max(x)];
  const [low, high] = [centreOf(min), centreOf(max)];
  let middle = low / 2 + high / 2;
  if (min === -MAX_CELL || max === MAX_CELL)
    middle = min < 0 && max > 0 ? 0 : max === MAX_CELL ? 1 + 4 * low : 4 * high - 1;
  return Math.min(Math.max(cellOf(middle), min), max - 1);
}

/**
 * Fixes the float variables, once all the others are. It goes straight to the optimum of the linear
 * relaxation, or to the simplest numbers; after a failure it bisects towards them instead.
 */
export class RealBrancher implements Brancher {
  private readonly engine: Engine;
  private isCautious = false;
  private failuresBefore = NONE;
  private solutionsBefore = 0;

  /** If `isLinear`, the relaxation says all there is to say about the floats. */
  constructor(
    private readonly context: SearchContext,
    private readonly variables: readonly Var[],
    private readonly relaxation: LinearRelaxation | undefined,
    private readonly isLinear: boolean,
  ) {
    this.engine = context.engine;
  }

  branch(): boolean {
    const { engine, context, relaxation } = this;
    this.noteFailures();
    const x = this.isCautious
      ? this.widest()
      : (this.variables.find((candidate) => !engine.store.isFixed(candidate)) ?? NONE);
    if (x === NONE) return false;
    relaxation?.update();
    if (this.isLinear && relaxation?.status === "unbounded") context.isUnbounded = true;
    const target = this.targetOf(x);
    const cut =
      this.isCautious && this.relativeWidth(x) > RESOLUTION
        ? middleCell(engine, x)
        : Math.min(target, engine.store.max(x) - 1);
    if (target <= cut) engine.decide(x ^ 1, 0 - cut);
    else engine.decide(x, cut + 1);
    return true;
  }

  private noteFailures(): void {
    const { failures } = this.engine.statistics;
    const hasFailed = this.failuresBefore !== NONE && failures > this.failuresBefore;
    this.isCautious = this.context.solutions === this.solutionsBefore && (this.isCautious || hasFailed);
    this.failuresBefore = failures;
    this.solutionsBefore = this.context.solutions;
  }

  private relativeWidth(x: Var): number {
    const { store } = this.engine;
    const nearestZero = Math.max(0, store.min(x), store.min(x ^ 1));
    return widthOf(this.engine, x) / Math.max(1, centreOf(nearestZero));
  }

  /** The widest interval or, if all are narrow, the first open one. */
  private widest(): Var {
    let widest = NONE;
    let width = 0;
    for (const x of this.variables) {
      const candidate = this.engine.store.isFixed(x) ? 0 : Math.max(this.relativeWidth(x), RESOLUTION);
      if (candidate > width) [widest, width] = [x, candidate];
    }
    this.engine.store.work += 4 * this.variables.length;
    return widest;
  }

  private targetOf(x: Var): number {
    const { relaxation, context } = this;
    const { store } = this.engine;
    const column = relaxation?.status === "optimal" ? relaxation.programme.columnOf.get(x) : undefined;
    if (relaxation && column !== undefined)
      return Math.min(Math.max(cellOf(relaxation.programme.values[column]), store.min(x)), store.max(x));
    if (x === (context.objective & ~1)) return context.objective === x ? store.min(x) : store.max(x);
    return simplestCell(store.min(x), store.max(x));
  }
}
