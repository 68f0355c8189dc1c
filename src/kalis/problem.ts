import { finish } from "../model/steps.js";
import { noMore, show } from "../solver/arguments.js";
import { flattened, instance, labelled, nameOf, option } from "./arguments.js";
import { condition, type KCondition, type KConditions } from "./constraint.js";
import { KDomains } from "./domains.js";
import { flatZincOf } from "./export.js";
import { type Argument, commonProblem, KPrintable } from "./part.js";
import type { KSolution } from "./solution.js";
import { type Goal, type Posting, Statement } from "./statement.js";
import { type KExpression, termOf } from "./term.js";

/** Holds no state here. It is accepted so that code written for Kalis's argument order works. */
export class KSession {
  declare private readonly brand: never;

  constructor(...extra: []) {
    noMore("KSession", extra);
  }
}

/** Whether less or more of an objective is better. */
export type KSense = "minimize" | "maximize";

/** What can be an objective: a term, or a constraint, which counts as 1 or 0. */
export type KObjective = Exclude<KExpression, number>;

/** Variables, constraints, any objectives, and the solutions that the last search found. */
export class KProblem extends KPrintable {
  /** The sense in which less is better. */
  static readonly Minimize = "minimize";
  /** The sense in which more is better. */
  static readonly Maximize = "maximize";

  /** Its label. */
  readonly name: string;
  /** @internal */
  readonly statement = new Statement();
  /** @internal */
  solutions: KSolution[] = [];
  /** @internal */
  private sense: KSense = KProblem.Minimize;

  constructor(name?: string);
  constructor(session: KSession, name?: string);
  constructor(...args: unknown[]) {
    super();
    const isNameFirst = !(args[0] instanceof KSession) && args[0] !== undefined && args[0] !== null;
    const [name, ...extra] = isNameFirst ? args : args.slice(1);
    noMore("KProblem", extra);
    this.name = nameOf("KProblem", name);
  }

  /** Requires the conditions, given one by one or in lists, to hold in every search from now on. */
  post(...constraints: KConditions[]): this {
    for (const posting of this.postingsOf("post", "its argument", constraints)) this.statement.postings.push(posting);
    return this;
  }

  /** Makes this the one objective, of which less is better. */
  minimize(objective: KObjective, ...extra: []): this {
    return this.setGoals([this.goalOf("minimize", objective, "minimize", extra)]);
  }

  /** Makes this the one objective, of which more is better. */
  maximize(objective: KObjective, ...extra: []): this {
    return this.setGoals([this.goalOf("maximize", objective, "maximize", extra)]);
  }

  /** Adds an objective to minimise among the solutions that are best by those before it. */
  thenMinimize(objective: KObjective, ...extra: []): this {
    return this.setGoals([...this.statement.goals, this.goalOf("thenMinimize", objective, "minimize", extra)]);
  }

  /** Adds an objective to maximise among the solutions that are best by those before it. */
  thenMaximize(objective: KObjective, ...extra: []): this {
    return this.setGoals([...this.statement.goals, this.goalOf("thenMaximize", objective, "maximize", extra)]);
  }

  /** Makes this the one objective. It is minimised unless `setSense` says otherwise. */
  setObjective(objective: KObjective, ...extra: []): this {
    return this.setGoals([this.goalOf("setObjective", objective, this.sense, extra)]);
  }

  /** Sets the sense of the first objective, and of those that `setObjective` is given later. */
  setSense(sense: KSense, ...extra: []): this {
    noMore("setSense", extra);
    this.sense = option<KSense>("setSense", "the sense", { minimize: "minimize", maximize: "maximize" }, sense);
    return this.setGoals(this.statement.goals.map((goal, rank) => (rank === 0 ? { ...goal, sense } : goal)));
  }

  /** Filters the domains without searching or changing the problem. Returns undefined if that shows there is no solution. */
  propagate(...extra: []): KDomains | undefined {
    noMore("propagate", extra);
    return KDomains.of(this);
  }

  /** How many solutions the last search found. */
  getNumberOfSolutions(...extra: []): number {
    noMore("getNumberOfSolutions", extra);
    return this.solutions.length;
  }

  /** A solution of the last search: by default its last, which is its best. */
  getSolution(index = this.solutions.length - 1, ...extra: []): KSolution {
    noMore("getSolution", extra);
    if (typeof index !== "number") throw new TypeError(`getSolution: the index must be a number, not ${show(index)}`);
    if (index in this.solutions) return this.solutions[index];
    throw new RangeError(`getSolution: the last search found ${this.solutions.length} solutions`);
  }

  /** The problem as FlatZinc text, for the command line, `solveFlatZinc` or MiniZinc. Its variables are the output. */
  toFlatZinc(...extra: []): string {
    noMore("toFlatZinc", extra);
    return flatZincOf(this.statement, finish(this.statement.translate()));
  }

  toString(): string {
    const { variables, postings, goals } = this.statement;
    const sizes = [`${variables.length} variables`, `${postings.length} constraints`];
    return `${labelled("KProblem", this.name)}: ${[...sizes, ...goals.map(goalText)].join(", ")}`;
  }

  /** An outline for people: the variables' domains, and the constraints and objectives as text. */
  toJSON(): { name: string; variables: Record<string, unknown>; constraints: string[]; objectives: string[] } {
    const { statement } = this;
    return {
      name: this.name,
      variables: Object.fromEntries(statement.distinctDeclarations().map(({ name, declared }) => [name, declared])),
      constraints: statement.postings.map(({ given }) => given.toString()),
      objectives: statement.goals.map(goalText),
    };
  }

  /** @internal Conditions on this problem, checked. */
  postingsOf(where: string, what: string, conditions: Iterable<unknown>): Posting[] {
    return flattened(conditions).map((given) => {
      const constraint = condition(where, what, given);
      this.requireOwn(constraint.where, [constraint]);
      return { given: given as KCondition, constraint };
    });
  }

  /** @internal */
  requireOwn(where: string, parts: readonly Argument[]): void {
    if ((commonProblem(where, parts) ?? this) !== this)
      throw new RangeError(`${where}: its variables belong to another problem`);
  }

  /** @internal */
  private goalOf(where: string, objective: unknown, sense: KSense, extra: readonly unknown[]): Goal {
    noMore(where, extra);
    if (typeof objective === "number")
      throw new TypeError(`${where}: expected a variable or a term, not ${show(objective)}`);
    const term = termOf(where, "the objective", objective);
    this.requireOwn(where, [term]);
    return { term, sense };
  }

  /** @internal */
  private setGoals(goals: readonly Goal[]): this {
    this.statement.goals = goals;
    this.sense = goals.at(0)?.sense ?? this.sense;
    return this;
  }
}

function goalText({ sense, term }: Goal): string {
  return `${sense} ${term.toString()}`;
}

/** @internal */
export function problemOf(where: string, problem: unknown): KProblem {
  return instance(where, "problem", KProblem, "KProblem", problem);
}
