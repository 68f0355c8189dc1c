import type { Var } from "../../engine/literal.js";
import type { Store } from "../../engine/store.js";
import { residualOf } from "../../lp/real/envelopes.js";
import type { Curve, Layout } from "../../lp/real/layout.js";
import { sizeOf } from "../../lp/real/programme.js";
import type { Constraint, VarId } from "../../model/constraint.js";
import { holds } from "../../model/definitions/holds.js";
import type { Valuation } from "../../model/definitions/valuation.js";
import { contains, type Domain } from "../../model/domain.js";
import { evaluate, type Formula } from "../../model/real-formula.js";
import { CELL_WIDTH, cellOf, MAX_REAL, simplestNear } from "../../model/real-grid.js";

/** The continuous floats of a model, and what it says about them. */
export interface ContinuousPart {
  /** Their counterparts in the engine. */
  readonly variables: ReadonlyMap<VarId, Var>;
  readonly domains: readonly Domain[];
  /** A formula comes after those of its operands. */
  readonly formulas: readonly Formula[];
  /** Those, after the formulas that a reader would also compute with, though search cannot leave a float to them. */
  readonly definitions: readonly Formula[];
  readonly constraints: readonly Constraint[];
  /** All the model's floats, its objective and its tolerance. */
  readonly reals: ReadonlySet<VarId>;
  readonly objective: VarId | undefined;
  readonly tolerance: number;
  /** The values of the other variables, once they are fixed. */
  readonly valueOf: Valuation;
}

/** A cell for each continuous float. */
export type Point = Map<Var, number>;

/** Near a smooth optimum the objective is flat, so a descent gets the floats only about this close to it. */
const FLAT = [1e-6, 1e-4];
/** Values this small come from the roots of numbers that are next to zero. */
const UNDERFLOW = 1e-60;
/** Objectives this many cells apart are the same but for rounding. */
const SAME_CELLS = 16;

/** Turns the values of a programme's columns into a point that satisfies the model, once the integers are fixed. */
export class RealPoints {
  constructor(
    private readonly store: Store,
    private readonly part: ContinuousPart,
    private readonly layout: Layout,
  ) {}

  /** Prefers round numbers, and results that are computed from their operands. Undefined if the values are not near a solution. */
  near(values: Float64Array): Point | undefined {
    const isOff = (curve: Curve): boolean =>
      Math.abs(residualOf(curve, values)) > FLAT[0] * Math.abs(values[curve.result]) + UNDERFLOW;
    // Tidying is no help to a point that is well off a curve, as most are.
    if (this.layout.curves.some(isOff) && !this.attempt(values, true)) return undefined;
    return this.attempt(this.tidied(values), true) ?? this.attempt(values, true) ?? this.attempt(values, false);
  }

  /** Likewise, but moves the point a little if that gives rounder numbers at no cost. */
  roundAbout(values: Float64Array): Point | undefined {
    const { columns } = this.layout;
    const unitOf = (column: number): number => Math.min(1, columns.max(column) - columns.min(column));
    let best = this.near(values);
    for (const doubt of FLAT) {
      const rounded = values.map((value, column) =>
        simplestNear(value, doubt * Math.max(Math.abs(value), unitOf(column))),
      );
      const point = this.attempt(rounded, true);
      if (point && (!best || this.objectiveOf(point) <= this.objectiveOf(best) + SAME_CELLS)) best = point;
    }
    return best;
  }

  /** The cell of the objective, with its sign; 0 if it is not a continuous float. */
  objectiveOf(point: Point): number {
    const { objective } = this.layout;
    return (objective & 1 ? -1 : 1) * (point.get(objective & ~1) ?? 0);
  }

  /** A value that is lost in the rounding of some row is most likely zero. */
  private tidied(values: Float64Array): Float64Array {
    const tidy = values.map((value) => simplestNear(value, CELL_WIDTH * Math.abs(value) + UNDERFLOW));
    for (const row of this.layout.rows) {
      const noise = row.isActive ? (CELL_WIDTH / 8) * sizeOf(row, values) : 0;
      row.columns.forEach((column, term) => {
        if (Math.abs(row.weights[term] * values[column]) <= noise) tidy[column] = 0;
      });
    }
    return tidy;
  }

  private attempt(values: Float64Array, computes: boolean): Point | undefined {
    const { store, part, layout } = this;
    const point: Point = new Map();
    const place = (x: Var, cell: number): void =>
      void point.set(x, Math.min(Math.max(cell, store.min(x)), store.max(x)));
    const valueOf = (variable: VarId): number =>
      point.get(part.variables.get(variable) ?? -1) ?? part.valueOf(variable);
    store.work += 40 * (part.variables.size + part.constraints.length);
    for (const x of part.variables.values()) place(x, cellOf(values[layout.columnOf(x)]));
    for (const formula of computes ? part.formulas : [])
      place(part.variables.get(formula.defined) ?? -1, evaluate(formula, valueOf));
    for (const [variable, x] of part.variables) {
      const cell = point.get(x) ?? NaN;
      if (!(Math.abs(cell) <= cellOf(MAX_REAL)) || !contains(part.domains[variable], cell)) return undefined;
    }
    return part.constraints.every((constraint) => holds(constraint, valueOf)) ? point : undefined;
  }
}
