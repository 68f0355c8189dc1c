/**
 * Beside a pole, twelve digits of an operand no longer settle the result, so a point can pass every constraint
 * and yet not be what its own floats give: `1 / (x - 1)` is anything large at x = 1. Such a point is no solution.
 */
import { NONE, type Var } from "../../engine/literal.js";
import type { Store } from "../../engine/store.js";
import type { RealFunction, VarId } from "../../model/constraint.js";
import { REAL_FUNCTIONS, RELATIVE_TOLERANCE } from "../../model/definitions/reals.js";
import type { Valuation } from "../../model/definitions/valuation.js";
import { recompute, stepsOf } from "../../model/real-errors.js";
import { cellOf, centreOf, realOf } from "../../model/real-grid.js";
import type { Zone } from "../../propagators/real/abandoned-zone.js";
import type { ContinuousPart } from "./real-points.js";

/** An operand that is further than this from a pole is not to blame for an error. */
const NEAR = 1e-3;
/** No result may be off by more than this share, whether or not the objective depends on it. */
const GROSS = 1e-3;
/** The share of the model's tolerance by which the objective may be off. */
const OBJECTIVE_DOUBT = 0.1;
/** A result that is off by less than this share of that is not the cause. */
const BLAMED = 0.01;
/** A zone reaches this many times as far from its pole as the point that showed it. */
const WIDENING = 4;
/** An operand that is this few steps from a pole is as near as it can get. */
const LAST_STEPS = 4;
/** Well above where the cells end, and where a strict comparison with zero is refuted for lack of room. */
const LAST_TINY_CELL = cellOf(1e-200);
/** An objective this small has reached zero, however it got there. */
const NEGLIGIBLE = 1e-30;

/** An operand that is near a pole of its function. */
interface Approach {
  readonly constraint: RealFunction;
  readonly operand: VarId;
  readonly pole: number;
  readonly distance: number;
}

/** The place of the operand that has a pole, and the nearest one. `x * y = 1` has one too, in its smaller factor. */
function poleOf({ name }: RealFunction, x: number, y: number): [place: number, pole: number] | undefined {
  if (name === "ln" || name === "log2" || name === "log10" || (name === "pow" && y < 0)) return [0, 0];
  if (name === "div") return [1, 0];
  if (name === "times") return [Number(Math.abs(y) < Math.abs(x)), 0];
  if (name === "atanh") return [0, x < 0 ? -1 : 1];
  return name === "tan" ? [0, (Math.floor(x / Math.PI) + 0.5) * Math.PI] : undefined;
}

function relativeError(shown: number, recomputed: number): number {
  return Number.isFinite(recomputed) ? Math.abs(recomputed - shown) / Math.max(1, Math.abs(shown)) : Infinity;
}

export class RealPoles {
  private readonly functions: readonly RealFunction[];

  constructor(
    private readonly store: Store,
    private readonly part: ContinuousPart,
  ) {
    this.functions = part.constraints.filter((constraint) => constraint.kind === "realFunction");
  }

  /** If a point cannot be trusted, the values of some float that are as close to a pole as its own. */
  zoneAround(cellAt: (x: Var) => number): Zone | undefined {
    if (this.functions.length === 0) return undefined;
    const { variables, reals, objective, valueOf } = this.part;
    const shown: Valuation = (variable) => {
      const x = variables.get(variable);
      const value = x === undefined ? valueOf(variable) : cellAt(x);
      return reals.has(variable) ? realOf(value) : value;
    };
    this.store.work += 8 * this.functions.length;
    const approaches = this.functions.flatMap((constraint) => this.approachOf(constraint, shown) ?? []);
    const mayImprove = objective !== undefined && Math.abs(shown(objective)) > NEGLIGIBLE;
    let culprit: Approach | undefined;
    if (approaches.length > 0) {
      this.store.work += 40 * this.part.constraints.length;
      culprit =
        this.findLostDigits(approaches, shown) ?? (mayImprove ? this.findLastStep(approaches, shown) : undefined);
    }
    if (culprit) return this.zoneOf(culprit);
    return mayImprove ? this.zoneOfUnderflow(shown) : undefined;
  }

  private approachOf(constraint: RealFunction, shown: Valuation): Approach | undefined {
    const { operands } = constraint;
    const [place, pole] = poleOf(constraint, shown(operands[0]), shown(operands[operands.length - 1])) ?? [0, Infinity];
    const operand = operands[place];
    const distance = Math.abs(shown(operand) - pole);
    return distance <= NEAR && this.part.variables.has(operand) ? { constraint, operand, pole, distance } : undefined;
  }

  /** Blames the result that is furthest from what a reader would compute. */
  private findLostDigits(approaches: readonly Approach[], shown: Valuation): Approach | undefined {
    const { definitions, objective, tolerance } = this.part;
    const recomputed = recompute(definitions, shown);
    const doubt = OBJECTIVE_DOUBT * tolerance;
    const isObjectiveOff = objective !== undefined && relativeError(shown(objective), recomputed(objective)) > doubt;
    let culprit: Approach | undefined;
    let worst = isObjectiveOff ? 0 : GROSS;
    for (const approach of approaches) {
      const { name, operands, result } = approach.constraint;
      const [x, y = 0] = operands.map(recomputed);
      const error = relativeError(shown(result), REAL_FUNCTIONS[name](x, y));
      if (error > Math.max(worst, name === "times" ? GROSS : BLAMED * doubt)) [culprit, worst] = [approach, error];
    }
    return culprit;
  }

  /** An objective that still improves in the last cells before a pole would go on improving past them. */
  private findLastStep(approaches: readonly Approach[], shown: Valuation): Approach | undefined {
    const stepOf = stepsOf(this.part.definitions, shown, (variable) => this.part.variables.has(variable));
    return approaches.find(({ constraint: { name, operands }, operand, distance }) => {
      const isSteep = name !== "times" || operands.some((factor) => Math.abs(shown(factor)) * distance > NEAR);
      return isSteep && distance <= LAST_STEPS * stepOf(operand);
    });
  }

  /** Likewise in the last cells before zero, which may be a pole of whatever is computed from the operand. */
  private zoneOfUnderflow(shown: Valuation): Zone | undefined {
    for (const operand of this.functions.flatMap(({ operands }) => operands)) {
      const x = this.part.variables.get(operand);
      const value = shown(operand);
      if (x !== undefined && value !== 0 && Math.abs(cellOf(value)) <= LAST_TINY_CELL)
        return { x: x ^ Number(value < 0), min: 1, max: LAST_TINY_CELL };
    }
    return undefined;
  }

  private zoneOf({ operand, pole, distance }: Approach): Zone {
    const x = this.part.variables.get(operand) ?? NONE;
    const reach = centreOf(Math.max(-this.store.rootMin(x), this.store.rootMax(x)));
    const radius = Math.max(WIDENING * distance, RELATIVE_TOLERANCE * Math.max(Math.abs(pole), Math.min(1, reach)));
    return { x, min: cellOf(pole - radius), max: cellOf(pole + radius) };
  }
}
