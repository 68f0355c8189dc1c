import { TRUE, type Var } from "../../engine/literal.js";
import type { Element, RealFunction, RealFunctionName, RealLinear, VarId } from "../../model/constraint.js";
import { hasIntegerResult, realFunctionHolds, realLinearHolds } from "../../model/definitions/reals.js";
import { nearest } from "../../model/domain.js";
import { evaluate, type Formula } from "../../model/real-formula.js";
import { cellOf, MAX_CELL, realOf } from "../../model/real-grid.js";
import { scopeOf } from "../../model/scope.js";
import { ONE, type SumOfSquares } from "../../presolve/convex-sums.js";
import { ComputedReal } from "../../propagators/real/computed-real.js";
import { RealFunctionPropagator } from "../../propagators/real/real-function.js";
import { RealLinearAtMost } from "../../propagators/real/real-linear-at-most.js";
import { RealWithinLimit } from "../../propagators/real/real-within-limit.js";
import type { Builder } from "../builder.js";
import { postEitherSide } from "./linear.js";

export function postRealLinear(constraint: RealLinear, builder: Builder): void {
  const { comparison, constant, coefficients, miss = 0 } = constraint;
  if (comparison === "!=") {
    postEitherSide(constraint, builder);
    return;
  }
  const isStrict = comparison === "<" || comparison === ">";
  if (comparison[0] !== ">") postAtMost(constraint, 1, isStrict, builder);
  if (comparison[0] !== "<") postAtMost(constraint, -1, isStrict, builder);
  const sign = comparison[0] === ">" ? -1 : 1;
  builder.realPart.sums.push({
    variables: constraint.variables.map((variable) => builder.variables.view(variable).x),
    weights: coefficients.map((coefficient) => sign * coefficient),
    lower: comparison === "=" ? constant - miss : -Infinity,
    upper: sign * constant + miss,
    guard: builder.engine.watchable(builder.guard),
    isStrict,
  });
}

/** `sign * sum` is at most `sign * constant`. No variable is repeated, and no coefficient is zero. */
function postAtMost(constraint: RealLinear, sign: 1 | -1, isStrict: boolean, builder: Builder): void {
  const { engine, variables } = builder;
  const { coefficients, constant, miss = 0 } = constraint;
  const sides = constraint.variables.map((x, term) => variables.view(x).x ^ Number(sign * coefficients[term] < 0));
  const weights = coefficients.map(Math.abs);
  // The same terms in the same order, so that the definition rounds as it does in the check.
  const onSides: RealLinear = {
    kind: "realLinear",
    coefficients: weights,
    variables: sides,
    comparison: isStrict ? "<" : "<=",
    constant: sign * constant,
    miss,
  };
  const holdsAtLeast = (): boolean => realLinearHolds(onSides, (side) => engine.store.min(side));
  builder.propagator(
    new RealLinearAtMost(engine, sides, weights, sign * constant + miss, miss, isStrict, holdsAtLeast),
  );
}

export function postRealFunction(constraint: RealFunction, builder: Builder): void {
  const { engine, variables, realPart } = builder;
  const { name, operands, result } = constraint;
  const xs = operands.map((operand) => (name === "int2float" ? builder.integer(operand) : variables.view(operand).x));
  const z = hasIntegerResult(name) ? builder.integer(result) : variables.view(result).x;
  const guard = engine.watchable(builder.guard);
  const isSatisfied = (): boolean => realFunctionHolds(constraint, (variable) => variables.min(variable));
  const two = name === "times" && xs[0] === xs[1] ? engine.store.newInteger(cellOf(2), cellOf(2)) : undefined;
  builder.propagator(new RealFunctionPropagator(engine, two ? "pow" : name, two ? [xs[0], two] : xs, z, isSatisfied));
  if (hasIntegerResult(name)) noteRounding(name, xs[0], z, builder);
  else if (name !== "int2float") realPart.functions.push({ name, operands: xs, result: z, guard });
  else if (guard === TRUE && xs[0] % 2 === 0 && !realPart.integerOf.has(z)) realPart.integerOf.set(z, xs[0]);
  else realPart.sums.push({ variables: [xs[0], z], weights: [1, -1], lower: 0, upper: 0, guard });
}

/** Notes how far a float may lie from the integer that it is rounded to. */
function noteRounding(name: RealFunctionName, x: Var, rounded: Var, builder: Builder): void {
  const { engine, realPart } = builder;
  const noteAtMost = (sign: number, upper: number, isStrict: boolean): void => {
    const guard = engine.watchable(builder.guard);
    realPart.sums.push({ variables: [x, rounded], weights: [sign, -sign], lower: -Infinity, upper, guard, isStrict });
  };
  for (const sign of [1, -1]) {
    const isOpenEnd = name === (sign > 0 ? "floor" : "ceil");
    noteAtMost(sign, name === "round" ? 0.5 : Number(isOpenEnd), isOpenEnd);
    if (name !== "round") continue;
    // Halves go away from zero, so the end that is further from zero is open.
    builder.when(atLeastZero(rounded ^ Number(sign < 0), builder), () => {
      noteAtMost(sign, 0.5, true);
    });
  }
}

function atLeastZero(x: Var, { engine }: Builder): number {
  const { store } = engine;
  if (store.min(x) >= 0 || store.max(x) < 0) return TRUE ^ Number(store.max(x) < 0);
  return store.isInteger(x) ? engine.boundLiterals.atLeast(x, 0) : x;
}

/** An element among constants is the sum of each one times the literal that selects it. */
function noteTable({ subscripts, entries, result }: Element, builder: Builder): void {
  const { engine, variables, realPart } = builder;
  if (subscripts.length !== 1 || !entries.every((entry) => variables.isFixed(entry))) return;
  const [{ index, first }] = subscripts;
  const choices = entries
    .map((entry, place) => [variables.equals(index, first + place), realOf(variables.min(entry))])
    .filter(([literal]) => !engine.store.isFalse(literal));
  const literals = choices.map(([literal]) => engine.watchable(literal));
  const note = (weights: number[], total: number, others: Var[]): void => {
    // As a number, a negative literal is one less than its truth.
    const constant = literals.reduce((rest, literal, term) => rest - (literal & 1) * weights[term], total);
    realPart.sums.push({ variables: [...literals, ...others], weights, lower: constant, upper: constant, guard: TRUE });
  };
  note(
    literals.map(() => 1),
    1,
    [],
  );
  note([...choices.map(([, value]) => value), -1], 0, [variables.view(result).x]);
}

/** Gives a float that integers define the one value that its formula computes. The other kinds are exact already. */
export function postFormula(formula: Formula, builder: Builder): void {
  const { engine, variables } = builder;
  const { constraint, defined } = formula;
  if (constraint.kind === "element") noteTable(constraint, builder);
  if (constraint.kind !== "realLinear" && (constraint.kind !== "realFunction" || constraint.name === "int2float"))
    return;
  const viewOf = (variable: VarId): Var => variables.view(variable).x;
  const operands = scopeOf(constraint).filter((variable) => variable !== defined);
  // The compiler's bounds for it are rounded too. Whether the nearest value within them will do is for the constraint to say.
  const domain = variables.substitution.domains[defined];
  const compute = (): number => {
    const cell = evaluate(formula, (variable) => variables.min(variable));
    return Number.isNaN(cell) ? cell : nearest(domain, cell);
  };
  builder.propagator(new ComputedReal(engine, operands.map(viewOf), viewOf(defined), compute));
}

/** Tells the relaxation of a convex sum. Its roots and squares are floats that no constraint or search knows of. */
export function noteSumOfSquares({ products, roots, rest }: SumOfSquares, builder: Builder): void {
  const { engine, realPart } = builder;
  const onEngine = (affine: Iterable<[VarId, number]>): [Var, number][] =>
    [...affine].flatMap(([variable, weight]) =>
      variable === ONE ? [] : [[builder.variables.view(variable).x, weight]],
    );
  const note = (terms: [Var, number][], lower: number, upper: number): void => {
    const [variables, weights] = [terms.map(([x]) => x), terms.map(([, weight]) => weight)];
    realPart.sums.push({ variables, weights, lower, upper, guard: TRUE });
  };
  const newAuxiliary = (min: number): Var => {
    const x = engine.store.newInteger(min, MAX_CELL);
    engine.activity.exclude(x);
    realPart.auxiliaries.add(x);
    return x;
  };
  const squares = roots.map((affine): [Var, number] => {
    const [root, square] = [newAuxiliary(-MAX_CELL), newAuxiliary(0)];
    note([...onEngine(affine), [root, -1]], 0, 0);
    realPart.functions.push({ name: "times", operands: [root, root], result: square, guard: TRUE });
    return [square, -1];
  });
  const linear = onEngine(rest).map(([x, weight]): [Var, number] => [x, -weight]);
  note([...onEngine(products), ...squares, ...linear], rest.get(ONE) ?? 0, Infinity);
  realPart.convexSums.push(new Map(onEngine(products)));
}

/** Keeps the floats that have no bound from overflowing unnoticed. */
export function postRealLimits(builder: Builder): void {
  const { engine } = builder;
  for (const x of builder.reals)
    for (const side of [x, x ^ 1])
      if (engine.store.max(side) === MAX_CELL) builder.propagator(new RealWithinLimit(engine, side));
}
