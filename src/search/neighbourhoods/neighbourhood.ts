import { identity, IntStack } from "../../engine/arrays.js";
import type { Var } from "../../engine/literal.js";
import type { Assumptions } from "../assumptions.js";
import type { SearchContext } from "../context.js";

/** A way of choosing what to keep of the best solution. */
export interface Neighbourhood {
  readonly name: string;
  /** Lists what is kept, leaving about `share` of the problem free. */
  assume(share: number, assumptions: Assumptions): void;
}

/** A list of variables, some of which are marked as free. */
export class Selection {
  readonly size: number;
  /** The places in the list, in an order that selectors may change. */
  readonly order: Int32Array;
  /** The free places. */
  readonly freed = new IntStack();
  private readonly marks: Uint8Array;

  constructor(
    readonly context: SearchContext,
    readonly variables: readonly Var[],
  ) {
    this.size = variables.length;
    this.order = identity(this.size);
    this.marks = new Uint8Array(this.size);
  }

  /** The value in the best solution of the variable at a place. */
  valueAt(place: number): number {
    return this.context.incumbent[this.variables[place]];
  }

  isFree(place: number): boolean {
    return this.marks[place] === 1;
  }

  free(place: number): void {
    if (this.marks[place] === 0) this.freed.push(place);
    this.marks[place] = 1;
  }

  /** Frees about `share` of the variables, as the selector chooses. */
  select(share: number, selector: Selector): void {
    const { random, engine } = this.context;
    random.shuffle(this.order);
    this.choose(Math.floor(share * this.size + random.fraction()), selector);
    engine.store.work += 10 * this.size;
  }

  /** Frees about `count` variables, at no more cost than the selector's. */
  choose(count: number, selector: Selector): void {
    while (this.freed.size > 0) this.marks[this.freed.pop()] = 0;
    selector(this, Math.min(this.size, Math.max(1, count)));
  }
}

/** Frees about `count` variables, which is at least one and at most all. Those that go by values need `order` shuffled. */
export type Selector = (selection: Selection, count: number) => void;

/** Keeps the values of the variables that a selector does not free. */
export class KeepValues implements Neighbourhood {
  constructor(
    readonly name: string,
    private readonly selection: Selection,
    private readonly selector: Selector,
  ) {}

  assume(share: number, assumptions: Assumptions): void {
    const { selection } = this;
    selection.select(share, this.selector);
    for (const place of selection.order) {
      if (!selection.isFree(place)) assumptions.equals(selection.variables[place], selection.valueAt(place));
    }
  }
}
