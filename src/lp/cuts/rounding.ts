// Mixed-integer rounding (Nemhauser and Wolsey, 1990), in integers: of a knapsack divided by a divisor.
import type { Row } from "../row.js";
import type { Knapsack } from "./knapsack.js";
import { EPSILON } from "./separator.js";

/** The rounding function's slope is stated in at most so many steps. */
const MAX_STEPS = 2 ** 14;
/** A limit this close to a multiple of the divisor gives a weak and badly scaled cut. */
const MIN_REMAINDER = 1e-3;
const MAX_DIVISORS = 6;
const MAX_FLIPS = 8;

function remainderOf(value: number, divisor: number): number {
  return value - divisor * Math.floor(value / divisor);
}

/** How far the rounded knapsack would be from the optimum, in floating point. Zero if it would not cut it off. */
export function efficacyOfRounding({ weight, distance, size, limit }: Knapsack, divisor: number): number {
  const fraction = remainderOf(limit, divisor) / divisor;
  if (fraction < MIN_REMAINDER || fraction > 1 - MIN_REMAINDER) return 0;
  let violation = -Math.floor(limit / divisor);
  let squares = 0;
  for (let term = 0; term < size; term++) {
    const quotient = weight[term] / divisor;
    const whole = Math.floor(quotient);
    const rounded = whole + Math.max(0, quotient - whole - fraction) / (1 - fraction);
    violation += rounded * distance[term];
    squares += rounded * rounded;
  }
  return violation > EPSILON ? violation / Math.sqrt(squares + EPSILON) : 0;
}

/** Emits the rounding. Its weights are those of the true function, times a number of steps, rounded down. */
export function emitRounding(knapsack: Knapsack, divisor: number, origin: string, found: Row[]): boolean {
  const { weight, cutWeight, size, limit } = knapsack;
  const remainder = remainderOf(limit, divisor);
  const slope = divisor - remainder;
  const steps = Math.min(slope, MAX_STEPS, Math.floor(2 ** 52 / divisor));
  if (remainder === 0 || steps < 1) return false;
  for (let term = 0; term < size; term++) {
    const above = Math.max(0, remainderOf(weight[term], divisor) - remainder);
    cutWeight[term] = steps * Math.floor(weight[term] / divisor) + Math.floor((steps * above) / slope);
  }
  return knapsack.emit(steps * Math.floor(limit / divisor), origin, found);
}

/** Chooses a divisor, and then the bounds to measure from, as Marchand and Wolsey (2001) do. */
export class RoundingSearch {
  divisor = 0;
  efficacy = 0;
  /** The number of terms that it has looked at. */
  work = 0;
  private readonly tried: number[] = [];

  constructor(private readonly knapsack: Knapsack) {}

  /** Returns whether some rounding cuts the optimum off. */
  run(): boolean {
    const { knapsack, tried } = this;
    const { weight, distance, size } = knapsack;
    this.efficacy = this.work = tried.length = 0;
    for (let term = 0; term < size && tried.length < MAX_DIVISORS; term++) {
      const divisor = Math.abs(weight[term]);
      if (distance[term] <= EPSILON || divisor < 2 || !knapsack.isColumn(term) || tried.includes(divisor)) continue;
      tried.push(divisor);
      this.attempt(divisor);
    }
    if (this.efficacy === 0) return false;
    const { divisor } = this;
    for (const parts of [2, 4, 8]) if (divisor >= 2 * parts) this.attempt(Math.round(divisor / parts));
    this.flipWhereBetter();
    return true;
  }

  private flipWhereBetter(): void {
    const { knapsack } = this;
    for (let term = 0, flips = 0; term < knapsack.size && flips < MAX_FLIPS; term++) {
      if (knapsack.distance[term] <= 0.05 * knapsack.range[term] || !knapsack.isColumn(term)) continue;
      flips++;
      knapsack.flip(term);
      if (!this.attempt(this.divisor)) knapsack.flip(term);
    }
  }

  private attempt(divisor: number): boolean {
    const efficacy = efficacyOfRounding(this.knapsack, divisor);
    this.work += this.knapsack.size;
    if (efficacy <= this.efficacy * (1 + EPSILON)) return false;
    this.efficacy = efficacy;
    this.divisor = divisor;
    return true;
  }
}
