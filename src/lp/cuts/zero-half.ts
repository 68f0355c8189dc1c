import { NONE } from "../../engine/literal.js";
import type { Relaxation } from "../relaxation/relaxation.js";
import type { Row } from "../row.js";
import { Knapsack } from "./knapsack.js";
import { emitRounding } from "./rounding.js";
import { EPSILON, type Separator } from "./separator.js";

const MAX_ROWS = 1500;
const MAX_CUTS = 50;
/** Halving a sum gives a cut if its slack and the distances of its odd columns add up to less than 1. */
const MAX_LOSS = 0.95;

/** A set of rows, and the parities of their sum. Its bits are the rows, and then the columns that are off their bounds. */
interface Combination {
  readonly bits: Int32Array;
  isLimitOdd: boolean;
  slack: number;
  isPivot: boolean;
}

function has({ bits }: Combination, bit: number): boolean {
  return (bits[bit >> 5] & (1 << bit)) !== 0;
}

function toggle({ bits }: Combination, bit: number): void {
  bits[bit >> 5] ^= 1 << bit;
}

/** Halves sums of rows whose weights are nearly all even, found by elimination modulo 2 (Koster, Zymolka and Kutschka, 2009). */
export class ZeroHalfCuts implements Separator {
  readonly name = "zero-half";
  private readonly knapsack: Knapsack;
  private readonly bitOf: Int32Array;
  private places: number[] = [];
  /** Per bit: what it adds to the loss when it is set. */
  private losses: number[] = [];

  constructor(private readonly relaxation: Relaxation) {
    this.knapsack = new Knapsack(relaxation);
    this.bitOf = new Int32Array(relaxation.columns.count);
  }

  separate(found: Row[], workLimit: number): void {
    const { store } = this.relaxation.columns;
    this.numberBits();
    const combinations = this.places.map((place, bit) => this.combinationOf(place, bit));
    const seen = new Set<string>();
    const consider = (combination: Combination): void => {
      if (seen.size >= MAX_CUTS || !this.isViolated(combination)) return;
      const key = combination.bits.join();
      if (!seen.has(key)) this.emit(combination, found);
      seen.add(key);
    };
    combinations.forEach(consider);
    for (let bit = this.places.length; bit < this.losses.length && store.work < workLimit; bit++) {
      const holders = combinations.filter((combination) => !combination.isPivot && has(combination, bit));
      store.work += combinations.length >> 1;
      if (holders.length === 0) continue;
      const pivot = holders.reduce((best, holder) => (holder.slack < best.slack ? holder : best));
      pivot.isPivot = true;
      for (const holder of holders) if (holder !== pivot) consider(this.add(pivot, holder));
    }
  }

  private slackOf(place: number): number {
    const { pool, simplex } = this.relaxation;
    const activity = simplex.activityOf(place);
    return Math.max(0, Math.min(activity - pool.active[place].lower, pool.active[place].upper - activity));
  }

  private distanceOf(column: number): number {
    const { values, columns } = this.relaxation;
    return Math.min(values[column] - columns.lower[column], columns.upper[column] - values[column]);
  }

  /** The columns that are farthest from their bounds come first, so that they are eliminated first. */
  private numberBits(): void {
    const { pool, columns } = this.relaxation;
    this.places = [...pool.active.keys()].filter((place) => this.slackOf(place) < MAX_LOSS).slice(0, MAX_ROWS);
    const inside: number[] = [];
    for (let column = 0; column < columns.count; column++) if (this.distanceOf(column) > EPSILON) inside.push(column);
    inside.sort((a, b) => this.distanceOf(b) - this.distanceOf(a));
    this.bitOf.fill(NONE);
    inside.forEach((column, rank) => (this.bitOf[column] = this.places.length + rank));
    this.losses = [
      ...this.places.map((place) => this.slackOf(place)),
      ...inside.map((column) => this.distanceOf(column)),
    ];
    columns.store.work += columns.count + 20 * this.losses.length;
  }

  private combinationOf(place: number, bit: number): Combination {
    const { pool, simplex, values, columns } = this.relaxation;
    const row = pool.active[place];
    const activity = simplex.activityOf(place);
    const bits = new Int32Array((this.losses.length + 31) >> 5);
    const combination = { bits, isLimitOdd: false, slack: this.losses[bit], isPivot: false };
    let limit = activity - row.lower <= row.upper - activity ? row.lower : row.upper;
    toggle(combination, bit);
    row.columns.forEach((column, term) => {
      if (row.weights[term] % 2 === 0) return;
      const isLow = values[column] - columns.lower[column] <= columns.upper[column] - values[column];
      limit += isLow ? columns.lower[column] : columns.upper[column];
      if (this.bitOf[column] !== NONE) toggle(combination, this.bitOf[column]);
    });
    combination.isLimitOdd = limit % 2 !== 0;
    columns.store.work += 20 + row.columns.length;
    return combination;
  }

  private add(source: Combination, target: Combination): Combination {
    for (let word = 0; word < source.bits.length; word++) target.bits[word] ^= source.bits[word];
    target.isLimitOdd = target.isLimitOdd !== source.isLimitOdd;
    target.slack += source.slack;
    this.relaxation.columns.store.work += 4 + (source.bits.length >> 1);
    return target;
  }

  private isViolated({ bits, isLimitOdd }: Combination): boolean {
    let loss = isLimitOdd ? 0 : 1;
    for (let word = bits.length - 1; word >= 0 && loss < MAX_LOSS; word--)
      for (let rest = bits[word]; rest !== 0; rest &= rest - 1)
        loss += this.losses[32 * word + 31 - Math.clz32(rest & -rest)];
    return loss < MAX_LOSS;
  }

  /** Each row is added with the sign that makes its slack count upwards, so that rounding drops it. */
  private emit(combination: Combination, found: Row[]): void {
    const { knapsack } = this;
    const { pool, simplex } = this.relaxation;
    knapsack.clear();
    this.places.forEach((place, bit) => {
      if (!has(combination, bit)) return;
      const [row, activity] = [pool.active[place], simplex.activityOf(place)];
      knapsack.addRow(row, activity - row.lower < row.upper - activity ? -1 : 1, activity);
    });
    if (knapsack.restate()) emitRounding(knapsack, 2, this.name, found);
  }
}
