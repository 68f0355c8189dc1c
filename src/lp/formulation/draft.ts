import { sortStart } from "../../engine/arrays.js";
import { type Lit, NONE, TRUE, type Var } from "../../engine/literal.js";
import type { Store } from "../../engine/store.js";
import { rootMaxOfQuantity, rootMinOfQuantity } from "../quantity.js";
import { SparseVector } from "../simplex/sparse.js";

/** `guard -> lower <= sum(weights[i] * quantities[i]) <= upper`, over distinct even sides in rising order. */
export interface Draft {
  readonly quantities: number[];
  readonly weights: number[];
  lower: number;
  upper: number;
  readonly guard: Lit;
}

/** What it costs to take one term through all the steps of a formulation. */
const TERM_WORK = 25;

/** Writes drafts, replacing each literal by its leader and each quantity that is fixed at the root by its value. */
export class Drafter {
  private readonly terms = new SparseVector();
  private constant = 0;
  private magnitude = 0;

  /** The objective stays even when it is fixed, since its terms are still the best guide. */
  constructor(
    readonly store: Store,
    readonly leaders: Int32Array,
    private readonly objective: Var,
  ) {
    this.terms.reserve(leaders.length);
  }

  /** The even side that stands for a quantity. */
  leaderOf(quantity: Var): Var {
    return this.leaders[quantity] & ~1;
  }

  /** Adds a quantity by its even side. */
  add(quantity: Var, weight: number): this {
    const { store } = this;
    const leader = this.leaders[quantity];
    const min = rootMinOfQuantity(store, quantity);
    const isFixed = min === rootMaxOfQuantity(store, quantity) && quantity !== (this.objective & ~1);
    const shift = isFixed ? weight * min : (leader & 1) * weight;
    this.constant += shift;
    this.magnitude += Math.abs(weight) + Math.abs(shift);
    if (!isFixed) this.terms.add(leader & ~1, leader & 1 ? -weight : weight);
    store.work += TERM_WORK;
    return this;
  }

  /** Adds a literal that counts as 1 when true. */
  addLiteral(literal: Lit, weight: number): this {
    return literal & 1 ? this.addConstant(weight).add(literal ^ 1, -weight) : this.add(literal, weight);
  }

  addConstant(constant: number): this {
    this.constant += constant;
    this.magnitude += Math.abs(constant);
    return this;
  }

  /** Ends the draft. Returns undefined if a number in it may have been rounded. */
  finish(lower: number, upper: number, guard: Lit = TRUE): Draft | undefined {
    const { terms, constant, magnitude } = this;
    const draft: Draft = { quantities: [], weights: [], lower: lower - constant, upper: upper - constant, guard };
    sortStart(terms.indices, terms.size);
    for (let term = 0; term < terms.size; term++) {
      const weight = terms.values[terms.indices[term]];
      if (Math.abs(weight) < 1) continue;
      draft.quantities.push(terms.indices[term]);
      draft.weights.push(weight);
    }
    terms.clear();
    this.constant = this.magnitude = 0;
    return magnitude + sizeOfBounds({ lower, upper }) <= 2 ** 52 ? draft : undefined;
  }
}

export function sizeOfBounds({ lower, upper }: { readonly lower: number; readonly upper: number }): number {
  return Math.max(lower === -Infinity ? 0 : Math.abs(lower), upper === Infinity ? 0 : Math.abs(upper));
}

export function weightIn({ quantities, weights }: Draft, quantity: Var): number {
  const term = quantities.indexOf(quantity);
  return term === NONE ? 0 : weights[term];
}

export function negate(draft: Draft): void {
  draft.weights.forEach((weight, term) => (draft.weights[term] = -weight));
  [draft.lower, draft.upper] = [0 - draft.upper, 0 - draft.lower];
}
