import { TRUE } from "../../engine/literal.js";
import { commonDivisor } from "../../model/divisor.js";
import { rootMaxOfQuantity, rootMinOfQuantity } from "../quantity.js";
import { type Draft, type Drafter, negate, sizeOfBounds } from "./draft.js";

/** Rows stay this small within the bounds, so that multiples of them can be added up exactly. */
export const MAX_ROW_MAGNITUDE = 2 ** 44;

/** Rewrites drafts as rows with no guard, as tight as the bounds at the root allow (Savelsbergh, 1994). */
export class Tightener {
  readonly rows: Draft[] = [];
  /** Whether a row was left out because its quantities are still too wide. */
  hasLeftOut = false;

  constructor(private readonly drafter: Drafter) {}

  add(draft: Draft | undefined): void {
    const { store } = this.drafter;
    if (draft === undefined || store.isRootTrue(draft.guard ^ 1)) return;
    if (!(this.magnitudeOf(draft) <= MAX_ROW_MAGNITUDE)) {
      this.hasLeftOut = true;
    } else if (store.isRootTrue(draft.guard)) {
      this.addPlain(draft);
    } else {
      this.addUpperSide(draft);
      negate(draft);
      this.addUpperSide(draft);
    }
  }

  magnitudeOf(draft: Draft): number {
    const { store } = this.drafter;
    const reach = (quantity: number): number =>
      Math.max(1, -rootMinOfQuantity(store, quantity), rootMaxOfQuantity(store, quantity));
    return draft.quantities.reduce(
      (sum, quantity, term) => sum + Math.abs(draft.weights[term]) * reach(quantity),
      sizeOfBounds(draft),
    );
  }

  /** The most that the sum can be, or minus the least if `sign` is -1. */
  private extremeOf({ quantities, weights }: Draft, sign: number): number {
    let extreme = 0;
    for (let term = 0; term < quantities.length; term++) {
      const side = quantities[term] ^ Number(sign * weights[term] < 0);
      extreme += Math.abs(weights[term]) * rootMaxOfQuantity(this.drafter.store, side);
    }
    return extreme;
  }

  /** A false guard makes just enough room for the sum's largest value. */
  private addUpperSide(draft: Draft): void {
    const { drafter } = this;
    const excess = this.extremeOf(draft, 1) - draft.upper;
    if (excess <= 0) return;
    draft.quantities.forEach((quantity, term) => drafter.add(quantity, draft.weights[term]));
    this.add(drafter.addLiteral(draft.guard ^ 1, -excess).finish(-Infinity, draft.upper, TRUE));
  }

  private addPlain(draft: Draft): void {
    if (draft.quantities.length < 2) return;
    if (draft.lower !== draft.upper) {
      if (this.extremeOf(draft, 1) <= draft.upper) negate(draft);
      if (this.extremeOf(draft, 1) <= draft.upper) return;
      if (this.extremeOf(draft, -1) <= -draft.lower) this.shrinkWeights(draft);
    }
    const divisor = commonDivisor(draft.weights);
    if (divisor > 1) draft.weights.forEach((weight, term) => (draft.weights[term] = weight / divisor));
    draft.lower = Math.ceil(draft.lower / divisor);
    draft.upper = Math.floor(draft.upper / divisor);
    if (draft.lower <= draft.upper) this.rows.push(draft);
  }

  /** Where one step down from its highest value already satisfies the row, a term needs no more weight than that takes. */
  private shrinkWeights(draft: Draft): void {
    const { quantities, weights } = draft;
    const excess = this.extremeOf(draft, 1) - draft.upper;
    draft.lower = -Infinity;
    for (let term = 0; term < quantities.length; term++) {
      const surplus = Math.abs(weights[term]) - excess;
      if (surplus <= 0) continue;
      draft.upper -= surplus * rootMaxOfQuantity(this.drafter.store, quantities[term] ^ Number(weights[term] < 0));
      weights[term] = Math.sign(weights[term]) * excess;
    }
  }
}
