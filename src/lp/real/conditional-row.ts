import type { Var } from "../../engine/literal.js";
import type { Store } from "../../engine/store.js";
import type { Row } from "./programme.js";

/** `x >= bound`, in the store's own values. */
export type Condition = readonly [x: Var, bound: number];

/** `least <= sum <= most` while the conditions hold. The bounds that the programme sees may differ from those. */
export class ConditionalRow implements Row {
  lower = -Infinity;
  upper = Infinity;
  isActive = false;
  /** Whether the sum must stay below `most`. */
  isStrict = false;
  /** The least by which a strict row is asked to do so, while it is asked to. */
  leastClearance = 0;
  /** The number of solves in a row that it had no part in. */
  idleSolves = 0;

  constructor(
    readonly columns: readonly number[],
    readonly weights: readonly number[],
    readonly least: number,
    readonly most: number,
    readonly conditions: readonly Condition[],
  ) {}

  /** Returns whether its bounds have changed. */
  read(store: Store): boolean {
    const { conditions, lower, upper } = this;
    this.isActive = true;
    for (let place = 0; place < conditions.length; place++)
      if (store.min(conditions[place][0]) < conditions[place][1]) this.isActive = false;
    this.lower = this.isActive ? this.least : -Infinity;
    this.upper = this.isActive ? this.most : Infinity;
    this.leastClearance = 0;
    return this.lower !== lower || this.upper !== upper;
  }
}
