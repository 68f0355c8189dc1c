import { COMPARISON, data, NUMBER, NUMBERS, type RecordOf, VARIABLE, VARIABLES } from "../fields.js";
import { cellOf, leastIn, mostIn, realOf } from "../real-grid.js";
import { kind } from "./kind.js";
import { compares, type Valuation } from "./valuation.js";

export type RealFunctionName =
  | "times"
  | "div"
  | "pow"
  | "sqrt"
  | "exp"
  | "ln"
  | "log2"
  | "log10"
  | "sin"
  | "cos"
  | "tan"
  | "asin"
  | "acos"
  | "atan"
  | "sinh"
  | "cosh"
  | "tanh"
  | "asinh"
  | "acosh"
  | "atanh"
  | "int2float"
  | "floor"
  | "ceil"
  | "round";

/** A linear constraint on float variables, whose two sides count as equal if they differ by rounding alone. */
const LINEAR = {
  coefficients: NUMBERS,
  variables: VARIABLES,
  comparison: COMPARISON,
  constant: NUMBER,
  /** How much further apart they may be. It shrinks in proportion for terms that add up to less than SMALL. */
  miss: data<number | undefined>(),
};
type RealLinear = RecordOf<typeof LINEAR>;

/** `result` is the function of the operands. All are floats, but for the operand of int2float and the result of rounding. */
const FUNCTION = { name: data<RealFunctionName>(), operands: VARIABLES, result: VARIABLE };
type RealFunction = RecordOf<typeof FUNCTION>;

export const REAL_KINDS = {
  realLinear: kind(LINEAR, realLinearHolds),
  realFunction: kind(FUNCTION, realFunctionHolds),
};

/** Two sides that differ by no more than this share of their terms differ by rounding alone: eight cells or more. */
export const RELATIVE_TOLERANCE = 2 ** -38;

/** Below this size, the room for rounded data would be more than the model's tolerance relative to the numbers. */
export const SMALL = 1e-3;

/** Two sides that are within the tolerance count as equal, so of a comparison and its opposite exactly one holds. */
export function realLinearHolds(
  { coefficients, variables, comparison, constant, miss = 0 }: RealLinear,
  value: Valuation,
): boolean {
  let difference = -constant;
  let size = 0;
  for (let place = 0; place < variables.length; place++) {
    const term = coefficients[place] * realOf(value(variables[place]));
    difference += term;
    size += Math.abs(term);
  }
  const allowed = RELATIVE_TOLERANCE * size + miss * Math.min(1, size / SMALL);
  const isEqual = Math.abs(difference) <= allowed && allowed < Infinity;
  return !Number.isNaN(difference) && compares(isEqual ? 0 : difference, comparison, 0);
}

/** The multiple of a half that a comparison would take `x` to equal, or else `x`. */
function ontoHalves(x: number): number {
  const half = Math.round(2 * x) / 2;
  return Math.abs(x - half) <= RELATIVE_TOLERANCE * (Math.abs(x) + Math.abs(half)) ? half : x;
}

export const REAL_FUNCTIONS: Readonly<Record<RealFunctionName, (x: number, y: number) => number>> = {
  times: (x, y) => x * y,
  div: (x, y) => x / y,
  pow: Math.pow,
  sqrt: Math.sqrt,
  exp: Math.exp,
  ln: Math.log,
  log2: Math.log2,
  log10: Math.log10,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  asinh: Math.asinh,
  acosh: Math.acosh,
  atanh: Math.atanh,
  int2float: (x) => x,
  floor: (x) => Math.floor(ontoHalves(x)),
  ceil: (x) => Math.ceil(ontoHalves(x)),
  round: (x) => Math.sign(x) * Math.round(ontoHalves(Math.abs(x))),
};

export function hasIntegerResult(name: RealFunctionName): boolean {
  return name === "floor" || name === "ceil" || name === "round";
}

/** No number is a pole of the tangent, but a cell may hold one. */
export function isPoleOfTan(cell: number): boolean {
  return Math.tan(leastIn(cell)) > Math.tan(mostIn(cell));
}

/** The least and the most that a function gives over two cells. Both are NaN if it is undefined at their numbers. */
export function rangeOver(name: RealFunctionName, x: number, y: number): [low: number, high: number] {
  const apply = REAL_FUNCTIONS[name];
  let low = apply(realOf(x), realOf(y));
  if (!Number.isFinite(low) || (name === "tan" && isPoleOfTan(x))) return [NaN, NaN];
  let high = low;
  for (let corner = 0; corner < 4; corner++) {
    const image = apply(corner & 1 ? mostIn(x) : leastIn(x), corner & 2 ? mostIn(y) : leastIn(y));
    if (image < low) low = image;
    if (image > high) high = image;
  }
  return [low, high];
}

/** The result is within the tolerance of what the function gives somewhere in the operands' cells. */
export function realFunctionHolds({ name, operands, result }: RealFunction, value: Valuation): boolean {
  const [x, y = 0] = operands.map(value);
  if (name === "int2float") return cellOf(x) === value(result);
  if (hasIntegerResult(name)) return REAL_FUNCTIONS[name](realOf(x), 0) === value(result);
  const [low, high] = rangeOver(name, x, y);
  return (
    cellOf(low * (1 - Math.sign(low) * RELATIVE_TOLERANCE)) <= value(result) &&
    value(result) <= cellOf(high * (1 + Math.sign(high) * RELATIVE_TOLERANCE)) &&
    !Number.isNaN(low)
  );
}
