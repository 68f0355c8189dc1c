/**
 * Looks for a locally best point on the curves by successive linear programming: each step solves the rows
 * together with the curves' tangent planes, within move limits that shrink where the steps turn back.
 * Griffith and Stewart, "A nonlinear programming technique for the optimization of continuous processing systems", 1961.
 */
import type { Store } from "../../engine/store.js";
import { CELL_WIDTH } from "../../model/real-grid.js";
import { isInForce, residualOf } from "./envelopes.js";
import type { Curve, Layout } from "./layout.js";
import { RealProgramme, type Row } from "./programme.js";
import { shapeOf } from "./shapes.js";

const MAX_STEPS = 150;
const MAX_LANDING_STEPS = 25;
const MAX_WIDENINGS = 8;
/** The work of one descent, which cannot be interrupted. */
const BUDGET = 4e6;
/** Steps this short, relative to their columns, gain nothing more. */
const PRECISION = 1e-8;

export class Descent {
  readonly point: Float64Array;

  private readonly programme: RealProgramme;
  /** The operands that do not follow from other curves. Theirs are the moves that are limited. */
  private readonly inputs: readonly number[];
  private readonly limits: Float64Array;
  private readonly lastMoves: Float64Array;
  private curves: readonly Curve[] = [];
  private workLimit = 0;

  constructor(
    private readonly store: Store,
    private readonly layout: Layout,
  ) {
    const { columns, rows, scales } = layout;
    this.point = new Float64Array(columns.length);
    this.limits = new Float64Array(columns.length);
    this.lastMoves = new Float64Array(columns.length);
    this.programme = new RealProgramme(scales);
    for (const row of rows) this.programme.addRow(row);
    this.inputs = inputsOf(layout);
  }

  /** Moves `point` from a start towards the curves, within the store's bounds. The caller must test where it ends. */
  run(start: Float64Array, isOptimising: boolean): void {
    const { programme, layout, point, store } = this;
    const workBefore = programme.work;
    this.workLimit = workBefore + BUDGET;
    this.curves = layout.curves.filter((curve) => !curve.isAuxiliary && isInForce(curve, store));
    for (let column = 0; column < point.length; column++) point[column] = this.withinBounds(column, start[column]);
    for (const column of this.inputs)
      this.limits[column] = Math.min(this.widthOf(column) / 4, 10 * this.unitOf(column));
    this.lastMoves.fill(0);
    programme.setCosts(isOptimising ? layout.costs : undefined);
    if (!isOptimising || this.improve()) this.land();
    store.work += programme.work - workBefore;
  }

  private improve(): boolean {
    const { limits, lastMoves, point, programme } = this;
    for (let step = 0; step < MAX_STEPS && programme.work < this.workLimit - BUDGET / 4; step++) {
      if (!this.solveNearby(false)) return false;
      let hasMoved = false;
      for (const column of this.inputs) {
        const move = programme.values[column] - point[column];
        if (move * lastMoves[column] < 0) limits[column] /= 2;
        else if (move * lastMoves[column] > 0 && Math.abs(move) > 0.99 * limits[column]) limits[column] *= 1.5;
        lastMoves[column] = move;
        hasMoved ||= Math.abs(move) > PRECISION * this.unitOf(column);
      }
      point.set(programme.values);
      if (!hasMoved) break;
    }
    return true;
  }

  /** Newton's method: what a step leaves of the residuals goes with the square of its length. */
  private land(): void {
    const { limits, point, programme } = this;
    for (let step = 0; step < MAX_LANDING_STEPS && programme.work < this.workLimit; step++) {
      if (!this.solveNearby(true)) return;
      point.set(programme.values);
      if (this.curves.every((curve) => this.liesOn(curve))) break;
      for (const column of this.inputs) limits[column] /= 8;
    }
  }

  private liesOn(curve: Curve): boolean {
    return Math.abs(residualOf(curve, this.point)) <= CELL_WIDTH * Math.abs(this.point[curve.result]);
  }

  private solveNearby(isExact: boolean): boolean {
    const { programme, limits, layout } = this;
    programme.removeRows((_, place) => place >= layout.rows.length);
    for (const curve of this.curves) {
      const plane = this.tangentPlaneOf(curve);
      if (plane === undefined) return false;
      programme.addPlane(plane);
    }
    this.store.work += 200 * this.curves.length;
    for (let widenings = 0; widenings <= MAX_WIDENINGS; widenings++) {
      this.setBounds();
      let status = programme.solve(BUDGET);
      if (status === "optimal" && isExact) status = programme.refine(BUDGET);
      if (status !== "infeasible") return status === "optimal";
      for (const column of this.inputs) limits[column] *= 4;
    }
    return false;
  }

  /** The objective's cut-off is left out, as the first steps may well be above it. */
  private setBounds(): void {
    const { limits, point, layout } = this;
    const { lower, upper } = this.programme;
    const { columns, objective } = layout;
    for (let column = 0; column < point.length; column++) {
      const isOwnBound = columns.isEager[column] === 1 && columns.variables[column] !== (objective & ~1);
      lower[column] = isOwnBound ? columns.min(column) : columns.held[2 * column];
      upper[column] = Math.max(lower[column], isOwnBound ? columns.max(column) : -columns.held[2 * column + 1]);
    }
    for (const column of this.inputs) {
      const centre = this.withinBounds(column, point[column]);
      lower[column] = Math.max(columns.min(column), centre - limits[column]);
      upper[column] = Math.min(columns.max(column), centre + limits[column]);
    }
  }

  /** Where the function or a slope is undefined, the plane touches a little further inside the bounds. */
  private tangentPlaneOf(curve: Curve): Row | undefined {
    const { columns } = this.layout;
    const { name, operands, result } = curve;
    for (const nudge of [0, 1e-6, -1e-6]) {
      const at = operands.map((column) => this.withinBounds(column, this.point[column] + nudge * this.unitOf(column)));
      const weightOf = new Map([[result, 1]]);
      let height = shapeOf(name, 0, at[at.length - 1])?.value(at[0]) ?? NaN;
      operands.forEach((column, place) => {
        const slope = columns.isFixed(column) ? 0 : (shapeOf(name, place, at[1 - place])?.slope(at[place]) ?? NaN);
        weightOf.set(column, (weightOf.get(column) ?? 0) - slope);
        height -= slope * at[place];
      });
      if (Number.isFinite(height))
        return { columns: [...weightOf.keys()], weights: [...weightOf.values()], lower: height, upper: height };
    }
    return undefined;
  }

  private withinBounds(column: number, value: number): number {
    const { columns } = this.layout;
    return Math.min(Math.max(value, columns.min(column)), columns.max(column));
  }

  private widthOf(column: number): number {
    return this.layout.columns.max(column) - this.layout.columns.min(column);
  }

  private unitOf(column: number): number {
    return Math.max(Math.abs(this.point[column]), Math.min(1, this.widthOf(column)));
  }
}

/** An operand follows from other curves if it is the result of one, or the only other float in an equation on such results. */
function inputsOf({ curves, rows, isContinuous }: Layout): number[] {
  const results = new Set(curves.map(({ result }) => result));
  const following = new Set(results);
  for (const { columns, least, most } of rows) {
    const floats = columns.filter((column) => isContinuous[column] === 1);
    const others = floats.filter((column) => !results.has(column));
    if (least === most && others.length === 1 && floats.length > 1) following.add(others[0]);
  }
  const operands = new Set(curves.flatMap((curve) => (curve.isAuxiliary ? [] : curve.operands)));
  const inputs = [...operands].filter((column) => isContinuous[column] === 1 && !following.has(column));
  return inputs.length > 0 ? inputs : [...operands];
}
