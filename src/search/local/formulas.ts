// The functions of a few nodes, or of an array of them, that a network computes afresh when an input changes.
import type { Arithmetic } from "../../model/constraint.js";
import { complement, contains, type Domain, intersect, nearest, sizeOf, valueAt } from "../../model/domain.js";
import type { Random } from "../random.js";
import { ANY, type Formula, type Wish } from "./nodes.js";

/** The work of calling a formula. */
export const CALL = 2;
/** The most entries that are sampled for one that is near a target. */
const MAX_SAMPLE = 256;

/** A number from 1 to `limit`, whose logarithm is uniform. */
export function anyMagnitude(limit: number, random: Random): number {
  return Math.floor(Math.exp(random.fraction() * Math.log(limit + 1)));
}

function clamp(place: number, length: number): number {
  return place < 0 ? 0 : place >= length ? length - 1 : place | 0;
}

/** An entry of a list of constants; the nearest, if the index is out of range. */
export class Lookup implements Formula {
  readonly inputs: readonly number[];
  cost = CALL;

  /** An index that `isComposite` stands for several variables, so no single change can give it a chosen value. */
  constructor(
    private readonly index: number,
    private readonly shift: number,
    private readonly entries: Float64Array,
    private readonly isComposite: boolean,
  ) {
    this.inputs = [index];
  }

  evaluate(value: Float64Array): number {
    this.cost = CALL;
    return this.entries[clamp(value[this.index] + this.shift, this.entries.length)];
  }

  blame(wish: Wish, value: Float64Array, random: Random): void {
    const { entries } = this;
    const { target } = wish;
    wish.set(this.index, ANY);
    if (this.isComposite || Number.isNaN(target)) return;
    const sample = anyMagnitude(Math.min(entries.length, MAX_SAMPLE), random);
    let least = Infinity;
    for (let left = sample, place = random.below(entries.length); left > 0; left--) {
      if (++place === entries.length) place = 0;
      const distance = Math.abs(entries[place] - target);
      if (distance >= least || place === value[this.index] + this.shift) continue;
      least = distance;
      wish.target = place - this.shift;
    }
    this.cost = CALL + (sample >> 2);
  }
}

/** An entry of a list of nodes; the nearest, if the index is out of range. */
export class Element implements Formula {
  readonly inputs: readonly number[];
  readonly cost = CALL;

  constructor(
    private readonly index: number,
    private readonly shift: number,
    private readonly entries: readonly number[],
  ) {
    this.inputs = [index, ...entries];
  }

  evaluate(value: Float64Array): number {
    return value[this.chosen(value)];
  }

  blame(wish: Wish, value: Float64Array, random: Random): void {
    const { entries } = this;
    if (random.chance(0.5)) {
      wish.node = this.chosen(value);
      return;
    }
    const [a, b] = [random.below(entries.length), random.below(entries.length)];
    const isFirstNearer = Math.abs(value[entries[a]] - wish.target) < Math.abs(value[entries[b]] - wish.target);
    wish.set(this.index, (isFirstNearer ? a : b) - this.shift);
  }

  private chosen(value: Float64Array): number {
    return this.entries[clamp(value[this.index] + this.shift, this.entries.length)];
  }
}

/** The largest input if `sign` is 1, and the smallest if it is -1. */
export class Extreme implements Formula {
  readonly cost: number;

  constructor(
    readonly inputs: readonly number[],
    readonly sign: number,
  ) {
    this.cost = CALL + (inputs.length >> 2);
  }

  evaluate(value: Float64Array): number {
    const { inputs, sign } = this;
    let extreme = -Infinity;
    for (let place = 0; place < inputs.length; place++) extreme = Math.max(extreme, sign * value[inputs[place]]);
    return sign * extreme;
  }

  blame(wish: Wish, value: Float64Array, random: Random): void {
    const { inputs, sign } = this;
    const extreme = value[wish.node];
    let place = random.below(inputs.length);
    if (sign * wish.target < sign * extreme)
      while (value[inputs[place]] !== extreme) place = (place + 1) % inputs.length;
    wish.node = inputs[place];
  }
}

export class Magnitude implements Formula {
  readonly inputs: readonly number[];
  readonly cost = CALL;

  constructor(private readonly input: number) {
    this.inputs = [input];
  }

  evaluate(value: Float64Array): number {
    return Math.abs(value[this.input]);
  }

  blame(wish: Wish, value: Float64Array, random: Random): void {
    const keepsSign = random.chance(value[this.input] === 0 ? 0.5 : 0.75);
    wish.set(this.input, value[this.input] < 0 === keepsSign ? -wish.target : wish.target);
  }
}

/** A product, quotient, remainder or power; 0 where there is none. */
export class Operation implements Formula {
  readonly inputs: readonly number[];
  readonly cost = CALL;

  constructor(
    private readonly operator: Arithmetic["operator"],
    private readonly left: number,
    private readonly right: number,
  ) {
    this.inputs = [left, right];
  }

  evaluate(value: Float64Array): number {
    const left = value[this.left];
    const right = value[this.right];
    if (this.operator === "*") return left * right;
    if (this.operator === "pow") return left === 0 && right < 0 ? 0 : Math.trunc(left ** right);
    if (right === 0) return 0;
    return this.operator === "mod" ? left % right : (left - (left % right)) / right;
  }

  blame(wish: Wish, value: Float64Array, random: Random): void {
    const isLeft = random.chance(this.operator === "*" ? 0.5 : 0.8);
    const other = value[isLeft ? this.right : this.left];
    let target = ANY;
    if (this.operator === "*" && other !== 0 && this.left !== this.right) target = Math.round(wish.target / other);
    else if (this.operator === "div" && isLeft) target = wish.target * other + random.below(Math.abs(other));
    else if (this.operator === "mod" && isLeft) target = value[this.left] + wish.target - value[wish.node];
    wish.set(isLeft ? this.left : this.right, target);
  }
}

/** 1 if the input lies in a set, and otherwise 0. */
export class Membership implements Formula {
  readonly inputs: readonly number[];
  readonly cost = 2 * CALL;
  private readonly inside: Domain;
  private readonly outside: Domain;

  /** The input stays within `reach`, which has values both in the set and out of it. */
  constructor(
    private readonly input: number,
    set: Domain,
    reach: Domain,
  ) {
    this.inputs = [input];
    this.inside = intersect(set, reach);
    this.outside = intersect(complement(set), reach);
  }

  evaluate(value: Float64Array): number {
    return contains(this.inside, value[this.input]) ? 1 : 0;
  }

  blame(wish: Wish, value: Float64Array, random: Random): void {
    const wanted = value[wish.node] === 0 ? this.inside : this.outside;
    const isNear = random.chance(0.25);
    wish.set(this.input, isNear ? nearest(wanted, value[this.input]) : valueAt(wanted, random.below(sizeOf(wanted))));
  }
}
