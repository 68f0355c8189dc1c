import type { Engine } from "../engine/engine.js";
import { NONE, type Var } from "../engine/literal.js";
import { FailureWeights } from "./failure-weights.js";
import { Random } from "./random.js";

/** What the parts of one search share. */
export class SearchContext {
  readonly random: Random;
  readonly failureWeights: FailureWeights;
  /** The lower bounds of all signed variables in the best solution so far; empty before the first. */
  incumbent = new Float64Array(0);
  solutions = 0;

  /** `objective` is the variable to minimise, or NONE. */
  constructor(
    readonly engine: Engine,
    readonly objective: Var,
    seed: number,
  ) {
    this.random = new Random(seed);
    this.failureWeights = new FailureWeights(engine);
  }

  get isOptimising(): boolean {
    return this.objective !== NONE;
  }

  recordSolution(): void {
    const { store } = this.engine;
    this.solutions++;
    if (!this.isOptimising) return;
    if (this.incumbent.length < store.size) this.incumbent = new Float64Array(store.size);
    this.incumbent.set(store.lower.subarray(0, store.size));
  }
}

/** Makes decisions. */
export interface Brancher {
  /** Opens a level with one decision. Returns false if there is nothing for this brancher to decide. */
  branch(): boolean;
}
