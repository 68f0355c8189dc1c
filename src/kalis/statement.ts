import type { VarId } from "../model/constraint.js";
import type { Objective } from "../model/model.js";
import { type Steps, stepThrough } from "../model/steps.js";
import type { KCondition, KConstraint } from "./constraint.js";
import type { KSetVar } from "./set-variable.js";
import type { KTerm } from "./term.js";
import { Translation } from "./translation.js";
import type { KVariable } from "./variables.js";

/** What one declaration made. */
export type Declared = KVariable | KSetVar | readonly Declared[];

export interface Declaration {
  readonly name: string;
  readonly declared: Declared;
}

export interface Goal {
  readonly term: KTerm;
  readonly sense: Objective["sense"];
}

/** A condition as the user gave it, and as a constraint. */
export interface Posting {
  readonly given: KCondition;
  readonly constraint: KConstraint;
}

export function isGroup(declared: Declared): declared is readonly Declared[] {
  return Array.isArray(declared);
}

/** All that has been said about a problem. Each search makes a model of it afresh. */
export class Statement {
  variables: KVariable[] = [];
  declarations: Declaration[] = [];
  /** The ids of each array of variables. */
  arrays: VarId[][] = [];
  /** What declarations imply beyond their domains. Like those, it is never part of a conflict. */
  background: KConstraint[] = [];
  postings: Posting[] = [];
  goals: readonly Goal[] = [];

  /** A copy that later changes do not reach. */
  copy(): Statement {
    const lists = Object.entries(this).map(([name, list]: [string, readonly unknown[]]) => [name, [...list]]);
    return Object.assign(new Statement(), Object.fromEntries(lists) as Partial<Statement>);
  }

  /** Whether nothing has been added or changed since the copy was made. */
  isAs(copy: Statement): boolean {
    return (
      this.variables.length === copy.variables.length &&
      this.postings.length === copy.postings.length &&
      this.goals.length === copy.goals.length &&
      this.goals.every((goal, rank) => goal === copy.goals[rank])
    );
  }

  addVariable(variable: KVariable): VarId {
    this.declarations.push({ name: variable.name, declared: variable });
    return this.variables.push(variable) - 1;
  }

  /** Puts one declaration in place of those that `make` makes. */
  declareAsOne<T extends Declared>(name: string, make: () => T): T {
    const [declarations, arrays, first] = [this.declarations.length, this.arrays.length, this.variables.length];
    const declared = make();
    this.declarations.splice(declarations, Infinity, { name, declared });
    this.arrays.splice(
      arrays,
      Infinity,
      [...Array(this.variables.length - first).keys()].map((place) => first + place),
    );
    return declared;
  }

  /** The declarations under names of which no two are alike. */
  distinctDeclarations(spell = (name: string): string => name): Declaration[] {
    const names = distinctNames(this.declarations.map(({ name }) => spell(name)));
    return this.declarations.map(({ declared }, place) => ({ name: names[place], declared }));
  }

  /** All but the posted constraints. */
  *translateDeclarations(): Steps<Translation> {
    const translation = new Translation();
    const { model } = translation;
    yield* stepThrough(this.variables, ({ isFloat, declaredDomain: domain }) => {
      model.outputs.push(isFloat ? model.addReal(domain) : model.addVariable(domain));
    });
    for (const array of this.arrays) model.arrays.push(array);
    yield* stepThrough(this.background, (constraint) => translation.post(constraint));
    for (const { term, sense } of this.goals)
      translation.objectives.push({ variable: translation.required(term), sense });
    return translation;
  }

  *translate(): Steps<Translation> {
    const translation = yield* this.translateDeclarations();
    yield* stepThrough(this.postings, ({ constraint }) => translation.post(constraint));
    return translation;
  }
}

/** The names, with a number after those that are empty or taken by an earlier one. */
function distinctNames(names: readonly string[]): string[] {
  const taken = new Set(names);
  const uses = new Map([["", 0]]);
  return names.map((name) => {
    let use = uses.get(name);
    uses.set(name, 1);
    if (use === undefined) return name;
    while (taken.has(`${name}_${++use}`));
    uses.set(name, use);
    taken.add(`${name}_${use}`);
    return `${name}_${use}`;
  });
}
