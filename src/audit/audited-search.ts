import { Propagation } from "../engine/engine.js";
import { type Lit, NONE } from "../engine/literal.js";
import { GIVEN } from "../engine/reason.js";
import { Random } from "../search/random.js";
import { Search } from "../search/search.js";
import { type Fact, type Inference, inferenceOfConflict, inferenceOfEvent } from "./inference.js";

/** Is shown all that a search concludes, and throws if it finds a fault. */
export interface Inspector {
  inspectInference(inference: Inference): void;
  /** The negations of a learned clause's literals. */
  inspectNogood(facts: readonly Fact[]): void;
  inspectRoot(): void;
  /** Values of one variable that the search gives up, without claiming that they hold no solution. */
  noteWaiver(facts: readonly Fact[]): void;
}

/** A search that has every inference explained, whether or not a conflict needs it. It takes the same course as a plain one. */
export class AuditedSearch extends Search {
  /** The events before this position were inspected. */
  private inspected = 0;
  private rootFacts = NONE;
  private readonly random = new Random(1);

  constructor(
    private readonly inspector: Inspector,
    ...parts: ConstructorParameters<typeof Search>
  ) {
    super(...parts);
    if (this.lookahead) this.lookahead.watch = this.inspectClause.bind(this);
  }

  /** A fixpoint at the root forgets its events, so there propagation goes a step at a time. */
  protected override propagate(workLimit: number): Propagation {
    const { engine } = this;
    const { store } = engine;
    let outcome = Propagation.Paused;
    while (outcome === Propagation.Paused && store.work < workLimit) {
      this.inspectEvents();
      outcome = engine.propagate(store.level === 0 ? store.work + 1 : workLimit);
    }
    this.inspectEvents();
    if (engine.rootFacts !== this.rootFacts) this.inspector.inspectRoot();
    this.rootFacts = engine.rootFacts;
    return outcome;
  }

  protected override recover(): void {
    const { engine, inspector } = this;
    const { work, overflowed } = engine.store;
    const conflict = inferenceOfConflict(engine);
    if (overflowed === NONE) inspector.inspectInference(conflict);
    else if (conflict.premises.every(([x]) => x >> 1 === overflowed >> 1)) inspector.noteWaiver(conflict.premises);
    engine.store.work = work;
    super.recover();
    if (engine.inconsistent || overflowed !== NONE) return;
    const { items, size } = this.learner.analysis.clause;
    this.inspectClause([...items.subarray(0, size)]);
  }

  private inspectClause(literals: readonly Lit[]): void {
    const { owner, threshold } = this.engine.store;
    this.inspector.inspectNogood(literals.map((literal) => [owner[literal ^ 1], threshold[literal ^ 1]]));
  }

  /** Conflict analysis may ask for any part of a rise, so a random part is explained as well as the whole. */
  private inspectEvents(): void {
    const { engine, inspector, random } = this;
    const { trail, work } = engine.store;
    for (let event = this.inspected; event < trail.size; event++) {
      if (trail.reason[event] === GIVEN) continue;
      const [from, to] = [trail.oldBound[event], trail.newBound[event]];
      inspector.inspectInference(inferenceOfEvent(engine, event, to));
      if (to - from > 1 && Number.isSafeInteger(to - from)) {
        inspector.inspectInference(inferenceOfEvent(engine, event, from + 1 + random.below(to - from - 1)));
      }
    }
    this.inspected = trail.size;
    engine.store.work = work;
  }
}
