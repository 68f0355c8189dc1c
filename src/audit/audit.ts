import type { Engine } from "../engine/engine.js";
import { NONE } from "../engine/literal.js";
import type { Constraint, VarId } from "../model/constraint.js";
import type { Model } from "../model/model.js";
import { realOf } from "../model/real-grid.js";
import type { Steps } from "../model/steps.js";
import type { Builder } from "../posting/builder.js";
import type { Presolved } from "../presolve/presolve.js";
import type { Substitution } from "../presolve/substitution.js";
import { Random } from "../search/random.js";
import { type Search, Stop } from "../search/search.js";
import { AuditedSearch, type Inspector } from "./audited-search.js";
import { checkSolution } from "./check.js";
import { CounterexampleSearch } from "./counterexample.js";
import { FailedCheck } from "./failed-check.js";
import { type Fact, type Inference, isFounded, meets, nameOfAuthor, nogoodOf } from "./inference.js";
import { KnownSolution } from "./known-solution.js";
import { RecordingBuilder, RecordingEngine } from "./postings.js";
import { RelaxationAudit } from "./relaxation-audit.js";

/** Values of some of the model's variables. */
export type PartialSolution = readonly (readonly [variable: VarId, value: number])[];

/** A model as it was presolved and posted. */
export interface Loaded {
  readonly engine: Engine;
  readonly presolved: Presolved;
  readonly reducer?: { repair(values: Float64Array): Steps<void> };
  startSearch(thread: number, threads: number): Steps<Search>;
  valuesOf(lower: Float64Array): Float64Array;
}

/** Loads the audited model once more, under the watch of `audit`. It is presolved only if the audited one was, too. */
export type Loader = (audit: Audit, mayPresolve: boolean) => Steps<Loaded | undefined>;

const WORK_PER_STEP = 100_000;

/** The definitions may take this much effort at first, and then this much more for each unit of the search's work. */
const FREE_EFFORT = 1e6;
const EFFORT_PER_WORK = 0.25;

/** Beside the gap, an optimum is proved only to within the rounding of its terms, which are taken to be near 1. */
const FLOAT_DOUBT = 1e-8;

/** Watches one solver, and throws a FailedCheck at the first thing it concludes that is shown to be false. */
export class Audit implements Inspector {
  readonly counts = { auditedInferences: 0, provedByDefinition: 0, sampledByDefinition: 0, checkedByKnownSolution: 0 };

  readonly relaxationInspector = new RelaxationAudit(
    () => this.engine.store,
    () => (this.witness ? [this.witness] : []),
  );

  /** Per constraint, as given or as presolve rewrote it: its place in the model. */
  private readonly places: Map<Constraint, number>;
  private readonly random = new Random(1);
  private effort = 0;
  private engine!: RecordingEngine;
  private builder!: RecordingBuilder;
  private known: KnownSolution | undefined;
  /** The known solution as the engine's lower bounds, for as long as the search has no right to exclude it. */
  private witness: Float64Array | undefined;

  constructor(
    private readonly model: Model,
    private readonly load: Loader,
    private readonly floatGap = 0,
  ) {
    this.places = new Map(model.constraints.map((constraint, place) => [constraint, place]));
  }

  /** Completes a solution that is known to exist. Call before the model is loaded. */
  *expect(solution: PartialSolution): Steps<void> {
    const completed = yield* this.completeNear(solution, false);
    if (completed === undefined) {
      throw new RangeError("the given values are not those of a solution, or else propagation wrongly excludes them");
    }
    const values = completed.valuesOf(completed.engine.store.lower);
    checkSolution(this.model, values);
    this.known = new KnownSolution(values);
  }

  readonly watchPresolve = (constraint: Constraint, forms: readonly Constraint[], substitution: Substitution): void => {
    const place = this.places.get(constraint);
    if (place !== undefined) for (const form of forms) this.places.set(form, place);
    if (this.known?.survives(constraint, forms, substitution) === false) {
      throw new FailedCheck(place, "presolving this constraint excludes the known solution");
    }
  };

  /** Call once the model is loaded, with undefined if that showed it to have no solution. */
  *begin(instance: Loaded | undefined): Steps<void> {
    const { known } = this;
    if (known === undefined) return;
    if (!instance || !known.fits([...known.values.keys()], instance.presolved.substitution)) {
      throw new FailedCheck(undefined, "presolve's bounds exclude the known solution");
    }
    const { constraints, substitution } = instance.presolved;
    const broken = constraints.find((constraint) => !known.satisfies(constraint, substitution));
    if (broken) throw new FailedCheck(this.places.get(broken), "once presolved, this excludes the known solution");
    if (instance.reducer) yield* this.followReductions(known, instance.reducer, instance.presolved);
    const twin = yield* this.completeNear([...known.values.entries()], true);
    if (!twin) throw new FailedCheck(undefined, "the presolved constraints, once posted, exclude the known solution");
    const completed = twin.valuesOf(twin.engine.store.lower);
    for (const variable of this.model.reals) known.values[variable] = completed[variable];
    this.witness = twin.engine.store.lower.slice(0, instance.engine.store.size);
  }

  /** Call with each solution. The known one may be excluded once it is matched or bettered. */
  noteSolution(values: Float64Array): void {
    const { objective, outputs } = this.model;
    const known = this.known?.values;
    if (known === undefined) return;
    const reals = new Set(this.model.reals);
    const gain = (variable: VarId): number => {
      if (!reals.has(variable)) return values[variable] - known[variable];
      const [found, given] = [realOf(values[variable]), realOf(known[variable])];
      return Math.abs(found - given) <= 2 * this.floatGap * Math.abs(found) + FLOAT_DOUBT ? 0 : found - given;
    };
    const isSuperseded = objective
      ? (objective.sense === "maximize" ? 1 : -1) * gain(objective.variable) >= 0
      : outputs.every((variable) => reals.has(variable) || gain(variable) === 0);
    if (isSuperseded) this.witness = undefined;
  }

  /** Call when the search has run to its end. */
  end(): void {
    if (this.witness) throw new FailedCheck(undefined, "the search ended without reaching the known solution");
  }

  newEngine(...parts: ConstructorParameters<typeof Engine>): Engine {
    return (this.engine = new RecordingEngine(...parts));
  }

  newBuilder(...parts: ConstructorParameters<typeof Builder>): Builder {
    return (this.builder = new RecordingBuilder(...parts));
  }

  newSearch(...parts: ConstructorParameters<typeof Search>): Search {
    return new AuditedSearch(this, ...parts);
  }

  inspectInference(inference: Inference): void {
    const { counts, witness } = this;
    counts.auditedInferences++;
    if (!isFounded(this.engine, inference)) this.blame(inference, "gave a premise that did not hold");
    if (witness) counts.checkedByKnownSolution++;
    if (witness && meets(witness, nogoodOf(inference)))
      this.blame(inference, "gave a reason that the known solution refutes");
    if (this.effort <= FREE_EFFORT + EFFORT_PER_WORK * this.engine.store.work) this.consultDefinition(inference);
  }

  inspectNogood(facts: readonly Fact[]): void {
    if (this.witness && meets(this.witness, facts))
      throw new FailedCheck(undefined, "a learned clause excludes the known solution");
  }

  noteWaiver(facts: readonly Fact[]): void {
    if (this.witness && meets(this.witness, facts)) this.witness = undefined;
  }

  inspectRoot(): void {
    const { rootLower } = this.engine.store;
    if (this.witness?.some((_, x, lower) => 0 - lower[x ^ 1] < rootLower[x])) {
      throw new FailedCheck(undefined, "a bound at the root excludes the known solution");
    }
  }

  /** Reductions may drop the known solution, but must put one as good in its place. */
  private *followReductions(
    known: KnownSolution,
    reducer: NonNullable<Loaded["reducer"]>,
    { constraints, substitution }: Presolved,
  ): Steps<void> {
    const { objective, hints } = this.model;
    const before = known.values.slice();
    yield* reducer.repair(known.values);
    known.followRoots(substitution);
    const broken = constraints.find((constraint) => !known.satisfies(constraint, substitution));
    if (broken) throw new FailedCheck(this.places.get(broken), "a reduction overlooks this constraint");
    const rise = objective ? known.values[objective.variable] - before[objective.variable] : 0;
    const meetsHints = (values: Float64Array): boolean =>
      hints.every(([variable, value]) => values[variable] === value);
    if (
      !known.fits([...before.keys()], substitution) ||
      (objective?.sense === "maximize" ? rise < 0 : rise > 0) ||
      (meetsHints(before) && !meetsHints(known.values))
    )
      throw new FailedCheck(undefined, "a reduction drops the known solution, and leaves none as good");
  }

  private consultDefinition(inference: Inference): void {
    const posting = this.builder.postings[inference.author];
    if (posting === undefined) return;
    const search = new CounterexampleSearch(this.engine, posting, this.random);
    const verdict = search.judge(inference);
    this.effort += search.effort;
    if (verdict === "refuted") this.blame(inference, "gave a reason that the constraint's definition refutes");
    if (verdict === "proved") this.counts.provedByDefinition++;
    if (verdict === "sampled") this.counts.sampledByDefinition++;
  }

  private blame({ author }: Inference, fault: string): never {
    const whole = author === NONE ? undefined : this.builder.postings[author]?.whole;
    throw new FailedCheck(whole && this.places.get(whole), `${nameOfAuthor(this.engine, author)} ${fault}`);
  }

  /** Another solver's floats seldom hold to twelve digits, and then they are solved for afresh. */
  private *completeNear(solution: PartialSolution, mayPresolve: boolean): Steps<Loaded | undefined> {
    const exact = yield* this.complete(solution, mayPresolve);
    const reals = new Set(this.model.reals);
    if (exact || reals.size === 0) return exact;
    return yield* this.complete(
      solution.filter(([variable]) => !reals.has(variable)),
      mayPresolve,
    );
  }

  /** A second instance, numbered like the audited one, whose store holds a solution with these values. */
  private *complete(solution: PartialSolution, mayPresolve: boolean): Steps<Loaded | undefined> {
    const twin = new Audit(this.model, this.load);
    const instance = yield* this.load(twin, mayPresolve);
    if (instance === undefined) return undefined;
    for (const [variable, value] of solution) twin.builder.variables.fix(variable, value);
    const search = yield* instance.startSearch(0, 1);
    for (let stop = Stop.Paused; stop !== Stop.Exhausted; stop = search.run(WORK_PER_STEP)) {
      if (stop === Stop.Solution) return instance;
      yield;
    }
    return undefined;
  }
}
