import type { Engine } from "../engine/engine.js";
import { type Fact, NONE } from "../engine/literal.js";

export type { Fact };

/** What an explanation claims: that the premises imply the conclusion or, if there is none, cannot all hold. */
export interface Inference {
  /** The propagator that made it, or NONE. */
  readonly author: number;
  /** The length that the trail had. */
  readonly position: number;
  readonly premises: readonly Fact[];
  readonly conclusion?: Fact;
}

function listedBy({ premises }: Engine, explain: () => void): Fact[] {
  const start = premises.size;
  explain();
  return premises.takeFrom(start);
}

/** Why an event raised its variable to `bound`, which may be less than it did. */
export function inferenceOfEvent(engine: Engine, event: number, bound: number): Inference {
  const { trail } = engine.store;
  const premises = listedBy(engine, () => {
    engine.explainer.explainEvent(event, bound);
  });
  return { author: trail.author[event], position: event, premises, conclusion: [trail.variable[event], bound] };
}

export function inferenceOfConflict(engine: Engine): Inference {
  const { clash, trail } = engine.store;
  const premises = listedBy(engine, () => {
    engine.explainer.explainClash();
  });
  return { author: clash.author, position: trail.size, premises };
}

/** Whether the premises held before the inference was made. */
export function isFounded({ store }: Engine, { premises, position }: Inference): boolean {
  return premises.every(([x, bound]) => Number.isInteger(bound) && store.minAt(x, position) >= bound);
}

/** The facts that, according to the inference, no solution meets. */
export function nogoodOf({ premises, conclusion }: Inference): readonly Fact[] {
  return conclusion ? [...premises, [conclusion[0] ^ 1, 1 - conclusion[1]]] : premises;
}

/** Whether a solution, given as lower bounds, meets all the facts. It meets none on a variable that is newer than itself. */
export function meets(solution: Float64Array, facts: readonly Fact[]): boolean {
  return facts.every(([x, bound]) => x < solution.length && solution[x] >= bound);
}

export function nameOfAuthor({ propagators }: Engine, author: number): string {
  return author === NONE ? "a clause, difference or domain" : propagators[author].constructor.name;
}
