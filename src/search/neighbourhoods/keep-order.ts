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
    const ends = orderings.flatMap(({ first, second }) => [first, second]);
    const placeOf = new Map([...new Set(ends)].sort((a, b) => a - b).map((x, place) => [x, place]));
    this.selection = new Selection(context, [...placeOf.keys()]);
    this.literals = Int32Array.from(orderings, ({ literal }) => literal);
    this.places = Int32Array.from(ends, (x) => placeOf.get(x) ?? 0);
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
