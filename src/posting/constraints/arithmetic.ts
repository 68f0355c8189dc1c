import { MAX_OFFSET } from "../../engine/differences.js";
import type { Absolute, Arithmetic, VarId } from "../../model/constraint.js";
import { BOOLEAN, complement, type Domain } from "../../model/domain.js";
import { compare, linear, member } from "../../model/shorthand.js";
import { FixedPower } from "../../propagators/arithmetic/fixed-power.js";
import { Product } from "../../propagators/arithmetic/product.js";
import { opposite } from "../../propagators/support/shifted.js";
import type { Builder } from "../builder.js";
import { recordPower, recordProduct } from "./envelopes.js";
import { postMaximum } from "./extremum.js";

/** Any base but 0, 1 and -1 passes the largest value at this exponent, which is even. */
const OVERFLOWING_EXPONENT = 54;
const NOT_ZERO = complement([0, 0]);

export function postArithmetic({ operator, left, right, result }: Arithmetic, builder: Builder): void {
  if (operator === "*") postProduct(left, right, result, builder);
  else if (operator === "pow") postPower(left, right, result, builder);
  else if (operator === "div") postDivision(left, right, result, addWithin(left, builder), builder);
  else postDivision(left, right, addWithin(left, builder), result, builder);
}

export function postAbsolute({ variable, result }: Absolute, builder: Builder): void {
  const { variables } = builder;
  builder.clause([variables.atLeast(result, 0)]);
  const x = builder.shifted(variable);
  postMaximum(builder.shifted(result), [x, opposite(x)], builder);
}

function magnitudeOf(variable: VarId, { variables }: Builder): number {
  return Math.max(-variables.min(variable), variables.max(variable));
}

/** An auxiliary variable that is no larger than `variable` in magnitude. */
function addWithin(variable: VarId, builder: Builder): VarId {
  const magnitude = magnitudeOf(variable, builder);
  return builder.variables.add([0 - magnitude, magnitude]);
}

function magnitudeVariable(variable: VarId, builder: Builder): VarId {
  if (builder.variables.min(variable) >= 0) return variable;
  const result = builder.variables.add([0, magnitudeOf(variable, builder)]);
  postAbsolute({ kind: "absolute", variable, result }, builder);
  return result;
}

function postProduct(left: VarId, right: VarId, result: VarId, builder: Builder): void {
  const { variables } = builder;
  if (variables.isFixed(left) || variables.isFixed(right)) {
    const [constant, other] = variables.isFixed(left) ? [left, right] : [right, left];
    builder.post(linear([variables.min(constant), -1], [other, result], "=", 0));
  } else if (isSwitch(left, builder) && isSwitch(right, builder)) {
    postConjunctionOfSwitches(left, right, result, builder);
  } else if (isSwitch(left, builder) && isSmallAmount(right, builder)) {
    postSwitchedAmount(left, right, result, builder);
  } else if (isSwitch(right, builder) && isSmallAmount(left, builder)) {
    postSwitchedAmount(right, left, result, builder);
  } else if (builder.integer(left) === builder.integer(right)) {
    postFixedPower(left, 2, result, builder);
  } else {
    const [x, y, z] = [left, right, result].map((variable) => builder.integer(variable));
    recordProduct(x, y, z, builder);
    builder.propagator(new Product(builder.engine, x, y, z));
  }
}

function isSwitch(variable: VarId, { variables }: Builder): boolean {
  return variables.min(variable) === 0 && variables.max(variable) === 1;
}

function isSmallAmount(variable: VarId, { variables }: Builder): boolean {
  return variables.min(variable) >= 0 && variables.max(variable) <= MAX_OFFSET;
}

/** Differences and clauses are as strong as the product's propagator, and much quicker. */
function postSwitchedAmount(onOff: VarId, amount: VarId, result: VarId, builder: Builder): void {
  const { variables } = builder;
  recordProduct(builder.integer(onOff), builder.integer(amount), builder.integer(result), builder);
  builder.unrecorded(() => {
    const isOn = variables.atLeast(onOff, 1);
    builder.clause([variables.atLeast(result, 0)]);
    builder.clause([isOn, variables.atMost(result, 0)]);
    builder.post(compare(result, "<=", amount));
    builder.when(isOn, () => {
      builder.post(compare(result, ">=", amount));
    });
  });
}

function postConjunctionOfSwitches(left: VarId, right: VarId, result: VarId, builder: Builder): void {
  builder.post(member(result, BOOLEAN));
  const [a, b, both] = [left, right, result].map((variable) => builder.variables.atLeast(variable, 1));
  builder.clause([both ^ 1, a]);
  builder.clause([both ^ 1, b]);
  builder.clause([both, a ^ 1, b ^ 1]);
}

/** dividend = divisor * quotient + remainder, where the remainder is smaller than the divisor and has the dividend's sign. */
function postDivision(dividend: VarId, divisor: VarId, quotient: VarId, remainder: VarId, builder: Builder): void {
  const { variables } = builder;
  builder.post(member(divisor, NOT_ZERO));
  builder.clause([variables.atLeast(dividend, 0) ^ 1, variables.atLeast(remainder, 0)]);
  builder.clause([variables.atMost(dividend, 0) ^ 1, variables.atMost(remainder, 0)]);
  const size = magnitudeVariable(divisor, builder);
  builder.post(compare(remainder, "<", size));
  builder.post(linear([1, 1], [remainder, size], ">", 0));
  if (variables.isFixed(divisor)) {
    builder.post(linear([variables.min(divisor), 1, -1], [quotient, remainder, dividend], "=", 0));
    return;
  }
  const multiple = addWithin(dividend, builder);
  builder.clause([variables.atLeast(dividend, 0) ^ 1, variables.atLeast(multiple, 0)]);
  builder.clause([variables.atMost(dividend, 0) ^ 1, variables.atMost(multiple, 0)]);
  postProduct(divisor, quotient, multiple, builder);
  builder.post(linear([1, 1, -1], [multiple, remainder, dividend], "=", 0));
}

function postFixedPower(base: VarId, exponent: number, result: VarId, builder: Builder): void {
  if (exponent <= 1) {
    builder.post(exponent === 0 ? member(result, [1, 1]) : compare(base, "=", result));
    return;
  }
  const rising = exponent % 2 === 0 ? magnitudeVariable(base, builder) : base;
  const [x, z] = [builder.integer(rising), builder.integer(result)];
  recordPower(x, exponent, z, builder);
  builder.propagator(new FixedPower(builder.engine, x, exponent, z));
}

/** Splits on the exponent. Past either end of the ordinary ones, only its parity matters. */
function postPower(base: VarId, exponent: VarId, result: VarId, builder: Builder): void {
  const { variables } = builder;
  const highest = Math.min(variables.max(exponent), OVERFLOWING_EXPONENT - 1);
  for (let value = Math.max(0, variables.min(exponent)); value <= highest; value++) {
    builder.when(variables.equals(exponent, value), () => {
      postFixedPower(base, value, result, builder);
    });
  }
  if (variables.min(exponent) >= 0 && variables.max(exponent) < OVERFLOWING_EXPONENT) return;
  const parity = parityOf(exponent, builder);
  for (const odd of [0, 1]) {
    builder.when(
      builder.allOf([variables.atLeast(exponent, OVERFLOWING_EXPONENT), variables.equals(parity, odd)]),
      () => {
        postFixedPower(base, OVERFLOWING_EXPONENT + odd, result, builder);
      },
    );
  }
  builder.when(variables.atMost(exponent, -1), () => {
    postReciprocalPower(base, parity, result, builder);
  });
}

function parityOf(variable: VarId, builder: Builder): VarId {
  const { variables } = builder;
  const halves: Domain = [Math.floor(variables.min(variable) / 2), Math.floor(variables.max(variable) / 2)];
  const parity = variables.add(BOOLEAN);
  builder.post(linear([2, 1, -1], [variables.add(halves), parity, variable], "=", 0));
  return parity;
}

function postReciprocalPower(base: VarId, parity: VarId, result: VarId, builder: Builder): void {
  const { variables } = builder;
  const isMinusOne = variables.equals(base, -1);
  builder.post(member(base, NOT_ZERO));
  builder.clause([variables.equals(base, 1) ^ 1, variables.equals(result, 1)]);
  builder.clause([isMinusOne ^ 1, variables.literal(parity), variables.equals(result, 1)]);
  builder.clause([isMinusOne ^ 1, variables.literal(~parity), variables.equals(result, -1)]);
  builder.clause([variables.atMost(base, 1), variables.equals(result, 0)]);
  builder.clause([variables.atLeast(base, -1), variables.equals(result, 0)]);
}
