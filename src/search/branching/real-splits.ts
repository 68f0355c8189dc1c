import { NONE, type Var } from "../../engine/literal.js";
import type { Store } from "../../engine/store.js";
import { isInForce, residualOf } from "../../lp/real/envelopes.js";
import type { Curve } from "../../lp/real/layout.js";
import type { RealRelaxation } from "../../lp/real/relaxation.js";
import { RELATIVE_TOLERANCE } from "../../model/definitions/reals.js";
import { contains } from "../../model/domain.js";
import type { Formula } from "../../model/real-formula.js";
import { cellOf, centreOf, lowerEdge, MAX_CELL, upperEdge } from "../../model/real-grid.js";
import type { ContinuousPart } from "./real-points.js";

/** An interval this narrow, relative to its values or to its range at the root, is no longer split for a curve's sake. */
const RESOLUTION = 1e-10;
/** A term that makes up this share of a sum's width, give or take, is split in the sum's place. */
const DOMINANT = 0.25;

export function widthOf(store: Store, x: Var): number {
  return store.isFixed(x) ? 0 : upperEdge(store.max(x)) - lowerEdge(store.min(x));
}

/** The last cell of the lower half of a float variable's interval. An unbounded one is cut ever further out. */
export function middleCell(store: Store, x: Var): number {
  const [min, max] = [store.min(x), store.max(x)];
  const [low, high] = [centreOf(min), centreOf(max)];
  let middle = low / 2 + high / 2;
  if (min === -MAX_CELL || max === MAX_CELL)
    middle = min < 0 && max > 0 ? 0 : max === MAX_CELL ? furtherOut(low) : -furtherOut(-high);
  return Math.min(Math.max(cellOf(middle), min), max - 1);
}

export function furtherOut(end: number): number {
  return end < 1e6 ? 1 + 4 * end : end ** 1.25;
}

/** Chooses the float whose interval is split next. */
export class RealSplits {
  private readonly formulaOf = new Map<Var, Formula>();
  /** Per float: the width of its interval when search began, if that is finite. */
  private readonly firstWidths = new Map<Var, number>();

  constructor(
    private readonly store: Store,
    private readonly part: ContinuousPart,
    private readonly relaxation: RealRelaxation,
  ) {
    for (const formula of part.formulas) this.formulaOf.set(part.variables.get(formula.defined) ?? NONE, formula);
  }

  /** The float to blame for the relaxation's point being no solution, or NONE. */
  culprit(): Var {
    const { layout, node } = this.relaxation;
    for (const [variable, x] of this.part.variables) {
      const cell = cellOf(node.values[layout.columnOf(x)]);
      if (cell > this.store.min(x) && cell < this.store.max(x) && !contains(this.part.domains[variable], cell))
        return x;
    }
    let worst = NONE;
    let worstScore = 0;
    for (const curve of layout.curves) {
      const score = this.scoreOf(curve);
      const x =
        score > worstScore ? this.widestOf(curve.operands.map((column) => layout.columns.variables[column])) : NONE;
      if (x !== NONE) [worst, worstScore] = [x, score];
    }
    return worst === NONE ? NONE : this.sourceOf(worst);
  }

  /** The widest of these intervals, or NONE if all are narrow. */
  widestOf(variables: Iterable<Var>): Var {
    let widest = NONE;
    let width = RESOLUTION;
    for (const x of variables) {
      const candidate = this.relativeWidth(x);
      if (candidate > width) [widest, width] = [x, candidate];
      this.store.work += 8;
    }
    return widest;
  }

  /** The error at a curve, weighted by what it does to the bound. */
  private scoreOf(curve: Curve): number {
    const { node, layout } = this.relaxation;
    const error = Math.abs(residualOf(curve, node.values));
    const size = Math.abs(node.values[curve.result]);
    if (error <= RELATIVE_TOLERANCE * size || curve.isAuxiliary || !isInForce(curve, this.store)) return 0;
    if (!(error < Infinity)) return Infinity;
    const hasDuals = node.status === "optimal" && layout.objective !== NONE;
    return (hasDuals ? error * node.certificate.magnitudes[curve.result] : 0) + (1e-12 * error) / (1 + size);
  }

  private relativeWidth(x: Var): number {
    const { store } = this;
    const width = widthOf(store, x);
    if (width === 0 || width === Infinity) return width;
    if (!this.firstWidths.has(x)) this.firstWidths.set(x, upperEdge(store.rootMax(x)) - lowerEdge(store.rootMin(x)));
    const first = this.firstWidths.get(x) ?? Infinity;
    const size = centreOf(Math.max(0, store.min(x), store.min(x ^ 1)));
    return width / Math.max(size, first < 1e6 * Math.max(1, size) ? first : 1);
  }

  /** Splitting a variable that an operand is computed from narrows all else that is computed from it, too. */
  private sourceOf(x: Var): Var {
    const formula = this.formulaOf.get(x);
    if (formula === undefined) return x;
    const { constraint, defined } = formula;
    const counterpart = (variable: number): Var => this.part.variables.get(variable) ?? NONE;
    let source = NONE;
    if (constraint.kind === "realFunction") {
      source = this.widestOf(constraint.operands.map(counterpart).filter((operand) => operand !== NONE));
    } else if (constraint.kind === "realLinear") {
      const spans = constraint.variables.map((variable, term) =>
        counterpart(variable) === NONE
          ? 0
          : Math.abs(constraint.coefficients[term]) * widthOf(this.store, counterpart(variable)),
      );
      const own = spans.splice(constraint.variables.indexOf(defined), 1, 0)[0];
      const longest = spans.reduce((most, span) => Math.max(most, span), 0);
      if (longest >= DOMINANT * own && DOMINANT * longest <= own)
        source = this.widestOf([counterpart(constraint.variables[spans.indexOf(longest)])]);
    }
    return source === NONE ? x : this.sourceOf(source);
  }
}
