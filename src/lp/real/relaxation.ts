/**
 * The rows in force, and the envelopes of the curves, have a solution in reals, and the objective is no better than their optimum.
 *
 * Redundant beside the constraints' own propagators. Each inference comes from a `Certificate`: the conflict,
 * the bound on the objective, and the narrowing of columns by their reduced costs. A call takes some solves of the simplex.
 * Tawarmalani and Sahinidis, "A polyhedral branch-and-cut approach to global optimization", 2005.
 */
import type { Engine } from "../../engine/engine.js";
import { NONE } from "../../engine/literal.js";
import { Priority, Propagator } from "../../engine/propagator.js";
import { RELATIVE_TOLERANCE } from "../../model/definitions/reals.js";
import { cellOf, mostIn, realOf } from "../../model/real-grid.js";
import { worthwhileMin } from "../../propagators/real/progress.js";
import { Backoff } from "../../propagators/support/backoff.js";
import type { LpStatus } from "../simplex/simplex.js";
import type { Certificate } from "./certificate.js";
import { askForClearance, CLEARANCE_SHARES } from "./clearance.js";
import type { Layout } from "./layout.js";
import { NodeProgramme } from "./node-programme.js";
import { activityOf } from "./programme.js";

/** The envelope of a curve need come no closer to it than this share of its result. */
const CURVE_PRECISION = 1e-9;
/** Nor closer than this, in a range of 1 or more, while the optimum may be zero and so has no size to be relative to. */
const CURVE_FLOOR = 1e-11;

/** While integers are open, search goes on without an answer that takes more calls than this. */
const MAX_UNFINISHED_CALLS = 50;

export class RealRelaxation extends Propagator {
  readonly node: NodeProgramme;
  /** Set by a search that branches on the optimum, so that the next call is not skipped. */
  isWanted = false;

  private readonly certificate: Certificate;
  private readonly backoff = new Backoff();
  /** Cells that hold whether a point is asked for, and the number of the last call on this branch that gave one. */
  private readonly askedCell: number;
  private readonly answeredCell: number;
  private calls = 0;
  private unfinishedCalls = 0;

  /**
   * `demanded` gives the largest cell of the objective that would better the incumbent, or Infinity if there
   * is none. Strict rows are kept `clearance` from their bounds where there is room.
   */
  constructor(
    engine: Engine,
    readonly layout: Layout,
    private readonly demanded: () => number,
    private readonly clearance: number,
  ) {
    super(engine, Priority.Last);
    this.node = new NodeProgramme(engine.store, layout);
    this.certificate = this.node.certificate;
    this.askedCell = engine.cells.add(0);
    this.answeredCell = engine.cells.add(NONE);
  }

  /** Whether `node` holds the answer to `askForPoint` for the present bounds. */
  get hasAnswered(): boolean {
    return this.engine.cells.get(this.answeredCell) === this.calls;
  }

  /** From here on down, each call solves as accurately as cells are, and keeps strict rows strict. */
  askForPoint(): void {
    this.engine.cells.set(this.askedCell, 1);
    this.engine.wake(this);
  }

  subscribe(): void {
    const { columns, rows, curves } = this.layout;
    for (const x of columns.variables) this.engine.wakeOnBounds(x, this);
    if (this.layout.objective !== NONE) this.engine.wakeOnMax(this.layout.objective, this);
    for (const { conditions } of [...rows, ...curves]) for (const [x] of conditions) this.engine.wakeOnMin(x, this);
  }

  propagate(): boolean {
    const { engine, store, node } = this;
    const isAsked = engine.cells.get(this.askedCell) === 1;
    if (isAsked && this.areAllFixed()) return true;
    if (!isAsked && !this.isWanted && store.level > 0 && !this.backoff.isDue(16)) return true;
    this.isWanted = false;
    this.calls++;
    if (!this.infer(node.update(isAsked, this.cutOff()))) return false;
    if (isAsked && node.hasPoint && !this.clearStrictRows()) return false;
    this.unfinishedCalls = node.status === "unfinished" ? this.unfinishedCalls + 1 : 0;
    if (this.unfinishedCalls > 0 && (isAsked || this.unfinishedCalls < MAX_UNFINISHED_CALLS)) engine.wake(this);
    else if (isAsked) engine.cells.set(this.answeredCell, this.calls);
    return true;
  }

  /** Solves for the present bounds, and infers nothing. Returns the value of each column, if there is a solution. */
  solve(): Float64Array | undefined {
    if (this.engine.cells.get(this.askedCell) === 1) return undefined;
    this.calls++;
    this.node.update(false, this.cutOff());
    return this.node.hasPoint ? this.node.values : undefined;
  }

  private areAllFixed(): boolean {
    return this.layout.columns.variables.every((x) => this.store.isFixed(x));
  }

  /** The most that the objective may be. */
  private cutOff(): number {
    const { objective } = this.layout;
    if (objective === NONE) return Infinity;
    const max = this.store.max(objective);
    return this.layout.isObjectiveReal ? mostIn(max) : max;
  }

  private infer(status: LpStatus): boolean {
    if (status === "infeasible") return this.fail();
    return status !== "optimal" || this.layout.objective === NONE || this.boundObjective();
  }

  private fail(): false {
    this.backoff.reward();
    this.certificate.explain(this.because);
    return this.store.fail(this.because.seal());
  }

  /** The optimum of the closed rows may lie on a strict one. The clearance is lowered until it leaves a point good enough. */
  private clearStrictRows(): boolean {
    const { node, layout } = this;
    const strict = layout.rows.filter(({ isStrict, isActive }) => isStrict && isActive);
    const closed = node.values.slice();
    for (const share of CLEARANCE_SHARES) {
      const asked = strict.filter((row) => askForClearance(row, layout.columns, closed, this.clearance, share));
      if (share === 1 && asked.every((row) => activityOf(row, closed) <= row.upper)) return true;
      const status = node.resolve();
      if (status === "infeasible" || (status === "optimal" && this.isHopeless())) return this.fail();
      if (node.hasPoint && (status !== "optimal" || node.cost <= this.cutOff())) return true;
    }
    return true;
  }

  /**
   * Whether the incumbent could be bettered here by no more than the errors in the bound. That ends
   * the search where the gap cannot, as at an optimum of zero.
   */
  private isHopeless(): boolean {
    const { certificate, store, layout } = this;
    const demanded = this.demanded();
    if (demanded === Infinity || !this.layout.isObjectiveReal) return false;
    const { columns, objective } = layout;
    const mayBeZero = store.rootMin(objective) <= 0 && demanded >= -1;
    let doubt = certificate.noise + certificate.blur + certificate.clearance;
    for (const { result } of layout.curves) {
      if (layout.isContinuous[result] === 0) continue;
      const range = -columns.declared[2 * result] - columns.declared[2 * result + 1];
      const error =
        CURVE_PRECISION * Math.abs(this.node.values[result]) + (mayBeZero ? CURVE_FLOOR * Math.min(1, range) : 0);
      doubt += certificate.magnitudes[result] * error;
    }
    return certificate.estimate + doubt > realOf(demanded);
  }

  private boundObjective(): boolean {
    const { store, certificate } = this;
    const { objective } = this.layout;
    const bound = certificate.safe;
    if (bound === -Infinity) return true;
    const least = this.layout.isObjectiveReal ? cellOf(bound) : Math.ceil(bound);
    if (least <= store.max(objective) && this.isHopeless()) return this.fail();
    const isExact = !this.layout.isObjectiveReal || this.layout.curves.length === 0 || least > store.max(objective);
    if (least >= (isExact ? store.min(objective) + 1 : worthwhileMin(store, objective))) {
      if (least > store.max(objective)) this.backoff.reward();
      certificate.explain(this.because);
      if (!store.setMin(objective, least, this.because.seal())) return false;
    }
    return this.narrowByReducedCost(Math.max(0, this.cutOff() - bound));
  }

  /** A column cannot leave its bound by more than the room under the cut-off pays for. */
  private narrowByReducedCost(room: number): boolean {
    const { store, certificate } = this;
    const { columns, objective } = this.layout;
    let reason = NONE;
    for (let column = 0; column < columns.length && room < Infinity; column++) {
      const cost = Math.abs(certificate.reducedCosts[column]) - 2 * RELATIVE_TOLERANCE * certificate.magnitudes[column];
      if (!(cost > 0) || columns.isEager[column] === 0) continue;
      const opposite = columns.variableOf(certificate.sideOf(column)) ^ 1;
      const most = certificate.boundOf(column) + room / cost;
      const isReal = columns.isReal[column] === 1;
      const bound = 0 - (isReal ? cellOf(most) + 1 : Math.floor(most));
      if (!(bound >= (isReal ? worthwhileMin(store, opposite) : store.min(opposite) + 1))) continue;
      if (reason === NONE) {
        certificate.explain(this.because);
        this.because.max(objective);
        reason = this.because.seal();
      }
      if (!store.setMin(opposite, bound, reason)) return false;
    }
    return true;
  }
}
