import { cellsOf } from "../flatzinc/converter.js";
import type { VarId } from "../model/constraint.js";
import { type Domain, domainOf, maxOf, minOf, range, valuesOf } from "../model/domain.js";
import { clause } from "../model/shorthand.js";
import { noMore } from "../solver/arguments.js";
import { integer, integers, isList, labelled, nameOf } from "./arguments.js";
import { type KCondition, type KConditions, type KConstraint, type KDisjunction, Relation } from "./constraint.js";
import type { Evaluation } from "./evaluation.js";
import { printed } from "./part.js";
import { type KProblem, problemOf } from "./problem.js";
import { finite, KTerm } from "./term.js";

/** A variable's values as plain data: its ends, of which an infinite one is left out, or a list if it has gaps. */
export interface KVariableData {
  readonly name: string;
  readonly min?: number;
  readonly max?: number;
  readonly values?: readonly number[];
}

/** What the solver gives a number to: an integer, Boolean or float variable. */
export abstract class KVariable extends KTerm {
  /** The problem that it belongs to. */
  readonly problem: KProblem;
  /** Its label in messages and output, which need not be unique. */
  readonly name: string;
  /** @internal Its place among the problem's variables, and in every model that is made of the problem. */
  readonly id: VarId;
  /** @internal A float's is made of cells. */
  readonly declaredDomain: Domain;
  /** @internal In numbers. */
  private readonly declaredEnds: Domain;

  /** @internal */
  constructor(where: string, problem: KProblem, name: string, ends: Domain, domain = ends) {
    super();
    this.problem = problemOf(where, problem);
    this.name = nameOf(where, name);
    if (ends.length === 0) throw new RangeError(`${where}: its domain is empty`);
    this.declaredEnds = ends;
    this.declaredDomain = domain;
    this.id = problem.statement.addVariable(this);
  }

  /** @internal */
  override get [Symbol.toStringTag](): string {
    return "variable";
  }

  toString(): string {
    return this.name === "" ? `_${this.id}` : this.name;
  }

  /** Its name and its declared values. */
  override toJSON(): KVariableData {
    const { name, declaredEnds: ends } = this;
    if (ends.length > 2) return { name, values: valuesOf(ends) };
    return { name, ...(minOf(ends) > -Infinity && { min: ends[0] }), ...(maxOf(ends) < Infinity && { max: ends[1] }) };
  }

  /** @internal */
  override isVariable(): this is KVariable {
    return true;
  }

  /** @internal */
  defineIn(): VarId {
    return this.id;
  }

  /** @internal */
  valueIn(evaluation: Evaluation): number {
    return evaluation.lookUp(this);
  }

  /** @internal */
  protected override inspect(): string {
    const ends = this.declaredEnds;
    return `${this.toString()} in ${ends.length > 2 ? printed(valuesOf(ends)) : ends.join("..")}`;
  }
}

/** The range between two bounds, each of which is infinite or passes the check. */
function rangeOf(check: typeof integer, where: string, min: unknown, max: unknown): Domain {
  return range(
    min === -Infinity ? -Infinity : check(where, "min", min),
    max === Infinity ? Infinity : check(where, "max", max),
  );
}

/** Without its name, `(problem, 0, 9)` would pass for a name and a minimum. */
function requireName(className: string, name: unknown, isUnambiguous: boolean): string {
  if (typeof name === "number" && !isUnambiguous)
    throw new TypeError(`${className}: the name, which may be empty, must come before min and max`);
  return labelled(className, name);
}

/** An integer variable. */
export class KIntVar extends KVariable {
  /** @internal */
  readonly isFloat = false;
  /** Keeps a float variable from passing for one. */
  declare private readonly integerBrand: never;

  /** With the values from `min` to `max`, which may be infinite. They are 0 and 1 unless given. */
  constructor(problem: KProblem, name?: string, min?: number, max?: number);
  /** With just the listed values. */
  constructor(problem: KProblem, name: string, values: Iterable<number>);
  constructor(problem: KProblem, name = "", ...values: unknown[]) {
    const [first = 0, max = 1] = values;
    const where = requireName("KIntVar", name, isList(first) || values.length !== 1);
    noMore(where, values.slice(isList(first) ? 1 : 2));
    const domain = isList(first) ? domainOf(integers(where, "values", first)) : rangeOf(integer, where, first, max);
    super(where, problem, name, domain);
  }
}

/** A variable that is true or false. As a condition it can be posted, and as a term it is 1 or 0. */
export class KBoolVar extends KIntVar {
  /** @internal */
  readonly isTrue: KConstraint;

  constructor(problem: KProblem, name = "", ...extra: []) {
    const where = labelled("KBoolVar", name);
    noMore(where, extra);
    super(problemOf(where, problem), name);
    this.isTrue = new Relation(
      where,
      [this],
      (translation) => clause([translation.integer(this)]),
      () => this.toString(),
    );
  }

  /** The constraint that this is false. */
  not(...extra: []): KConstraint {
    return this.isTrue.not(...extra);
  }

  /** The constraint that this and all the others hold. */
  and(...others: KConditions[]): KConstraint {
    return this.isTrue.and(others);
  }

  /** The constraint that this or any of the others holds. */
  or(...others: KConditions[]): KDisjunction {
    return this.isTrue.or(others);
  }

  /** The constraint that if this is true, the other holds. */
  implies(other: KCondition, ...extra: []): KConstraint {
    return this.isTrue.implies(other, ...extra);
  }

  /** The constraint that this is true exactly when the other holds. */
  iff(other: KCondition, ...extra: []): KConstraint {
    return this.isTrue.iff(other, ...extra);
  }
}

/** A variable whose value is a real number from `min` to `max`. Either may be infinite, as it is unless given. */
export class KFloatVar extends KVariable {
  /** @internal */
  readonly isFloat = true;
  /** Keeps it from passing for an integer variable. */
  declare private readonly floatBrand: never;

  constructor(problem: KProblem, name = "", min = -Infinity, max = Infinity, ...extra: []) {
    const where = requireName("KFloatVar", name, max !== Infinity);
    noMore(where, extra);
    const ends = rangeOf(finite, where, min, max);
    super(where, problem, name, ends, cellsOf(ends));
  }
}

/** An integer variable, or an integer that stands for a fixed one. Constraints take any `KExpression` in its place. */
export type KOperand = KIntVar | number;
