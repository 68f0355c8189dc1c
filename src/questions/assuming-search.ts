import { decisionsBehind } from "../engine/core.js";
import { type Engine, Propagation } from "../engine/engine.js";
import type { Var } from "../engine/literal.js";
import type { Steps } from "../model/steps.js";
import { Assumed, Assumptions } from "../search/assumptions.js";
import { Stop } from "../search/search.js";
import { Move, type Strategy } from "../search/strategy.js";
import type { Materials } from "../solver/plan.js";
import { planUnder } from "./plan.js";

/** Searches for one solution under assumptions (Eén and Sörensson, 2003). Only what the constraints imply is learned. */
export class AssumingSearch {
  readonly assumptions: Assumptions;
  /** After `Stop.Exhausted`: the signed variables of assumptions that cannot all hold. */
  blamed: Set<Var> | undefined;
  private readonly engine: Engine;
  private strategy: Strategy | undefined;
  private inEpisode = false;
  private atSolution = false;

  static *on(materials: Materials): Steps<AssumingSearch> {
    const search = new AssumingSearch(materials);
    if (!search.engine.inconsistent) search.strategy = yield* planUnder(() => search.assume(), materials);
    materials.context.outwards.prepare();
    return search;
  }

  private constructor(private readonly materials: Materials) {
    this.engine = materials.context.engine;
    this.assumptions = new Assumptions(this.engine);
  }

  /** Goes back to the root, wherever search stands, and forgets the assumptions. */
  reset(): void {
    this.endEpisode();
    this.assumptions.clear();
    this.blamed = undefined;
  }

  /** After `Stop.Solution`, the store holds that solution until `reset`. */
  run(budget: number): Stop {
    const { engine, strategy } = this;
    const workLimit = engine.store.work + budget;
    while (strategy && !engine.inconsistent && this.blamed === undefined) {
      const outcome = engine.propagate(workLimit);
      if (outcome === Propagation.Paused) return Stop.Paused;
      if (outcome === Propagation.Conflict) this.learn();
      else this.advance(strategy);
      if (this.atSolution) return Stop.Solution;
    }
    if (engine.inconsistent) this.blamed = new Set();
    return Stop.Exhausted;
  }

  private learn(): void {
    if (this.engine.inconsistent) return;
    this.materials.context.failureWeights.recordFailure();
    this.materials.learner.learn();
  }

  private advance(strategy: Strategy): void {
    this.materials.learner.reduceIfDue();
    if (!this.inEpisode) {
      strategy.begin();
      this.inEpisode = true;
      return;
    }
    const move = strategy.move();
    this.atSolution = move === Move.Solved;
    if (move === Move.Restart) this.endEpisode();
  }

  private endEpisode(): void {
    if (this.inEpisode) this.strategy?.end(this.atSolution);
    this.inEpisode = this.atSolution = false;
    this.engine.backtrack(0);
  }

  private assume(): Move | undefined {
    const outcome = this.assumptions.advance();
    if (outcome !== Assumed.Refuted) return outcome === Assumed.Decided ? Move.Decided : undefined;
    const { variable, bound, current } = this.assumptions;
    const refuted = variable[current];
    this.blamed = new Set([refuted, ...decisionsBehind(this.engine, refuted ^ 1, 1 - bound[current])]);
    return Move.Decided;
  }
}
