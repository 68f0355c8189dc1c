/**
 * Linear rows that enclose the curves over the present bounds, and so tighten as ranges are split: tangents
 * and secants for functions of one variable, and for products the four planes of
 * McCormick, "Computability of global solutions to factorable nonconvex programs", 1976.
 */
import { NONE } from "../../engine/literal.js";
import type { Store } from "../../engine/store.js";
import { REAL_FUNCTIONS, RELATIVE_TOLERANCE } from "../../model/definitions/reals.js";
import { leastIn } from "../../model/real-grid.js";
import type { Columns, Side } from "./columns.js";
import { type Condition, ConditionalRow } from "./conditional-row.js";
import type { Curve, Layout } from "./layout.js";
import { activityOf, sizeOf } from "./programme.js";
import { type Shape, shapeOf } from "./shapes.js";

/** A row is worth adding if the point breaks it by this share of its terms. */
const MIN_VIOLATION = 32 * RELATIVE_TOLERANCE;
/** The simplex cannot use a row whose weights are further apart than this. */
const MAX_SLOPE = 1e9;

/** How far the result of a curve lies above the function of its operands. NaN where that is undefined. */
export function residualOf({ name, operands, result }: Curve, values: Float64Array): number {
  return values[result] - REAL_FUNCTIONS[name](values[operands[0]], values[operands[operands.length - 1]]);
}

export function isInForce({ conditions }: Curve, store: Store): boolean {
  return conditions.every(([x, bound]) => store.min(x) >= bound);
}

export class Envelopes {
  /** Whether, in the last round, a curve was broken on a side where only splitting a range would help. */
  needsSplit = false;

  private readonly columns: Columns;
  private values: Float64Array = new Float64Array(0);
  private found: ConditionalRow[] = [];

  constructor(
    private readonly store: Store,
    private readonly layout: Layout,
  ) {
    this.columns = layout.columns;
  }

  /** Rows that cut a point off. */
  separate(values: Float64Array): ConditionalRow[] {
    this.values = values;
    this.found = [];
    this.needsSplit = false;
    const excesses = this.excessesOfConvexSums();
    for (const curve of this.layout.curves) {
      // The squares raise a convex sum better than the planes of its terms do.
      if (curve.convexSum !== NONE && excesses[curve.convexSum] <= 0) continue;
      const residual = residualOf(curve, values);
      if (Math.abs(residual) <= MIN_VIOLATION * Math.abs(values[curve.result]) || !isInForce(curve, this.store))
        continue;
      const before = this.found.length;
      this.enclose(curve);
      this.needsSplit ||= this.found.length === before && !(Math.abs(residual) < 1e-7 * Math.abs(values[curve.result]));
    }
    this.store.work += 100 * this.layout.curves.length + 200 * this.found.length;
    return this.found;
  }

  /** Per convex sum: by how much more than rounding the point puts it above the sum of its products. */
  private excessesOfConvexSums(): number[] {
    const { curves, convexSums } = this.layout;
    const excesses = convexSums.map(() => 0);
    for (const curve of curves) {
      const weight = curve.convexSum === NONE ? 0 : (convexSums[curve.convexSum].get(curve.result) ?? 0);
      const rounding = MIN_VIOLATION * Math.abs(weight * this.values[curve.result]);
      if (weight !== 0) excesses[curve.convexSum] += weight * residualOf(curve, this.values) - rounding;
    }
    return excesses;
  }

  private enclose(curve: Curve): void {
    const { name, operands, result } = curve;
    const [x, y] = operands;
    if (name === "times" && x !== y) this.encloseProduct(curve, x, y, result);
    else if (name === "times") this.encloseShape(curve, shapeOf("pow", 0, 2), x, []);
    else if (operands.length === 1) this.encloseShape(curve, shapeOf(name, 0, 0), x, []);
    else if (name === "div" && !this.columns.isFixed(x)) this.encloseProduct(curve, result, y, x);
    else if (name === "pow" && this.columns.isFixed(y)) this.encloseSection(curve, 0);
    else if (this.columns.isFixed(x)) this.encloseSection(curve, 1);
  }

  private encloseSection(curve: Curve, place: number): void {
    const fixed = curve.operands[1 - place];
    const shape = shapeOf(curve.name, place, this.columns.min(fixed));
    this.encloseShape(curve, shape, curve.operands[place], [2 * fixed, 2 * fixed + 1]);
  }

  /** Each corner gives a plane, as the distances of x and y from their bounds have a product that is not negative. */
  private encloseProduct(curve: Curve, x: number, y: number, product: number): void {
    for (let corner = 0; corner < 4; corner++) {
      const [xSide, ySide] = [2 * x + (corner & 1), 2 * y + (corner >> 1)];
      const [a, b] = [this.endOf(xSide), this.endOf(ySide)];
      this.offer(curve, (xSide ^ ySide) & 1 ? -1 : 1, [product, x, y], [1, -b, -a], -a * b, [xSide, ySide]);
    }
  }

  private encloseShape(curve: Curve, shape: Shape | undefined, x: number, sides: Side[]): void {
    if (shape === undefined) return;
    const { declared } = this.columns;
    const { scales } = this.layout;
    const low = Math.max(this.endOf(2 * x), shape.from);
    const high = Math.min(this.endOf(2 * x + 1), shape.to);
    const bend = low <= high ? shape.bend(low, high) : 0;
    if (bend === 0) return;
    const local = [...sides, 2 * x, 2 * x + 1];
    const bendsOneWay =
      shape.bend(Math.max(declared[2 * x], shape.from), Math.min(-declared[2 * x + 1], shape.to)) !== 0;
    const point = touchingPoint(
      shape,
      (MAX_SLOPE / 2) * (scales[curve.result] / scales[x]),
      Math.min(Math.max(this.values[x], low), high),
      low,
      high,
    );
    const slope = shape.slope(point);
    this.offer(
      curve,
      bend,
      [curve.result, x],
      [1, -slope],
      shape.value(point) - slope * point,
      bendsOneWay ? sides : local,
    );
    const [atLow, atHigh] = [shape.value(low), shape.value(high)];
    const chord = high > low ? (atHigh - atLow) / (high - low) : 0;
    // A pole at an end gives an infinite or a misleading value there.
    if (!(bend * (atLow + chord * (point - low) - shape.value(point)) >= 0)) return;
    const height = bend * Math.max(bend * (atLow - chord * low), bend * (atHigh - chord * high));
    this.offer(curve, -bend, [curve.result, x], [1, -chord], height, local);
  }

  /** The far end of a column's present range on one side. */
  private endOf(side: Side): number {
    const min = this.store.min(this.columns.variableOf(side));
    const end =
      this.columns.isReal[side >> 1] === 1 && !this.columns.isFixed(side >> 1)
        ? leastIn(min)
        : this.columns.storeBound(side);
    return side & 1 ? 0 - end : end;
  }

  /** Keeps `sign * sum >= sign * limit`, which rests on the present bounds of these sides, if it cuts the point off. */
  private offer(curve: Curve, sign: number, terms: number[], weights: number[], limit: number, sides: Side[]): void {
    const { columns, store, values } = this;
    const plain = { columns: terms, weights, lower: 0, upper: 0 };
    if (!(sign * (limit - activityOf(plain, values)) > MIN_VIOLATION * sizeOf(plain, values))) return;
    if (!Number.isFinite(limit) || new Set(terms).size < terms.length) return;
    const { scales } = this.layout;
    if (!(sizeOf(plain, scales) <= MAX_SLOPE * scales[terms[0]])) return;
    const bounds = sides.map((side): Condition => [columns.variableOf(side), store.min(columns.variableOf(side))]);
    const [least, most] = sign > 0 ? [limit, Infinity] : [-Infinity, limit];
    this.found.push(new ConditionalRow(terms, weights, least, most, [...curve.conditions, ...bounds]));
  }
}

/** Where to draw a tangent for a point: there, unless the function is too steep there, as at the end of its domain. */
function touchingPoint(shape: Shape, steepest: number, point: number, low: number, high: number): number {
  const inside = Math.min(Math.max(0, low + Math.min(1, (high - low) / 2)), high - Math.min(1, (high - low) / 2));
  const start = Number.isFinite(shape.value(point) + shape.slope(point)) ? point : point + (inside - point) / 1000;
  let touch = start;
  for (let step = 0; step < 60 && !(Math.abs(shape.slope(touch)) <= steepest); step++)
    touch += (inside - touch) * (step < 30 ? 2 ** (step - 30) : 0.5);
  return touch;
}
