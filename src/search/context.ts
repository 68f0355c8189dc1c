import type { Engine } from "../engine/engine.js";
import { NONE, type Var } from "../engine/literal.js";
import { GIVEN } from "../engine/reason.js";
import type { Steps } from "../model/steps.js";
import { CreepGuard } from "./branching/creep-guard.js";
import { FailureWeights } from "./branching/failure-weights.js";
import { Outwards } from "./branching/outwards.js";
import { Random } from "./random.js";

/** What the parts of one search share. */
export class SearchContext {
  readonly random: Random;
  readonly failureWeights: FailureWeights;
  readonly outwards: Outwards;
  readonly creepGuard: CreepGuard;
  /** The lower bounds of all signed variables in the best solution so far; empty before the first. */
  incumbent: Float64Array = new Float64Array(0);
  /** The objective of that solution. */
  best = Infinity;
  solutions = 0;
  /** The engine's work when that solution came. */
  improvedAt = 0;
  /**
   * Set once the engine drops symmetric or dominated solutions. It turns a solution that was found elsewhere, given as
   * the values of the model's roots, into one as good that the engine accepts.
   */
  restate: ((values: Float64Array) => Steps<void>) | undefined;
  /** Whether a level holds many decisions at once. Nothing can be learned from a conflict then, so it goes back to the root. */
  isOnTrial = false;
  private notedBound = -Infinity;

  /** `objective` is the variable to minimise, or NONE. `justBelow` gives the largest value that counts as better. */
  constructor(
    readonly engine: Engine,
    readonly objective: Var,
    seed: number,
    private readonly justBelow: (value: number) => number,
  ) {
    this.random = new Random(seed);
    this.outwards = new Outwards(engine);
    this.creepGuard = new CreepGuard(engine, this.outwards);
    this.failureWeights = new FailureWeights(engine);
  }

  get isOptimising(): boolean {
    return this.objective !== NONE;
  }

  /** No better solution has an objective below this. */
  get bound(): number {
    return this.isOptimising ? Math.max(this.engine.store.rootMin(this.objective), this.notedBound) : -Infinity;
  }

  /** For a bound that was proved above the root, where the engine cannot take it yet. */
  noteBound(bound: number): void {
    this.notedBound = Math.max(this.notedBound, bound);
  }

  /** Call when the store holds a solution. */
  recordSolution(): void {
    const { store } = this.engine;
    this.solutions++;
    if (!this.isOptimising) return;
    this.best = store.min(this.objective);
    if (this.incumbent.length < store.size) this.incumbent = new Float64Array(store.size);
    this.incumbent.set(store.lower.subarray(0, store.size));
  }

  /** Takes over a better solution from another thread, at the root. */
  adopt({ lower, objective }: { lower: Float64Array; objective: number }): void {
    this.incumbent = lower;
    this.best = objective;
    this.demandImprovement();
  }

  /** Call at the root. */
  demandImprovement(): void {
    this.improvedAt = this.engine.store.work;
    this.engine.require(this.engine.store.setMax(this.objective, this.justBelow(this.best), GIVEN));
  }
}

/** Makes decisions. */
export interface Brancher {
  /** Opens a level with one decision, or gives the engine something to propagate. Returns false if it has nothing to do. */
  branch(): boolean;
}

/** Follows a part of the model's own search. */
export interface ModelBrancher extends Brancher {
  isDone(): boolean;
}
