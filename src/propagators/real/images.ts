import type { RealFunctionName } from "../../model/constraint.js";
import { REAL_FUNCTIONS } from "../../model/definitions/reals.js";

/** A closed interval of reals, empty while `low` is above `high`. */
export class Interval {
  low = Infinity;
  high = -Infinity;

  clear(): void {
    this.low = Infinity;
    this.high = -Infinity;
  }

  /** Widens the interval to hold a number, unless that is NaN. */
  include(real: number): void {
    if (real < this.low) this.low = real;
    if (real > this.high) this.high = real;
  }
}

/** Widens `image` to hold the function's value wherever it is defined on `x` and `y`, up to rounding. */
export type Image = (x: Interval, y: Interval, image: Interval) => void;

/** For a function that only rises, or only falls, on its domain. */
function monotone(name: RealFunctionName, from = -Infinity, to = Infinity): Image {
  const apply = REAL_FUNCTIONS[name];
  return (x, _y, image) => {
    if (x.high < from || x.low > to) return;
    image.include(apply(Math.max(x.low, from), 0));
    image.include(apply(Math.min(x.high, to), 0));
  };
}

/** Whether the interval may hold `phase` plus a multiple of `period`. */
function meets({ low, high }: Interval, phase: number, period: number): boolean {
  const doubt = 1e-15 * (1 + Math.max(-low, high));
  return Math.ceil((low - phase - doubt) / period) <= Math.floor((high - phase + doubt) / period);
}

function wave(name: "sin" | "cos", crest: number): Image {
  const ends = monotone(name);
  return (x, y, image) => {
    ends(x, y, image);
    if (meets(x, crest, 2 * Math.PI)) image.include(1);
    if (meets(x, crest + Math.PI, 2 * Math.PI)) image.include(-1);
  };
}

function includeAll(image: Interval): void {
  image.include(-Infinity);
  image.include(Infinity);
}

/** Less than the tangent's period, so that an interval this narrow has a pole just if the tangent ends lower than it starts. */
const SHORT = 3;

function hasPoleOfTan(x: Interval): boolean {
  return x.high - x.low <= SHORT ? Math.tan(x.low) > Math.tan(x.high) : meets(x, Math.PI / 2, Math.PI);
}

/** Makes `gap` the values that the tangent jumps over on `x`. */
export function findGapOfTan(x: Interval, gap: Interval): void {
  gap.clear();
  if (!(x.high - x.low <= SHORT)) return;
  gap.low = Math.tan(x.high);
  gap.high = Math.tan(x.low);
}

const tanAtEnds = monotone("tan");
const coshAtEnds = monotone("cosh");

function times(x: Interval, y: Interval, image: Interval): void {
  image.include(x.low * y.low || 0);
  image.include(x.low * y.high || 0);
  image.include(x.high * y.low || 0);
  image.include(x.high * y.high || 0);
}

/** Adds the quotients by the divisors from `near` to `far`, which have one sign. A zero stands for what lies beside it. */
function includeQuotients(x: Interval, near: number, far: number, image: Interval): void {
  image.include(x.low / near || 0);
  image.include(x.low / far || 0);
  image.include(x.high / near || 0);
  image.include(x.high / far || 0);
}

function div(x: Interval, y: Interval, image: Interval): void {
  if (y.high > 0) includeQuotients(x, y.low > 0 ? y.low : 0, y.high, image);
  if (y.low < 0) includeQuotients(x, y.high < 0 ? y.high : -0, y.low, image);
}

/** Adds `sign` times the powers of the bases from `low` to `high`, which are not negative. */
function includePowers(low: number, high: number, y: Interval, sign: number, image: Interval): void {
  image.include(sign * low ** y.low);
  image.include(sign * low ** y.high);
  image.include(sign * high ** y.low);
  image.include(sign * high ** y.high);
  if (low === 1 || high === 1) image.include(sign);
}

/** A negative base needs a whole exponent. */
function pow(x: Interval, y: Interval, image: Interval): void {
  if (x.high >= 0) includePowers(Math.max(x.low, 0), x.high, y, 1, image);
  const firstWhole = Math.ceil(y.low);
  if (x.low >= 0 || firstWhole > y.high) return;
  const isOnlyOne = firstWhole + 1 > y.high;
  if (!isOnlyOne || firstWhole % 2 === 0) includePowers(Math.max(-x.high, 0), -x.low, y, 1, image);
  if (!isOnlyOne || firstWhole % 2 !== 0) includePowers(Math.max(-x.high, 0), -x.low, y, -1, image);
}

export const IMAGES: Readonly<Record<RealFunctionName, Image>> = {
  times,
  div,
  pow,
  sqrt: monotone("sqrt", 0),
  exp: monotone("exp"),
  ln: monotone("ln", 0),
  log2: monotone("log2", 0),
  log10: monotone("log10", 0),
  sin: wave("sin", Math.PI / 2),
  cos: wave("cos", 0),
  tan: (x, y, image) => {
    if (hasPoleOfTan(x)) includeAll(image);
    else tanAtEnds(x, y, image);
  },
  asin: monotone("asin", -1, 1),
  acos: monotone("acos", -1, 1),
  atan: monotone("atan"),
  sinh: monotone("sinh"),
  cosh: (x, y, image) => {
    coshAtEnds(x, y, image);
    if (x.low <= 0 && x.high >= 0) image.include(1);
  },
  tanh: monotone("tanh"),
  asinh: monotone("asinh"),
  acosh: monotone("acosh", 1),
  atanh: monotone("atanh", -1, 1),
  int2float: monotone("int2float"),
  floor: monotone("floor"),
  ceil: monotone("ceil"),
  round: monotone("round"),
};
