import { Activity } from "./activity.js";
import { Agenda } from "./agenda.js";
import { grown, IntStack, sortStart } from "./arrays.js";
import { BoundLiterals } from "./bound-literals.js";
import { Cells } from "./cells.js";
import { Clauses, PERMANENT } from "./clauses.js";
import { CycleBreaker } from "./cycle-breaker.js";
import { Differences } from "./differences.js";
import { type Elimination, Eliminator } from "./elimination/eliminator.js";
import { Explainer } from "./explainer.js";
import { Inequality } from "./inequality.js";
import { FALSE, type Lit, MAX_VALUE, NONE, TRUE, type Var } from "./literal.js";
import { Premises } from "./premises.js";
import type { Propagator } from "./propagator.js";
import { GIVEN } from "./reason.js";
import { RootSweep } from "./root-sweep.js";
import type { PerVariable, Store } from "./store.js";
import { ValueLiterals } from "./value-literals.js";

export const enum Propagation {
  Fixpoint,
  Conflict,
  /** The budget of work ran out; calling again carries on. */
  Paused,
}

/** Who must hear of an event on a variable. */
const enum Audience {
  Values = 1,
  Differences = 2,
  Sums = 4,
  Subscribers = 8,
}

/** A propagation that still creeps after so many attempts to stop it is left unfinished. */
const MAX_CREEPS = 2;

/** When the engine takes a computation to have run long. These never change the solutions. */
export interface Patience {
  /** A propagation with this many more events than there are variables may be going round in circles. */
  readonly creepEvents: number;
  /** The work after which a propagator should return, and carry on in another call. */
  readonly callWork: number;
  /** The work after which conflict analysis settles for a weaker clause. */
  readonly analysisWork: number;
  /** The longest list of variables that a search scans for each decision, rather than keep it ranked. */
  readonly scannedVariables: number;
}

export const DEFAULT_PATIENCE: Patience = {
  creepEvents: 2000,
  callWork: 2e6,
  analysisWork: 1e7,
  scannedVariables: 255,
};

export class EngineStatistics {
  decisions = 0;
  failures = 0;
  propagations = 0;
  peakDepth = 0;
  /**
   * Grows by `1 / glue ** 2` with each learned clause, since one that spans few levels rules out much of the search.
   * Only its differences count: it starts at a fraction so that V8 holds it as a double.
   */
  clauseWorth = 0.5;
}

/** Holds the variables and constraints of one problem, propagates them, and backtracks. */
export class Engine implements PerVariable {
  readonly cells = new Cells();
  readonly premises = new Premises(this.store);
  readonly activity = new Activity(this.store, this.cells);
  readonly boundLiterals = new BoundLiterals(this.store, this.activity);
  readonly values = new ValueLiterals(this.store, this.premises);
  readonly clauses = new Clauses(this.store);
  readonly differences = new Differences(this.store, this.premises);
  readonly explainer: Explainer = new Explainer(this);
  readonly statistics = new EngineStatistics();
  readonly propagators: Propagator[] = [];
  /** Per propagator: its guard. */
  readonly guards = new IntStack();
  /** Whether the constraints are known to have no solution. */
  inconsistent = false;
  /** The number of bounds raised at the root so far. */
  rootFacts = 0;
  /** A variable that search should split, since the last propagation left off creeping on it; or NONE. */
  stalled: Var = NONE;

  private readonly agenda = new Agenda(this.store, this.cells);
  private readonly cycleBreaker = new CycleBreaker(this);
  private readonly eliminator = new Eliminator(this);
  /** The elimination that is under way, which comes before all other propagation. */
  private elimination: Elimination | undefined;
  /** Whether a value past the limit was refused, and elimination found no other fault there. */
  private hasOverflowed = false;
  private readonly rootSweep = new RootSweep(this.store, this.differences, this.agenda);
  private isSweepDue = true;
  /** Where the trail stood at the last fixpoint, or at the last look for a cycle. */
  private calmAt = 0;
  /** How often this propagation was found to creep over a wide range. */
  private creeps = 0;
  private audience = new Uint8Array(0);
  /** Per propagator: the number of its subscriptions, which stands for the cost of a call. */
  private readonly costs = new IntStack();
  /** The events before this position have been passed on to their audience. */
  private announced = 0;
  /** The work that had been done when the running propagator was called. */
  private calledAt = 0.5;
  private readonly proxies = new Map<Lit, Lit>();
  private readonly scratch = new IntStack();

  constructor(
    readonly store: Store,
    readonly patience = DEFAULT_PATIENCE,
  ) {
    store.register(this);
  }

  growTo(capacity: number): void {
    this.audience = grown(this.audience, capacity);
  }

  newInteger(min: number, max: number): Var {
    const x = this.store.newInteger(min, max);
    this.activity.admit(x);
    return x;
  }

  newBoolean(): Lit {
    const literal = this.store.newBoolean();
    this.activity.admit(literal);
    return literal;
  }

  /** A plain Boolean equivalent to `literal`. Bound literals have no events, so propagators cannot watch them. */
  watchable(literal: Lit): Lit {
    if (!this.store.isOpen(literal)) return this.store.isTrue(literal) ? TRUE : FALSE;
    if (this.store.isPlainBoolean(literal)) return literal;
    let proxy = this.proxies.get(literal & ~1);
    if (proxy === undefined) {
      proxy = this.newBoolean();
      this.proxies.set(literal & ~1, proxy);
      this.addClause([proxy ^ 1, literal & ~1]);
      this.addClause([proxy, literal | 1]);
    }
    return proxy ^ (literal & 1);
  }

  /** Notes the outcome of narrowing a domain at the root. */
  require(consistent: boolean): void {
    if (!consistent) this.inconsistent = true;
  }

  /** Adds a permanent clause. Above the root, at least two of its literals must be open. */
  addClause(literals: readonly Lit[]): void {
    const { store, scratch } = this;
    const atRoot = store.level === 0;
    scratch.clear();
    for (const literal of literals) {
      if (atRoot && store.isTrue(literal)) return;
      if (!atRoot || store.isOpen(literal)) scratch.push(literal);
    }
    if (!this.dropRepeats()) return;
    if (!atRoot) this.moveOpenLiteralsFirst();
    for (let index = 0; index < scratch.size; index++) this.boundLiterals.pin(scratch.items[index]);
    if (scratch.size > 1) this.clauses.attach(scratch.items, scratch.size, PERMANENT, 0);
    else this.require(scratch.size === 1 && store.assign(scratch.items[0], GIVEN));
  }

  /** Adds `guard -> target >= source + offset`, for distinct variables and a 32-bit offset. */
  addDifference(source: Var, target: Var, offset: number, guard: Lit): void {
    const trigger = this.watchable(guard);
    if (trigger === FALSE) return;
    this.audience[source] |= Audience.Differences;
    this.audience[target ^ 1] |= Audience.Differences;
    this.audience[trigger] |= Audience.Differences;
    this.require(this.differences.add(source, target, offset, trigger));
  }

  /** Ties fresh literals to all the values that `x` may take; see `ValueLiterals.enumerate`. */
  enumerate(x: Var, values: readonly number[], literals: readonly Lit[]): void {
    const { store, audience } = this;
    this.values.enumerate(x, values, literals);
    for (const member of [x, ...literals]) {
      audience[member] |= Audience.Values;
      audience[member ^ 1] |= Audience.Values;
    }
    values.forEach((value, index) => {
      if (value < store.min(x) || value > store.max(x)) this.require(store.assign(literals[index] ^ 1, GIVEN));
    });
    this.require(this.values.settle(x) && this.values.settle(x ^ 1));
  }

  addPropagator(propagator: Propagator, guard: Lit): void {
    propagator.guard = this.watchable(guard);
    if (propagator.guard === FALSE) return;
    propagator.id = this.propagators.length;
    this.propagators.push(propagator);
    this.guards.push(propagator.guard);
    this.costs.push(8);
    this.agenda.enrol(propagator.id, propagator.priority);
    this.wakeOnMin(propagator.guard, propagator);
    propagator.subscribe();
  }

  /** Wakes the propagator when the lower bound of `x` rises; for a plain Boolean, when that literal becomes true. */
  wakeOnMin(x: Var, propagator: Propagator): void {
    if (this.store.isFixed(x)) return;
    this.audience[x] |= Audience.Subscribers;
    this.agenda.subscribe(x, propagator.id);
    this.costs.items[propagator.id]++;
  }

  wakeOnMax(x: Var, propagator: Propagator): void {
    this.wakeOnMin(x ^ 1, propagator);
  }

  wakeOnBounds(x: Var, propagator: Propagator): void {
    this.wakeOnMin(x, propagator);
    this.wakeOnMax(x, propagator);
  }

  /** Has a propagator run again. */
  wake(propagator: Propagator): void {
    this.agenda.schedule(propagator.id);
  }

  /** Whether the running propagator should return now, so that the clock can be watched. If so, it will run again. */
  postpones(propagator: Propagator): boolean {
    if (this.store.work - this.calledAt < this.patience.callWork) return false;
    this.wake(propagator);
    return true;
  }

  /** Whether this propagation creeps on whatever is done about it. */
  get isStalling(): boolean {
    return this.creeps > MAX_CREEPS;
  }

  /**
   * While the engine is stalling, a nonlinear propagator may skip its filtering if it has an open variable: fixing that
   * will wake it again. Splitting the variable's range makes the propagator's envelope tighter. Returns whether to skip.
   */
  leavesToSearch(x: Var): boolean {
    if (this.store.isFixed(x)) return false;
    this.stalled = x;
    return true;
  }

  /** Charges each rise of `x` above its root bound, times a 32-bit `weight`, to a sum; see `SumCell`. */
  addToSum(x: Var, weight: number, sum: number): void {
    this.audience[x] |= Audience.Sums;
    this.agenda.addToSum(x, weight, sum);
  }

  /** Visits the propagators that a rise of `x` may wake, each with about the number of its variables. */
  forEachWatcher(x: Var, visit: (propagator: Propagator, size: number) => void): void {
    this.agenda.forEachWatcher(x, (id) => {
      visit(this.propagators[id], this.costs.items[id]);
    });
  }

  /** Has the next propagation start with an elimination around these variables, if that is affordable. Returns whether. */
  requestElimination(seeds: readonly Var[], goal: "bounds" | "conflict" = "bounds"): boolean {
    if (!this.eliminator.isAffordable(seeds[0])) return false;
    this.elimination = goal === "bounds" ? this.eliminator.narrow(seeds) : this.eliminator.seekConflict(seeds);
    return true;
  }

  /** Opens a level with the decision `x >= bound`, which must narrow the domain and not empty it. */
  decide(x: Var, bound: number): void {
    const { store, statistics } = this;
    this.stalled = NONE;
    store.openLevel();
    this.cells.openLevel();
    this.premises.openLevel();
    store.setMin(x, bound, GIVEN);
    statistics.decisions++;
    if (store.level > statistics.peakDepth) statistics.peakDepth = store.level;
  }

  decideLiteral(literal: Lit): void {
    this.decide(this.store.owner[literal], this.store.threshold[literal]);
  }

  backtrack(level: number): void {
    if (level >= this.store.level) return;
    this.store.backtrack(level);
    this.cells.backtrack(level);
    this.premises.backtrack(level);
    this.agenda.clear();
    this.elimination = undefined;
    this.stalled = NONE;
    this.creeps = 0;
    this.announced = this.calmAt = this.store.trail.size;
  }

  /** Clauses come first, then the engine's own reactions to each event, then the propagators. */
  propagate(workLimit: number): Propagation {
    const store = this.store;
    if (this.inconsistent) return Propagation.Conflict;
    const longRun = store.size + this.patience.creepEvents;
    while (store.work < workLimit) {
      if (store.trail.size - this.calmAt > longRun && !this.intervene()) return this.conflict();
      if (this.elimination !== undefined) {
        if (!this.eliminate(this.elimination)) return this.conflict();
        continue;
      }
      if (store.pendingEnd > 0 && !this.clauses.propagate()) return this.conflict();
      if (this.announced < store.trail.size) {
        if (!this.announceEvents()) return this.conflict();
        continue;
      }
      const propagator = this.agenda.take();
      if (propagator === NONE) return this.fixpoint();
      if (!this.run(propagator)) return this.conflict();
    }
    return Propagation.Paused;
  }

  /** A long propagation goes round a cycle or, at the root, along a chain. There the two remedies take turns. */
  private intervene(): boolean {
    const sweeps = this.store.level === 0 && this.isSweepDue;
    const consistent = sweeps ? this.rootSweep.sweep(this.propagators.length) : this.stopCreeping();
    this.isSweepDue = !sweeps;
    this.calmAt = this.store.trail.size;
    return consistent;
  }

  /** Adding up the steps round one cycle is cheap, however long it is. Elimination also sees through tangles of them. */
  private stopCreeping(): boolean {
    const creeping = this.cycleBreaker.creepingSince(this.calmAt);
    if (!this.cycleBreaker.intervene(creeping, this.calmAt)) return false;
    const wide = creeping.filter((x) => this.store.max(x) - this.store.min(x) > this.patience.creepEvents);
    if (wide.length === 0) return true;
    this.creeps++;
    this.requestElimination(wide, this.isStalling ? "conflict" : "bounds");
    return true;
  }

  private eliminate(elimination: Elimination): boolean {
    const { done, value } = elimination.next();
    if (!done) return true;
    this.elimination = undefined;
    this.calmAt = this.store.trail.size;
    return value;
  }

  /** A value past the limit is no loss if the linear constraints rule it out anyway. */
  private reconsiderOverflow(): void {
    const { store, premises } = this;
    // A float's cells end before the limit does, and that rules nothing out.
    this.hasOverflowed = store.max(store.overflowed) < Infinity;
    if (this.hasOverflowed) return;
    const start = premises.size;
    this.explainer.explainClash();
    const refused = {
      cases: [new Inequality([[store.overflowed ^ 1, 1]], -MAX_VALUE - 1)],
      premises: premises.takeFrom(start),
    };
    const elimination = this.eliminator.seekConflict([store.overflowed], refused);
    let step = elimination.next();
    while (!step.done) step = elimination.next();
    this.hasOverflowed = step.value;
    if (!this.hasOverflowed) this.store.overflowed = NONE;
  }

  /** Announces the events so far, stopping early if there are clauses to visit. */
  private announceEvents(): boolean {
    const { store, audience } = this;
    const { trail } = store;
    const end = trail.size;
    store.work += 4;
    while (this.announced < end && store.pendingEnd === 0) {
      const event = this.announced++;
      const x = trail.variable[event];
      if (audience[x] !== 0 && !this.announce(event, x, audience[x])) return false;
    }
    return true;
  }

  private announce(event: number, x: Var, audience: number): boolean {
    const { store } = this;
    store.work += 4;
    if (audience & Audience.Sums) this.agenda.updateSums(x, store.trail.newBound[event] - store.trail.oldBound[event]);
    if (audience & Audience.Values && !this.values.channel(x, event)) return false;
    if (store.lastEvent[x] !== event) return true;
    if (audience & Audience.Subscribers) this.agenda.wakeSubscribers(x);
    return (audience & Audience.Differences) === 0 || this.differences.propagate(x);
  }

  private run(id: number): boolean {
    const store = this.store;
    const guard = store.truth[this.guards.items[id]];
    if (guard < 0) return true;
    this.statistics.propagations++;
    store.work += this.costs.items[id];
    store.author = id;
    this.calledAt = store.work;
    const consistent = guard > 0 ? this.propagators[id].propagate() : this.propagators[id].refute();
    store.author = NONE;
    return consistent;
  }

  private conflict(): Propagation {
    if (this.store.overflowed !== NONE && !this.hasOverflowed) this.reconsiderOverflow();
    this.statistics.failures++;
    if (this.store.level === 0) this.inconsistent = true;
    return Propagation.Conflict;
  }

  private fixpoint(): Propagation {
    if (this.store.level === 0) {
      this.rootFacts += this.store.trail.size;
      this.store.commitRoot();
      this.cells.commitRoot();
      this.premises.commitRoot();
      this.announced = 0;
    }
    this.calmAt = this.store.trail.size;
    this.creeps = 0;
    return Propagation.Fixpoint;
  }

  /** Leaves each literal once in `scratch`. Returns false if it holds a literal and its negation. */
  private dropRepeats(): boolean {
    const { scratch } = this;
    const { items, size } = scratch;
    if (size > 2) sortStart(items, size);
    scratch.size = Math.min(size, 1);
    for (let index = 1; index < size; index++) {
      const previous = items[scratch.size - 1];
      if (items[index] === (previous ^ 1)) return false;
      if (items[index] !== previous) items[scratch.size++] = items[index];
    }
    return true;
  }

  private moveOpenLiteralsFirst(): void {
    const { items, size } = this.scratch;
    let open = 0;
    for (let index = 0; index < size; index++) {
      const literal = items[index];
      if (!this.store.isOpen(literal)) continue;
      items[index] = items[open];
      items[open++] = literal;
    }
  }
}
