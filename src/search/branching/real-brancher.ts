import type { Engine } from "../../engine/engine.js";
import { type Lit, NONE, TRUE, type Var } from "../../engine/literal.js";
import { byLiteral } from "../../engine/reason.js";
import { Descent } from "../../lp/real/descent.js";
import type { RealRelaxation } from "../../lp/real/relaxation.js";
import { contains } from "../../model/domain.js";
import { cellOf, MAX_CELL, simplestCell } from "../../model/real-grid.js";
import { AbandonedZone, type Zone } from "../../propagators/real/abandoned-zone.js";
import type { Brancher, SearchContext } from "../context.js";
import { RealLeaps } from "./real-leaps.js";
import { type ContinuousPart, type Point, RealPoints } from "./real-points.js";
import { RealPoles } from "./real-poles.js";
import { middleCell, RealSplits } from "./real-splits.js";

/** Descents that find nothing may take this share of the work. */
const DESCENT_SHARE = 0.06;
/** A descent starts this far, at most, from the relaxation's point towards a random one, to get off ridges of symmetry. */
const SCATTER = 0.5;

/**
 * Fixes the continuous floats, once all the other variables are. It takes the relaxation's optimum if that
 * is a solution, or one that a descent finds from there. Otherwise it splits an interval, which tightens the relaxation.
 */
export class RealBrancher implements Brancher {
  readonly abandoned: AbandonedZone;

  private readonly engine: Engine;
  private readonly variables: readonly Var[];
  private readonly points: RealPoints;
  private readonly poles: RealPoles;
  private readonly splits: RealSplits;
  private readonly leaps: RealLeaps;
  private readonly descent: Descent | undefined;
  /** Literals that nothing depends on, for opening a level. */
  private readonly spares: Lit[] = [];
  private descents = 0;
  private futileWork = 0;
  private refusals = 0;
  private splitsOwed = 0;
  /** The number of solutions when a point was last fixed, and when a failure last followed the fixing of one float. */
  private pinnedAt = NONE;
  private diveFailures = NONE;
  private cautiousAt = NONE;

  constructor(
    private readonly context: SearchContext,
    private readonly part: ContinuousPart,
    private readonly relaxation: RealRelaxation,
  ) {
    const { store } = (this.engine = context.engine);
    const { layout } = relaxation;
    this.variables = [...part.variables.values()];
    this.points = new RealPoints(store, part, layout);
    this.abandoned = new AbandonedZone(this.engine);
    this.engine.addPropagator(this.abandoned, TRUE);
    this.poles = new RealPoles(store, part);
    this.splits = new RealSplits(store, part, relaxation);
    this.leaps = new RealLeaps(context, relaxation);
    const isCurved = layout.curves.some(({ operands }) => operands.some((column) => layout.isContinuous[column] === 1));
    this.descent = isCurved ? new Descent(store, layout) : undefined;
  }

  branch(): boolean {
    const { engine, relaxation, context } = this;
    if (this.variables.every((x) => engine.store.isFixed(x))) return this.avoidPole((x) => engine.store.min(x));
    if (!relaxation.hasAnswered) {
      this.openLevel();
      relaxation.askForPoint();
      return true;
    }
    // A point that propagation refused, such as one that is listed already, would be found again. So ever more splits come first.
    if (this.pinnedAt === context.solutions) this.splitsOwed = 2 ** ++this.refusals;
    else if (this.pinnedAt !== NONE) this.refusals = 0;
    const point = this.splitsOwed-- > 0 ? undefined : this.findPoint();
    this.pinnedAt = NONE;
    if (this.leaps.branchPast(point && this.points.objectiveOf(point))) return true;
    if (point === undefined) this.split();
    else if (!this.avoidPole((x) => point.get(x) ?? NaN)) this.pin(point);
    return true;
  }

  /** Returns whether a point is too near a pole. The search then looks further away, and gives that zone up if nothing else is left. */
  private avoidPole(cellAt: (x: Var) => number): boolean {
    const zone = this.poles.zoneAround(cellAt);
    if (zone === undefined) return false;
    if (!this.leave(zone)) this.abandoned.abandon(zone);
    return true;
  }

  /** Decides on values outside a zone, if there are any. */
  private leave({ x, min, max }: Zone): boolean {
    const { engine } = this;
    if (engine.store.max(x) > max) engine.decide(x, max + 1);
    else if (engine.store.min(x) < min) engine.decide(x ^ 1, 1 - min);
    else return false;
    return true;
  }

  private openLevel(): void {
    const { engine, spares } = this;
    if (!spares.some((spare) => engine.store.isOpen(spare))) spares.push(engine.store.newBoolean());
    engine.decideLiteral(spares.find((spare) => engine.store.isOpen(spare)) ?? NONE);
  }

  private findPoint(): Point | undefined {
    const { points, descent, engine, context } = this;
    const { node } = this.relaxation;
    const plain = node.hasPoint ? points.near(node.values) : undefined;
    if (descent === undefined) return plain;
    if (plain && !context.isOptimising) return points.roundAbout(node.values);
    const workBefore = engine.store.work;
    if (!plain && this.futileWork > DESCENT_SHARE * workBefore) return undefined;
    const start = plain || this.descents++ % 2 === 0 ? node.values : this.scattered(node.values);
    descent.run(start, context.isOptimising);
    const descended = points.roundAbout(descent.point);
    if (descended && (!plain || points.objectiveOf(descended) < points.objectiveOf(plain))) return descended;
    this.futileWork += engine.store.work - workBefore;
    return plain;
  }

  private scattered(values: Float64Array): Float64Array {
    const { columns } = this.relaxation.layout;
    return values.map((value, column) => {
      const reach = 100 * (1 + Math.abs(value));
      const [low, high] = [Math.max(columns.min(column), value - reach), Math.min(columns.max(column), value + reach)];
      return value + SCATTER * (low + this.context.random.fraction() * (high - low) - value);
    });
  }

  /** Fixes all the floats at one level, as following from a new literal that stands for this point. */
  private pin(point: Point): void {
    const { store } = this.engine;
    const literal = store.newBoolean();
    this.pinnedAt = this.context.solutions;
    this.engine.decideLiteral(literal);
    for (const [x, cell] of point) {
      store.setMin(x, cell, byLiteral(literal));
      store.setMax(x, cell, byLiteral(literal));
    }
  }

  private split(): void {
    const { engine, context, splits } = this;
    const culprit = this.relaxation.node.hasPoint ? splits.culprit() : NONE;
    if (culprit !== NONE) {
      this.decideAround(culprit, this.isInHole(culprit) ? this.targetOf(culprit) : middleCell(engine.store, culprit));
      return;
    }
    if (this.diveFailures !== NONE && this.diveFailures < engine.statistics.failures)
      this.cautiousAt = context.solutions;
    this.diveFailures = NONE;
    const isUnbounded = this.descent !== undefined && this.relaxation.node.status === "unbounded";
    if (isUnbounded || this.cautiousAt === context.solutions) this.bisect();
    else this.dive();
  }

  /** Where only rounding keeps the point from being a solution, fixing one float at a time lets the others give way. */
  private dive(): void {
    const { store, statistics } = this.engine;
    const zone = this.poles.zoneAround((x) => this.targetOf(x));
    if (zone && this.leave(zone)) return;
    const x = this.variables.find((candidate) => !store.isFixed(candidate)) ?? NONE;
    this.diveFailures = statistics.failures;
    this.decideAround(x, Math.min(this.targetOf(x), store.max(x) - 1));
  }

  /** The last resort. Narrow intervals are halved by their number of cells, most of which lie near zero. */
  private bisect(): void {
    const { store } = this.engine;
    const wide = this.splits.widestOf(this.variables);
    const x = wide === NONE ? (this.variables.find((candidate) => !store.isFixed(candidate)) ?? NONE) : wide;
    const halfway = Math.min(Math.floor(store.min(x) / 2 + store.max(x) / 2), store.max(x) - 1);
    this.decideAround(x, wide === NONE ? halfway : middleCell(store, x));
  }

  /** Cuts after the cell `last`, and takes the side of the target. */
  private decideAround(x: Var, last: number): void {
    if (this.targetOf(x) <= last) this.engine.decide(x ^ 1, 0 - last);
    else this.engine.decide(x, last + 1);
  }

  private isInHole(x: Var): boolean {
    for (const [variable, counterpart] of this.part.variables)
      if (counterpart === x) return !contains(this.part.domains[variable], this.targetOf(x));
    return false;
  }

  private targetOf(x: Var): number {
    const { store } = this.engine;
    const { node, layout } = this.relaxation;
    const cell = node.hasPoint ? cellOf(node.values[layout.columnOf(x)]) : MAX_CELL;
    return Math.abs(cell) < MAX_CELL
      ? Math.min(Math.max(cell, store.min(x)), store.max(x))
      : simplestCell(store.min(x), store.max(x));
  }
}
