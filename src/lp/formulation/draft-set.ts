import { NONE, TRUE, type Var } from "../../engine/literal.js";
import { hashOfTerms } from "../row.js";
import { type Draft, negate, weightIn } from "./draft.js";

function areEqual(a: readonly number[], b: readonly number[]): boolean {
  return a.length === b.length && a.every((item, index) => item === b[index]);
}

/** The rows of a model, and the definitions of just those quantities that the rows come to use. */
export class DraftSet {
  readonly rows: Draft[] = [];
  /** An equation in which its quantity has the weight -1. */
  readonly definitions = new Map<Var, Draft>();
  /** Per even side: the number of rows, and of other quantities' definitions, that need it. */
  readonly uses: Int32Array;
  private readonly byHash = new Map<number, Draft>();

  constructor(size: number) {
    this.uses = new Int32Array(size);
  }

  /** Rows that differ only in their bounds become one, so that two halves make an equation. */
  add(draft: Draft | undefined, defined: Var = NONE): void {
    if (draft === undefined || draft.quantities.length === 0) return;
    const weight = defined === NONE || this.definitions.has(defined) ? 0 : weightIn(draft, defined);
    if (Math.abs(weight) === 1) {
      if (weight === 1) negate(draft);
      this.definitions.set(defined, draft);
      if (this.uses[defined] > 0) this.use(draft.quantities.filter((quantity) => quantity !== defined));
    } else if (draft.guard !== TRUE || (draft.quantities.length > 1 && !this.merge(draft))) {
      this.rows.push(draft);
      this.use(draft.guard === TRUE ? draft.quantities : [...draft.quantities, draft.guard & ~1]);
    }
  }

  use(quantities: readonly Var[]): void {
    const waiting: Var[] = [];
    for (const quantity of quantities) if (this.uses[quantity]++ === 0) waiting.push(quantity);
    for (let user = waiting.pop(); user !== undefined; user = waiting.pop()) {
      for (const quantity of this.definitions.get(user)?.quantities ?? [])
        if (quantity !== user && this.uses[quantity]++ === 0) waiting.push(quantity);
    }
  }

  private merge(draft: Draft): boolean {
    if (draft.weights[0] < 0) negate(draft);
    const hash = hashOfTerms(draft.quantities, draft.weights);
    const twin = this.byHash.get(hash);
    if (twin === undefined || !areEqual(twin.quantities, draft.quantities) || !areEqual(twin.weights, draft.weights)) {
      this.byHash.set(hash, draft);
      return false;
    }
    twin.lower = Math.max(twin.lower, draft.lower);
    twin.upper = Math.min(twin.upper, draft.upper);
    return true;
  }
}
