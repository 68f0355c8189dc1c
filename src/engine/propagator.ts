import type { Engine } from "./engine.js";
import type { Consequence, Inequality } from "./inequality.js";
import { type Lit, NONE, TRUE, type Var } from "./literal.js";
import type { Premises } from "./premises.js";
import type { Store } from "./store.js";

/** Cheaper propagators run first. */
export const enum Priority {
  Constant,
  Linear,
  Quadratic,
  Last,
}

export const PRIORITIES = 4;

/**
 * Filters the domains for `guard -> relation`. The engine calls `propagate` only while the guard is
 * true, and adds the guard to every reason, so most propagators never mention it.
 *
 * A propagator is woken by its own inferences too, so one call need not reach a fixpoint. It must
 * fail if all its variables are fixed and break the relation. Integers and value literals agree
 * when it is called, but its own changes to one reach the other only afterwards.
 */
export abstract class Propagator {
  id = NONE;
  guard: Lit = TRUE;
  protected readonly store: Store;
  protected readonly because: Premises;

  constructor(
    protected readonly engine: Engine,
    readonly priority: Priority,
  ) {
    this.store = engine.store;
    this.because = engine.premises;
  }

  /** Tells the engine which changes should wake this propagator. */
  abstract subscribe(): void;

  /** Returns false on a conflict. */
  abstract propagate(): boolean;

  /** Called in place of `propagate` while the guard is open. May only make the guard false. */
  refute(): boolean {
    return true;
  }

  /**
   * Lists the premises of an inference that was given the reason `lazily(tag)`. They must have held
   * when the trail was `position` long. They need only imply `bound`, which may be weaker than
   * the lower bound that was inferred.
   */
  explain(_tag: number, _bound: number, _position: number): void {
    throw new Error(`${this.constructor.name} gave a lazy reason but cannot explain it`);
  }

  /**
   * For breaking cycles: inequalities, at least one of which holds, that bound from below a variable
   * which this propagator has raised. Lists their premises. May return none.
   */
  linearCases(_raised: Var): Inequality[] {
    return [];
  }

  /** For elimination, if the relation is curved: inequalities that enclose it within the present bounds. */
  envelope(): Consequence[] {
    return [];
  }
}
