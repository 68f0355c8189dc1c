import { domainOf, valuesOf } from "../model/domain.js";
import { clause, conjunction, implies, linear, member } from "../model/shorthand.js";
import { noMore } from "../solver/arguments.js";
import { integers } from "./arguments.js";
import { KConjunction, type KConstraint, KDisjunction, KXor, Relation, sameAs } from "./constraint.js";
import { commonProblem, KPart, printed } from "./part.js";
import type { KProblem } from "./problem.js";
import { type KExpression, KTerm, operand } from "./term.js";

/** A set term, or the integers of a fixed set. */
export type KSetExpression = KSetTerm | Iterable<number>;

/** For each value that a set may hold, in rising order, the constraint that it does. */
type Members = ReadonlyMap<number, KConstraint>;

const ALWAYS = new KConjunction();
const NEVER = new KDisjunction();

/** @internal */
export function inRisingOrder(values: Iterable<number>): number[] {
  return valuesOf(domainOf(values));
}

/** A set of integers that depends on variables. Its methods make new sets, terms and constraints. */
export class KSetTerm extends KPart {
  /** @internal */
  readonly problem: KProblem | undefined;
  /** @internal */
  readonly members: Members;
  /** @internal */
  private readonly print: () => string;

  /** @internal */
  constructor(problem: KProblem | undefined, members: Members, print: () => string) {
    super();
    this.problem = problem;
    this.members = members;
    this.print = print;
  }

  /** @internal */
  get [Symbol.toStringTag](): string {
    return "set term";
  }

  /** The constraint that the set holds the value. */
  contains(value: KExpression, ...extra: []): KConstraint {
    noMore("contains", extra);
    const element = operand("contains", "the value", value);
    const { members } = this;
    const build: Relation["build"] = (translation) => {
      if (typeof element === "number") return clause([translation.literal(members.get(element) ?? NEVER)]);
      const variable = translation.integer(element);
      const absences = [...members].map(([candidate, isMember]) =>
        implies(~translation.literal(isMember), linear([1], [variable], "!=", candidate)),
      );
      return conjunction([member(variable, domainOf(members.keys())), ...absences]);
    };
    return new Relation("contains", [this, element], build, () => `${printed(element)} in ${this.toString()}`);
  }

  /** The number of its members. */
  size(...extra: []): KTerm {
    noMore("size", extra);
    return KTerm.sum(this.members.values());
  }

  /** The values that are in either set. */
  union(other: KSetExpression, ...extra: []): KSetTerm {
    return this.combined("union", other, extra, (a, b) => a.or(b));
  }

  /** The values that are in both sets. */
  intersection(other: KSetExpression, ...extra: []): KSetTerm {
    return this.combined("intersection", other, extra, (a, b) => a.not().or(b.not()).not());
  }

  /** The values that are in this set and not in the other. */
  difference(other: KSetExpression, ...extra: []): KSetTerm {
    return this.combined("difference", other, extra, (a, b) => a.not().or(b).not());
  }

  /** The values that are in just one of the sets. */
  symmetricDifference(other: KSetExpression, ...extra: []): KSetTerm {
    return this.combined("symmetricDifference", other, extra, (a, b) => new KXor(a, b));
  }

  /** The constraint that the sets have the same members. */
  eq(other: KSetExpression, ...extra: []): KConstraint {
    return this.related("eq", other, extra, (a, b) => a.iff(b));
  }

  /** The constraint that the sets differ. */
  ne(other: KSetExpression, ...extra: []): KConstraint {
    return this.eq(other, ...extra).not();
  }

  /** The constraint that each member of this set is in the other. */
  isSubsetOf(other: KSetExpression, ...extra: []): KConstraint {
    return this.related("isSubsetOf", other, extra, (a, b) => a.implies(b));
  }

  /** The constraint that each member of the other set is in this one. */
  isSupersetOf(other: KSetExpression, ...extra: []): KConstraint {
    return this.related("isSupersetOf", other, extra, (a, b) => b.implies(a));
  }

  /** The constraint that the sets have no member in common. */
  isDisjointFrom(other: KSetExpression, ...extra: []): KConstraint {
    return this.related("isDisjointFrom", other, extra, (a, b) => a.implies(b.not()));
  }

  toString(): string {
    return this.print();
  }

  /** @internal The set of the values for which the rule holds, of those that either set may have. */
  private combined(where: string, other: unknown, extra: readonly unknown[], rule: Rule): KSetTerm {
    noMore(where, extra);
    const right = other instanceof KSetTerm ? other : fixedSet(integers(where, "the other set", other));
    const members = inRisingOrder([...this.members.keys(), ...right.members.keys()]).map(
      (value) => [value, rule(this.members.get(value) ?? NEVER, right.members.get(value) ?? NEVER)] as const,
    );
    const print = (): string => `${this.toString()}.${where}(${right.toString()})`;
    return new KSetTerm(commonProblem(where, [this, right]), new Map(members), print);
  }

  /** @internal The constraint that the rule holds for every value. */
  private related(where: string, other: unknown, extra: readonly unknown[], rule: Rule): KConstraint {
    const obeying = this.combined(where, other, extra, rule);
    return new Relation(where, [obeying], sameAs(new KConjunction(obeying.members.values())), obeying.print);
  }
}

type Rule = (isInLeft: KConstraint, isInRight: KConstraint) => KConstraint;

function fixedSet(values: readonly number[]): KSetTerm {
  return new KSetTerm(undefined, new Map(values.map((value) => [value, ALWAYS])), () => printed(values));
}
