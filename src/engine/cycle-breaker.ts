import type { Engine } from "./engine.js";
import { Inequality } from "./inequality.js";
import { NONE, type Var } from "./literal.js";
import { Cause, causeOf, payloadOf } from "./reason.js";

const MAX_ELIMINATIONS = 20_000;
const MAX_CASE_DEPTH = 12;
const MAX_TERMS = 200;

/**
 * Ends propagation that creeps round a cycle, as `x < y < x` does over wide domains, by adding up the
 * inequalities behind the steps (Fourier-Motzkin elimination, as in Nieuwenhuis's IntSat, 2014).
 * It runs only after a suspiciously long propagation, so it is free to allocate.
 */
export class CycleBreaker {
  private windowStart = 0;
  private eliminations = 0;

  constructor(private readonly engine: Engine) {}

  /** Looks at the events from `windowStart` on. Returns false on a conflict. */
  intervene(windowStart: number): boolean {
    const { store, premises } = this.engine;
    this.windowStart = windowStart;
    this.eliminations = 0;
    const start = premises.size;
    const x = this.findCycle();
    premises.size = start;
    if (x === NONE) return true;
    const bound = this.weakestCase(this.casesFor(x), x, new Set([x]), 0);
    if (bound === Infinity) return store.fail(premises.seal());
    if (bound > store.min(x)) return store.setMin(x, bound, premises.seal());
    premises.size = start;
    return true;
  }

  /** The variable that rose last, among those that keep rising. */
  private latestCreeping(candidates: Iterable<Var>, excluded?: ReadonlySet<Var>): Var {
    const { lastEvent, trail } = this.engine.store;
    let latest = NONE;
    for (const x of candidates) {
      const isCreeping = lastEvent[x] !== NONE && trail.previous[lastEvent[x]] >= this.windowStart;
      if (isCreeping && !excluded?.has(x) && (latest === NONE || lastEvent[x] > lastEvent[latest])) latest = x;
    }
    return latest;
  }

  /** Walks back from the newest steps until it meets a variable again. */
  private findCycle(): Var {
    const { trail } = this.engine.store;
    const seen = new Set<Var>();
    let x = this.latestCreeping(trail.variable.subarray(this.windowStart, trail.size));
    while (x !== NONE && !seen.has(x)) {
      seen.add(x);
      const cases = this.casesFor(x);
      if (cases.some(({ weights }) => weights.size === 0)) break;
      x = this.latestCreeping(
        cases.flatMap(({ weights }) => [...weights.keys()]),
        new Set([x ^ 1]),
      );
    }
    return x;
  }

  /** Inequalities that bound `x` from below, one of which must hold, from the constraint that raised it last. */
  private casesFor(x: Var): Inequality[] {
    const { store, premises, differences, propagators, guards } = this.engine;
    const event = store.lastEvent[x];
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

  private weakestCase(cases: readonly Inequality[], x: Var, eliminated: ReadonlySet<Var>, depth: number): number {
    if (cases.length === 0) return -Infinity;
    return cases.reduce(
      (weakest, inequality) => Math.min(weakest, this.derive(inequality, x, new Set(eliminated), depth)),
      Infinity,
    );
  }

  /** A lower bound on `x`, from replacing each creeping term by what pushes it. Lists the premises. */
  private derive(first: Inequality, x: Var, eliminated: Set<Var>, depth: number): number {
    const { store, premises } = this.engine;
    let inequality = first;
    eliminated.add(x ^ 1);
    while (this.eliminations++ < MAX_ELIMINATIONS && inequality.weights.size <= MAX_TERMS) {
      const y = this.latestCreeping(inequality.weights.keys(), eliminated);
      if (y === NONE) break;
      eliminated.add(y);
      const sum = inequality;
      const cases = this.casesFor(y).map((other) => sum.eliminate(y, other));
      if (cases.length === 1) inequality = cases[0];
      else if (cases.length > 1 && depth < MAX_CASE_DEPTH) return this.weakestCase(cases, x, eliminated, depth + 1);
    }
    for (const y of inequality.weights.keys()) if (y !== (x ^ 1)) premises.min(y);
    return inequality.boundOn(x, store);
  }
}
