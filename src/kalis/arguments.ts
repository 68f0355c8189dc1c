// Checks of the arguments of the Kalis classes. `where` names the class or method, and its label if it has one.
import { nearestName, show } from "../solver/arguments.js";

/** A name as text. A number serves as one, as the index of a loop often does. */
export function nameOf(className: string, name: unknown): string {
  if (typeof name === "string" || typeof name === "number") return String(name);
  if (name === undefined || name === null) return "";
  throw new TypeError(`${className}: the name must be a string, which may be empty, not ${show(name)}`);
}

export function labelled(className: string, name: unknown): string {
  const text = nameOf(className, name);
  return text === "" ? className : `${className} ${show(text)}`;
}

export function integer(where: string, what: string, value: unknown): number {
  if (typeof value === "number" && Number.isSafeInteger(value)) return value + 0;
  throw new TypeError(`${where}: ${what} must be an integer within ±${Number.MAX_SAFE_INTEGER}, not ${show(value)}`);
}

export function count(where: string, what: string, value: unknown): number {
  const checked = integer(where, what, value);
  if (checked < 0) throw new RangeError(`${where}: ${what} is negative`);
  return checked;
}

export function flag(where: string, what: string, value: unknown): boolean {
  if (typeof value === "boolean") return value;
  throw new TypeError(`${where}: ${what} must be true or false, not ${show(value)}`);
}

export function isList(value: unknown): value is Iterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.iterator in value;
}

export function list<T>(where: string, what: string, items: Iterable<T>): T[];
export function list(where: string, what: string, items: unknown): unknown[];
export function list(where: string, what: string, items: unknown): unknown[] {
  if (isList(items)) return [...items];
  throw new TypeError(`${where}: ${what} must be an array, not ${show(items)}`);
}

/** The items of a list, each passed through a check. */
export function listOf<T>(
  check: (where: string, what: string, item: unknown) => T,
  where: string,
  what: string,
  items: unknown,
): T[] {
  return list(where, what, items).map((item, index) => check(where, `${what}[${index}]`, item));
}

/** Items, and lists of them to any depth, as one list. */
export function flattened(items: Iterable<unknown>, into: unknown[] = []): unknown[] {
  for (const item of items) {
    if (isList(item)) flattened(item, into);
    else into.push(item);
  }
  return into;
}

export function integers(where: string, what: string, values: unknown): number[] {
  return listOf(integer, where, what, values);
}

/** The rows, once they are seen to be equally long: `width` long, if that is given. */
export function rectangular<T>(where: string, what: string, all: T[][], width = all.at(0)?.length): T[][] {
  const odd = all.findIndex((row) => row.length !== width);
  if (odd >= 0) throw new RangeError(`${where}: ${what}[${odd}] has ${all[odd].length} entries, not ${String(width)}`);
  return all;
}

export function rows(where: string, what: string, table: unknown, width?: number): number[][] {
  return rectangular(where, what, listOf(integers, where, what, table), width);
}

export function sameLength(where: string, arrays: Readonly<Record<string, readonly unknown[]>>): void {
  const [[firstName, first], ...others] = Object.entries(arrays);
  for (const [name, { length }] of others) {
    if (length !== first.length)
      throw new RangeError(`${where}: ${name} has ${length} entries, but ${firstName} has ${first.length}`);
  }
}

export function nonEmpty<T>(where: string, what: string, items: T[]): T[] {
  if (items.length === 0) throw new RangeError(`${where}: ${what} is empty`);
  return items;
}

export function place(where: string, what: string, value: unknown, length: number): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= 0 && value < length) return value;
  throw new RangeError(`${where}: ${what} ${show(value)} is outside 0..${length - 1}`);
}

/** What a table holds for the chosen key. */
export function option<T>(where: string, what: string, choices: Readonly<Record<string, T>>, choice: unknown): T {
  if (typeof choice === "string" && Object.hasOwn(choices, choice)) return choices[choice];
  const known = Object.keys(choices);
  const hint = typeof choice === "string" ? `; the nearest is "${nearestName(choice, known)}"` : "";
  throw new RangeError(`${where}: ${what} must be one of ${known.join(", ")}, not ${show(choice)}${hint}`);
}

export function instance<T>(
  where: string,
  what: string,
  type: abstract new (...args: never[]) => T,
  typeName: string,
  value: unknown,
): T {
  if (value instanceof type) return value;
  throw new TypeError(`${where}: ${what} must be a ${typeName}, not ${show(value)}`);
}
