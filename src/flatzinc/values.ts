import type { Literal, VarId } from "../model/constraint.js";
import { appendRange, type Domain, domainOf, range, union } from "../model/domain.js";

export interface FloatValue {
  readonly kind: "float";
  readonly value: number;
}

export interface SetValue {
  readonly kind: "set";
  readonly domain: Domain;
}

/** A union of closed intervals of reals, as their ends. */
export interface FloatSetValue {
  readonly kind: "floatSet";
  readonly ends: readonly number[];
}

export interface StringValue {
  readonly kind: "string";
  readonly text: string;
}

export interface Annotation {
  readonly kind: "annotation";
  readonly name: string;
  readonly args: readonly Value[];
}

export interface ScalarVariable {
  readonly kind: "boolVar" | "intVar" | "floatVar";
  readonly id: VarId;
}

/** A set variable: for each value that it may hold, in rising order, the literal that says it does. */
export interface SetVariable {
  readonly kind: "setVar";
  readonly members: ReadonlyMap<number, Literal>;
}

/** What a FlatZinc expression stands for. A bare number is an integer. */
export type Value =
  | number
  | boolean
  | readonly Value[]
  | FloatValue
  | SetValue
  | FloatSetValue
  | StringValue
  | Annotation
  | ScalarVariable
  | SetVariable;

type Tagged = Exclude<Value, number | boolean | readonly Value[]>;

export function isArray(value: Value | undefined): value is readonly Value[] {
  return Array.isArray(value);
}

/** The value, if it is an object of one of the tagged kinds. */
export function tagged(value: Value | undefined): Tagged | undefined {
  return typeof value === "object" && !isArray(value) ? value : undefined;
}

const DESCRIPTIONS: Readonly<Record<Tagged["kind"], string>> = {
  float: "a float",
  set: "a set",
  floatSet: "a set of floats",
  string: "a string",
  annotation: "an annotation",
  boolVar: "a Boolean variable",
  intVar: "an integer variable",
  floatVar: "a float variable",
  setVar: "a set variable",
};

export function describe(value: Value): string {
  if (typeof value === "number") return "an integer";
  if (typeof value === "boolean") return "a Boolean";
  return isArray(value) ? "an array" : DESCRIPTIONS[value.kind];
}

export function floatValue(value: number): FloatValue {
  return { kind: "float", value };
}

export function stringValue(text: string): StringValue {
  return { kind: "string", text };
}

const ESCAPES: Readonly<Partial<Record<string, string>>> = { n: "\n", t: "\t", r: "\r" };

/** The string that these characters stand for between quotes. */
export function quotedValue(characters: string): StringValue {
  return stringValue(characters.replace(/\\([^])/g, (_, escaped: string) => ESCAPES[escaped] ?? escaped));
}

export function annotation(name: string, args: readonly Value[]): Annotation {
  return { kind: "annotation", name, args };
}

function realOf(number: number | FloatValue): number {
  return typeof number === "number" ? number : number.value;
}

export function rangeOf(low: number | FloatValue, high: number | FloatValue): SetValue | FloatSetValue {
  if (typeof low === "number" && typeof high === "number") return { kind: "set", domain: range(low, high) };
  return { kind: "floatSet", ends: realOf(low) <= realOf(high) ? [realOf(low), realOf(high)] : [] };
}

/** The domain of integers that are listed in rising order, as compilers list them; otherwise undefined. */
function risingDomain(members: readonly (number | FloatValue)[]): Domain | undefined {
  const domain: number[] = [];
  for (let index = 0, last = -Infinity; index < members.length; index++) {
    const member = members[index];
    if (typeof member !== "number" || member < last) return undefined;
    appendRange(domain, member, member);
    last = member;
  }
  return domain;
}

export function setOf(members: readonly (number | FloatValue)[]): SetValue | FloatSetValue {
  const domain = risingDomain(members);
  if (domain !== undefined) return { kind: "set", domain };
  if (members.every((member) => typeof member === "number")) return { kind: "set", domain: domainOf(members) };
  return { kind: "floatSet", ends: members.flatMap((member) => [realOf(member), realOf(member)]) };
}

export function unionOf(a: SetValue | FloatSetValue, b: SetValue | FloatSetValue): SetValue | FloatSetValue {
  if (a.kind === "set" && b.kind === "set") return { kind: "set", domain: union(a.domain, b.domain) };
  return { kind: "floatSet", ends: [a, b].flatMap((set) => (set.kind === "set" ? set.domain : set.ends)) };
}
