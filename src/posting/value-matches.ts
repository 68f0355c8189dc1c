import type { Engine } from "../engine/engine.js";
import type { Lit } from "../engine/literal.js";
import { filterInSteps, type Steps } from "../model/steps.js";

/** The most clauses that a model gets for matches, beyond those that any equation is worth. */
const MAX_CLAUSES = 400_000;

/** Clauses that state an equality value by value. */
export interface Match {
  /** About how many they are, if they may be left out to save room; otherwise 0. */
  readonly clauses: number;
  /** Whether other constraints reason about the values, so that there are holes to pass on. */
  isUseful(): boolean;
  post(): void;
}

/** What matches need of the builder. */
interface Poster {
  readonly engine: Engine;
  readonly guard: Lit;
  when(condition: Lit, post: () => void): void;
}

/**
 * Holds back matches until the whole model is posted. Where nothing else names the values, they would only add a literal
 * for each, which every change of a bound must then visit.
 */
export class ValueMatches {
  private waiting: { match: Match; guard: Lit }[] | undefined = [];

  constructor(private readonly builder: Poster) {}

  /** Once the model is posted, a match is judged at once. */
  offer(match: Match): void {
    if (this.waiting) this.waiting.push({ match, guard: this.builder.guard });
    else if (match.isUseful()) match.post();
  }

  /** All are judged before any is posted, so that one match does not bring in the next. */
  *finish(): Steps<void> {
    const { builder, waiting = [] } = this;
    this.waiting = undefined;
    let room = MAX_CLAUSES;
    for (const { match, guard } of yield* filterInSteps(waiting, (each) => each.match.isUseful())) {
      if (match.clauses > room || builder.engine.inconsistent) continue;
      room -= match.clauses;
      builder.when(guard, () => {
        match.post();
      });
      yield;
    }
  }
}
