/**
 * The rows whose guards are true have a solution in reals, and the objective is no better than their optimum.
 *
 * Redundant beside the rows' own propagators. The simplex solves the programme, and only its multipliers
 * are trusted: they are summed again here into one inequality, which gives the conflict, the bound
 * on the objective, reduced-cost fixing, and the explanation of each.
 * Neumaier and Shcherbina, "Safe bounds in linear and mixed-integer linear programming", 2004.
 */
import type { Engine } from "../engine/engine.js";
import { NONE, type Var } from "../engine/literal.js";
import { Priority, Propagator } from "../engine/propagator.js";
import { cellOf, centreOf, lowerEdge, MAX_CELL } from "../model/real-grid.js";
import { Backoff } from "../propagators/support/backoff.js";
import { LinearProgramme, type Row } from "./linear-programme.js";
import type { LpStatus } from "./simplex/simplex.js";

/** Rounding in a sum, relative to its terms. */
const ROUNDING = 1e-12;
/** On a variable with no bound, a coefficient that has cancelled this far is taken for zero. */
const CANCELLED = 1e-9;
/** How far the last optimum may lie outside the bounds and still stand. */
const SLOP = 1e-9;

export class LinearRelaxation extends Propagator {
  readonly programme: LinearProgramme;
  /** Per column: 1 for a float variable. */
  readonly isReal: Uint8Array;
  status: LpStatus = "unfinished";
  /** Set by a search that branches on the optimum, so that the next call is not skipped. */
  isWanted = false;

  private readonly objectiveColumn: number;
  private readonly reducedCosts: Float64Array;
  private readonly magnitudes: Float64Array;
  private readonly backoff = new Backoff();

  /** `objective` is a signed variable to minimise, or NONE. */
  constructor(
    engine: Engine,
    private readonly rows: readonly Row[],
    reals: ReadonlySet<Var>,
    private readonly objective: Var,
  ) {
    super(engine, Priority.Last);
    const programme = (this.programme = new LinearProgramme(rows));
    this.isReal = Uint8Array.from(programme.columns, (x) => Number(reals.has(x)));
    this.objectiveColumn = programme.columnOf.get(objective & ~1) ?? NONE;
    if (this.objectiveColumn !== NONE) programme.costs[this.objectiveColumn] = objective & 1 ? -1 : 1;
    this.reducedCosts = new Float64Array(programme.columns.length);
    this.magnitudes = new Float64Array(programme.columns.length);
  }

  subscribe(): void {
    for (const x of this.programme.columns) this.engine.wakeOnBounds(x, this);
    for (const { guard } of this.rows) this.engine.wakeOnMin(guard, this);
  }

  propagate(): boolean {
    if (!this.isWanted && this.hasOpenInteger() && !this.backoff.isDue(16)) return true;
    this.isWanted = false;
    this.update();
    if (this.status === "unfinished") this.engine.wake(this);
    if (this.status === "infeasible") return this.checkRay(1) && this.checkRay(-1);
    return this.status !== "optimal" || this.objectiveColumn === NONE || this.boundObjective();
  }

  get variables(): readonly Var[] {
    return this.programme.columns;
  }

  solve(): Float64Array | undefined {
    this.update();
    return this.status === "optimal" ? this.programme.values : undefined;
  }

  /** Solves the programme for the present bounds, unless the last optimum is still one. */
  update(): void {
    const { programme, store } = this;
    store.work += programme.entries.length;
    if (this.readBounds() && this.status === "optimal") return;
    this.status = programme.run();
    store.work += programme.work;
  }

  private hasOpenInteger(): boolean {
    const { columns } = this.programme;
    for (let column = 0; column < columns.length; column++) {
      if (this.isReal[column] === 0 && !this.store.isFixed(columns[column])) return true;
    }
    return false;
  }

  /** Returns whether the bounds have only narrowed, and have not cut off the last optimum. */
  private readBounds(): boolean {
    const { store, rows } = this;
    const { columns, columnLower, columnUpper, rowLower, rowUpper, values } = this.programme;
    let stands = true;
    for (let column = 0; column < columns.length; column++) {
      const lower = this.lowerBound(columns[column], column);
      const upper = -this.lowerBound(columns[column] ^ 1, column);
      const slop = SLOP * Math.max(1, Math.abs(values[column]));
      stands &&=
        lower >= columnLower[column] &&
        upper <= columnUpper[column] &&
        lower - slop <= values[column] &&
        values[column] <= upper + slop;
      columnLower[column] = lower;
      columnUpper[column] = upper;
    }
    for (let row = 0; row < rows.length; row++) {
      const isActive = store.isTrue(rows[row].guard);
      stands &&= isActive === (rowLower[row] > -Infinity || rowUpper[row] < Infinity);
      rowLower[row] = isActive ? rows[row].lower : -Infinity;
      rowUpper[row] = isActive ? rows[row].upper : Infinity;
    }
    return stands;
  }

  /** The objective's cut-off is left out, so that a hopeless node still has duals. */
  private lowerBound(side: Var, column: number): number {
    const min = this.store.min(side);
    if (side === (this.objective ^ 1)) return -Infinity;
    return this.isReal[column] === 0 ? min : min === -MAX_CELL ? -Infinity : centreOf(min);
  }

  /**
   * A lower bound on the objective, if `sign` is 0; otherwise one on zero, from the multipliers
   * times that sign. Leaves the reduced costs that it used.
   */
  private dualBound(sign: number): number {
    const { reducedCosts, magnitudes } = this;
    const { starts, indices, entries, costs, columns } = this.programme;
    if (sign === 0) reducedCosts.set(costs);
    else reducedCosts.fill(0);
    magnitudes.fill(0);
    let bound = 0;
    for (let row = 0; row < this.rows.length; row++) {
      const multiplier = this.multiplierOf(row, sign);
      if (multiplier === 0) continue;
      const term = multiplier * (multiplier > 0 ? this.rows[row].lower : this.rows[row].upper);
      bound += term - ROUNDING * Math.abs(term);
      for (let entry = starts[row]; entry < starts[row + 1]; entry++) {
        reducedCosts[indices[entry]] -= multiplier * entries[entry];
        magnitudes[indices[entry]] += Math.abs(multiplier * entries[entry]);
      }
    }
    for (let column = 0; column < columns.length; column++) bound += this.leastOfColumn(column);
    return bound;
  }

  private multiplierOf(row: number, sign: number): number {
    const { multipliers, rowLower, rowUpper } = this.programme;
    const multiplier = multipliers[row] * (sign || 1);
    return Number.isFinite(multiplier > 0 ? rowLower[row] : rowUpper[row]) ? multiplier : 0;
  }

  /** The side of a column whose lower bound its reduced cost leans on. */
  private sideOf(column: number): Var {
    return this.programme.columns[column] ^ Number(this.reducedCosts[column] < 0);
  }

  private leastOfColumn(column: number): number {
    const { store, reducedCosts, magnitudes } = this;
    const side = this.sideOf(column);
    const cost = Math.abs(reducedCosts[column]);
    const min = this.isReal[column] === 1 ? lowerEdge(store.min(side)) : store.min(side);
    if (cost === 0 || (min === -Infinity && cost <= CANCELLED * magnitudes[column])) return (reducedCosts[column] = 0);
    return cost * min - ROUNDING * (cost + magnitudes[column]) * Math.abs(min);
  }

  private explainBound(sign: number): void {
    for (let row = 0; row < this.rows.length; row++) {
      if (this.multiplierOf(row, sign) !== 0) this.because.holds(this.rows[row].guard);
    }
    for (let column = 0; column < this.reducedCosts.length; column++) {
      if (this.reducedCosts[column] !== 0) this.because.min(this.sideOf(column));
    }
  }

  private checkRay(sign: number): boolean {
    if (!(this.dualBound(sign) > 0)) return true;
    this.explainBound(sign);
    this.backoff.reward();
    return this.store.fail(this.because.seal());
  }

  private boundObjective(): boolean {
    const { store, objective } = this;
    const bound = this.dualBound(0);
    if (!Number.isFinite(bound)) return true;
    const isReal = this.isReal[this.objectiveColumn] === 1;
    const least = isReal ? cellOf(bound) : Math.ceil(bound - CANCELLED * (1 + Math.abs(bound)));
    if (least > store.min(objective)) {
      if (least > store.max(objective)) this.backoff.reward();
      this.explainBound(0);
      if (!store.setMin(objective, least, this.because.seal())) return false;
    }
    const worst = isReal ? -lowerEdge(store.min(objective ^ 1)) : store.max(objective);
    return this.fixByReducedCost(Math.max(0, worst - bound) + CANCELLED * (1 + Math.abs(bound)));
  }

  /** An integer cannot leave its bound by more than the room under the objective's cut-off pays for. */
  private fixByReducedCost(room: number): boolean {
    const { store, reducedCosts } = this;
    let reason = NONE;
    for (let column = 0; column < reducedCosts.length; column++) {
      const side = this.sideOf(column);
      const max = store.min(side) + Math.floor(room / Math.abs(reducedCosts[column]));
      if (this.isReal[column] === 1 || !(max < store.max(side))) continue;
      if (reason === NONE) {
        this.explainBound(0);
        this.because.max(this.objective);
        reason = this.because.seal();
      }
      if (!store.setMax(side, max, reason)) return false;
    }
    return true;
  }
}
