import { NONE, type Var } from "../../engine/literal.js";
import { GIVEN } from "../../engine/reason.js";
import type { VarId } from "../../model/constraint.js";
import { nearest } from "../../model/domain.js";
import { type Steps, stepThrough } from "../../model/steps.js";
import { Assumed, Assumptions } from "../assumptions.js";
import type { Brancher, SearchContext } from "../context.js";
import { branchInOrder, Move } from "../strategy.js";
import type { Landscape } from "./building/build.js";

const FAILURES = 50;
/** What a step of restating a solution is charged. */
const RESTATING_WORK = 2000;

/**
 * Has the engine decide the values that a network has kept, so nothing rests on their being right. A solution first has
 * a trial, which decides them all at once and costs one propagation. Failing that they are decided in turn, passing
 * over those that are false by then, and so they also become the engine's phases.
 */
export class Handover {
  private readonly assumptions: Assumptions;

  /**
   * `postedAs` gives a root's integer, or the literal that says it is 1, or NONE. `completion` decides what is left open.
   * There is no trial if a solution `mayBeBlocked`, since a blocking clause needs the decisions one by one.
   */
  constructor(
    private readonly context: SearchContext,
    private readonly postedAs: (root: VarId) => Var,
    private readonly completion: readonly Brancher[],
    private readonly mayBeBlocked: boolean,
  ) {
    this.assumptions = new Assumptions(context.engine);
  }

  /** The moves of an episode, from the root. Undefined is a chance to pause. */
  *moves(landscape: Landscape, isSolution: boolean): Generator<Move | undefined, Move> {
    const { context, assumptions } = this;
    const { statistics } = context.engine;
    const values = yield* this.keptValues(landscape, isSolution);
    this.assume(values, landscape);
    const { failures } = statistics;
    if (isSolution && !this.mayBeBlocked) this.beginTrial();
    yield;
    while (statistics.failures <= failures + FAILURES) {
      if (statistics.failures > failures) context.isOnTrial = false;
      yield assumptions.advanceSoftly() === Assumed.Decided ? Move.Decided : branchInOrder(this.completion);
    }
    return Move.Restart;
  }

  end(): void {
    this.context.isOnTrial = false;
  }

  private *keptValues({ terms, network, domains }: Landscape, isSolution: boolean): Steps<Float64Array> {
    const { store } = this.context.engine;
    const values = new Float64Array(terms.length);
    yield* stepThrough(terms, (term, root) => {
      values[root] = term ? term.scale * network.kept[term.node] + term.offset + 0 : nearest(domains[root], 0);
      store.work += 2;
    });
    const restating = isSolution ? this.context.restate?.(values) : undefined;
    for (; restating?.next().done === false; yield) store.work += RESTATING_WORK;
    return values;
  }

  /** The decisions go first, since propagation then gives most of the rest. */
  private assume(values: Float64Array, { terms, sources }: Landscape): void {
    const { assumptions } = this;
    const assume = (root: VarId): void => {
      const x = terms[root] === undefined ? NONE : this.postedAs(root);
      if (x === NONE) return;
      if (this.context.engine.store.isInteger(x)) assumptions.equals(x, values[root]);
      else assumptions.holds(x ^ Number(values[root] <= 0));
    };
    assumptions.clear();
    for (const source of sources) if (typeof source === "number") assume(source);
    for (let root = 0; root < terms.length; root++) assume(root);
  }

  private beginTrial(): void {
    const { context, assumptions } = this;
    const { store } = context.engine;
    const { variable, bound, size } = assumptions;
    if (store.level > 0 || assumptions.advanceSoftly() === Assumed.Done) return;
    context.isOnTrial = true;
    for (let place = assumptions.current; place < size; place++)
      if (bound[place] <= store.max(variable[place])) store.setMin(variable[place], bound[place], GIVEN);
  }
}
