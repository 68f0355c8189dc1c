import { NONE } from "../../engine/literal.js";
import { Factors } from "./factors.js";
import { Place, type Programme } from "./programme.js";
import { DUAL_TOLERANCE } from "./ratio-test.js";
import { SparseVector } from "./sparse.js";

/** A reduced cost that has the wrong sign by less than this is taken for rounding. */
const WRONG_SIGN = 10 * DUAL_TOLERANCE;

/** Works out from scratch what a basis implies: values, reduced costs, and rows and columns of the tableau. */
export class Basis {
  readonly factors: Factors;
  /** The cost of the present values. */
  objective = 0.5;
  /** By slot: a row of the inverse, or the duals. */
  readonly multipliers: SparseVector;
  /** By variable: the rows, times the multipliers. */
  readonly combination = new SparseVector();
  private readonly shift: SparseVector;

  constructor(private readonly programme: Programme) {
    this.factors = new Factors(programme);
    this.multipliers = this.factors.newVector();
    this.shift = this.factors.newVector();
  }

  /** Finds the row of the inverse for a slot, and the row of the tableau. */
  computeRow(slot: number, isLeaving: boolean): void {
    this.computeInverseRow(slot, isLeaving);
    this.combineRows();
  }

  computeInverseRow(slot: number, isLeaving: boolean): void {
    this.multipliers.clear();
    this.multipliers.values[slot] = 1;
    this.factors.solveTransposed(this.multipliers, slot, isLeaving);
  }

  /** Leaves in `multipliers` the duals for these costs of the first variables; the others cost nothing. */
  computeDuals(costs: Float64Array): void {
    const { multipliers, factors } = this;
    multipliers.clear();
    for (let slot = 0; slot < factors.slots; slot++) {
      const variable = factors.variableAt[slot];
      if (variable !== NONE && variable < costs.length) multipliers.values[slot] = costs[variable];
    }
    factors.solveTransposed(multipliers, 0);
  }

  computeReducedCosts(): void {
    const { cost, reducedCost, place, variables } = this.programme;
    this.computeDuals(cost);
    this.combineRows();
    const { values } = this.combination;
    for (let variable = 0; variable < variables; variable++)
      reducedCost[variable] = place[variable] === Place.Basic ? 0 : cost[variable] - values[variable];
    this.programme.work += variables;
  }

  /**
   * Puts each variable outside the basis at the bound that its reduced cost calls for, and solves for the others.
   * Returns the largest reduced cost that calls for a bound which is not there. If `mayShift`, costs are changed
   * so that there is none.
   */
  computeValues(mayShift: boolean): number {
    const { programme, factors } = this;
    const { place, value, reducedCost, cost, variables } = programme;
    let worst = 0;
    let objective = 0;
    for (let variable = 0; variable < variables; variable++) {
      if (place[variable] === Place.Basic) continue;
      const wrong = this.settle(variable);
      if (wrong > WRONG_SIGN && mayShift) {
        cost[variable] -= reducedCost[variable];
        reducedCost[variable] = 0;
      } else if (wrong > WRONG_SIGN && wrong > worst) {
        worst = wrong;
      }
      if (value[variable] === 0) continue;
      objective += reducedCost[variable] * value[variable];
      this.noteMove(variable, value[variable]);
    }
    for (let slot = 0; slot < factors.slots; slot++)
      if (factors.variableAt[slot] !== NONE) value[factors.variableAt[slot]] = 0;
    this.applyMoves();
    this.objective = objective;
    programme.work += 3 * variables;
    return worst;
  }

  /** Notes that a variable outside the basis has moved. `applyMoves` then lets the basic ones follow. */
  noteMove(variable: number, distance: number): void {
    this.addColumn(variable, distance, this.shift.values);
  }

  applyMoves(): void {
    this.factors.solve(this.shift);
    this.follow(this.shift, 1);
    this.shift.clear();
  }

  /** Moves the basic variables as they must when the variable of a solved column rises by `distance`. */
  follow({ indices, values, size }: SparseVector, distance: number): void {
    const { variableAt } = this.factors;
    const { value } = this.programme;
    for (let entry = 0; entry < size; entry++) value[variableAt[indices[entry]]] -= distance * values[indices[entry]];
  }

  /** Adds a multiple of a variable's column to a vector of slots. */
  addColumn(variable: number, factor: number, target: Float64Array): void {
    const { programme } = this;
    const { slotOfRow } = this.factors;
    if (variable >= programme.columns) {
      target[slotOfRow[variable - programme.columns]] -= factor;
      return;
    }
    const { starts, indices, values } = programme.byColumn;
    const end = starts[variable + 1];
    for (let entry = starts[variable]; entry < end; entry++)
      target[slotOfRow[indices[entry]]] += factor * values[entry];
    programme.work += end - starts[variable];
  }

  /** Returns by how much the reduced cost has the wrong sign for the variable's place. */
  private settle(variable: number): number {
    const { place, value, lower, upper } = this.programme;
    const reducedCost = this.programme.reducedCost[variable];
    const wantsUpper = place[variable] === Place.AtUpper ? reducedCost <= WRONG_SIGN : reducedCost < -WRONG_SIGN;
    if (upper[variable] < Infinity && (wantsUpper || lower[variable] === -Infinity)) {
      place[variable] = Place.AtUpper;
      value[variable] = upper[variable];
      return reducedCost;
    }
    const isFree = lower[variable] === -Infinity;
    place[variable] = isFree ? Place.Free : Place.AtLower;
    value[variable] = isFree ? 0 : lower[variable];
    return isFree ? Math.abs(reducedCost) : -reducedCost;
  }

  private combineRows(): void {
    const { programme, multipliers, combination } = this;
    const { starts, indices, values } = programme.byRow;
    combination.clear();
    combination.reserve(programme.variables);
    let work = 0;
    for (let index = 0; index < multipliers.size; index++) {
      const multiplier = multipliers.values[multipliers.indices[index]];
      const row = this.factors.rowAt[multipliers.indices[index]];
      const end = starts[row + 1];
      combination.add(programme.columns + row, -multiplier);
      for (let entry = starts[row]; entry < end; entry++) combination.add(indices[entry], multiplier * values[entry]);
      work += 4 + end - starts[row];
    }
    programme.work += 2 * work;
  }
}
