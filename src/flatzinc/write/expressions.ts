// FlatZinc's expressions as text, each with the type that a predicate's declaration gives it.
import { type Domain, sizeOf, valuesOf } from "../../model/domain.js";

export interface Expression {
  readonly type: string;
  readonly text: string;
}

/** Integers, lists of them and Booleans stand for themselves. */
export type Argument = Expression | number | boolean | readonly number[];

export type Call = readonly [name: string, ...args: Argument[]];

/** A set with gaps is written member by member, if it has no more than this many for each range. */
const MAX_LISTED_PER_RANGE = 1000;

export function arrayOf(type: string, items: readonly Expression[]): Expression {
  return { type: `array [int] of ${type}`, text: `[${items.map(({ text }) => text).join(",")}]` };
}

export function expressionOf(argument: Argument): Expression {
  if (typeof argument !== "object")
    return { type: typeof argument === "number" ? "int" : "bool", text: String(argument) };
  return "text" in argument ? argument : arrayOf("int", argument.map(expressionOf));
}

export function floatOf(value: number): Expression {
  return { type: "float", text: String(value).replace(/^[^.]*?(?=e|$)/, "$&.0") };
}

/** Whether the set is finite, and short enough as text. */
export function isWritable(set: Domain): boolean {
  return set.every(Number.isFinite) && (set.length <= 2 || 2 * sizeOf(set) <= MAX_LISTED_PER_RANGE * set.length);
}

export function setOf(set: Domain): Expression {
  return { type: "set of int", text: set.length === 2 ? set.join("..") : `{${valuesOf(set).join(",")}}` };
}
