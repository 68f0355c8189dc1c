import type { Domain } from "./domain.js";

/** A variable's place in its model. A constant is a fixed variable, and a Boolean is a 0/1 variable. */
export type VarId = number;

/** A Boolean variable `b`, or its negation `~b`. */
export type Literal = number;

export type Comparison = "<=" | "<" | "=" | "!=" | ">=" | ">";

/** Which filtering is asked for. It never changes the solutions, and a constraint ignores one that it lacks. */
export type Filtering =
  /** Forward checking. */
  | "value"
  | "bounds"
  | "domain"
  /** Arc consistency once only two variables are open. */
  | "pairs"
  /** Arc consistency on two variables, by the algorithm of that name. */
  | "ac3"
  | "ac2001"
  /** All-different as a cardinality constraint. */
  | "cardinality";

export type Renaming = (variable: VarId) => VarId;

/** A type of field that constraints have, which knows where the variables in it are. */
export interface Field<Value> {
  readonly hasVariables: boolean;
  /** Appends the variables, with repeats. */
  collect(value: Value, scope: VarId[]): void;
  rename(value: Value, renaming: Renaming): Value;
}

export type Fields = Readonly<Record<string, Field<unknown>>>;

export type ValueOf<F> = F extends Field<infer Value> ? Value : never;

type OptionalNames<F> = { [Name in keyof F]: undefined extends ValueOf<F[Name]> ? Name : never }[keyof F];

/** An object with these fields. One that may be undefined may be left out. */
export type RecordOf<F> = { readonly [Name in Exclude<keyof F, OptionalNames<F>>]: ValueOf<F[Name]> } & {
  readonly [Name in OptionalNames<F>]?: ValueOf<F[Name]>;
};

/** A field with no variables in it. */
export function data<Value>(): Field<Value> {
  return { hasVariables: false, collect: () => undefined, rename: (value) => value };
}

export function list<Item>(item: Field<Item>): Field<readonly Item[]> {
  return {
    hasVariables: item.hasVariables,
    collect(items, scope) {
      for (const each of items) item.collect(each, scope);
    },
    rename: (items, renaming) => items.map((each) => item.rename(each, renaming)),
  };
}

export function record<F extends Fields>(fields: F): Field<RecordOf<F>> {
  const relevant = Object.entries(fields).filter(([, field]) => field.hasVariables);
  return {
    hasVariables: relevant.length > 0,
    collect(value: Readonly<Record<string, unknown>>, scope) {
      for (const [name, field] of relevant) field.collect(value[name], scope);
    },
    rename(value, renaming) {
      const copy: Record<string, unknown> = { ...value };
      for (const [name, field] of relevant) copy[name] = field.rename(copy[name], renaming);
      return copy as RecordOf<F>;
    },
  };
}

export const VARIABLE: Field<VarId> = {
  hasVariables: true,
  collect: (variable, scope) => scope.push(variable),
  rename: (variable, renaming) => renaming(variable),
};

export const LITERAL: Field<Literal> = {
  hasVariables: true,
  collect: (literal, scope) => scope.push(literal < 0 ? ~literal : literal),
  rename: (literal, renaming) => (literal < 0 ? ~renaming(~literal) : renaming(literal)),
};

export const VARIABLE_OR_SET: Field<VarId | Domain> = {
  hasVariables: true,
  collect(value, scope) {
    if (typeof value === "number") scope.push(value);
  },
  rename: (value, renaming) => (typeof value === "number" ? renaming(value) : value),
};

export const VARIABLES = list(VARIABLE);
export const LITERALS = list(LITERAL);
export const FLAG = data<boolean>();
export const NUMBER = data<number>();
export const NUMBERS = list(NUMBER);
export const MATRIX = list(NUMBERS);
export const SET = data<Domain>();
export const SIGN = data<1 | -1>();
export const COMPARISON = data<Comparison>();
export const FILTERING = data<Filtering | undefined>();
