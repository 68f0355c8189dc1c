import { NONE, type Var } from "../../engine/literal.js";
import type { Ordering } from "../../engine/ordering.js";
import type { Assumptions } from "../assumptions.js";
import type { SearchContext } from "../context.js";
import { type Neighbourhood, Selection, type Selector } from "./neighbourhood.js";

/**
 * Keeps the order among the variables that a selector does not free, but not their values, so
 * that a schedule can close up (Godard, Laborie and Nuijten, 2005).
 */
export class KeepOrder implements Neighbourhood {
  private readonly selection: Selection;
  private readonly literals: Int32Array;
  /** Per ordering: the places of its two variables. */
  private readonly places: Int32Array;

  constructor(
    readonly name: string,
    private readonly context: SearchContext,
    orderings: readonly Ordering[],
    private readonly selector: Selector,
  ) {
    const placeOf = new Int32Array(context.engine.store.size).fill(NONE);
    for (const { first, second } of orderings) placeOf[first] = placeOf[second] = 0;
    const variables: Var[] = [];
    for (let x = 0; x < placeOf.length; x++) if (placeOf[x] !== NONE) placeOf[x] = variables.push(x) - 1;
    this.selection = new Selection(context, variables);
    this.literals = new Int32Array(orderings.length);
    this.places = new Int32Array(2 * orderings.length);
    orderings.forEach(({ literal, first, second }, index) => {
      this.literals[index] = literal;
      this.places[2 * index] = placeOf[first];
      this.places[2 * index + 1] = placeOf[second];
    });
  }

  assume(share: number, assumptions: Assumptions): void {
    const { selection, literals, places } = this;
    const { incumbent, engine } = this.context;
    selection.select(share, this.selector);
    for (let index = 0; index < literals.length; index++) {
      const isKept = !selection.isFree(places[2 * index]) && !selection.isFree(places[2 * index + 1]);
      if (isKept && incumbent[literals[index]] >= engine.store.threshold[literals[index]])
        assumptions.holds(literals[index]);
    }
    engine.store.work += literals.length;
  }
}
