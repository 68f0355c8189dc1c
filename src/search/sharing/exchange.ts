import { IntStack } from "../../engine/arrays.js";
import type { Engine } from "../../engine/engine.js";
import type { Learner } from "../../engine/learner.js";
import type { Lit } from "../../engine/literal.js";
import type { SearchContext } from "../context.js";
import type { Noticeboard } from "./noticeboard.js";

const MAX_SHARED_SIZE = 8;
const MAX_SHARED_GLUE = 4;

/**
 * One thread's dealings with the others. Their engines were built alike, so the variables that
 * existed before search began have the same numbers in all of them, and bounds on those can be passed on.
 */
export class Exchange {
  private readonly engine: Engine;
  private readonly message = new Float64Array(2 * MAX_SHARED_SIZE);
  private readonly incoming = new IntStack();
  /** The root bounds that the other threads know of. */
  private readonly known: Float64Array;
  private rootFacts = 0;

  constructor(
    private readonly context: SearchContext,
    private readonly learner: Learner,
    private readonly board: Noticeboard,
  ) {
    this.engine = context.engine;
    this.known = this.engine.store.lower.slice(0, board.variables);
  }

  /** Call when the store holds a solution. */
  offerSolution(): void {
    const { store } = this.engine;
    this.board.postSolution(store.lower, this.context.isOptimising ? store.min(this.context.objective) : 0);
  }

  /** Call after learning a clause. */
  offerClause(): void {
    const { clause, glue } = this.learner.analysis;
    const { owner, threshold, overflowed } = this.engine.store;
    if (clause.size > MAX_SHARED_SIZE || glue > MAX_SHARED_GLUE || overflowed >= 0) return;
    for (let index = 0; index < clause.size; index++) {
      if (owner[clause.items[index]] >= this.board.variables) return;
      this.message[2 * index] = owner[clause.items[index]];
      this.message[2 * index + 1] = threshold[clause.items[index]];
    }
    this.board.postClause(this.message, 2 * clause.size);
  }

  /** Call at a fixpoint at the root. */
  trade(): void {
    const { context, board } = this;
    this.offerRootBounds();
    const better = context.isOptimising ? board.readSolutionBelow(context.best) : undefined;
    if (better) context.adopt(better);
    board.readClauses(this.message, (length) => {
      this.adoptClause(length);
    });
  }

  private offerRootBounds(): void {
    const { known, message } = this;
    const { store, rootFacts } = this.engine;
    if (rootFacts === this.rootFacts || store.overflowed >= 0) return;
    // What the first propagation finds, every thread finds for itself.
    const isNews = this.rootFacts > 0;
    this.rootFacts = rootFacts;
    for (let x = 0; x < known.length; x++) {
      if (store.rootLower[x] <= known[x]) continue;
      message[0] = x;
      message[1] = known[x] = store.rootLower[x];
      if (isNews) this.board.postClause(message, 2);
    }
    store.work += known.length >> 2;
  }

  private adoptClause(length: number): void {
    const { message, incoming } = this;
    const { store, boundLiterals } = this.engine;
    if (length === 2) this.known[message[0]] = Math.max(this.known[message[0]], message[1]);
    for (let place = 0; place < length; place += 2) if (store.min(message[place]) >= message[place + 1]) return;
    incoming.clear();
    for (let place = 0; place < length; place += 2) {
      const x: Lit = message[place] | 0;
      if (message[place + 1] <= store.max(x)) incoming.push(boundLiterals.transient(x, message[place + 1]));
    }
    this.learner.adopt(incoming.items, incoming.size);
  }
}
