import { contains, type Domain, maxOf, minOf, sizeOf, valuesOf } from "../model/domain.js";
import { cellOf, MAX_CELL, realOf } from "../model/real-grid.js";
import { finish } from "../model/steps.js";
import { noMore, show } from "../solver/arguments.js";
import { rootDomains } from "../solver/root-domains.js";
import { joined, KPrintable } from "./part.js";
import type { KProblem } from "./problem.js";
import { requireListable } from "./selectors.js";
import { noMoreThanAnIndex, requireKnown } from "./solution.js";
import type { Statement } from "./statement.js";
import { type KExpression, type KTerm, termOf } from "./term.js";

function numberAt(term: KTerm, end: number): number {
  if (!term.isFloat) return end + 0;
  return Math.abs(end) < MAX_CELL ? realOf(end) : end * Infinity;
}

/** The values that propagation left to each variable. Asking about another term propagates again, with that term. */
export class KDomains extends KPrintable {
  /** @internal */
  private readonly problem: KProblem;
  /** @internal The problem as it was. */
  private readonly statement: Statement;
  /** @internal */
  private readonly domains: readonly Domain[];

  /** @internal Undefined if propagation fails. */
  static of(problem: KProblem): KDomains | undefined {
    const domains = finish(rootDomains(finish(problem.statement.translate()).model));
    return domains && new KDomains(problem, domains);
  }

  /** @internal */
  constructor(problem: KProblem, domains: readonly Domain[]) {
    super();
    this.problem = problem;
    this.statement = problem.statement.copy();
    this.domains = domains;
  }

  /** The smallest value left. */
  getMin(variable: KExpression, ...extra: []): number {
    noMoreThanAnIndex("getMin", extra);
    const [term, domain] = this.read("getMin", variable);
    return numberAt(term, minOf(domain));
  }

  /** The largest value left. */
  getMax(variable: KExpression, ...extra: []): number {
    noMoreThanAnIndex("getMax", extra);
    const [term, domain] = this.read("getMax", variable);
    return numberAt(term, maxOf(domain));
  }

  /** Whether the value is left. */
  contains(variable: KExpression, value: number, ...extra: []): boolean {
    noMore("contains", extra);
    if (typeof value !== "number") throw new TypeError(`contains: the value must be a number, not ${show(value)}`);
    const [{ isFloat }, domain] = this.read("contains", variable);
    if (isFloat) return Number.isFinite(value) && contains(domain, cellOf(value));
    return Number.isInteger(value) && contains(domain, value);
  }

  /** The integers that are left, in rising order. */
  getValues(variable: KExpression, ...extra: []): number[] {
    noMoreThanAnIndex("getValues", extra);
    const [term, domain] = this.read("getValues", variable);
    requireListable("getValues", term, sizeOf(domain));
    return valuesOf(domain);
  }

  /** The ranges that are left to each variable, as text. */
  toJSON(): string[] {
    return this.statement.variables.map((variable) => {
      const ends = this.domains[variable.id].map((end) => numberAt(variable, end));
      const ranges = ends.flatMap((end, at) => (at % 2 === 1 ? [] : [[...new Set([end, ends[at + 1]])].join("..")]));
      return `${variable.toString()} in ${joined(ranges, String, " or ")}`;
    });
  }

  toString(): string {
    return joined(this.toJSON(), String);
  }

  /** @internal */
  private read(where: string, expression: unknown): [KTerm, Domain] {
    const { problem, statement } = this;
    const term = termOf(where, "its argument", expression);
    if (term.isVariable()) {
      requireKnown(where, problem, statement, term);
      return [term, this.domains[term.id]];
    }
    const translation = finish(statement.translate());
    translation.checkVariable = (variable) => {
      requireKnown(where, problem, statement, variable);
    };
    const id = translation.required(term);
    const domain = finish(rootDomains(translation.model))?.[id];
    if (domain === undefined) throw new RangeError(`${where}: ${show(term.toString())} has no value in any solution`);
    return [term, domain];
  }
}
