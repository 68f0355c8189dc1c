import { expect } from "vitest";
import {
  type Inference,
  inferenceOfConflict,
  inferenceOfEvent,
  isFounded,
  meets,
  nameOfAuthor,
  nogoodOf,
} from "../../src/audit/inference.js";
import { Propagation } from "../../src/engine/engine.js";
import { NONE } from "../../src/engine/literal.js";
import { GIVEN } from "../../src/engine/reason.js";
import { valuesOf } from "../../src/model/domain.js";
import type { Model } from "../../src/model/model.js";
import { finish } from "../../src/model/steps.js";
import { DEFAULT_THRESHOLDS } from "../../src/posting/thresholds.js";
import { translate } from "../../src/posting/translate.js";
import { unchanged } from "../../src/presolve/presolve.js";
import { TourBound } from "../../src/propagators/graph/tour-bound.js";
import { mayTake } from "../../src/propagators/support/remove-value.js";
import type { Random } from "../../src/search/random.js";

/** A model in an engine that a test steers by hand, without presolve or learning. */
export class Probe {
  readonly engine;
  readonly views;
  readonly linear;

  constructor(
    readonly model: Model,
    thresholds = DEFAULT_THRESHOLDS,
    enumerated = true,
    isRecorded = false,
  ) {
    const { engine, variables, linear } = finish(
      translate(model.constraints, unchanged(model).substitution, thresholds, { isRecorded }),
    );
    this.linear = linear;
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

  /** Checks the reason of every event, for its bound and for a weaker one, against the extended solutions. */
  checkEvents(solutions: readonly Float64Array[], random: Random) {
    const { trail } = this.engine.store;
    for (let event = 0; event < trail.size; event++) {
      if (trail.reason[event] === GIVEN) continue;
      const weaker = trail.newBound[event] - random.below(trail.newBound[event] - trail.oldBound[event]);
      for (const bound of new Set([trail.newBound[event], weaker])) {
        this.check(inferenceOfEvent(this.engine, event, bound), solutions);
      }
    }
  }

  /**
   * At a fixpoint, waking the propagators must change nothing. Two kinds stop short by design: those
   * that back off, and the tour bound, which takes a few more subgradient steps with each call.
   */
  checkNoneOverslept() {
    const { engine } = this;
    const events = engine.store.trail.size;
    for (const propagator of engine.propagators) {
      const backsOff = "backoff" in propagator && propagator.backoff !== undefined;
      if (!backsOff && !(propagator instanceof TourBound)) engine.wake(propagator);
    }
    if (!this.propagate() || engine.store.trail.size > events) expect.fail("a propagator missed a wake-up");
  }

  checkConflict(solutions: readonly Float64Array[]) {
    this.check(inferenceOfConflict(this.engine), solutions);
  }

  private check(inference: Inference, solutions: readonly Float64Array[]) {
    const author = nameOfAuthor(this.engine, inference.author);
    const nogood = nogoodOf(inference);
    if (!isFounded(this.engine, inference)) expect.fail(`${author} gave a premise that did not hold`);
    if (solutions.some((solution) => meets(solution, nogood)))
      expect.fail(`${author} gave a reason that a solution refutes`);
  }
}
