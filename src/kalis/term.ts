import type { Comparison, VarId } from "../model/constraint.js";
import { weightedSum } from "../model/definitions/arithmetic.js";
import { BOOLEAN, domainOf } from "../model/domain.js";
import { linear, member } from "../model/shorthand.js";
import { noMore, show } from "../solver/arguments.js";
import { flattened, integer, integers, listOf, nonEmpty, rectangular, sameLength } from "./arguments.js";
import { KConjunction, KConstraint, Relation } from "./constraint.js";
import type { Evaluation } from "./evaluation.js";
import { ABSOLUTE, elementOf, MAXIMUM, MINIMUM, PRODUCT, QUOTIENT, REMAINDER, type TermFunction } from "./functions.js";
import { LinearForm } from "./linear-form.js";
import { type Argument, commonProblem, joined, KPart, printed } from "./part.js";
import type { KProblem } from "./problem.js";
import type { Translation } from "./translation.js";
import type { KVariable } from "./variables.js";

/** What has a number as its value: a variable or another term, a number, or a constraint, which counts as 1 or 0. */
export type KExpression = KTerm | KConstraint | number;

/** An expression, or a list of them to any depth. */
export type KExpressions = KExpression | Iterable<KExpressions>;

/** @internal An expression that has been checked. */
export type Operand = KTerm | number;

/**
 * A variable, or an expression on variables. Its methods make new terms and constraints, and change nothing. It is a
 * float if it has a float variable or a fractional number in it. Where it has no value, as with an index out of range
 * or a divisor of zero, the constraint that it is directly in is false.
 */
export abstract class KTerm extends KPart {
  /** @internal */
  abstract readonly isFloat: boolean;
  /** @internal What a term that changes, as only a `KLinTerm` does, stands for now. */
  declare readonly currentSum?: KTerm;

  /** The expression as a term, so that a number or a constraint has the methods of one. */
  static of(expression: KExpression, ...extra: []): KTerm {
    noMore("KTerm.of", extra);
    return termOf("KTerm.of", "its argument", expression);
  }

  /** The sum of the terms, each times its coefficient if those are given. */
  static sum(terms: Iterable<KExpression>, coefficients?: Iterable<number>, ...extra: []): KTerm {
    const where = "KTerm.sum";
    noMore(where, extra);
    const addends = listOf(numeric, where, "terms", terms);
    const factors =
      coefficients === undefined ? addends.map(() => 1) : listOf(finite, where, "coefficients", coefficients);
    sameLength(where, { terms: addends, coefficients: factors });
    return new Sum(where, addends, factors);
  }

  /** The product of the factors, given one by one or in lists. */
  static product(...factors: KExpressions[]): KTerm {
    const where = "KTerm.product";
    const product = listOf(numeric, where, "factors", flattened(factors)).reduce<Operand>((a, b) => {
      if (typeof a === "number") return a === 1 ? b : new Sum(where, [b], [a]);
      return typeof b === "number" ? new Sum(where, [a], [b]) : new KFunctionTerm("product", PRODUCT, [a, b]);
    }, 1);
    return termOf(where, "the product", product);
  }

  /** The largest of the terms, given one by one or in lists. */
  static max(...terms: KExpressions[]): KTerm {
    return extremeOf("max", MAXIMUM, terms);
  }

  /** The smallest of the terms, given one by one or in lists. */
  static min(...terms: KExpressions[]): KTerm {
    return extremeOf("min", MINIMUM, terms);
  }

  /** `values[index]`, counted from 0. */
  static element(values: Iterable<KExpression>, index: KExpression): KTerm;
  /** `matrix[row][column]`, counted from 0. */
  static element(matrix: Iterable<Iterable<KExpression>>, row: KExpression, column: KExpression): KTerm;
  static element(values: unknown, index: unknown, column?: unknown, ...extra: []): KTerm {
    const where = "KTerm.element";
    noMore(where, extra);
    return new KFunctionTerm(...elementParts(where, values, column === undefined ? [index] : [index, column]));
  }

  /** @internal */
  get [Symbol.toStringTag](): string {
    return "term";
  }

  /** This plus the other. */
  plus(other: KExpression, ...extra: []): KTerm {
    return new Sum("plus", sides("plus", this, other, extra), [1, 1]);
  }

  /** This minus the other. */
  minus(other: KExpression, ...extra: []): KTerm {
    return new Sum("minus", sides("minus", this, other, extra), [1, -1]);
  }

  /** This times a number. For a product of variables, see `KTerm.product`. */
  times(factor: number, ...extra: []): KTerm {
    noMore("times", extra);
    if (typeof factor !== "number")
      throw new TypeError(`times: the factor must be an integer or a float, not ${show(factor)}; see KTerm.product`);
    return new Sum("times", [this.currentSum ?? this], [finite("times", "the factor", factor)]);
  }

  /** The quotient of two integers, truncated towards zero. */
  div(divisor: KExpression, ...extra: []): KTerm {
    return new KFunctionTerm("div", QUOTIENT, sides("div", this, divisor, extra));
  }

  /** The remainder of `div`, which has the sign of this. */
  mod(divisor: KExpression, ...extra: []): KTerm {
    return new KFunctionTerm("mod", REMAINDER, sides("mod", this, divisor, extra));
  }

  /** The absolute value. */
  abs(...extra: []): KTerm {
    noMore("abs", extra);
    return new KFunctionTerm("abs", ABSOLUTE, [this.currentSum ?? this]);
  }

  /** The constraint that this equals the other. */
  eq(other: KExpression, ...extra: []): KConstraint {
    return compared("eq", "=", sides("eq", this, other, extra));
  }

  /** The constraint that this differs from the other. */
  ne(other: KExpression, ...extra: []): KConstraint {
    return compared("ne", "!=", sides("ne", this, other, extra));
  }

  /** The constraint that this is at most the other. */
  le(other: KExpression, ...extra: []): KConstraint {
    return compared("le", "<=", sides("le", this, other, extra));
  }

  /** The constraint that this is less than the other. */
  lt(other: KExpression, ...extra: []): KConstraint {
    return compared("lt", "<", sides("lt", this, other, extra));
  }

  /** The constraint that this is at least the other. */
  ge(other: KExpression, ...extra: []): KConstraint {
    return compared("ge", ">=", sides("ge", this, other, extra));
  }

  /** The constraint that this is more than the other. */
  gt(other: KExpression, ...extra: []): KConstraint {
    return compared("gt", ">", sides("gt", this, other, extra));
  }

  /** The constraint that this is at least `min` and at most `max`. */
  between(min: KExpression, max: KExpression, ...extra: []): KConstraint {
    const [above, below] = [sides("between", this, min, extra), sides("between", this, max, [])];
    return new KConjunction(compared("between", ">=", above), compared("between", "<=", below));
  }

  /** The constraint that this is one of the integers. */
  in(values: Iterable<number>, ...extra: []): KConstraint {
    noMore("in", extra);
    const [term, listed] = [operand("in", "the term", this), integers("in", "values", values)];
    const print = (): string => `${printed(term)} in ${printed(listed)}`;
    return new Relation("in", [term], (translation) => member(translation.integer(term), domainOf(listed)), print);
  }

  /** @internal */
  isVariable(): this is KVariable {
    return false;
  }

  /** @internal Adds a multiple of this to a sum. */
  addTo(form: LinearForm, factor: number): void {
    form.addAtom(this, factor);
  }

  /** @internal A variable that equals this, and is a float if this is. `Translation` remembers it. */
  abstract defineIn(translation: Translation): VarId;

  /** @internal NaN if it has no value. `Evaluation` remembers it. */
  abstract valueIn(evaluation: Evaluation): number;
}

/** @internal */
export function isFloat(value: Operand): boolean {
  return typeof value === "number" ? !Number.isInteger(value) : value.isFloat;
}

/** @internal A sum that extends another only points to it, so that a long chain of `plus` takes linear time. */
export class Sum extends KTerm {
  readonly problem: KProblem | undefined;
  readonly isFloat: boolean;
  private extended: Sum | undefined;
  private added: LinearForm;

  constructor(
    private readonly where: string,
    addends: readonly Operand[],
    factors: readonly number[],
  ) {
    super();
    this.problem = commonProblem(where, addends);
    this.isFloat = addends.some(isFloat) || factors.some(isFloat);
    this.extended = addends[0] instanceof Sum && factors[0] === 1 ? addends[0] : undefined;
    this.added = new LinearForm(where, this.isFloat);
    for (let place = this.extended ? 1 : 0; place < addends.length; place++) {
      const addend = addends[place];
      if (typeof addend === "number") this.added.addConstant(addend, factors[place]);
      else addend.addTo(this.added, factors[place]);
    }
  }

  form(): LinearForm {
    if (this.extended === undefined) return this.added;
    const forms = [this.added];
    for (let sum: Sum | undefined = this.extended; sum !== undefined; sum = sum.extended) forms.push(sum.added);
    const whole = new LinearForm(this.where, this.isFloat);
    for (const form of forms.reverse()) whole.addForm(form, 1);
    this.extended = undefined;
    return (this.added = whole);
  }

  override addTo(form: LinearForm, factor: number): void {
    form.addForm(this.form(), factor);
  }

  defineIn(translation: Translation): VarId {
    return this.form().defineIn(translation);
  }

  valueIn(evaluation: Evaluation): number {
    const { coefficients, constant } = this.form();
    const values = [...[...coefficients.keys()].map((atom) => evaluation.value(atom)), 1];
    const weights = [...coefficients.values(), constant];
    if (this.isFloat || values.some(Number.isNaN)) return weights.reduce((sum, a, term) => sum + a * values[term], 0);
    return Number(weightedSum(weights, (term) => values[term]));
  }

  toString(): string {
    return this.form().toString();
  }
}

/** A function of other terms. */
export class KFunctionTerm extends KTerm {
  /** @internal */
  readonly problem: KProblem | undefined;
  /** @internal */
  readonly isFloat: boolean;
  /** @internal */
  private readonly applied: TermFunction;
  /** @internal */
  private readonly operands: readonly Operand[];
  /** @internal */
  private readonly print: () => string;

  /** @internal */
  constructor(
    name: string,
    applied: TermFunction,
    operands: readonly Operand[],
    shown: readonly Argument[] = operands,
  ) {
    super();
    this.problem = commonProblem(name, operands);
    this.isFloat = operands.some(isFloat);
    if (!this.isFloat || applied.defineFloat === undefined)
      for (const each of operands) operand(name, "an operand", each);
    this.applied = applied;
    this.operands = operands;
    this.print = () => `${name}(${joined(shown, printed)})`;
  }

  /** @internal */
  defineIn(translation: Translation): VarId {
    const { operands } = this;
    const { defineInteger, defineFloat, indices = 0 } = this.applied;
    if (!this.isFloat || defineFloat === undefined) return defineInteger(translation.integers(operands), translation);
    const ids = operands.map((each, place) => (place < indices ? translation.integer(each) : translation.real(each)));
    return defineFloat(ids, translation);
  }

  /** @internal */
  valueIn(evaluation: Evaluation): number {
    const values = this.operands.map((each) => evaluation.value(each));
    return values.some(Number.isNaN) ? NaN : this.applied.compute(values);
  }

  toString(): string {
    return this.print();
  }
}

/** 1 if a constraint holds, and otherwise 0. */
class Indicator extends KTerm {
  readonly problem: KProblem | undefined;
  readonly isFloat = false;

  constructor(private readonly constraint: KConstraint) {
    super();
    this.problem = constraint.problem;
  }

  defineIn(translation: Translation): VarId {
    const literal = translation.literal(this.constraint);
    if (literal >= 0) return literal;
    return translation.defineInteger(BOOLEAN, (opposite) => linear([1, 1], [opposite, ~literal], "=", 1));
  }

  valueIn(evaluation: Evaluation): number {
    return Number(evaluation.holds(this.constraint));
  }

  toString(): string {
    return `(${this.constraint.printRelation()})`;
  }
}

function compared(where: string, comparison: Comparison, both: readonly Operand[]): KConstraint {
  const difference = new Sum(where, both, [1, -1]).form();
  const print = (): string => both.map(printed).join(` ${comparison} `);
  return new Relation(where, both, (translation) => difference.comparedIn(translation, comparison), print);
}

function sides(where: string, left: KTerm, right: unknown, extra: readonly unknown[]): Operand[] {
  noMore(where, extra);
  return [left.currentSum ?? left, numeric(where, "its operand", right)];
}

function extremeOf(name: string, extreme: TermFunction, terms: readonly unknown[]): KTerm {
  const where = `KTerm.${name}`;
  return new KFunctionTerm(name, extreme, nonEmpty(where, "terms", listOf(numeric, where, "terms", flattened(terms))));
}

/** @internal What makes the term for an entry of a list, or of a matrix if there are two indices. */
export function elementParts(
  where: string,
  values: unknown,
  indices: readonly unknown[],
): ConstructorParameters<typeof KFunctionTerm> {
  const checked = indices.map((index) => operand(where, "an index", index));
  const rowOf = (_: string, what: string, row: unknown): Operand[] => listOf(numeric, where, what, row);
  const isMatrix = indices.length > 1;
  const rows = isMatrix ? listOf(rowOf, where, "matrix", values) : [rowOf(where, "values", values)];
  const width = rectangular(where, "matrix", rows).at(0)?.length ?? 0;
  const applied = elementOf(isMatrix ? [rows.length, width] : [width]);
  return ["element", applied, [...checked, ...rows.flat()], [isMatrix ? rows : rows[0], ...checked]];
}

/** @internal */
export function finite(where: string, what: string, value: unknown): number {
  if (typeof value === "number" && Number.isFinite(value)) return value + 0;
  throw new TypeError(`${where}: ${what} must be a finite number, not ${show(value)}`);
}

/** @internal Any expression. */
export function numeric(where: string, what: string, value: unknown): Operand {
  if (value instanceof KTerm) return value.currentSum ?? value;
  if (value instanceof KConstraint) return new Indicator(value);
  if (typeof value === "number") return finite(where, what, value);
  throw new TypeError(`${where}: ${what} must be a variable, a term, a constraint or a number, not ${show(value)}`);
}

/** @internal Any expression, as a term even if it is a number. */
export function termOf(where: string, what: string, value: unknown): KTerm {
  const checked = numeric(where, what, value);
  return typeof checked === "number" ? new Sum(where, [checked], [1]) : checked;
}

/** @internal An expression whose value is an integer. */
export function operand(where: string, what: string, value: unknown): Operand {
  if (typeof value === "number") return integer(where, what, value);
  const checked = numeric(where, what, value);
  if (isFloat(checked)) throw new TypeError(`${where}: ${what} must be an integer term, not a float`);
  return checked;
}

/** @internal */
export function operands(where: string, what: string, items: unknown): Operand[] {
  return listOf(operand, where, what, items);
}
