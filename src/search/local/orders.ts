// How far an array is from the order that a constraint asks for. Each costs a pass over the array.
import type { Random } from "../random.js";
import { CALL } from "./formulas.js";
import { ANY, type Formula, type Wish } from "./nodes.js";

/** 1 if the first half of the inputs comes after the second in dictionary order, or ties with it and may not. */
export class Disorder implements Formula {
  cost = CALL;
  private readonly length: number;

  constructor(
    readonly inputs: readonly number[],
    private readonly allowsTie: boolean,
  ) {
    this.length = inputs.length >> 1;
  }

  evaluate(value: Float64Array): number {
    const { inputs, length } = this;
    const place = this.firstDifference(value);
    return (place === length ? this.allowsTie : value[inputs[place]] < value[inputs[length + place]]) ? 0 : 1;
  }

  blame(wish: Wish, value: Float64Array, random: Random): void {
    const { inputs, length } = this;
    const last = Math.min(this.firstDifference(value), length - 1);
    const place = random.chance(0.5) ? last : random.below(last + 1);
    const left = inputs[place];
    const right = inputs[length + place];
    const step = value[wish.node] > 0 ? 1 : -1;
    if (random.chance(0.5)) wish.set(left, value[right] - step);
    else wish.set(right, value[left] + step);
  }

  private firstDifference(value: Float64Array): number {
    const { inputs, length } = this;
    let place = 0;
    while (place < length && value[inputs[place]] === value[inputs[length + place]]) place++;
    this.cost = CALL + (place >> 2);
    return place;
  }
}

/** How often a value is used before the one that precedes it in the order, which is 1, 2, 3 and so on unless it is given. */
export class EarlyUses implements Formula {
  readonly cost: number;
  private readonly rankOf: ReadonlyMap<number, number> | undefined;
  private lastOffender = 0;

  constructor(
    readonly inputs: readonly number[],
    order?: readonly number[],
  ) {
    this.rankOf = order && new Map(order.map((value, place) => [value, place + 1]));
    this.cost = CALL + (inputs.length >> (order ? 0 : 2));
  }

  evaluate(value: Float64Array): number {
    const { inputs, rankOf } = this;
    let highest = 0;
    let offences = 0;
    for (let place = 0; place < inputs.length; place++) {
      const rank = rankOf ? (rankOf.get(value[inputs[place]]) ?? 0) : value[inputs[place]];
      if (rank > highest + 1) {
        offences++;
        this.lastOffender = place;
      }
      highest = Math.max(highest, rank);
    }
    return offences;
  }

  blame(wish: Wish, value: Float64Array, random: Random): void {
    const last = this.evaluate(value) > 0 ? this.lastOffender : this.inputs.length - 1;
    wish.set(this.inputs[random.chance(0.5) ? last : random.below(last + 1)], ANY);
  }
}
