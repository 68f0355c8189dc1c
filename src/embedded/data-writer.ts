// Writes plain data as MiniZinc's JSON. Its reader cuts integers to 32 bits without a word, knows only some of JSON's
// escapes and exponents, and gives no place for a fault. So the data is checked here, and spelt in ways that it reads.
import { abridged, show } from "../solver/arguments.js";
import type { InputType } from "./protocol.js";

const UNKNOWN: InputType = { type: "unknown" };
const EXPECTED: Readonly<Record<string, string | undefined>> = {
  int: "an integer or an enum's member",
  float: "a number",
  bool: "true or false",
  string: "a string",
};
/** Deeper than any model's types, so that it is reached only by data that contains itself. */
const MAX_DEPTH = 64;

/** A fault in a value, which gathers its path as it unwinds. */
export class DataFault extends Error {
  path = "";
}

function within<Result>(step: string, write: () => Result): Result {
  try {
    return write();
  } catch (error) {
    if (error instanceof DataFault) error.path = step + error.path;
    throw error;
  }
}

function mismatch(expected: string, value: unknown): DataFault {
  return new DataFault(`must be ${expected}, not ${show(value)}`);
}

function quoted(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`;
}

export function isList(value: unknown): value is Iterable<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && Symbol.iterator in value);
}

export function isRecord(value: unknown): value is object {
  return Object.prototype.toString.call(value) === "[object Object]";
}

function fits(value: unknown, { type }: InputType): boolean {
  if (type === "int") return Number.isInteger(value) || typeof value === "string" || isRecord(value);
  return typeof value === { float: "number", bool: "boolean", string: "string" }[type];
}

export class DataWriter {
  /** Integers past 32 bits, which the JSON refers to by name. */
  private readonly wideIntegers = new Set<number>();

  /** MiniZinc text that declares the names which the JSON uses. */
  get declarations(): string {
    return [...this.wideIntegers].map((value) => `int: 'kalis ${value}' = ${value};\n`).join("");
  }

  parameter(value: unknown, type = UNKNOWN): string {
    // An enum is declared by a list, and a list is also read as a set here, though not further in.
    const isOneSet = type.set === true && type.dim === undefined && (value instanceof Set || isList(value));
    return isOneSet ? this.list(value, { type: type.type }, 0) : this.write(value, type, 0);
  }

  private write(given: unknown, type: InputType, depth: number): string {
    if (depth > MAX_DEPTH) throw new DataFault("contains itself");
    const value = typeof given === "bigint" && Number.isSafeInteger(Number(given)) ? Number(given) : given;
    const { dim = 0 } = type;
    if (dim > 0) return this.array(value, type, depth);
    if (value === null && (type.optional === true || type === UNKNOWN)) return "null";
    if (type.set) return this.set(value, { type: type.type }, depth);
    const expected = EXPECTED[type.type];
    if (expected !== undefined && !fits(value, type)) throw mismatch(expected, value);
    if (typeof value === "number") return this.number(value, type);
    if (typeof value === "boolean") return String(value);
    if (typeof value === "string") return quoted(value);
    if (value instanceof Set) return this.set(value, UNKNOWN, depth);
    if (isList(value)) return this.list(value, UNKNOWN, depth);
    if (isRecord(value)) return this.record(value, depth);
    throw mismatch("a number, a string, true, false, null, an array, a Set or a plain object", value);
  }

  private number(value: number, { type }: InputType): string {
    if (!Number.isFinite(value)) throw mismatch("finite", value);
    if (type === "float" || !Number.isInteger(value)) return value.toExponential().replace("e+", "e");
    if (value === (value | 0)) return String(value);
    if (!Number.isSafeInteger(value) && type === "int") throw mismatch("within ±(2^53 − 1)", value);
    if (!Number.isSafeInteger(value)) return this.number(value, { type: "float" });
    this.wideIntegers.add(value);
    return `{"e":"kalis ${value}"}`;
  }

  private array(value: unknown, type: InputType, depth: number): string {
    if (!isList(value)) throw mismatch("an array", value);
    const rows = [...value];
    const { dim = 1 } = type;
    // MiniZinc also takes the elements of all dimensions in one flat list.
    const isFlat = depth === 0 && !rows.some(isList);
    const lengths = dim > 1 && rows.every(isList) ? rows.map((row) => [...row].length) : [];
    const odd = lengths.findIndex((length) => length !== lengths[0]);
    if (odd > 0) throw new DataFault(`has rows of different lengths, ${lengths[0]} and at [${odd}] ${lengths[odd]}`);
    return this.list(rows, { ...type, dim: isFlat ? 0 : dim - 1 }, depth);
  }

  private list(items: Iterable<unknown>, type: InputType, depth: number): string {
    return `[${Array.from(items, (item, place) => within(`[${place}]`, () => this.write(item, type, depth + 1))).join()}]`;
  }

  private set(value: unknown, members: InputType, depth: number): string {
    if (isRecord(value) && "set" in value) return this.record(value, depth);
    if (!(value instanceof Set) && !isList(value)) throw mismatch("a Set or an array", value);
    return `{"set":${this.list(value, members, depth)}}`;
  }

  private record(value: object, depth: number): string {
    const fields = Object.entries(value).filter(([, item]) => item !== undefined);
    const written = fields.map(([field, item]) =>
      within(`.${abridged(field)}`, () => `${quoted(field)}:${this.write(item, UNKNOWN, depth + 1)}`),
    );
    return `{${written.join()}}`;
  }
}
