import { NONE } from "../../engine/literal.js";
import type { Store } from "../../engine/store.js";
import { RELATIVE_TOLERANCE } from "../../model/definitions/reals.js";
import { type Steps, stepThrough } from "../../model/steps.js";
import type { LpStatus } from "../simplex/simplex.js";
import { Certificate } from "./certificate.js";
import type { ConditionalRow } from "./conditional-row.js";
import { Envelopes } from "./envelopes.js";
import type { Layout } from "./layout.js";
import { RealProgramme, sizeOf } from "./programme.js";
import { SpareRows } from "./spare-rows.js";

/** The work of one update, after which it is "unfinished" and the next carries on. */
const BUDGET = 1e6;
const MAX_WIDENINGS = 4;
/** Rounds of cuts stop after so many that close less than this share of the gap, or many more if no split would help. */
const PATIENCE = 1;
const CONVEX_PATIENCE = 26;
const WORTHWHILE = 0.1;
/** A cut leaves after so many solves without a part in the optimum. */
const MAX_IDLE_SOLVES = 12;
/** How often cuts are sought far out along a ray, each time further. */
const MAX_RAY_CUTS = 6;

/**
 * The linear programme of the search's present node: its bounds, the rows in force, and a pool of cuts.
 * Here "infeasible" has been checked, and so has the bound that goes with "optimal": `certificate` holds both.
 * "unbounded" says only that there is no bound.
 */
export class NodeProgramme {
  status: LpStatus = "unfinished";
  readonly certificate: Certificate;
  readonly values: Float64Array;

  private readonly programme: RealProgramme<ConditionalRow>;
  private readonly envelopes: Envelopes;
  private readonly spareRows: SpareRows;
  /** The cuts and spare rows that are in the programme. */
  private readonly guests = new Set<ConditionalRow>();
  private isAccurate = false;
  private hasCosts = true;
  private workLimit = 0;
  private workCharged = 0;
  private futileRounds = 0;

  constructor(
    private readonly store: Store,
    private readonly layout: Layout,
  ) {
    const programme = (this.programme = new RealProgramme(layout.scales));
    this.values = programme.values;
    this.envelopes = new Envelopes(store, layout);
    this.spareRows = new SpareRows(store, layout);
    this.certificate = new Certificate(layout, programme);
  }

  /** Call once, before the first update. */
  *load(): Steps<void> {
    yield* stepThrough(this.layout.rows, (row) => {
      this.programme.addRow(row);
      this.spareRows.switches.readFrom(row);
    });
  }

  /** Whether `values` satisfy the rows. */
  get hasPoint(): boolean {
    return this.status === "optimal" || this.status === "unbounded";
  }

  /** The objective at `values`. */
  get cost(): number {
    return this.layout.costs.reduce((sum, cost, column) => sum + cost * this.values[column], this.layout.costOffset);
  }

  /** Solves for the store's bounds, with rounds of cuts while they raise the cost towards the cut-off. */
  update(isAccurate: boolean, cutOff: number): LpStatus {
    const { layout, values } = this;
    const hasChanged = this.read() || (isAccurate && !this.isAccurate) || layout.curves.length > 0;
    if (!hasChanged && this.status === "optimal" && !layout.columns.holdViolated(values)) return this.status;
    if (this.status !== "unfinished") this.futileRounds = 0;
    this.isAccurate = isAccurate;
    this.workLimit = this.programme.work + BUDGET;
    this.setCosts(true);
    let status = this.settle();
    while (status === "optimal" && layout.curves.length > 0) {
      const before = this.cost;
      if (before > cutOff || !this.addCuts(values)) break;
      this.dropGuests();
      status = this.settle();
      if (!(this.cost - before > WORTHWHILE * (cutOff - before))) this.futileRounds++;
      if (this.futileRounds >= (this.envelopes.needsSplit || cutOff === Infinity ? PATIENCE : CONVEX_PATIENCE)) break;
    }
    return this.conclude(status);
  }

  /** Solves again after the bounds of strict rows were tightened. It is "infeasible" only if no clearance leaves a solution. */
  resolve(): LpStatus {
    this.workLimit = this.programme.work + 10 * BUDGET;
    const status = this.conclude(this.settle());
    return (this.status = status === "unfinished" ? "failed" : status);
  }

  /** Returns whether any bound has changed. */
  private read(): boolean {
    const { programme, store } = this;
    let hasChanged = this.layout.columns.read();
    for (const row of programme.rows) if (row.read(store)) hasChanged = true;
    store.work += 4 * programme.rows.length;
    this.dropGuests();
    return hasChanged;
  }

  private setCosts(hasCosts: boolean): void {
    this.hasCosts = hasCosts;
    this.programme.setCosts(hasCosts ? this.layout.costs : undefined);
  }

  private conclude(status: LpStatus): LpStatus {
    const { programme, layout } = this;
    if (status === "optimal" && this.hasCosts && layout.objective !== NONE) this.certificate.read(true);
    this.store.work += programme.work - this.workCharged + 8 * layout.columns.length;
    this.workCharged = programme.work;
    return (this.status = status === "optimal" && !this.hasCosts ? "unbounded" : status);
  }

  /** Solves until the answer agrees with the bounds that the columns have left out. */
  private settle(): LpStatus {
    const { programme } = this;
    const { columns } = this.layout;
    for (let widenings = 0, rayCuts = 0; programme.work < this.workLimit;) {
      columns.writeTo(programme);
      let status = programme.solve(this.workLimit - programme.work);
      if (status === "optimal" && columns.holdViolated(this.values)) continue;
      if (status === "optimal" && !this.isAccurate && this.addSpareRows()) continue;
      if (status === "optimal" && this.isAccurate) status = programme.refine(10 * BUDGET);
      if (status === "optimal" && this.isAccurate && columns.holdViolated(this.values)) continue;
      if (status === "infeasible" && !this.isRefuted()) {
        if (++widenings > MAX_WIDENINGS || this.certificate.clearance > 0) return "failed";
        this.widenRowsOfProof();
      } else if (status !== "unbounded") {
        if (status === "optimal") this.ageGuests();
        return status;
      } else if (!columns.holdAgainst(programme.ray) && !(rayCuts < MAX_RAY_CUTS && this.cutRay(++rayCuts))) {
        this.setCosts(false);
      }
    }
    return "unfinished";
  }

  /** A strict row is refuted if the others leave it no more room than their rounding does. */
  private isRefuted(): boolean {
    const { certificate } = this;
    certificate.read(false);
    const { estimate, noise, blur, clearance, safe } = certificate;
    return safe > 0 || (clearance > 0 && estimate + noise / 4 + blur + clearance > 0);
  }

  /** Rows that contradict each other only by rounding get some of their tolerance. */
  private widenRowsOfProof(): void {
    for (const row of this.certificate.rows) {
      const slack = (RELATIVE_TOLERANCE / MAX_WIDENINGS) * sizeOf(row, this.values);
      row.lower -= slack;
      row.upper += slack;
    }
  }

  private cutRay(attempt: number): boolean {
    const { ray } = this.programme;
    const longest = this.values.reduce((most, _, column) => Math.max(most, Math.abs(ray[column])), 0);
    return this.addCuts(this.values.map((_, column) => (20 ** attempt * ray[column]) / longest));
  }

  private addCuts(point: Float64Array): boolean {
    return this.admit(this.envelopes.separate(point));
  }

  private addSpareRows(): boolean {
    const { spareRows, values } = this;
    const broken = spareRows.separate(values).filter((row) => !this.guests.has(row));
    return this.admit(broken.length > 0 ? broken : spareRows.cut(values));
  }

  /** Returns whether there were any rows. */
  private admit(rows: readonly ConditionalRow[]): boolean {
    for (const row of rows) {
      row.read(this.store);
      row.idleSolves = 0;
      this.guests.add(row);
      this.programme.addPlane(row);
    }
    return rows.length > 0;
  }

  /** Call at an optimum. */
  private ageGuests(): void {
    const { programme, layout } = this;
    for (let place = layout.rows.length; place < programme.rows.length; place++)
      programme.rows[place].idleSolves = programme.isSlack(place) ? programme.rows[place].idleSolves + 1 : 0;
  }

  /** Removing rows costs a factorisation, so it waits until there are enough. */
  private dropGuests(): void {
    const stale = [...this.guests].filter((row) => !row.isActive || row.idleSolves > MAX_IDLE_SOLVES);
    if (stale.length <= this.programme.rows.length / 10) return;
    for (const row of stale) this.guests.delete(row);
    const dropped = new Set(stale);
    this.programme.removeRows((row) => dropped.has(row));
  }
}
