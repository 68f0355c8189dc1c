import { Basis } from "./basis.js";
import { DualIterations, Step } from "./dual-iterations.js";
import { Place, Programme } from "./programme.js";
import { meanSizeOf, nearestPowerOfTwo, type SparseRow } from "./scaling.js";
import { atLeast, SparseVector } from "./sparse.js";

/**
 * "unbounded": `ray` lowers the cost for ever, from any solution there may be. "cutoff": the optimum is above the
 * cut-off. "unfinished": the work ran out, and solving again carries on. "failed": rounding got the better of it.
 */
export type LpStatus = "optimal" | "infeasible" | "unbounded" | "cutoff" | "unfinished" | "failed";

/** Ties are broken after so many pivots in a row that gain nothing. */
const MAX_STALL = 12;
const PERTURBATION = 5e-7;
/** How often one solve may restore the true costs, or factorise for accuracy, before it settles or gives up. */
const MAX_CLEAN_UPS = 3;
const MAX_RECOVERIES = 5;

/**
 * Minimises a linear cost over rows and columns with bounds, which may be infinite, by the bounded dual simplex
 * method. Each solve starts from the last basis. All its answers are advice, in floating point.
 */
export class Simplex {
  iterations = 0;
  /** Per row, by its place: what `readDuals` or `readInverseRow` found last. */
  readonly multipliers = new SparseVector();
  /** Per column, after "unbounded". */
  ray = new Float64Array(0);

  private readonly programme: Programme;
  private readonly basis: Basis;
  private readonly pivoting: DualIterations;
  private readonly givenCosts: Float64Array;
  private readonly scaledCosts: Float64Array;
  private costScale = 1;
  private status: LpStatus = "unfinished";
  private haveRowsChanged = true;
  private haveCostsChanged = true;
  private isPerturbed = false;
  private noise = 1;

  /** The columns start fixed at zero, with no cost. `scales` are their natural units; see `columnScalesFor`. */
  constructor(
    readonly columns: number,
    scales?: Float64Array,
  ) {
    this.programme = new Programme(columns);
    this.basis = new Basis(this.programme);
    this.pivoting = new DualIterations(this.programme, this.basis);
    this.givenCosts = new Float64Array(columns);
    this.scaledCosts = new Float64Array(columns);
    if (scales) this.programme.scale.set(scales);
  }

  get rows(): number {
    return this.programme.rows;
  }

  /** All the effort so far, in rough memory accesses. */
  get work(): number {
    return this.programme.work;
  }

  /** The cost of the present values, which is a lower bound even before they are feasible. */
  get objective(): number {
    return this.basis.objective * this.costScale;
  }

  /** How far a scaled value may lie outside its bounds. */
  setTolerance(tolerance: number): void {
    this.pivoting.tolerance = tolerance;
  }

  setCost(column: number, cost: number): void {
    this.haveCostsChanged ||= cost !== this.givenCosts[column];
    this.givenCosts[column] = cost;
  }

  setBounds(column: number, lower: number, upper: number): void {
    const { programme } = this;
    programme.lower[column] = lower / programme.scale[column];
    programme.upper[column] = upper / programme.scale[column];
  }

  /** Before the first solve: starts a column at its upper bound, unless its cost says otherwise. */
  startHigh(column: number): void {
    this.programme.place[column] = Place.AtUpper;
  }

  setRowBounds(row: number, lower: number, upper: number): void {
    this.setBounds(this.columns + row, lower, upper);
  }

  /** Appends a row, which names no column twice. */
  addRow(row: SparseRow, lower: number, upper: number): void {
    const { programme } = this;
    const { columns, weights } = row;
    const scale = nearestPowerOfTwo(meanSizeOf(row, programme.scale));
    for (let term = 0; term < columns.length; term++)
      if (weights[term] !== 0)
        programme.byRow.push(columns[term], (weights[term] * programme.scale[columns[term]]) / scale);
    this.setBounds(programme.closeRow(scale), lower, upper);
    this.haveRowsChanged = true;
  }

  /** Removes the rows that are marked 1. The others keep their order. */
  removeRows(isDropped: Uint8Array): void {
    this.programme.dropRows(isDropped);
    this.haveRowsChanged = true;
  }

  valueOf(column: number): number {
    return this.programme.value[column] * this.programme.scale[column];
  }

  activityOf(row: number): number {
    return this.valueOf(this.columns + row);
  }

  isBasic(column: number): boolean {
    return this.programme.place[column] === Place.Basic;
  }

  /** The length of a basic column's row of the inverse, which grows with the rows that it takes. */
  densityOf(column: number): number {
    return Math.sqrt(this.programme.weight[column]);
  }

  /** Whether a row's activity is basic, so that the row could go without changing the optimum. */
  isSlack(row: number): boolean {
    return this.isBasic(this.columns + row);
  }

  /** Stops after about `budget` of work, or once the cost is sure to pass `cutoff`. No lower bound may exceed its upper. */
  solve(budget: number, cutoff = Infinity): LpStatus {
    const workLimit = this.work + budget;
    if (this.haveRowsChanged) this.programme.byColumn.transpose(this.programme.byRow, this.columns);
    if (this.haveRowsChanged) this.basis.factors.factorise();
    if (this.haveCostsChanged) this.scaleCosts();
    if (this.haveRowsChanged || this.haveCostsChanged) this.basis.computeReducedCosts();
    this.haveRowsChanged = this.haveCostsChanged = false;
    this.status = this.optimise(workLimit, cutoff / this.costScale);
    if (this.status === "failed") this.forgetBasis();
    return this.status;
  }

  /**
   * After "infeasible", the multipliers of a contradiction; otherwise the duals. A positive one leans on its row's
   * lower bound, and the reduced costs are the costs (or zero) less the rows times the multipliers.
   */
  readDuals(): void {
    if (this.status !== "infeasible") this.basis.computeDuals(this.scaledCosts);
    this.exportMultipliers(this.status === "infeasible" ? this.pivoting.proofSign : this.costScale);
  }

  /** The multipliers that add the rows up to a basic column's row of the tableau, in which it has the weight 1. */
  readInverseRow(column: number): void {
    this.basis.computeInverseRow(this.basis.factors.slotOf[column], false);
    this.exportMultipliers(this.programme.scale[column]);
  }

  private exportMultipliers(factor: number): void {
    const { indices, values, size } = this.basis.multipliers;
    this.multipliers.clear();
    this.multipliers.reserve(this.rows);
    for (let entry = 0; entry < size; entry++) {
      const row = this.basis.factors.rowAt[indices[entry]];
      this.multipliers.add(row, (factor * values[indices[entry]]) / this.programme.scale[this.columns + row]);
    }
  }

  private scaleCosts(): void {
    const { scaledCosts, givenCosts, programme } = this;
    let total = 0;
    let count = 0;
    for (let column = 0; column < this.columns; column++) {
      scaledCosts[column] = givenCosts[column] * programme.scale[column];
      if (scaledCosts[column] === 0) continue;
      total += Math.log2(Math.abs(scaledCosts[column]));
      count++;
    }
    this.costScale = count === 0 ? 1 : 2 ** Math.round(total / count);
    for (let column = 0; column < this.columns; column++) scaledCosts[column] /= this.costScale;
    this.restoreCosts();
  }

  private restoreCosts(): void {
    this.programme.cost.fill(0, this.columns).set(this.scaledCosts);
    this.isPerturbed = false;
  }

  private forgetBasis(): void {
    const { place, weight } = this.programme;
    place.fill(Place.AtLower, 0, this.columns).fill(Place.Basic, this.columns);
    weight.fill(1);
    this.haveRowsChanged = this.haveCostsChanged = true;
  }

  private optimise(workLimit: number, cutoff: number): LpStatus {
    for (let cleanUps = 0; ; cleanUps++) {
      if (this.basis.computeValues(false) > 0) {
        const outcome = this.findDualSolution(workLimit);
        if (outcome !== "optimal") return outcome;
      }
      const status = this.iterate(workLimit, cutoff);
      if (!this.isPerturbed || cleanUps === MAX_CLEAN_UPS || (status !== "optimal" && status !== "cutoff"))
        return status;
      this.restoreCosts();
      this.basis.computeReducedCosts();
    }
  }

  /**
   * The first phase, for variables that lack the bound which their reduced cost calls for. It solves the programme
   * in which each bound that is there is zero, and each that is not is one (Fourer, 1994).
   */
  private findDualSolution(workLimit: number): LpStatus {
    const { programme, basis } = this;
    const { lower, upper } = programme;
    programme.lower = lower.map((bound) => (bound === -Infinity ? -1 : 0));
    programme.upper = upper.map((bound) => (bound === Infinity ? 1 : 0));
    this.restoreCosts();
    basis.computeReducedCosts();
    const status = this.optimise(workLimit, Infinity);
    const cost = basis.objective;
    this.ray = atLeast(this.ray, this.columns);
    for (let column = 0; column < this.columns; column++) this.ray[column] = this.valueOf(column);
    programme.lower = lower;
    programme.upper = upper;
    if (status !== "optimal") return status === "unfinished" ? status : "failed";
    if (basis.computeValues(false) > 0 && cost < -1e-8) return "unbounded";
    basis.computeValues(true);
    return "optimal";
  }

  private iterate(workLimit: number, cutoff: number): LpStatus {
    const { basis, pivoting } = this;
    let stall = 0;
    let recoveries = 0;
    for (;;) {
      if (basis.factors.isWorn) this.refresh();
      if (basis.objective > cutoff) return "cutoff";
      const step = pivoting.step();
      if (step === Step.Feasible) return Number.isFinite(basis.objective) ? "optimal" : "failed";
      if (step === Step.Infeasible) return "infeasible";
      if (step === Step.Inaccurate) {
        if (basis.factors.updates === 0 || ++recoveries > MAX_RECOVERIES) return "failed";
        this.refresh();
        continue;
      }
      this.iterations++;
      stall = step === Step.Stalled ? stall + 1 : 0;
      if (stall === MAX_STALL && !this.isPerturbed) this.perturb();
      if (this.work >= workLimit) return "unfinished";
    }
  }

  private refresh(): void {
    const { basis } = this;
    basis.factors.factorise();
    basis.computeReducedCosts();
    if (basis.computeValues(false) === 0) return;
    this.isPerturbed = true;
    basis.computeValues(true);
  }

  /** Moves each reduced cost a little further from zero, which leaves the duals as they are. */
  private perturb(): void {
    const { place, cost, reducedCost, value, variables } = this.programme;
    for (let variable = 0; variable < variables; variable++) {
      if (place[variable] === Place.Basic || place[variable] === Place.Free) continue;
      this.noise = (Math.imul(this.noise, 1664525) + 1013904223) | 0;
      const change = place[variable] * PERTURBATION * (1.5 + this.noise / 2 ** 32) * (1 + Math.abs(cost[variable]));
      cost[variable] += change;
      reducedCost[variable] += change;
      this.basis.objective += change * value[variable];
    }
    this.programme.work += 4 * variables;
    this.isPerturbed = true;
  }
}
