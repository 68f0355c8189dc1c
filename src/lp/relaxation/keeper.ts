import type { Engine } from "../../engine/engine.js";
import { NONE, TRUE, type Var } from "../../engine/literal.js";
import type { Steps } from "../../model/steps.js";
import { type Cuts, NodeCutting, RootCutting } from "../cuts/schedule.js";
import { Separation } from "../cuts/separation.js";
import { formulate, type Formulation } from "../formulation/formulate.js";
import type { LinearRecord } from "../record.js";
import type { Row } from "../row.js";
import { Certificate } from "./certificate.js";
import { Relaxation, type RelaxationInspector } from "./relaxation.js";
import { RelaxationStatistics } from "./statistics.js";

/** A node's solve is given up after this much work. */
const NODE_PATIENCE = 500_000;
/** The model is formulated afresh once this share of the columns is fixed. */
const FIXED_SHARE = 0.25;

/** All that belongs to one formulation. */
interface Built {
  readonly relaxation: Relaxation;
  readonly rootCutting: RootCutting;
  readonly nodeCutting: NodeCutting;
  readonly isPartial: boolean;
}

/** Builds the relaxation when it is first wanted, has it cut and solved, and rebuilds it as the root shrinks. */
export class RelaxationKeeper {
  /** Per column: its value at the root's last optimum. Empty until there is one. */
  rootValues: Float64Array = new Float64Array(0);
  readonly statistics: RelaxationStatistics;
  readonly certificate: Certificate;

  private building: Steps<Formulation> | undefined;
  private built: Built | undefined;
  private rootFacts = NONE;
  /** Readings of `statistics.work`. A formulation is used for at least as long as it took to build and solve. */
  private begunAt = 0;
  private keptUntil = Infinity;
  private cutoffWhenBegun = Infinity;

  /** Call at the root. `objective` is the signed variable to minimise, or NONE. `incumbent` is empty until there is a solution. */
  constructor(
    private readonly engine: Engine,
    private readonly record: LinearRecord,
    private readonly objective: Var,
    private readonly incumbent: () => Float64Array,
    private readonly inspector?: RelaxationInspector,
  ) {
    this.statistics = new RelaxationStatistics(engine.store);
    this.certificate = new Certificate(engine, objective);
    engine.addPropagator(this.certificate, TRUE);
    this.building = formulate(engine, record, objective);
  }

  get relaxation(): Relaxation | undefined {
    return this.built?.relaxation;
  }

  /** The relaxation, if it has an optimum for the present bounds. Ask once `advance` has nothing to do. */
  get solved(): Relaxation | undefined {
    return this.relaxation?.isOptimal ? this.relaxation : undefined;
  }

  get recordedTerms(): number {
    return this.record.terms.size;
  }

  get isPreparing(): boolean {
    return this.building !== undefined || this.built?.rootCutting.isOn === true;
  }

  /** Whether it was built, and has nothing in it. */
  get isEmpty(): boolean {
    return this.built?.isPartial === false && this.built.relaxation.pool.modelRows.length === 0;
  }

  /** Does what is due at the root. Call at a fixpoint there. Returns true if the engine must propagate next. */
  prepare(): boolean {
    this.statistics.resume();
    const isBusy = this.build() || (this.built !== undefined && this.improveRoot(this.built));
    this.statistics.pause();
    return isBusy;
  }

  /** Works towards the optimum for the present bounds. Call at a fixpoint. Returns true if the engine must propagate next. */
  advance(cuts: Cuts, patience = NODE_PATIENCE): boolean {
    const { engine, statistics } = this;
    if (engine.store.level === 0 && this.prepare()) return true;
    if (this.built === undefined) return false;
    const { relaxation, nodeCutting } = this.built;
    statistics.resume();
    const isBusy = this.solve(relaxation, patience) || nodeCutting.cut(cuts, engine.statistics);
    statistics.pause();
    return isBusy;
  }

  private solve(relaxation: Relaxation, patience: number): boolean {
    const { solves, simplex } = relaxation;
    const { iterations } = simplex;
    const isBusy = relaxation.advance(patience);
    this.statistics.solves += relaxation.solves - solves;
    this.statistics.iterations += simplex.iterations - iterations;
    return isBusy;
  }

  private build(): boolean {
    const { engine, statistics, objective, relaxation: old } = this;
    const step = this.building?.next();
    if (!step?.done) return step !== undefined;
    if (statistics.formulations++ === 0 && objective !== NONE)
      statistics.boundWithout = engine.store.rootMin(objective);
    const relaxation = new Relaxation(engine, step.value, objective, this.certificate, this.inspector);
    if (this.incumbent().length > 0) relaxation.startNear(this.incumbent());
    const separation = new Separation(relaxation, this.record, statistics.cuts);
    this.built = {
      relaxation,
      rootCutting: new RootCutting(relaxation, separation, statistics),
      nodeCutting: new NodeCutting(relaxation, separation, statistics),
      isPartial: step.value.isPartial,
    };
    this.building = undefined;
    this.rootValues = new Float64Array(0);
    this.keptUntil = Infinity;
    if (old)
      relaxation.addCuts(
        old.pool.cuts.filter(({ isActive }) => isActive).flatMap((cut) => carried(cut, old, relaxation)),
      );
    return true;
  }

  private improveRoot(built: Built): boolean {
    const { relaxation, rootCutting } = built;
    if (!rootCutting.isOn) return rootCutting.beginIfDue() || this.noteRootFacts(built);
    if (this.solve(relaxation, Infinity)) return true;
    this.noteRootSolved(built);
    return rootCutting.cut() || this.noteRootFacts(built);
  }

  private noteRootSolved({ relaxation: { isOptimal, bound, values }, isPartial }: Built): void {
    const { statistics } = this;
    if (this.keptUntil === Infinity) this.keptUntil = 2 * statistics.work - (isPartial ? 0 : this.begunAt);
    if (!isOptimal) return;
    this.rootValues = values.slice();
    if (statistics.boundByRows === -Infinity) statistics.boundByRows = bound;
    statistics.boundByCuts = Math.max(statistics.boundByCuts, bound);
  }

  private noteRootFacts({ relaxation, isPartial }: Built): boolean {
    const { engine, statistics } = this;
    if (engine.rootFacts === this.rootFacts) return false;
    this.rootFacts = engine.rootFacts;
    const hasShrunk = relaxation.columns.readRootBounds() > 1 + FIXED_SHARE * relaxation.columns.count;
    const mayGrow = isPartial && this.objective !== NONE && engine.store.rootMax(this.objective) < this.cutoffWhenBegun;
    if ((hasShrunk || mayGrow) && statistics.work >= this.keptUntil) {
      this.cutoffWhenBegun = this.objective === NONE ? Infinity : engine.store.rootMax(this.objective);
      this.begunAt = statistics.work;
      this.building = formulate(engine, this.record, this.objective);
    }
    relaxation.recallRoot();
    return true;
  }
}

/** A cut of one formulation, in the columns of the next. */
function carried(cut: Row, from: Relaxation, { columns }: Relaxation): Row[] {
  cut.columns.forEach((column, term) => columns.drafter.add(from.columns.quantities[column], cut.weights[term]));
  const row = columns.rowOf(columns.drafter.finish(cut.lower, cut.upper), cut.origin);
  return row && row.columns.length > 1 ? [row] : [];
}
