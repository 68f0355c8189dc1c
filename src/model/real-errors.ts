/** How far the floats of a solution can be trusted. The valuations here give floats as reals, not as cells. */
import type { VarId } from "./constraint.js";
import { REAL_FUNCTIONS } from "./definitions/reals.js";
import type { Valuation } from "./definitions/valuation.js";
import { evaluate, type Formula } from "./real-formula.js";
import { CELL_WIDTH } from "./real-grid.js";
import { scopeOf } from "./scope.js";

function computeUnrounded(formula: Formula, value: Valuation): number {
  const { constraint, defined } = formula;
  if (constraint.kind === "realFunction") {
    const [x, y = 0] = constraint.operands.map(value);
    return REAL_FUNCTIONS[constraint.name](x, y);
  }
  // A selection only compares and copies, so it works on reals as it does on cells.
  if (constraint.kind !== "realLinear") return evaluate(formula, value);
  const { coefficients, variables, constant } = constraint;
  const rest = variables.reduce(
    (sum, x, term) => (x === defined ? sum : sum - coefficients[term] * value(x)),
    constant,
  );
  return rest / coefficients[variables.indexOf(defined)];
}

/**
 * What a reader of a solution would get from these formulas, in plain arithmetic.
 * Where a formula is undefined, the float stays as it is shown.
 */
export function recompute(formulas: readonly Formula[], shown: Valuation): Valuation {
  const results = new Map<VarId, number>();
  const value: Valuation = (variable) => results.get(variable) ?? shown(variable);
  for (const formula of formulas) {
    const result = computeUnrounded(formula, value);
    if (Number.isFinite(result)) results.set(formula.defined, result);
  }
  return value;
}

/** How far each float moves, to first order, when those that the formulas start from step to their next cells. */
export function stepsOf(
  formulas: readonly Formula[],
  shown: Valuation,
  isFree: (variable: VarId) => boolean,
): Valuation {
  const steps = new Map<VarId, number>();
  const stepOf: Valuation = (variable) =>
    steps.get(variable) ?? (isFree(variable) ? CELL_WIDTH * Math.abs(shown(variable)) : 0);
  for (const formula of formulas) {
    const { constraint, defined } = formula;
    const before = computeUnrounded(formula, shown);
    const effectOf = (moved: VarId, term: number): number => {
      if (constraint.kind === "realLinear") return Math.abs(constraint.coefficients[term]) * stepOf(moved);
      if (constraint.kind !== "realFunction") return stepOf(moved);
      const after = computeUnrounded(formula, (x) => shown(x) + (x === moved ? stepOf(x) : 0));
      return Math.abs(after - before) || 0;
    };
    const isSum = constraint.kind === "realLinear";
    const scope = isSum ? constraint.variables : scopeOf(constraint);
    const total = scope.reduce((sum, x, term) => (x === defined ? sum : sum + effectOf(x, term)), 0);
    steps.set(defined, isSum ? total / Math.abs(constraint.coefficients[scope.indexOf(defined)]) : total);
  }
  return stepOf;
}
