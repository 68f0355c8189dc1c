import type { Objective } from "../model/model.js";
import { noMore, show } from "../solver/arguments.js";
import { isList, list, place } from "./arguments.js";
import { condition, constraintIn, type KCondition } from "./constraint.js";
import { Evaluation } from "./evaluation.js";
import { joined, KPrintable, printed } from "./part.js";
import type { KProblem } from "./problem.js";
import { KSetTerm } from "./set-term.js";
import { type Declared, isGroup, type Statement } from "./statement.js";
import { type KExpression, numeric } from "./term.js";
import type { KVariable } from "./variables.js";

/** A variable's value as plain data. That of a set lists its members. */
export type KValue = number | boolean | KValue[];

/** @internal Refuses a variable that the statement does not have. */
export function requireKnown(where: string, problem: KProblem, { variables }: Statement, variable: KVariable): void {
  if (variables[variable.id] === variable) return;
  const fault = variable.problem === problem ? "was added to the problem afterwards" : "belongs to another problem";
  throw new RangeError(`${where}: ${show(variable.name)} ${fault}`);
}

/** @internal As `noMore`, for a getter. `Array.from` gives its callback an index alone. */
export function noMoreThanAnIndex(where: string, extra: readonly unknown[]): void {
  if (extra.length !== 1 || !Number.isInteger(extra[0])) noMore(where, extra);
}

/** A value for every variable, and so for every term and constraint. */
export class KSolution extends KPrintable {
  /** @internal */
  readonly problem: KProblem;
  /** @internal The value of each of the statement's variables. */
  readonly values: Float64Array;
  /** @internal The problem as it was. */
  private readonly statement: Statement;
  /** @internal */
  private readonly objectiveValues: readonly number[];

  /** @internal The values are those of a model of the statement. */
  constructor(problem: KProblem, statement: Statement, values: Float64Array, objectives: readonly Objective[]) {
    super();
    this.problem = problem;
    this.statement = statement;
    this.values = values.slice(0, statement.variables.length);
    this.objectiveValues = objectives.map(({ variable }) => values[variable] + 0);
  }

  /** The members of a set. */
  getValue(set: KSetTerm): Set<number>;
  /** The value of a variable, or of any term on the variables. A Boolean or a constraint is 1 or 0. */
  getValue(term: KExpression): number;
  getValue(term: KExpression | KSetTerm, ...extra: []): number | Set<number> {
    noMoreThanAnIndex("getValue", extra);
    return this.read("getValue", term);
  }

  /** The members of each set. */
  getValues(sets: Iterable<KSetTerm>): Set<number>[];
  /** The values of a matrix, row by row. */
  getValues(rows: Iterable<Iterable<KExpression>>): number[][];
  /** The value of each term. */
  getValues(terms: Iterable<KExpression>): number[];
  getValues(terms: Iterable<unknown>, ...extra: []): unknown[] {
    noMoreThanAnIndex("getValues", extra);
    const readAll = (items: unknown): unknown[] =>
      list("getValues", "its argument", items).map((item) =>
        isList(item) ? readAll(item) : this.read("getValue", item),
      );
    return readAll(terms);
  }

  /** Whether a Boolean variable is true, or a constraint holds. It need not have been posted. */
  holds(constraint: KCondition, ...extra: []): boolean {
    noMore("holds", extra);
    return this.evaluation("holds").holds(condition("holds", "its argument", constraint));
  }

  /** The value of the objective or, if there are several, of the one with this rank, counted from 0. */
  getObjectiveValue(rank = 0, ...extra: []): number {
    noMore("getObjectiveValue", extra);
    const { objectiveValues } = this;
    if (objectiveValues.length === 0) throw new RangeError("getObjectiveValue: the problem has no objective");
    return objectiveValues[place("getObjectiveValue", "the rank", rank, objectiveValues.length)];
  }

  /** The values of all the objectives, in order. */
  getObjectiveValues(...extra: []): number[] {
    noMore("getObjectiveValues", extra);
    return [...this.objectiveValues];
  }

  /** The value of each variable and array by its name. A name that is empty or repeated gets a number. */
  toJSON(): Record<string, KValue> {
    const valueOf = (declared: Declared): KValue => {
      if (isGroup(declared)) return declared.map(valueOf);
      const value = this.read("toJSON", declared);
      if (typeof value !== "number") return [...value];
      return constraintIn(declared) ? value === 1 : value;
    };
    return Object.fromEntries(
      this.statement.distinctDeclarations().map(({ name, declared }) => [name, valueOf(declared)]),
    );
  }

  toString(): string {
    const text = (value: KValue): string => (Array.isArray(value) ? `[${joined(value, text)}]` : String(value));
    return joined(Object.entries(this.toJSON()), ([name, value]) => `${name} = ${text(value)}`);
  }

  /** @internal */
  private read(where: string, term: unknown): number | Set<number> {
    if (term instanceof KSetTerm) {
      const evaluation = this.evaluation(where);
      return new Set([...term.members].flatMap(([value, isMember]) => (evaluation.holds(isMember) ? [value] : [])));
    }
    const checked = numeric(where, "its argument", term);
    if (typeof checked === "number") return checked;
    const value = checked.isVariable() ? this.lookUp(where, checked) : this.evaluation(where).value(checked);
    if (Number.isNaN(value)) throw new RangeError(`${where}: ${show(printed(checked))} has no value in this solution`);
    return value + 0;
  }

  /** @internal */
  private evaluation(where: string): Evaluation {
    return new Evaluation((variable) => this.lookUp(where, variable));
  }

  /** @internal */
  private lookUp(where: string, variable: KVariable): number {
    requireKnown(where, this.problem, this.statement, variable);
    return this.values[variable.id];
  }
}
