/**
 * Weighted sums of rows, column by column, in twice the precision of a double. That shows what is left of a
 * coefficient whose parts cancel. Ogita, Rump and Oishi, "Accurate sum and dot product", 2005.
 */
import type { Row } from "./programme.js";

const SPLITTER = 2 ** 27 + 1;

function leadingHalf(value: number): number {
  const scaled = SPLITTER * value;
  return scaled - (scaled - value);
}

function errorOfProduct(a: number, b: number): number {
  const aHigh = leadingHalf(a);
  const bHigh = leadingHalf(b);
  return (a - aHigh) * (b - bHigh) - (a * b - aHigh * bHigh - (a - aHigh) * bHigh - aHigh * (b - bHigh));
}

export class Remainders {
  private readonly sums: Float64Array;
  private readonly errors: Float64Array;
  private readonly leastParts: Float64Array;

  constructor(columns: number) {
    this.sums = new Float64Array(columns);
    this.errors = new Float64Array(columns);
    this.leastParts = new Float64Array(columns);
  }

  clear(): void {
    this.sums.fill(0);
    this.errors.fill(0);
    this.leastParts.fill(Infinity);
  }

  add({ columns, weights }: Row, multiplier: number): void {
    const { sums, errors, leastParts } = this;
    for (let term = 0; term < columns.length; term++) {
      const column = columns[term];
      const part = multiplier * weights[term];
      const before = sums[column];
      const taken = (sums[column] = before + part) - before;
      errors[column] += before - (sums[column] - taken) + (part - taken) + errorOfProduct(multiplier, weights[term]);
      if (part !== 0) leastParts[column] = Math.min(leastParts[column], Math.abs(part));
    }
  }

  of(column: number): number {
    return this.sums[column] + this.errors[column];
  }

  leastPartOf(column: number): number {
    return this.leastParts[column];
  }
}
