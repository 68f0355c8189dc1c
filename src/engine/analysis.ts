import { grown, IntStack } from "./arrays.js";
import { Field } from "./clauses.js";
import type { Engine } from "./engine.js";
import { type Lit, NONE, type Var } from "./literal.js";
import { Minimiser } from "./minimiser.js";
import { Mark, Nogood } from "./nogood.js";
import { Cause, causeOf, payloadOf } from "./reason.js";

/** A wider integer would gather too many literals, each of which a change of its bounds must pass. */
const MAX_RANKED_WIDTH = 4096;

/**
 * Turns a conflict into a clause by resolving back to the first unique implication point
 * (Zhang et al., 2001; Ohrimenko, Stuckey and Codish, 2009). It works on bounds, asking each
 * reason only for the bound that is needed; just those that survive get a literal.
 */
export class ConflictAnalysis {
  /** The learned clause: first the literal to assert, then one of the deepest level among the rest. */
  readonly clause = new IntStack();
  glue = 0;
  backjumpLevel = 0;

  private readonly nogood: Nogood;
  private readonly minimiser: Minimiser;
  /** Where the conflict's level begins on the trail, and how many members lie past there. */
  private levelStart = 0;
  private unresolved = 0;
  private levelStamp = new Int32Array(64);
  private stamp = 0;

  /** If `ranksBounds`, the bounds that are resolved away get literals too, so that activity can lead search to them. */
  constructor(
    private readonly engine: Engine,
    private readonly ranksBounds: boolean,
  ) {
    this.nogood = new Nogood(engine.store);
    this.minimiser = new Minimiser(engine, this.nogood);
  }

  /** Analyses the store's clash. Returns false if it follows from the root alone. */
  analyse(): boolean {
    const { premises, explainer, store } = this.engine;
    this.nogood.reset();
    const start = premises.size;
    explainer.explainClash();
    if (premises.size === start) return false;
    this.touch(store.clash.reason);
    const latest = this.latestEvent(start);
    this.levelStart = store.trail.decisionOf(store.trail.level[latest]);
    this.unresolved = 0;
    this.absorbPremises(start);
    const workLimit = store.work + this.engine.patience.analysisWork;
    let uip = this.resolveFrom(latest, workLimit);
    if (uip === NONE) uip = this.blameDecisions(store.trail.level[latest]);
    this.minimiser.minimise(uip, workLimit);
    this.writeClause(uip);
    return true;
  }

  private latestEvent(start: number): number {
    const { premises, store } = this.engine;
    let latest = 0;
    for (let entry = start; entry < premises.size; entry++) {
      latest = Math.max(latest, store.eventOf(premises.variable[entry], premises.bound[entry]));
    }
    return latest;
  }

  /** Returns the unique implication point, or NONE if the work runs out. */
  private resolveFrom(latest: number, workLimit: number): number {
    const { premises, explainer, store } = this.engine;
    const { mark, needed } = this.nogood;
    for (let event = latest; ; event--) {
      if (mark[event] !== Mark.Member) continue;
      if (--this.unresolved === 0) return event;
      if (store.work > workLimit) return NONE;
      const start = premises.size;
      explainer.explainEvent(event, needed[event]);
      this.touch(store.trail.reason[event]);
      this.absorbPremises(start);
    }
  }

  /** Makes the nogood the decisions up to the conflict's level, which needs no explanations. Returns the last. */
  private blameDecisions(level: number): number {
    const { nogood } = this;
    const { trail } = this.engine.store;
    nogood.reset();
    for (let each = 1; each <= level; each++) {
      const decision = trail.decisionOf(each);
      nogood.setMark(decision, Mark.Member, trail.newBound[decision]);
      nogood.earlier.push(decision);
    }
    return nogood.earlier.pop();
  }

  private absorbPremises(start: number): void {
    const { premises, store } = this.engine;
    store.work += 8 + 4 * (premises.size - start);
    for (let entry = start; entry < premises.size; entry++)
      this.absorb(premises.variable[entry], premises.bound[entry]);
    premises.size = start;
  }

  private absorb(x: Var, bound: number): void {
    const { nogood } = this;
    const { store, activity } = this.engine;
    const event = store.eventOf(x, bound);
    if (nogood.mark[event] === Mark.Member) {
      if (bound > nogood.needed[event]) nogood.needed[event] = bound;
      return;
    }
    nogood.setMark(event, Mark.Member, bound);
    if (event >= this.levelStart) this.unresolved++;
    else nogood.earlier.push(event);
    if (store.isPlainBoolean(x)) activity.bump(x);
    else if (event >= this.levelStart && this.isRanked(x)) activity.bump(this.engine.boundLiterals.transient(x, bound));
  }

  private isRanked(x: Var): boolean {
    const { store } = this.engine;
    return this.ranksBounds && store.rootMax(x) - store.rootMin(x) <= MAX_RANKED_WIDTH;
  }

  /** Records that a reason was of use, if it is a clause. */
  private touch(reason: number): void {
    if (causeOf(reason) !== Cause.Clause) return;
    const { clauses, statistics, store, activity } = this.engine;
    const clause = payloadOf(reason);
    clauses.arena[clause + Field.LastUsed] = statistics.failures;
    const implied = clauses.arena[clause + Field.Literals];
    if (!store.isPlainBoolean(implied) && !this.isRanked(store.owner[implied])) activity.bump(implied);
  }

  private writeClause(uip: number): void {
    const { clause } = this;
    const { earlier } = this.nogood;
    const { trail } = this.engine.store;
    if (this.levelStamp.length <= trail.level[uip]) this.levelStamp = grown(this.levelStamp, 2 * trail.level[uip]);
    this.stamp++;
    this.glue = 1;
    this.backjumpLevel = 0;
    clause.clear();
    clause.push(this.negationOf(uip));
    for (let index = 0; index < earlier.size; index++) {
      const literal = this.negationOf(earlier.items[index]);
      const level = trail.level[earlier.items[index]];
      clause.push(literal);
      if (this.levelStamp[level] !== this.stamp) this.glue++;
      this.levelStamp[level] = this.stamp;
      if (level <= this.backjumpLevel) continue;
      this.backjumpLevel = level;
      clause.items[clause.size - 1] = clause.items[1];
      clause.items[1] = literal;
    }
  }

  private negationOf(member: number): Lit {
    const { store, boundLiterals, activity } = this.engine;
    const x = store.trail.variable[member];
    const literal = boundLiterals.transient(x, this.nogood.needed[member]);
    if (literal !== x) activity.bump(literal);
    return literal ^ 1;
  }
}
