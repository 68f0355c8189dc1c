import type { SearchContext } from "../context.js";
import { Move, type Strategy } from "../strategy.js";

export interface Entry {
  readonly strategy: Strategy;
  /** Its claim on the work while nothing is improving: before the first solution, and after it. */
  readonly firstWeight: number;
  readonly weight: number;
  /** Scales both, by what is known of how well it suits the problem. */
  readonly promise?: () => number;
  /** Whether it searches the whole problem by learning, so that good clauses bring a proof nearer. */
  readonly proves?: boolean;
  /** Acts in place of a member whose episode runs long, unless it returns undefined. With a restart it takes the next turn. */
  readonly interject?: () => Move | undefined;
}

/** What a member has been given, and what it has achieved. */
export class Account {
  work = 0;
  episodes = 0;
  solutions = 0;
  /** Work divided by the weight at the time. The member that is furthest behind goes next. */
  charged = 0;
  recentWork = 0;
  recentGain = 0;
  recentClauseWorth = 0;
  promise = 1;

  constructor(readonly entry: Entry) {}

  /** What it was charged ahead of the `clock` was reckoned at the old promise, so a better one shortens its wait. */
  renewPromise(clock: number): void {
    const promise = this.entry.promise?.() ?? 1;
    if (promise > this.promise && this.charged > clock)
      this.charged = clock + ((this.charged - clock) * this.promise) / promise;
    this.promise = promise;
  }
}

/** The weight that is dealt out by merit just after an improvement, where the fixed weights add up to about 1. */
const MERIT_WEIGHT = 3;
/** Achievements fade over this share of all the work so far. */
const MEMORY = 0.25;
const MIN_MEMORY = 2e6;
/**
 * Where failures are dear, one episode could take all the time. So one that has failed a few times ends after this many
 * quanta, and this share of all the work before it.
 */
const LONGEST_EPISODE = 10;
const LONGEST_SHARE = 0.25;
const FEW_FAILURES = 5;
/** About what it costs to fix a signed variable, and the quanta of that which any member may have at once. */
const DESCENT_WORK = 10;
const DESCENT_ON_CREDIT = 5;

/**
 * Shares the work among strategies that use one engine, and so each other's clauses and bounds.
 * Each has a fixed claim, which keeps the search complete, and more for what it has lately achieved: solutions,
 * bounds, and clauses that span few levels.
 */
export class Portfolio implements Strategy {
  readonly accounts: readonly Account[];
  private current: Account;
  private successor: Account | undefined;
  private workAtStart = 0;
  private workLimit = Infinity;
  private failuresAtStart = 0;
  private clauseWorthAtStart = 0;
  private bestAtStart = Infinity;
  private boundAtStart = -Infinity;
  private typicalGain = 0;

  /** A member keeps its turn for at least `quantum` of work. `proofWeight` is dealt out by the worth of learned clauses. */
  constructor(
    private readonly context: SearchContext,
    entries: readonly Entry[],
    private readonly quantum: number,
    private readonly proofWeight = 0,
  ) {
    this.accounts = entries.map((entry) => new Account(entry));
    this.current = this.accounts[0];
  }

  get name(): string {
    return this.current.entry.strategy.name;
  }

  begin(): void {
    const { engine, best } = this.context;
    this.workAtStart = engine.store.work;
    this.workLimit = (1 + LONGEST_SHARE) * this.workAtStart + LONGEST_EPISODE * this.quantum;
    this.failuresAtStart = engine.statistics.failures;
    this.clauseWorthAtStart = engine.statistics.clauseWorth;
    this.bestAtStart = best;
    this.boundAtStart = this.context.bound;
    this.current.entry.strategy.begin();
  }

  move(): Move {
    const { store, statistics } = this.context.engine;
    const isTooLong = store.work > this.workLimit && statistics.failures > this.failuresAtStart + FEW_FAILURES;
    if (isTooLong) return Move.Restart;
    return (store.work > this.workLimit ? this.interjection() : undefined) ?? this.current.entry.strategy.move();
  }

  end(solved: boolean): void {
    const { current } = this;
    current.entry.strategy.end(solved);
    const { store, statistics } = this.context.engine;
    const work = store.work - this.workAtStart + 1;
    this.fade(work);
    current.work += work;
    current.episodes++;
    current.solutions += Number(solved);
    current.recentWork += work;
    current.recentGain += this.gain();
    if (current.entry.proves) current.recentClauseWorth += statistics.clauseWorth - this.clauseWorthAtStart;
    for (const account of this.accounts) account.renewPromise(current.charged);
    current.charged += work / Math.max(this.weightOf(current), 0.001);
    this.current = this.successor ?? this.next();
    this.successor = undefined;
  }

  private interjection(): Move | undefined {
    for (const account of this.accounts) {
      const move = account === this.current ? undefined : account.entry.interject?.();
      if (move === Move.Restart) this.successor = account;
      if (move !== undefined) return move;
    }
    return undefined;
  }

  /** Progress on either side of the gap, on a scale that follows the size of recent improvements. */
  private gain(): number {
    const { best, bound } = this.context;
    const improvement = this.bestAtStart - best;
    if (improvement === Infinity) return 1;
    if (improvement > 0) {
      this.typicalGain += (improvement - this.typicalGain) / (this.typicalGain === 0 ? 1 : 8);
      return Math.sqrt(improvement / this.typicalGain);
    }
    const closed = (bound - this.boundAtStart) / (best - this.boundAtStart);
    return closed > 0 ? Math.min(1, 10 * closed) : 0;
  }

  private fade(work: number): void {
    const factor = Math.exp(-work / Math.max(MIN_MEMORY, MEMORY * this.context.engine.store.work));
    for (const account of this.accounts) {
      account.recentGain *= factor;
      account.recentClauseWorth *= factor;
      account.recentWork *= factor;
    }
  }

  private claimOf({ entry, promise }: Account): number {
    return (this.context.best === Infinity ? entry.firstWeight : entry.weight) * promise;
  }

  private weightOf(account: Account): number {
    let totalRate = 0;
    let totalGain = 0;
    let totalPace = 0;
    for (const other of this.accounts) {
      totalRate += this.rateOf(other);
      totalGain += other.recentGain;
      totalPace += this.paceOfProof(other);
    }
    const merit = totalRate > 0 ? (Math.min(1, totalGain) * this.rateOf(account)) / totalRate : 0;
    const proof = totalPace > 0 ? this.paceOfProof(account) / totalPace : 0;
    return this.claimOf(account) + MERIT_WEIGHT * merit + this.proofWeight * proof;
  }

  /** Squared, so that the best prover gets most of the weight. */
  private paceOfProof({ recentClauseWorth, recentWork }: Account): number {
    return (recentClauseWorth / (recentWork + this.quantum)) ** 2;
  }

  private rateOf({ recentGain, recentWork }: Account): number {
    return recentGain / (recentWork + this.quantum);
  }

  /** While no member has a claim, the first works on, so that the clock runs and the search stays complete. */
  private next(): Account {
    const { current } = this;
    const eligible = this.accounts.filter((account) => this.claimOf(account) > 0);
    for (const account of this.accounts) if (this.claimOf(account) === 0) account.charged = current.charged;
    if (eligible.length === 0) return this.accounts[0];
    const neediest = eligible.reduce((a, b) => (this.dueAt(b) < this.dueAt(a) ? b : a));
    return this.claimOf(current) > 0 && this.dueAt(current) - this.dueAt(neediest) < this.quantum ? current : neediest;
  }

  /** In a large model even the shortest episode is dear, so a member must first have a claim to that much. */
  private dueAt(account: Account): number {
    const descent = Math.max(0, DESCENT_WORK * this.context.engine.store.size - DESCENT_ON_CREDIT * this.quantum);
    return account.charged + (descent && descent / this.weightOf(account));
  }
}
