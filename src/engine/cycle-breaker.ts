import type { Engine } from "./engine.js";
import { Inequality } from "./inequality.js";
import { NONE, type Var } from "./literal.js";
import { Cause, causeOf, payloadOf } from "./reason.js";

const ATTEMPTS = 4;
const MAX_TERMS = 200;
const MAX_CASE_DEPTH = 12;
/** The budget of eliminations is this many for each variable that is creeping. */
const LAPS = 6;
/** A smaller gain is just more creeping. */
const LEAP = 100;

/**
 * Ends propagation that creeps round a cycle, as `x < y < x` does over wide domains, by adding up the
 * inequalities behind the steps, newest first (as in Nieuwenhuis's IntSat, 2014).
 * It runs only after a suspiciously long propagation, so it is free to allocate.
 */
export class CycleBreaker {
  private windowStart = 0;
  private budget = 0;

  constructor(private readonly engine: Engine) {}

  /** The variables that rose more than once from `windowStart` on, those that did so last first. */
  creepingSince(windowStart: number): Var[] {
    const { trail, lastEvent } = this.engine.store;
    const creeping: Var[] = [];
    for (let event = trail.size - 1; event >= windowStart; event--) {
      const x = trail.variable[event];
      if (lastEvent[x] === event && trail.previous[event] >= windowStart) creeping.push(x);
    }
    return creeping;
  }

  /** Looks at the events from `windowStart` on. Returns false on a conflict. */
  intervene(creeping: readonly Var[], windowStart: number): boolean {
    const { store, premises } = this.engine;
    const { trail } = store;
    const start = premises.size;
    this.windowStart = windowStart;
    let event = this.latestStep(creeping, trail.size);
    // The newest step may lie downstream of the cycle, but a walk back from it ends up on the cycle.
    for (let step = 0; step < creeping.length && event !== NONE; step++) event = this.stepBefore(event);
    for (let attempt = 0; attempt < ATTEMPTS && event !== NONE; attempt++, event = this.stepBefore(event)) {
      const x = trail.variable[event];
      premises.size = start;
      this.budget = LAPS * creeping.length;
      const bound = this.weakestCase(this.casesFor(event), x, event, 0);
      if (bound === Infinity) return store.fail(premises.seal());
      if (bound > store.min(x) + LEAP) return store.setMin(x, bound, premises.seal());
    }
    premises.size = start;
    return true;
  }

  /** The last event before `position` on one of the variables, among those that keep rising; or NONE. */
  private latestStep(candidates: Iterable<Var>, position: number, excepted: Var = NONE): number {
    const { lastEvent, trail } = this.engine.store;
    let latest = NONE;
    for (const x of candidates) {
      let event = x === excepted ? NONE : lastEvent[x];
      while (event >= position) event = trail.previous[event];
      if (event > latest && trail.previous[event] >= this.windowStart) latest = event;
    }
    return latest;
  }

  /** The step that led to this one; or this one, if there is none. */
  private stepBefore(event: number): number {
    const pushers = this.casesFor(event).flatMap(({ weights }) => [...weights.keys()]);
    const step = this.latestStep(pushers, event, this.engine.store.trail.variable[event] ^ 1);
    return step === NONE ? event : step;
  }

  /** Inequalities, one of which must hold, that bound the event's variable from below. Lists their premises. */
  private casesFor(event: number): Inequality[] {
    const { store, premises, differences, propagators, guards } = this.engine;
    const x = store.trail.variable[event];
    const reason = store.trail.reason[event];
    const author = store.trail.author[event];
    if (causeOf(reason) === Cause.Difference) {
      const edge = payloadOf(reason);
      premises.holds(differences.guardOf(edge));
      return [Inequality.difference(differences.sourceOf(edge), differences.offsetOf(edge), x)];
    }
    if (author === NONE || !store.isTrue(guards.items[author])) return [];
    premises.holds(guards.items[author]);
    return propagators[author].linearCases(x);
  }

  private weakestCase(cases: readonly Inequality[], x: Var, position: number, depth: number): number {
    if (cases.length === 0) return -Infinity;
    return cases.reduce(
      (weakest, inequality) => Math.min(weakest, this.derive(inequality, x, position, depth)),
      Infinity,
    );
  }

  /** A lower bound on `x`, from replacing each creeping term by what pushed it. Lists the premises. */
  private derive(first: Inequality, x: Var, from: number, depth: number): number {
    const { store, premises } = this.engine;
    let sum = first;
    let event = this.latestStep(sum.weights.keys(), from, x ^ 1);
    while (event !== NONE && this.budget-- > 0 && sum.weights.size <= MAX_TERMS && sum.boundOn(x, store) < Infinity) {
      const [before, y] = [sum, store.trail.variable[event]];
      const cases = this.casesFor(event).map((other) => before.eliminate(y, other));
      if (cases.length > 1 && depth < MAX_CASE_DEPTH) return this.weakestCase(cases, x, event, depth + 1);
      if (cases.length === 1) sum = cases[0];
      event = this.latestStep(sum.weights.keys(), event, x ^ 1);
    }
    for (const y of sum.weights.keys()) if (y !== (x ^ 1)) premises.min(y);
    return sum.boundOn(x, store);
  }
}
