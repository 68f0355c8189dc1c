import { decisionsBehind } from "../../engine/core.js";
import { TRUE, type Var } from "../../engine/literal.js";
import { GIVEN } from "../../engine/reason.js";
import { LinearAtMost, TermPool } from "../../propagators/linear/linear-at-most.js";
import { Assumed, Assumptions } from "../assumptions.js";
import type { Brancher, SearchContext } from "../context.js";
import { branchInOrder, Move, type Strategy } from "../strategy.js";
import type { RestartPolicy } from "./restarts.js";

/** `divisor * objective >= constant + sum(weights[i] * variables[i])`, with positive weights and no rounding. */
export interface ObjectiveSum {
  readonly variables: readonly Var[];
  readonly weights: readonly number[];
  readonly constant: number;
  readonly divisor: number;
}

interface Term {
  readonly x: Var;
  weight: number;
  /** The part of `x` up to here is counted in the bound already. */
  base: number;
  /** Held back until the other terms have no core left (Berg and Järvisalo, 2017). */
  isWaiting: boolean;
}

/** Each core adds a variable and a sum to the engine, which every strategy then pays for. */
const MAX_CORES = 1000;
const MAX_WIDTH = 2 ** 40;

/**
 * Core-guided search (Gange, Berg, Demirović and Stuckey, 2020). It assumes that the heaviest terms
 * are at their least; a set that cannot be becomes a new term, whose least is one higher.
 * Throughout, `divisor * objective >= bound + sum(weight * (x - base))`.
 */
export class CoreSearch implements Strategy {
  readonly name = "cores";
  private readonly assumptions: Assumptions;
  private readonly pool = new TermPool();
  private readonly divisor: number;
  private terms: Term[];
  private bound: number;
  private stratum: number;
  private cores = 0;
  private core: Term[] = [];
  /** Whether all the assumptions held at some point of this episode. */
  private haveHeld = false;

  constructor(
    private readonly context: SearchContext,
    { variables, weights, constant, divisor }: ObjectiveSum,
    private readonly branchers: readonly Brancher[],
    private readonly restarts: RestartPolicy,
  ) {
    const { store } = context.engine;
    this.assumptions = new Assumptions(context.engine);
    this.terms = variables.map((x, term) => ({ x, weight: weights[term], base: store.min(x), isWaiting: false }));
    this.bound = this.terms.reduce((sum, { weight, base }) => sum + weight * base, constant);
    this.divisor = divisor;
    this.stratum = weights.reduce((a, b) => Math.max(a, b));
  }

  begin(): void {
    const { store } = this.context.engine;
    this.restarts.begin();
    // If a member has risen at the root since, the core says nothing more.
    if (this.core.length > 1 && this.core.every(({ x, base }) => store.min(x) === base)) this.merge(this.core);
    this.absorbRootBounds();
    this.core = [];
    this.haveHeld = false;
    this.harden();
    this.terms = this.terms
      .filter(({ x, weight, base }) => weight > 0 && store.max(x) > base)
      .sort((a, b) => b.weight - a.weight);
    if (!this.terms.some((term) => this.isAssumed(term))) this.widen();
    this.assumptions.clear();
    for (const term of this.terms) if (this.isAssumed(term)) this.assumptions.atLeast(term.x ^ 1, 0 - term.base);
    store.work += 10 * this.terms.length;
  }

  move(): Move {
    if (this.restarts.isDue()) return Move.Restart;
    const outcome = this.cores < MAX_CORES ? this.assumptions.advance() : this.assumptions.advanceSoftly();
    this.haveHeld ||= outcome === Assumed.Done;
    if (outcome !== Assumed.Refuted) return outcome === Assumed.Decided ? Move.Decided : branchInOrder(this.branchers);
    const { variable, bound, current } = this.assumptions;
    const members = new Set([
      variable[current],
      ...decisionsBehind(this.context.engine, variable[current] ^ 1, 1 - bound[current]),
    ]);
    this.core = this.terms.filter((term) => members.has(term.x ^ 1));
    return Move.Restart;
  }

  /** Terms that give no core soon are joined by lighter ones: under a good incumbent they may give no solution either. */
  end(solved: boolean): void {
    this.restarts.end(solved || this.core.length > 0);
    if (solved || (this.haveHeld && this.core.length === 0)) this.widen();
  }

  private isAssumed({ weight, isWaiting }: Term): boolean {
    return weight >= this.stratum && !isWaiting;
  }

  private widen(): void {
    const waiting = this.terms.filter(({ isWaiting }) => isWaiting);
    for (const term of waiting) term.isWaiting = false;
    if (waiting.some((term) => this.isAssumed(term))) return;
    const next = this.terms.find(({ weight }) => weight < this.stratum);
    if (next) this.stratum = Math.ceil(next.weight / 2);
  }

  private absorbRootBounds(): void {
    const { store } = this.context.engine;
    for (const term of this.terms) {
      this.bound += term.weight * (store.min(term.x) - term.base);
      term.base = store.min(term.x);
    }
  }

  /** Passes the bound on to the objective, and caps each term by what the gap can pay for. */
  private harden(): void {
    const { engine, objective } = this.context;
    const { store } = engine;
    engine.require(store.setMin(objective, Math.ceil(this.bound / this.divisor) + 0, GIVEN));
    const gap = this.divisor * store.max(objective) - this.bound;
    for (const { x, weight, base } of this.terms) {
      if (weight > 0) engine.require(store.setMax(x, base + Math.floor(gap / weight), GIVEN));
    }
  }

  private merge(core: readonly Term[]): void {
    const { engine } = this.context;
    const width = core.reduce((sum, { x, base }) => sum + engine.store.max(x) - base, 0);
    const bases = core.reduce((sum, { base }) => sum + base, 0);
    const weight = core.reduce((least, term) => Math.min(least, term.weight), Infinity);
    this.cores++;
    if (width < 1 || width > MAX_WIDTH) return;
    const excess = engine.newInteger(1, width);
    const variables = [...core.map(({ x }) => x), excess ^ 1];
    const ones = variables.map(() => 1);
    engine.addPropagator(new LinearAtMost(engine, this.pool, variables, ones, bases), TRUE);
    engine.addPropagator(
      new LinearAtMost(
        engine,
        this.pool,
        variables.map((x) => x ^ 1),
        ones,
        0 - bases,
      ),
      TRUE,
    );
    for (const term of core) term.weight -= weight;
    this.bound += weight;
    this.terms.push({ x: excess, weight, base: 1, isWaiting: true });
  }
}
