import type { Engine } from "../../engine/engine.js";
import type { Lit, Var } from "../../engine/literal.js";
import { RootProbing, type Script } from "./root-probing.js";

export interface LookaheadBudget {
  /** The work that search does before the first round, and at least between two. */
  readonly interval: number;
  /** The most work that a round gets for each unit that search did since the last. */
  readonly share: number;
}

/** Rounds grow further apart, by this share of all the work so far. */
const SPACING = 0.1;
/** A round that finds no bound halves the next one's work, down to this part of the share. */
const MIN_FAVOUR = 1 / 8;

/** Now and then, between two episodes of search, gives a bounded share of the work to probing at the root. */
export class Lookahead {
  /** Is shown each clause that probing derives without a conflict. */
  watch: ((clause: readonly Lit[]) => void) | undefined;
  private readonly probing: RootProbing;
  private round: Script | undefined;
  private lastRoundEnd: number;
  private favour = 1;

  constructor(
    private readonly engine: Engine,
    objective: Var,
    private readonly budget: LookaheadBudget,
  ) {
    this.probing = new RootProbing(engine, objective, (clause) => {
      this.watch?.(clause);
      engine.addClause(clause);
    });
    this.lastRoundEnd = engine.store.work;
  }

  /** Call at each fixpoint between episodes. Returns whether a round is under way, and then the engine must propagate. */
  advance(): boolean {
    const { store } = this.engine;
    const searched = store.work - this.lastRoundEnd;
    if (this.round === undefined && searched < Math.max(this.budget.interval, SPACING * store.work)) return false;
    this.round ??= this.probeFor(this.favour * this.budget.share * searched);
    if (!this.round.next().done) return true;
    this.round = undefined;
    this.lastRoundEnd = store.work;
    return false;
  }

  /** The saved phases belong to the search, so they are put back. */
  private *probeFor(work: number): Script {
    const { engine } = this;
    const { store } = engine;
    engine.backtrack(0);
    yield;
    if (!this.isBounded()) return;
    const { rootFacts } = engine;
    const phases = store.phase.slice(0, store.size >> 1);
    yield* this.probing.run(store.work + work);
    store.phase.set(phases);
    this.favour = engine.rootFacts > rootFacts ? 1 : Math.max(MIN_FAVOUR, this.favour / 2);
  }

  /** Otherwise a probe could ask for a value past the limit, after which nothing can be proved. */
  private isBounded(): boolean {
    const { lower, size } = this.engine.store;
    return !lower.subarray(0, size).includes(-Infinity);
  }
}
