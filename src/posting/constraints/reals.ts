import type { Var } from "../../engine/literal.js";
import type { RealFunction, RealLinear } from "../../model/constraint.js";
import { hasIntegerResult, realFunctionHolds, RELATIVE_TOLERANCE } from "../../model/definitions/reals.js";
import { cellOf } from "../../model/real-grid.js";
import { RealFunctionPropagator } from "../../propagators/real/real-function.js";
import { RealLinearAtMost } from "../../propagators/real/real-linear-at-most.js";
import type { Builder } from "../builder.js";
import { postEitherSide } from "./linear.js";
import { opposites } from "./sum.js";

// Propagation keeps well inside what the definition allows, on both sides of the tolerance.
const LENIENCE = 1e-3;
const LENIENT_BIAS = -RELATIVE_TOLERANCE / 4;
const STRICTNESS = 2;
const STRICT_BIAS = 2 * RELATIVE_TOLERANCE;

export function postRealLinear(constraint: RealLinear, builder: Builder): void {
  const { comparison, constant, tolerance } = constraint;
  if (comparison === "!=") {
    postEitherSide(constraint, builder);
    return;
  }
  const weightOf = new Map<Var, number>();
  constraint.variables.forEach((variable, term) => {
    const { x } = builder.variables.view(variable);
    weightOf.set(x, (weightOf.get(x) ?? 0) + constraint.coefficients[term]);
  });
  const terms = [...weightOf].filter(([, weight]) => weight !== 0);
  const variables = terms.map(([x, weight]) => x ^ Number(weight < 0));
  const weights = terms.map(([, weight]) => Math.abs(weight));
  const isStrict = comparison === "<" || comparison === ">";
  const [bias, margin] = isStrict ? [STRICT_BIAS, STRICTNESS * tolerance] : [LENIENT_BIAS, -LENIENCE * tolerance];
  if (comparison[0] !== ">")
    builder.propagator(new RealLinearAtMost(builder.engine, variables, weights, bias, constant - margin));
  if (comparison[0] !== "<")
    builder.propagator(new RealLinearAtMost(builder.engine, opposites(variables), weights, bias, -constant - margin));
  // The programme's vertices must pass the propagators.
  const clearance = isStrict ? 1.25 * margin + 2 * bias * Math.abs(constant) : 0;
  builder.row(
    variables,
    weights,
    comparison[0] === "<" ? -Infinity : constant + clearance,
    comparison[0] === ">" ? Infinity : constant - clearance,
  );
}

export function postRealFunction(constraint: RealFunction, builder: Builder): void {
  const { engine, variables } = builder;
  const { name, operands, result } = constraint;
  if (name === "times" && operands[0] === operands[1]) {
    postRealFunction(
      { ...constraint, name: "pow", operands: [operands[0], variables.add([cellOf(2), cellOf(2)])] },
      builder,
    );
    return;
  }
  const xs = operands.map((operand) => (name === "int2float" ? builder.integer(operand) : variables.view(operand).x));
  const z = hasIntegerResult(name) ? builder.integer(result) : variables.view(result).x;
  const isSatisfied = (): boolean => realFunctionHolds(constraint, (variable) => variables.min(variable));
  builder.propagator(new RealFunctionPropagator(engine, name, xs, z, isSatisfied));
  if (name === "int2float") builder.row([xs[0], z ^ 1], [1, 1], 0, 0);
  else builder.isLinear = false;
}
