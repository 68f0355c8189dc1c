import type { RealFunctionName } from "../../model/constraint.js";
import { REAL_FUNCTIONS } from "../../model/definitions/reals.js";

/** 1 if a function is convex on an interval, -1 if it is concave, and 0 if it is neither. */
export type Bend = (low: number, high: number) => number;

/** A smooth function of one variable. */
export interface Shape {
  readonly value: (x: number) => number;
  readonly slope: (x: number) => number;
  readonly bend: Bend;
  /** It is undefined outside these. */
  readonly from: number;
  readonly to: number;
}

const CONVEX: Bend = () => 1;
const CONCAVE: Bend = () => -1;

function bySign(whenNegative: number, whenPositive: number): Bend {
  return (low, high) => (low >= 0 ? whenPositive : high <= 0 ? whenNegative : 0);
}

/** For a function whose bend changes each `step`, and is convex just after `start`. */
function alternating(start: number, step: number): Bend {
  return (low, high) => {
    const piece = Math.floor((low - start) / step);
    return (high - start) / step <= piece + 1 && Math.abs(piece) < 1e6 ? 1 - 2 * Math.abs(piece % 2) : 0;
  };
}

type Traits = readonly [slope: Shape["slope"], bend: Bend, from?: number, to?: number];

const TRAITS: Readonly<Partial<Record<RealFunctionName, Traits>>> = {
  sqrt: [(x) => 0.5 / Math.sqrt(x), CONCAVE, 0],
  exp: [Math.exp, CONVEX],
  ln: [(x) => 1 / x, CONCAVE, 0],
  log2: [(x) => Math.LOG2E / x, CONCAVE, 0],
  log10: [(x) => Math.LOG10E / x, CONCAVE, 0],
  sin: [Math.cos, alternating(Math.PI, Math.PI)],
  cos: [(x) => -Math.sin(x), alternating(Math.PI / 2, Math.PI)],
  tan: [(x) => Math.cos(x) ** -2, alternating(0, Math.PI / 2)],
  asin: [(x) => ((1 - x) * (1 + x)) ** -0.5, bySign(-1, 1), -1, 1],
  acos: [(x) => -(((1 - x) * (1 + x)) ** -0.5), bySign(1, -1), -1, 1],
  atan: [(x) => 1 / (1 + x * x), bySign(1, -1)],
  sinh: [Math.cosh, bySign(-1, 1)],
  cosh: [Math.sinh, CONVEX],
  tanh: [(x) => Math.cosh(x) ** -2, bySign(1, -1)],
  asinh: [(x) => 1 / Math.hypot(1, x), bySign(1, -1)],
  acosh: [(x) => ((x - 1) * (x + 1)) ** -0.5, CONCAVE, 1],
  atanh: [(x) => 1 / ((1 - x) * (1 + x)), bySign(-1, 1), -1, 1],
};

function powerOfBase(exponent: number): Traits {
  const whenPositive = exponent > 0 && exponent < 1 ? -1 : 1;
  const isEven = exponent % 2 === 0;
  const bend = isEven && exponent >= 0 ? CONVEX : bySign(isEven ? 1 : -1, whenPositive);
  return [(x) => exponent && exponent * x ** (exponent - 1), bend, Number.isInteger(exponent) ? -Infinity : 0];
}

function traitsOf(name: RealFunctionName, place: number, other: number): Traits | undefined {
  if (name === "times") return [() => other, CONVEX];
  if (name === "div" && place === 0) return [() => 1 / other, CONVEX];
  if (name === "div") return [(y) => -other / (y * y), other < 0 ? bySign(1, -1) : bySign(-1, 1)];
  if (name !== "pow") return TRAITS[name];
  if (place === 0) return powerOfBase(other);
  return other > 0 ? [(y) => Math.log(other) * other ** y, CONVEX] : undefined;
}

/** A function of the operand at `place`, while its other operand, if it has one, is `other`. Undefined if it is not smooth. */
export function shapeOf(name: RealFunctionName, place: number, other: number): Shape | undefined {
  const traits = traitsOf(name, place, other);
  if (traits === undefined) return undefined;
  const [slope, bend, from = -Infinity, to = Infinity] = traits;
  const apply = REAL_FUNCTIONS[name];
  return { value: (x) => (place === 0 ? apply(x, other) : apply(other, x)), slope, bend, from, to };
}
