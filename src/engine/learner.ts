import { ConflictAnalysis } from "./analysis.js";
import { ClauseReduction } from "./clause-reduction.js";
import { PERMANENT } from "./clauses.js";
import type { Engine } from "./engine.js";
import type { Lit } from "./literal.js";
import { GIVEN, type Reason } from "./reason.js";

const ADOPTED_GLUE = 4;

/** Recovers from conflicts: learns a clause, backjumps, and keeps the number of clauses in bounds. */
export class Learner {
  readonly analysis: ConflictAnalysis;
  nogoods = 0;
  backjumps = 0;

  private readonly reduction: ClauseReduction;
  private stored = 0;
  private capacity: number;
  private rootFactsAtReduction = 0;

  /** The learned clauses are halved at `firstCapacity`, and at ever more, up to ten times that. */
  constructor(
    private readonly engine: Engine,
    private readonly firstCapacity: number,
    ranksBounds: boolean,
  ) {
    this.analysis = new ConflictAnalysis(engine, ranksBounds);
    this.reduction = new ClauseReduction(engine.store, engine.clauses, engine.boundLiterals);
    this.capacity = firstCapacity;
  }

  /** Learns from the last conflict, or finds the engine inconsistent and returns false. */
  learn(): boolean {
    const { engine, analysis } = this;
    engine.require(!engine.inconsistent && analysis.analyse());
    if (engine.inconsistent) return false;
    this.nogoods++;
    engine.statistics.clauseWorth += 1 / (analysis.glue * analysis.glue);
    if (analysis.backjumpLevel < engine.store.level - 1) this.backjumps++;
    engine.backtrack(analysis.backjumpLevel);
    engine.activity.decay();
    this.assert(analysis.clause.items, analysis.clause.size, analysis.glue);
    return true;
  }

  /** Adds for good a clause whose literals are all false, and backtracks until it is not. */
  forbid(literals: readonly Lit[]): void {
    const { engine } = this;
    const levelOf = (literal: Lit): number => engine.store.levelOf(literal ^ 1);
    const clause = [...new Set(literals)].filter((literal) => levelOf(literal) > 0);
    clause.sort((a, b) => levelOf(b) - levelOf(a));
    engine.require(clause.length > 0);
    if (engine.inconsistent) return;
    const deepest = levelOf(clause[0]);
    const second = clause.length > 1 ? levelOf(clause[1]) : 0;
    engine.backtrack(Math.min(second, deepest - 1));
    if (second === deepest) engine.addClause(clause);
    else this.assert(Int32Array.from(clause), clause.length, PERMANENT);
  }

  /** Takes over, at the root, a clause that was learned elsewhere. Its literals are open. */
  adopt(literals: Int32Array, size: number): void {
    if (size > 1) this.store(literals, size, Math.min(size, ADOPTED_GLUE));
    else this.engine.require(size === 1 && this.engine.store.assign(literals[0], GIVEN));
  }

  /** Call at a fixpoint. */
  reduceIfDue(): void {
    if (this.stored < this.capacity) return;
    const { statistics, rootFacts } = this.engine;
    this.stored = this.reduction.reduce(statistics.failures, rootFacts > this.rootFactsAtReduction);
    this.rootFactsAtReduction = rootFacts;
    const growth = this.firstCapacity / 10;
    this.capacity = Math.max(Math.min(this.capacity + growth, 10 * this.firstCapacity), this.stored + growth);
  }

  /** Stores a clause whose literals are false but for the first, and makes that one true. */
  private assert(literals: Int32Array, size: number, glue: number): void {
    this.engine.store.assignOpen(literals[0], size === 1 ? GIVEN : this.store(literals, size, glue));
  }

  private store(literals: Int32Array, size: number, glue: number): Reason {
    const { clauses, boundLiterals, statistics } = this.engine;
    if (size > 2 && glue !== PERMANENT) this.stored++;
    else for (let index = 0; index < size; index++) boundLiterals.pin(literals[index]);
    return clauses.attach(literals, size, glue, statistics.failures);
  }
}
