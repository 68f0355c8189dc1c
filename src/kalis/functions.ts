// The functions that terms can apply. Each defines a variable that has a value whatever its operands are, so a
// constraint on it can be negated. Where the function has none, that constraint is false.
import type { Subscript, VarId } from "../model/constraint.js";
import { complement, type Domain, domainOf, isSingleton, maxOf, minOf, range } from "../model/domain.js";
import { realAbsolute, realElement, realExtremum } from "../model/float-forms.js";
import { linear } from "../model/shorthand.js";
import { rangeWithin } from "./linear-form.js";
import type { Translation } from "./translation.js";

export interface TermFunction {
  /** NaN where it is undefined. */
  readonly compute: (values: readonly number[]) => number;
  readonly defineInteger: (operands: readonly VarId[], translation: Translation) => VarId;
  /** It is left out of those that refuse floats. */
  readonly defineFloat?: (operands: readonly VarId[], translation: Translation) => VarId;
  /** So many of the first operands are integers even when the others are floats. */
  readonly indices?: number;
}

const NOT_ZERO = complement([0, 0]);

function magnitudeOf(domain: Domain): number {
  return Math.max(-minOf(domain), maxOf(domain));
}

function largest(values: readonly number[]): number {
  return values.reduce((a, b) => Math.max(a, b));
}

function smallest(values: readonly number[]): number {
  return values.reduce((a, b) => Math.min(a, b));
}

export const PRODUCT: TermFunction = {
  compute: ([a, b]) => a * b,
  defineInteger([left, right], translation) {
    const [a, b] = [left, right].map((id) => translation.model.domains[id]);
    const corners = [minOf(a), maxOf(a)].flatMap((x) => [x * minOf(b) || 0, x * maxOf(b) || 0]);
    return translation.defineInteger(rangeWithin(smallest(corners), largest(corners)), (result) => ({
      kind: "arithmetic",
      operator: "*",
      left,
      right,
      result,
    }));
  },
  defineFloat: (operands, translation) =>
    translation.defineReal((result) => ({ kind: "realFunction", name: "times", operands, result })),
};

function division(operator: "div" | "mod", compute: (a: number, b: number) => number): TermFunction {
  return {
    compute: ([a, b]) => (b === 0 ? NaN : compute(a, b)),
    defineInteger([left, divisor], translation) {
      const right = translation.confined(divisor, NOT_ZERO);
      const [a, b] = [left, right].map((id) => magnitudeOf(translation.model.domains[id]));
      const most = operator === "mod" ? Math.min(a, b - 1) : a;
      return translation.defineInteger(rangeWithin(-most, most), (result) => ({
        kind: "arithmetic",
        operator,
        left,
        right,
        result,
      }));
    },
  };
}

export const QUOTIENT = division("div", (a, b) => (a - (a % b)) / b);
export const REMAINDER = division("mod", (a, b) => a % b);

export const ABSOLUTE: TermFunction = {
  compute: ([value]) => Math.abs(value),
  defineInteger: ([variable], translation) =>
    translation.defineInteger(range(0, magnitudeOf(translation.model.domains[variable]) + 0), (result) => ({
      kind: "absolute",
      variable,
      result,
    })),
  defineFloat: ([variable], { model }) => realAbsolute(variable, model),
};

function extremum(sign: 1 | -1, compute: (values: readonly number[]) => number): TermFunction {
  return {
    compute,
    defineInteger(variables, translation) {
      const domains = variables.map((id) => translation.model.domains[id]);
      const domain = range(compute(domains.map(minOf)), compute(domains.map(maxOf)));
      return translation.defineInteger(domain, (result) => ({ kind: "extremum", sign, variables, result }));
    },
    defineFloat: (variables, { model }) => realExtremum(sign, variables, model),
  };
}

export const MAXIMUM = extremum(1, largest);
export const MINIMUM = extremum(-1, smallest);

/** The operands are a target, and then those that are counted if they equal it. */
export const COUNT: TermFunction = {
  compute: ([target, ...values]) => values.filter((value) => value === target).length,
  defineInteger: ([target, ...variables], translation) =>
    translation.defineInteger(range(0, variables.length), (bound) => ({
      kind: "occurrence",
      variables,
      target,
      comparison: "=",
      bound,
    })),
};

/** The operands are an index for each dimension, and then the entries row by row. */
export function elementOf(lengths: readonly number[]): TermFunction {
  const indices = lengths.length;
  const subscriptsOf = (operands: readonly VarId[], translation: Translation): Subscript[] =>
    lengths.map((length, axis) => ({
      index: translation.confined(operands[axis], range(0, length - 1)),
      first: 0,
      length,
    }));
  return {
    indices,
    compute(values) {
      if (lengths.some((length, axis) => values[axis] < 0 || values[axis] >= length)) return NaN;
      return values[indices + lengths.reduce((place, length, axis) => place * length + values[axis], 0)];
    },
    defineInteger(operands, translation) {
      const [subscripts, entries] = [subscriptsOf(operands, translation), operands.slice(indices)];
      if (entries.length === 0) return translation.model.constant(0);
      const domains = entries.map((id) => translation.model.domains[id]);
      const [mins, maxes] = [domains.map(minOf), domains.map(maxOf)];
      const domain = domains.every(isSingleton) ? domainOf(mins) : range(smallest(mins), largest(maxes));
      return translation.defineInteger(domain, (result) => ({ kind: "element", subscripts, entries, result }));
    },
    defineFloat(operands, translation) {
      const entries = operands.slice(indices);
      const places = subscriptsOf(operands, translation).map(({ index }) => index);
      const strides = lengths.map((_, axis) => lengths.slice(axis + 1).reduce((a, b) => a * b, 1));
      const index = translation.defineInteger(range(1, entries.length), (place) =>
        linear([...strides, -1], [...places, place], "=", -1),
      );
      return translation.defineReal((result) => realElement(index, entries, result, translation.model));
    },
  };
}
