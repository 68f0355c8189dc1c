import type { Absolute, Element, Extremum, RealFunction, RealLinear, VarId } from "./constraint.js";
import { rangeOver, REAL_FUNCTIONS } from "./definitions/reals.js";
import type { Valuation } from "./definitions/valuation.js";
import { CELL_WIDTH, cellOf, realOf, simplestNear } from "./real-grid.js";

/** A constraint that gives a float its value, once its other variables have theirs. */
export interface Formula {
  readonly constraint: RealLinear | RealFunction | Absolute | Extremum | Element;
  readonly defined: VarId;
}

function solveEquation({ coefficients, variables, constant }: RealLinear, defined: VarId, value: Valuation): number {
  let rest = constant;
  let size = 0;
  let weight = 0;
  for (let place = 0; place < variables.length; place++) {
    if (variables[place] === defined) weight = coefficients[place];
    const term = variables[place] === defined ? 0 : coefficients[place] * realOf(value(variables[place]));
    rest -= term;
    size += Math.abs(term);
  }
  return Number.isNaN(rest) ? NaN : cellOf(simplestNear(rest / weight, (2 * CELL_WIDTH * size) / Math.abs(weight)));
}

function applyFunction({ name, operands }: RealFunction, value: Valuation): number {
  const [x, y = 0] = operands.map(value);
  if (name === "int2float") return cellOf(x);
  const [low, high] = rangeOver(name, x, y);
  if (Number.isNaN(low)) return NaN;
  const result = REAL_FUNCTIONS[name](realOf(x), realOf(y));
  const rounding = CELL_WIDTH * Math.abs(result);
  const simplest = simplestNear(result, Math.max(high - result, result - low) + rounding);
  return cellOf(low - rounding <= simplest && simplest <= high + rounding ? simplest : result);
}

function selectEntry({ subscripts, entries }: Element, value: Valuation): number {
  const place = subscripts.reduce((sum, { index, first, length }) => sum * length + value(index) - first, 0);
  return place >= 0 && place < entries.length ? value(entries[place]) : NaN;
}

/** The cell of the defined float, or NaN where the formula is undefined. */
export function evaluate({ constraint, defined }: Formula, value: Valuation): number {
  switch (constraint.kind) {
    case "realLinear":
      return solveEquation(constraint, defined, value);
    case "realFunction":
      return applyFunction(constraint, value);
    case "absolute":
      return Math.abs(value(constraint.variable));
    case "extremum": {
      const { sign, variables } = constraint;
      return sign * variables.reduce((most, variable) => Math.max(most, sign * value(variable)), -Infinity) + 0;
    }
    case "element":
      return selectEntry(constraint, value);
  }
}
