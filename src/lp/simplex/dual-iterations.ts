import { NONE } from "../../engine/literal.js";
import type { Basis } from "./basis.js";
import { Place, type Programme } from "./programme.js";
import { RatioTest } from "./ratio-test.js";
import type { SparseVector } from "./sparse.js";

export const enum Step {
  Pivoted,
  /** A pivot that left the objective where it was. */
  Stalled,
  /** All the variables are within their bounds. */
  Feasible,
  /** The basis's `multipliers`, times `proofSign`, show that they cannot be. */
  Infeasible,
  /** The factors have lost too many digits to go on with. */
  Inaccurate,
}

const MIN_WEIGHT = 1e-4;
/** The pivot is found twice, in its row and in its column, and the two may differ by this share. */
const AGREEMENT = 1e-6;

/** The pivots of the dual simplex method, with steepest-edge pricing (Forrest and Goldfarb, 1992; Koberstein, 2005). */
export class DualIterations {
  /** How far a variable may lie outside its bounds. */
  tolerance = 1e-7;
  proofSign = 1;
  private readonly ratioTest: RatioTest;
  private readonly column: SparseVector;
  private readonly overlaps: SparseVector;

  constructor(
    private readonly programme: Programme,
    private readonly basis: Basis,
  ) {
    this.ratioTest = new RatioTest(programme);
    this.column = basis.factors.newVector();
    this.overlaps = basis.factors.newVector();
  }

  step(): Step {
    const { basis, column } = this;
    const { value, lower, upper } = this.programme;
    const slot = this.chooseLeaving();
    if (slot === NONE) return Step.Feasible;
    const leaving = basis.factors.variableAt[slot];
    const bound = value[leaving] > upper[leaving] ? upper[leaving] : lower[leaving];
    const sign = (this.proofSign = value[leaving] > bound ? 1 : -1);
    basis.computeRow(slot, true);
    const entering = this.ratioTest.choose(basis.combination, value[leaving] - bound, this.tolerance / 2);
    if (entering === NONE) return Step.Infeasible;
    column.clear();
    basis.addColumn(entering, 1, column.values);
    basis.factors.solve(column, true);
    const pivot = column.values[slot];
    const error = Math.abs(pivot - basis.combination.values[entering]);
    if (!(error <= (basis.factors.updates > 0 ? AGREEMENT : 0.01) * Math.abs(pivot))) return Step.Inaccurate;
    const before = basis.objective;
    this.updateWeights(entering, pivot);
    this.flipBounds();
    this.updateValues(entering, leaving, bound, pivot);
    this.updateReducedCosts(entering, leaving, sign);
    basis.factors.update(slot, entering, pivot);
    return basis.objective > before + 1e-9 ? Step.Pivoted : Step.Stalled;
  }

  private chooseLeaving(): number {
    const { variableAt, slots } = this.basis.factors;
    const { value, lower, upper, weight } = this.programme;
    const { tolerance } = this;
    let best = NONE;
    let bestScore = 0;
    for (let slot = 0; slot < slots; slot++) {
      const variable = variableAt[slot];
      if (variable === NONE) continue;
      let excess = lower[variable] - value[variable];
      if (excess <= tolerance) excess = value[variable] - upper[variable];
      if (excess <= tolerance || excess * excess <= bestScore * weight[variable]) continue;
      // A large value cannot be told from its bound to within the tolerance.
      if (excess <= 1e-13 * Math.abs(value[variable])) continue;
      bestScore = (excess * excess) / weight[variable];
      best = slot;
    }
    this.programme.work += 2 * slots;
    return best;
  }

  private updateWeights(entering: number, pivot: number): void {
    const { overlaps, column } = this;
    const { factors, multipliers } = this.basis;
    const { weight } = this.programme;
    let length = 0;
    overlaps.clear();
    for (let entry = 0; entry < multipliers.size; entry++) {
      const slot = multipliers.indices[entry];
      length += (overlaps.values[slot] = multipliers.values[slot]) * multipliers.values[slot];
    }
    factors.solve(overlaps);
    for (let entry = 0; entry < column.size; entry++) {
      const slot = column.indices[entry];
      const variable = factors.variableAt[slot];
      const ratio = column.values[slot] / pivot;
      weight[variable] = Math.max(MIN_WEIGHT, weight[variable] + ratio * (ratio * length - 2 * overlaps.values[slot]));
    }
    weight[entering] = Math.max(MIN_WEIGHT, length / (pivot * pivot));
    this.programme.work += 4 * column.size;
  }

  private flipBounds(): void {
    const { basis } = this;
    const { candidates, flips } = this.ratioTest;
    const { place, value, lower, upper, reducedCost } = this.programme;
    for (let index = 0; index < flips; index++) {
      const variable = candidates[index];
      const distance = place[variable] * (upper[variable] - lower[variable]);
      value[variable] = place[variable] === Place.AtLower ? upper[variable] : lower[variable];
      place[variable] = -place[variable];
      basis.objective += reducedCost[variable] * distance;
      basis.noteMove(variable, distance);
    }
    if (flips > 0) basis.applyMoves();
  }

  private updateValues(entering: number, leaving: number, bound: number, pivot: number): void {
    const { value, reducedCost } = this.programme;
    const distance = (value[leaving] - bound) / pivot;
    this.basis.follow(this.column, distance);
    this.basis.objective += reducedCost[entering] * distance;
    value[entering] += distance;
    value[leaving] = bound;
  }

  /** A step that would go backwards, within the tolerance, is made of no length by shifting a cost. */
  private updateReducedCosts(entering: number, leaving: number, sign: number): void {
    const { place, reducedCost, cost } = this.programme;
    const { indices, values, size } = this.basis.combination;
    let step = reducedCost[entering] / values[entering];
    if (step * sign < 0) {
      cost[entering] -= reducedCost[entering];
      step = 0;
    }
    for (let entry = 0; entry < size && step !== 0; entry++)
      reducedCost[indices[entry]] -= step * values[indices[entry]];
    reducedCost[entering] = 0;
    reducedCost[leaving] = -step;
    place[entering] = Place.Basic;
    place[leaving] = sign > 0 ? Place.AtUpper : Place.AtLower;
    this.programme.work += size;
  }
}
