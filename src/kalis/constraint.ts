import type { Constraint, Literal } from "../model/constraint.js";
import { clause, conjunction, iff, implies } from "../model/shorthand.js";
import { noMore, show } from "../solver/arguments.js";
import { flattened, listOf, nameOf } from "./arguments.js";
import { type Argument, commonProblem, joined, KPart, printed } from "./part.js";
import type { KProblem } from "./problem.js";
import type { Translation } from "./translation.js";
import type { KBoolVar } from "./variables.js";

/** What is true or false: a constraint, or a Boolean variable. */
export type KCondition = KConstraint | KBoolVar;

/** A condition, or a list of them to any depth. */
export type KConditions = KCondition | Iterable<KConditions>;

/** @internal */
export type Build = (translation: Translation) => Constraint;

/**
 * A relation on variables. It has no effect until it is posted. Any one can be an operand of another, and counts as 1
 * or 0 where a term is expected.
 */
export abstract class KConstraint extends KPart {
  /** The label that `named` gave it. */
  name = "";
  /** @internal */
  readonly problem: KProblem | undefined;
  /** @internal How messages speak of it. */
  readonly where: string;
  /** @internal */
  readonly build: Build;
  /** @internal */
  private readonly printedArguments: readonly Argument[];
  /** Keeps other objects from passing for constraints. */
  declare private readonly brand: never;

  /** @internal The arguments include everything that belongs to a problem. */
  constructor(where: string, args: readonly Argument[], build: Build) {
    super();
    this.where = where;
    this.problem = commonProblem(where, args);
    this.printedArguments = args;
    this.build = build;
  }

  /** @internal */
  get [Symbol.toStringTag](): string {
    return "constraint";
  }

  /** Labels the constraint, so that it is known by that name when it is printed, as in a conflict. */
  named(name: string, ...extra: []): this {
    noMore("named", extra);
    this.name = nameOf("named", name);
    return this;
  }

  /** The constraint that this one does not hold. */
  not(...extra: []): KConstraint {
    noMore("not", extra);
    return new KNot(this);
  }

  /** The constraint that this one and all the others hold. */
  and(...others: KConditions[]): KConstraint {
    return new KConjunction(this, others);
  }

  /** The constraint that this one or any of the others holds. */
  or(...others: KConditions[]): KDisjunction {
    return new KDisjunction(this, others);
  }

  /** The constraint that if this one holds, so does the other. */
  implies(other: KCondition, ...extra: []): KConstraint {
    return new KGuard(this, other, ...extra);
  }

  /** The constraint that this one holds exactly when the other does. */
  iff(other: KCondition, ...extra: []): KConstraint {
    return new KEquiv(this, other, ...extra);
  }

  toString(): string {
    return this.name === "" ? this.printRelation() : `${this.name}: ${this.printRelation()}`;
  }

  /** @internal */
  printRelation(): string {
    return `${this.where}(${joined(this.printedArguments, printed)})`;
  }

  /** @internal A literal that is true exactly when the constraint holds. `Translation.literal` remembers it. */
  literalIn(translation: Translation): Literal {
    return translation.truthOf(translation.constraint(this));
  }
}

/** @internal A constraint that a method makes, and that prints in a way of its own. */
export class Relation extends KConstraint {
  constructor(
    where: string,
    args: readonly Argument[],
    build: Build,
    private readonly print?: () => string,
  ) {
    super(where, args, build);
  }

  override printRelation(): string {
    return this.print?.() ?? super.printRelation();
  }
}

/** @internal The build of a constraint that is no more than a way of writing another. */
export function sameAs(constraint: KConstraint): Build {
  return (translation) => translation.constraint(constraint);
}

/** @internal The constraint that a condition stands for, if the value is one. */
export function constraintIn(value: unknown): KConstraint | undefined {
  const candidate = value instanceof KPart && "isTrue" in value ? value.isTrue : value;
  return value instanceof KConstraint ? value : candidate instanceof KConstraint ? candidate : undefined;
}

/** @internal */
export function condition(where: string, what: string, value: unknown): KConstraint {
  const constraint = constraintIn(value);
  if (constraint !== undefined) return constraint;
  const hint = typeof value === "boolean" ? "; compare terms with methods such as eq, not with ===" : "";
  throw new TypeError(`${where}: ${what} must be a KConstraint or a KBoolVar, not ${show(value)}${hint}`);
}

/** @internal */
export function conditions(where: string, items: Iterable<unknown>): KConstraint[] {
  return listOf(condition, where, "operands", flattened(items));
}

/** Conditions joined by a logical operator. */
export abstract class KConnective extends KConstraint {
  /** @internal */
  readonly operands: readonly KConstraint[];
  /** @internal */
  private readonly operator: string;

  /** @internal */
  constructor(where: string, operator: string, operands: readonly KConstraint[], build: Build) {
    super(where, operands, build);
    this.operator = operator;
    this.operands = operands;
  }

  /** @internal */
  override printRelation(): string {
    const inner = (operand: KConstraint): string =>
      operand instanceof KConnective ? `(${operand.printRelation()})` : operand.printRelation();
    const type = [KConjunction, KDisjunction].find((each) => this instanceof each);
    const operands = type ? ungrouped(this.operands, type) : this.operands;
    return operands.length < 2 ? super.printRelation() : joined(operands, inner, ` ${this.operator} `);
  }
}

/** The operands, with those of the same connective replaced by their own. A long chain of them needs no recursion. */
function ungrouped(operands: readonly KConstraint[], type: new () => KConnective): readonly KConstraint[] {
  if (!operands.some((operand) => operand instanceof type)) return operands;
  const met = new Set<KConstraint>();
  const waiting = operands.toReversed();
  for (let next = waiting.pop(); next !== undefined; next = waiting.pop()) {
    if (next instanceof type && !met.has(next)) for (const inner of next.operands.toReversed()) waiting.push(inner);
    met.add(next);
  }
  return [...met].filter((operand) => !(operand instanceof type));
}

/** The condition does not hold. */
export class KNot extends KConstraint {
  /** @internal */
  private readonly operand: KConstraint;

  constructor(c: KCondition, ...extra: []) {
    noMore("KNot", extra);
    const operand = condition("KNot", "its operand", c);
    super("not", [operand], (translation) => clause([~translation.literal(operand)]));
    this.operand = operand;
  }

  /** @internal */
  override literalIn(translation: Translation): Literal {
    return ~translation.literal(this.operand);
  }
}

/** All the conditions hold. They may be given one by one or in lists. */
export class KConjunction extends KConnective {
  constructor(...operands: KConditions[]) {
    const all = conditions("KConjunction", operands);
    super("KConjunction", "and", all, (translation) =>
      conjunction(ungrouped(all, KConjunction).map((c) => translation.constraint(c))),
    );
  }
}

/** At least one of the conditions holds. They may be given one by one or in lists. */
export class KDisjunction extends KConnective {
  constructor(...operands: KConditions[]) {
    const all = conditions("KDisjunction", operands);
    super("KDisjunction", "or", all, (translation) => clause(translation.literals(ungrouped(all, KDisjunction))));
  }
}

/** An odd number of the conditions hold: of two, exactly one. */
export class KXor extends KConnective {
  constructor(...operands: KConditions[]) {
    const all = conditions("KXor", operands);
    super("KXor", "xor", all, (translation) => ({ kind: "parity", literals: translation.literals(all) }));
  }
}

function pair(where: string, c1: unknown, c2: unknown, extra: readonly unknown[]): KConstraint[] {
  noMore(where, extra);
  return [condition(where, "c1", c1), condition(where, "c2", c2)];
}

/** `c1` implies `c2`. */
export class KGuard extends KConnective {
  constructor(c1: KCondition, c2: KCondition, ...extra: []) {
    const both = pair("KGuard", c1, c2, extra);
    super("KGuard", "->", both, (translation) => {
      const [premise, consequence] = [translation.literal(both[0]), translation.constraint(both[1])];
      return consequence.kind === "clause"
        ? clause([~premise, ...consequence.literals])
        : implies(premise, consequence);
    });
  }
}

/** Both conditions hold, or neither does. */
export class KEquiv extends KConnective {
  constructor(c1: KCondition, c2: KCondition, ...extra: []) {
    const both = pair("KEquiv", c1, c2, extra);
    super("KEquiv", "<->", both, (translation) => iff(translation.literal(both[0]), translation.constraint(both[1])));
  }
}
