import type { Comparison, VarId } from "../model/constraint.js";
import { type Domain, domainOf, range } from "../model/domain.js";
import type { Model } from "../model/model.js";
import { linear } from "../model/shorthand.js";
import { instance, integer, integers, labelled, list, sameLength, show } from "./arguments.js";
import { commonProblem, KConstraint } from "./constraint.js";
import { KList } from "./data.js";
import { KProblem } from "./problem.js";

/** A linear expression: a sum of variables with integer coefficients, plus a constant. Its methods make new ones. */
export abstract class KTerm {
  /** @internal */
  abstract readonly problem: KProblem | undefined;
  /** @internal */
  abstract readonly coefficients: ReadonlyMap<KIntVar, number>;
  /** @internal */
  abstract readonly constant: number;

  /** The sum of the terms, each times its coefficient if those are given. */
  static sum(terms: Iterable<KTerm | number>, coefficients?: Iterable<number>): KTerm {
    const addends = list("KTerm.sum", "terms", terms);
    const factors =
      coefficients === undefined ? addends.map(() => 1) : integers("KTerm.sum", "coefficients", coefficients);
    sameLength("KTerm.sum", { terms: addends, coefficients: factors });
    return new Sum("KTerm.sum", addends, factors);
  }

  plus(other: KTerm | number): KTerm {
    return new Sum("plus", [this, other], [1, 1]);
  }

  minus(other: KTerm | number): KTerm {
    return new Sum("minus", [this, other], [1, -1]);
  }

  /** For a product of two variables, see KTimes. */
  times(factor: number): KTerm {
    return new Sum("times", [this], [integer("times", "the factor", factor)]);
  }

  eq(other: KTerm | number): KConstraint {
    return new LinearComparison("eq", this, "=", other);
  }

  ne(other: KTerm | number): KConstraint {
    return new LinearComparison("ne", this, "!=", other);
  }

  le(other: KTerm | number): KConstraint {
    return new LinearComparison("le", this, "<=", other);
  }

  lt(other: KTerm | number): KConstraint {
    return new LinearComparison("lt", this, "<", other);
  }

  ge(other: KTerm | number): KConstraint {
    return new LinearComparison("ge", this, ">=", other);
  }

  gt(other: KTerm | number): KConstraint {
    return new LinearComparison("gt", this, ">", other);
  }
}

class Sum extends KTerm {
  readonly problem: KProblem | undefined;
  readonly coefficients = new Map<KIntVar, number>();
  readonly constant: number = 0;

  constructor(where: string, addends: readonly (KTerm | number)[], factors: readonly number[]) {
    super();
    const terms = addends.map((addend) => termOrInteger(where, "an operand", addend));
    const add = (total: number, a: number, b: number): number =>
      integer(where, "a coefficient", total + integer(where, "a coefficient", a * b));
    this.problem = commonProblem(where, terms);
    for (const [index, term] of terms.entries()) {
      this.constant = add(this.constant, factors[index], typeof term === "number" ? term : term.constant);
      if (typeof term === "number") continue;
      for (const [x, coefficient] of term.coefficients)
        this.coefficients.set(x, add(this.coefficients.get(x) ?? 0, factors[index], coefficient));
    }
  }
}

class LinearComparison extends KConstraint {
  constructor(where: string, left: KTerm, comparison: Comparison, right: KTerm | number) {
    const difference = new Sum(where, [left, right], [1, -1]);
    const { coefficients, constant } = difference;
    const ids = [...coefficients.keys()].map(({ id }) => id);
    super(where, [difference], () => linear([...coefficients.values()], ids, comparison, 0 - constant));
  }
}

function bound(where: string, what: string, value: number): number {
  return Math.abs(value) === Infinity && value > 0 === (what === "max") ? value : integer(where, what, value);
}

/** An integer variable. */
export class KIntVar extends KTerm {
  readonly problem: KProblem;
  readonly name: string;
  /** @internal */
  readonly id: VarId;
  /** @internal */
  readonly constant = 0;

  /** With the values from `min` to `max`, which may be infinite. */
  constructor(problem: KProblem, name?: string, min?: number, max?: number);
  /** With just the listed values. */
  constructor(problem: KProblem, name: string, values: Iterable<number>);
  constructor(problem: KProblem, name = "", minOrValues: number | Iterable<number> = 0, max = 1) {
    super();
    const where = labelled("KIntVar", name);
    this.problem = instance(where, "problem", KProblem, "KProblem", problem);
    this.name = name;
    const domain: Domain =
      typeof minOrValues === "number"
        ? range(bound(where, "min", minOrValues), bound(where, "max", max))
        : domainOf(integers(where, "values", minOrValues));
    if (domain.length === 0) throw new RangeError(`${where}: its domain is empty`);
    this.id = problem.declare(this, domain);
  }

  /** @internal */
  get coefficients(): ReadonlyMap<KIntVar, number> {
    return new Map([[this, 1]]);
  }
}

export class KIntVarArray extends KList<KIntVar> {
  /** `count` new variables, named `name[0]` and so on. */
  constructor(problem: KProblem, count: number, min: number, max: number, name?: string);
  /** A list of variables that exist already. */
  constructor(variables?: Iterable<KIntVar>);
  constructor(source: KProblem | Iterable<KIntVar> = [], count = 0, min = 0, max = 1, name = "") {
    const where = labelled("KIntVarArray", name);
    if (integer(where, "count", count) < 0) throw new RangeError(`${where}: count is negative`);
    const variables =
      source instanceof KProblem
        ? Array.from({ length: count }, (_, index) => new KIntVar(source, `${name}[${index}]`, min, max))
        : variableList(where, "variables", source);
    super(where, variables);
    if (source instanceof KProblem) source.model.arrays.push(variables.map(({ id }) => id));
  }

  protected checked(item: KIntVar): KIntVar {
    return variable("KIntVarArray", "the item", item);
  }
}

/** A variable, or an integer that stands for a fixed one. */
export type KOperand = KIntVar | number;

/** @internal */
export function variable(where: string, what: string, value: unknown): KIntVar {
  return instance(where, what, KIntVar, "KIntVar", value);
}

/** @internal */
export function variableList(where: string, what: string, items: Iterable<KIntVar>): KIntVar[] {
  return list(where, what, items).map((item, index) => variable(where, `${what}[${index}]`, item));
}

/** @internal */
export function operand(where: string, what: string, value: unknown): KOperand {
  if (value instanceof KIntVar) return value;
  if (typeof value === "number") return integer(where, what, value);
  throw new TypeError(`${where}: ${what} must be a KIntVar or an integer, not ${show(value)}`);
}

/** @internal */
export function operands(where: string, what: string, items: Iterable<KOperand>): KOperand[] {
  return list(where, what, items).map((item, index) => operand(where, `${what}[${index}]`, item));
}

/** @internal */
export function termOrInteger(where: string, what: string, value: unknown): KTerm | number {
  return typeof value === "number"
    ? integer(where, what, value)
    : instance(where, what, KTerm, "KTerm or an integer", value);
}

/** @internal */
export function idOf(value: KOperand, model: Model): VarId {
  return typeof value === "number" ? model.constant(value) : value.id;
}

/** @internal */
export function idsOf(values: readonly KOperand[], model: Model): VarId[] {
  return values.map((value) => idOf(value, model));
}
