// Checks of what a program passes in. `where` names the class or method, and its label if it has one.

export function labelled(className: string, name: string): string {
  return name === "" ? className : `${className} ${JSON.stringify(name)}`;
}

export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  return Array.isArray(value) ? "an array" : "an object";
}

export function integer(where: string, what: string, value: unknown): number {
  if (typeof value === "number" && Number.isSafeInteger(value)) return value + 0;
  throw new TypeError(`${where}: ${what} must be an integer within ±${Number.MAX_SAFE_INTEGER}, not ${show(value)}`);
}

export function list<T>(where: string, what: string, items: Iterable<T>): T[] {
  const candidate: unknown = items;
  if (typeof candidate === "object" && candidate !== null && Symbol.iterator in candidate) return [...items];
  throw new TypeError(`${where}: ${what} must be an array, not ${show(items)}`);
}

export function integers(where: string, what: string, values: Iterable<number>): number[] {
  return list(where, what, values).map((value, index) => integer(where, `${what}[${index}]`, value));
}

/** Rows of integers, all `width` long. */
export function rows(where: string, what: string, table: Iterable<Iterable<number>>, width?: number): number[][] {
  const all = list(where, what, table).map((row, index) => integers(where, `${what}[${index}]`, row));
  const expected = width ?? all.at(0)?.length;
  const odd = all.findIndex((row) => row.length !== expected);
  if (odd >= 0)
    throw new RangeError(`${where}: ${what}[${odd}] has ${all[odd].length} entries, not ${String(expected)}`);
  return all;
}

export function sameLength(where: string, arrays: Readonly<Record<string, readonly unknown[]>>): void {
  const [[firstName, first], ...others] = Object.entries(arrays);
  for (const [name, { length }] of others) {
    if (length !== first.length)
      throw new RangeError(`${where}: ${name} has ${length} entries, but ${firstName} has ${first.length}`);
  }
}

/** What a table holds for the chosen key. */
export function option<T>(where: string, what: string, choices: Readonly<Record<string, T>>, choice: string): T {
  if (Object.hasOwn(choices, choice)) return choices[choice];
  throw new RangeError(`${where}: ${what} must be one of ${Object.keys(choices).join(", ")}, not ${show(choice)}`);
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
