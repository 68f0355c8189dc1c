import { COMPARISON, data, NUMBER, NUMBERS, type RecordOf, VARIABLE, VARIABLES } from "../fields.js";
import { lowerEdge, realOf, upperEdge } from "../real-grid.js";
import { kind } from "./kind.js";
import { compares, type Valuation } from "./valuation.js";

export type RealFunctionName =
  | "times"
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

/** A linear constraint on float variables, whose two sides count as equal within the tolerance. */
const LINEAR = {
  coefficients: NUMBERS,
  variables: VARIABLES,
  comparison: COMPARISON,
  constant: NUMBER,
  tolerance: NUMBER,
};
type RealLinear = RecordOf<typeof LINEAR>;

/** `result` is the function of the operands. All are floats, but for the operand of int2float and the result of rounding. */
const FUNCTION = { name: data<RealFunctionName>(), operands: VARIABLES, result: VARIABLE, tolerance: NUMBER };
type RealFunction = RecordOf<typeof FUNCTION>;

export const REAL_KINDS = {
  realLinear: kind(LINEAR, realLinearHolds),
  realFunction: kind(FUNCTION, realFunctionHolds),
};

/** The part of a sum's tolerance that grows with its terms: several cells' widths. */
export const RELATIVE_TOLERANCE = 2 ** -38;

/** Two sides that are within the tolerance count as equal, for every comparison. */
export function realLinearHolds(
  { coefficients, variables, comparison, constant, tolerance }: RealLinear,
  value: Valuation,
): boolean {
  const terms = variables.map((variable, term) => coefficients[term] * realOf(value(variable)));
  const difference = terms.reduce((sum, term) => sum + term, -constant);
  const allowed = terms.reduce((sum, term) => sum + RELATIVE_TOLERANCE * Math.abs(term), tolerance);
  return !Number.isNaN(difference) && compares(Math.abs(difference) <= allowed ? 0 : difference, comparison, 0);
}

export const REAL_FUNCTIONS: Readonly<Record<RealFunctionName, (x: number, y: number) => number>> = {
  times: (x, y) => x * y,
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
  floor: Math.floor,
  ceil: Math.ceil,
  round: (x) => Math.sign(x) * Math.round(Math.abs(x)),
};

export function hasIntegerResult(name: RealFunctionName): boolean {
  return name === "floor" || name === "ceil" || name === "round";
}

/** The result is within the tolerance of what the function gives somewhere in the operands' cells. */
export function realFunctionHolds({ name, operands, result, tolerance }: RealFunction, value: Valuation): boolean {
  const apply = REAL_FUNCTIONS[name];
  const [x, y = 0] = operands.map(value);
  if (hasIntegerResult(name)) return apply(realOf(x), 0) === value(result);
  const pointsOf = (cell: number): number[] =>
    name === "int2float" ? [cell] : [realOf(cell), lowerEdge(cell), upperEdge(cell)];
  const images = pointsOf(x).flatMap((a) => pointsOf(y).map((b) => apply(a, b)));
  const defined = images.filter((image) => !Number.isNaN(image));
  const actual = realOf(value(result));
  const allowed = tolerance * Math.max(1, Math.abs(actual));
  return (
    Number.isFinite(images[0]) && Math.min(...defined) - allowed <= actual && actual <= Math.max(...defined) + allowed
  );
}
