// Checks of what a program passes to the library. `where` names the class or function that was called.
import { distance } from "fastest-levenshtein";

const MAX_SHOWN_LENGTH = 60;

/** The text, cut short if it would swamp a message. */
export function abridged(text: string): string {
  return text.length <= MAX_SHOWN_LENGTH ? text : `${text.slice(0, MAX_SHOWN_LENGTH)}…`;
}

/** A few words for a value, however large it is. */
export function show(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(abridged(value));
  if (typeof value === "function") return "a function";
  if (typeof value === "bigint") return `${abridged(String(value))}n`;
  if (typeof value !== "object" || value === null) return abridged(String(value));
  if (Array.isArray(value)) return "an array";
  const { [Symbol.toStringTag]: tag = "" } = value as { [Symbol.toStringTag]?: string };
  return tag === "" ? "an object" : `a ${abridged(tag)}`;
}

/** Whether these are what `map` and `forEach` add when a method is their callback: a key and the collection. */
function areFromCallback([key, collection, ...others]: readonly unknown[]): boolean {
  if (others.length > 0) return false;
  if (collection instanceof Set || collection instanceof Map) return collection.has(key);
  return typeof key === "number" && (Array.isArray(collection) || ArrayBuffer.isView(collection)) && key in collection;
}

/** Refuses the arguments that follow the last parameter. Declare them as `...extra: []`, which callers do not see. */
export function noMore(where: string, extra: readonly unknown[]): void {
  if (extra.length === 0 || areFromCallback(extra)) return;
  const given = extra.filter((argument) => argument !== undefined);
  if (given.length > 0) throw new TypeError(`${where}: too many arguments; there is no use for ${show(given[0])}`);
}

/** The known name that is most like the given one: one that begins with it or contains it, or else is spelled much alike. */
export function nearestName(given: string, known: readonly string[]): string {
  const word = abridged(given).toLowerCase();
  const costs = known.map((name) => {
    const other = name.toLowerCase();
    const overlap = Number(other.startsWith(word)) + Number(other.includes(word) || word.includes(other));
    return distance(word, other) / Math.max(word.length, other.length) - overlap;
  });
  return known[costs.indexOf(Math.min(...costs))];
}

/** What an option accepts, in words and as a test. */
export type Rule = readonly [expected: string, accepts: (value: unknown) => boolean];

/** A rule for each option, so that the compiler notices one that is missing. */
export type Rules<Options> = { readonly [Name in keyof Options]-?: Rule };

export const FLAG: Rule = ["true or false", (value) => typeof value === "boolean"];
export const TEXT: Rule = ["a string", (value) => typeof value === "string"];
export const CALLBACK: Rule = ["a function", (value) => typeof value === "function"];
export const OBJECT: Rule = ["an object", (value) => typeof value === "object"];
export const INTEGER: Rule = ["an integer", Number.isSafeInteger];
export const AMOUNT: Rule = ["a number that is not negative", (value) => typeof value === "number" && value >= 0];
export const COUNT: Rule = [
  "an integer that is not negative",
  (value) => AMOUNT[1](value) && (Number.isSafeInteger(value) || value === Infinity),
];

/** The options that every way of solving has. */
export const SEARCH_RULES = {
  timeLimit: ["a number of milliseconds", AMOUNT[1]],
  signal: ["an AbortSignal", (value) => typeof value === "object" && value !== null && "aborted" in value],
  seed: INTEGER,
  threads: [COUNT[0], (value) => Number.isSafeInteger(value) && AMOUNT[1](value)],
  freeSearch: FLAG,
  solutionLimit: COUNT,
  floatTolerance: AMOUNT,
  floatGap: AMOUNT,
} as const satisfies Record<string, Rule>;

/** The options that are set, once all are seen to be known and of the right type. Null and undefined leave one unset. */
export function checkedOptions<Options extends object>(
  where: string,
  options: Options,
  rules: Rules<Options>,
): Options {
  const given: unknown = options;
  if (typeof given !== "object" || given === null || Symbol.iterator in given)
    throw new TypeError(`${where}: the options must be an object, not ${show(given)}`);
  const unknown = Object.keys(given).find((name) => !Object.hasOwn(rules, name));
  if (unknown !== undefined) {
    const nearest = nearestName(unknown, Object.keys(rules));
    throw new TypeError(`${where}: there is no option ${show(unknown)}; the nearest is "${nearest}"`);
  }
  const entries = Object.entries<Rule>(rules).flatMap(([name, [expected, accepts]]) => {
    const value: unknown = Reflect.get(given, name);
    if (value === undefined || value === null) return [];
    if (accepts(value)) return [[name, value]];
    const Fault = typeof value === "number" && accepts(0) ? RangeError : TypeError;
    throw new Fault(`${where}: ${name} must be ${expected}, not ${show(value)}`);
  });
  return Object.fromEntries(entries) as Options;
}
