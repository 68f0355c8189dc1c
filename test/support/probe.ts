import { expect } from "vitest";
import { Propagation } from "../../src/engine/engine.js";
import { NONE } from "../../src/engine/literal.js";
import { GIVEN } from "../../src/engine/reason.js";
import { valuesOf } from "../../src/model/domain.js";
import type { Model } from "../../src/model/model.js";
import { unchanged } from "../../src/model/presolve/presolve.js";
import { finish } from "../../src/model/steps.js";
import { mayTake } from "../../src/propagators/support/remove-value.js";
import type { Random } from "../../src/search/random.js";
import { DEFAULT_THRESHOLDS } from "../../src/solver/thresholds.js";
import { translate } from "../../src/solver/translate.js";

/** A model in an engine that a test steers by hand, without presolve or learning. */
export class Probe {
  readonly engine;
  readonly views;

  constructor(
    readonly model: Model,
    thresholds = DEFAULT_THRESHOLDS,
    enumerated = true,
  ) {
    const { engine, variables } = finish(translate(model.constraints, unchanged(model).substitution, thresholds));
    this.engine = engine;
    this.views = model.domains.map((_, variable) => variables.view(variable));
    if (enumerated) for (const { x } of this.views) variables.encoding.preferEnumerated(x);
    finish(variables.encoding.finish());
  }

  propagate() {
    return this.engine.propagate(Infinity) === Propagation.Fixpoint;
  }

  /** The values that each of the model's variables has left. */
  domains() {
    return this.views.map(({ x, offset }, variable) =>
      valuesOf(this.model.domains[variable]).filter((value) => mayTake(this.engine, x, value - offset)),
    );
  }

  /** Narrows some variable of the engine, or only of the model. Returns false if all are fixed. */
  decideAtRandom(random: Random, modelOnly: boolean) {
    const { engine } = this;
    const { store, values } = engine;
    const all = Array.from({ length: store.size / 2 }, (_, index) => 2 * index);
    const candidates = modelOnly
      ? this.views.map(({ x }) => x)
      : all.filter((x) => store.isInteger(x) || store.isPlainBoolean(x));
    const open = candidates.filter((x) => !store.isFixed(x));
    if (open.length === 0) return false;
    const x = random.pick(open) ^ random.below(2);
    const value = store.min(x) + 1 + random.below(store.max(x) - store.min(x));
    const literal = values.literalOf(x, value);
    if (literal !== NONE && store.isOpen(literal) && random.chance(0.5))
      engine.decideLiteral(literal ^ random.below(2));
    else engine.decide(x, value);
    return true;
  }

  /** The lower bounds of all the engine's variables in some extension of a solution, which must have one. */
  extend(solution: readonly number[], random: Random) {
    const { engine } = this;
    const narrow = (x: number, bound: number) => {
      if (bound > engine.store.max(x)) return false;
      if (bound > engine.store.min(x)) engine.decide(x, bound);
      return this.propagate();
    };
    const complete = (): boolean => {
      const { level, trail } = engine.store;
      if (!this.decideAtRandom(random, false)) return true;
      const decision = trail.decisionOf(level + 1);
      const [x, bound] = [trail.variable[decision], trail.newBound[decision]];
      if (this.propagate() && complete()) return true;
      engine.backtrack(level);
      return narrow(x ^ 1, 1 - bound) && complete();
    };
    const isAdmitted = this.views.every(
      ({ x, offset }, id) => narrow(x, solution[id] - offset) && narrow(x ^ 1, offset - solution[id]),
    );
    expect(isAdmitted && complete(), `the solution ${solution.join()} is wrongly excluded`).toBe(true);
    const bounds = engine.store.lower.slice();
    engine.backtrack(0);
    return bounds;
  }

  /** Checks the reason of every event from `first` on, for its bound and for a weaker one, against the extended solutions. */
  checkEvents(first: number, solutions: readonly Float64Array[], random: Random) {
    const { trail } = this.engine.store;
    for (let event = first; event < trail.size; event++) {
      if (trail.reason[event] === GIVEN) continue;
      const weaker = trail.newBound[event] - random.below(trail.newBound[event] - trail.oldBound[event]);
      for (const bound of new Set([trail.newBound[event], weaker])) {
        const explain = () => this.engine.explainer.explainEvent(event, bound);
        const refuting = this.satisfying(explain, event, solutions).find(
          (lower) => lower[trail.variable[event]] < bound,
        );
        if (refuting) expect.fail(`${this.authorOf(trail.author[event])} gave a reason that a solution refutes`);
      }
    }
  }

  checkConflict(solutions: readonly Float64Array[]) {
    const { store, explainer } = this.engine;
    if (this.satisfying(() => explainer.explainClash(), store.trail.size, solutions).length > 0) {
      expect.fail(`${this.authorOf(store.clash.author)} explained a conflict with premises that a solution meets`);
    }
  }

  private authorOf(id: number) {
    return id === NONE ? "the engine" : this.engine.propagators[id].constructor.name;
  }

  /** The solutions that meet the premises which `explain` lists. Those must have held at `position`. */
  private satisfying(explain: () => void, position: number, solutions: readonly Float64Array[]) {
    const { premises, store } = this.engine;
    const start = premises.size;
    explain();
    const listed = Array.from({ length: premises.size - start }, (_, index) => [
      premises.variable[start + index],
      premises.bound[start + index],
    ]);
    premises.size = start;
    if (listed.some(([x, bound]) => !Number.isInteger(bound) || store.minAt(x, position) < bound)) {
      expect.fail(
        `${this.authorOf(position < store.trail.size ? store.trail.author[position] : store.clash.author)} gave a premise that did not hold`,
      );
    }
    return solutions.filter((lower) => listed.every(([x, bound]) => lower[x] >= bound));
  }
}
