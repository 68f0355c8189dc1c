import { checkedOptions, FLAG, noMore, OBJECT, type Rule, type Rules } from "../solver/arguments.js";
import { instance, integer, labelled, nameOf } from "./arguments.js";
import { condition, type KCondition, KConjunction, type KConstraint, Relation, sameAs } from "./constraint.js";
import { KPart } from "./part.js";
import { type KProblem, problemOf } from "./problem.js";
import { type KExpression, KTerm, operand } from "./term.js";
import { KBoolVar, KIntVar } from "./variables.js";

/** What is known of a task. */
export interface KTaskOptions {
  /** How long it takes: an integer, or a term, which is then kept from being negative. */
  readonly duration: KExpression;
  /** Its earliest start, 0 unless given. */
  readonly release?: number;
  /** Its latest end. Search is quicker with one, even a generous one. */
  readonly deadline?: number;
  /** Let the solver choose whether it takes place. */
  readonly optional?: boolean;
  /** It takes place exactly when this holds. */
  readonly when?: KCondition;
}

const TIME: Rule = ["an integer", (value) => Number.isSafeInteger(value) || value === Infinity];

const RULES: Rules<KTaskOptions> = {
  duration: ["an integer or a term", (value) => typeof value === "number" || value instanceof KPart],
  release: TIME,
  deadline: TIME,
  optional: FLAG,
  when: OBJECT,
};

/** A task to schedule, for `KDisjunctive` and `KCumulative`. If it is absent, its times mean nothing. */
export class KTaskVar extends KPart {
  /** The problem that it belongs to. */
  readonly problem: KProblem;
  /** Its label in messages and output, which need not be unique. */
  readonly name: string;
  /** When it starts. */
  readonly start: KIntVar;
  /** How long it takes. */
  readonly duration: KTerm;
  /** Its start plus its duration. */
  readonly end: KTerm;
  /** The constraint that it takes place, which always holds unless it is optional. */
  readonly presence: KConstraint;
  /** Its presence if it may be absent, as `KTask` has it. */
  readonly when: KConstraint | undefined;

  constructor(problem: KProblem, name: string, options: KTaskOptions, ...extra: []) {
    super();
    const where = labelled("KTaskVar", name);
    noMore(where, extra);
    const { duration, release = 0, deadline = Infinity, optional, when } = checkedOptions(where, options, RULES);
    this.problem = problemOf(where, problem);
    this.name = nameOf(where, name);
    const length = operand(where, "duration", duration);
    const least = typeof length === "number" ? length : 0;
    if (least < 0) throw new RangeError(`${where}: duration is negative`);
    if (optional !== undefined && when !== undefined) throw new TypeError(`${where}: give optional or when, not both`);
    const given = when && condition(where, "when", when);
    problem.requireOwn(where, [length, given ?? 0]);

    const latest = Math.max(integer(where, "release", release), deadline - least);
    this.start = new KIntVar(problem, `${this.toString()}.start`, release, latest);
    this.duration = KTerm.of(length);
    this.end = this.start.plus(length);
    this.when = optional ? new KBoolVar(problem, `${this.toString()}.presence`).isTrue : given;
    this.presence = this.when ?? new KConjunction();
    const { background } = problem.statement;
    if (typeof length !== "number") background.push(length.ge(0));
    if (deadline < Infinity && (typeof length !== "number" || release + length > deadline))
      background.push(ifPresent([this], this.end.le(deadline)));
  }

  /** @internal */
  get [Symbol.toStringTag](): string {
    return "task";
  }

  /** The constraint that this ends at least `delay` before the other starts, if both take place. */
  endsBefore(other: KTaskVar, delay: KExpression = 0, ...extra: []): KConstraint {
    const where = "endsBefore";
    noMore(where, extra);
    const next = instance(where, "the other task", KTaskVar, "KTaskVar", other);
    const order = this.end.plus(operand(where, "delay", delay)).le(next.start);
    return new Relation(where, [this, next, order], sameAs(ifPresent([this, next], order)), () => {
      return `${this.toString()} ends ${delay === 0 ? "" : `${delay.toString()} `}before ${next.toString()}`;
    });
  }

  /** The constraint that this starts at least `delay` after the other ends, if both take place. */
  startsAfter(other: KTaskVar, delay: KExpression = 0, ...extra: []): KConstraint {
    noMore("startsAfter", extra);
    return instance("startsAfter", "the other task", KTaskVar, "KTaskVar", other).endsBefore(this, delay);
  }

  toString(): string {
    return this.name || "task";
  }
}

function ifPresent(tasks: readonly KTaskVar[], constraint: KConstraint): KConstraint {
  return tasks.reduce((consequence, { when }) => when?.implies(consequence) ?? consequence, constraint);
}
