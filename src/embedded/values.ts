// Reads the JSON that MiniZinc prints for a solution as plain values.

/**
 * A value in a solution. Arrays nest, and start at 0 whatever their index sets. An enum's member is its name, a tuple is
 * an array, a record is an object, and an absent value is null.
 */
export type MiniZincValue =
  number | boolean | string | null | Set<number> | Set<string> | MiniZincValue[] | { [field: string]: MiniZincValue };

/** The values of a model's output variables, by name. */
export type MiniZincSolution = Record<string, MiniZincValue>;

/** A set with more members than this is a mistake, such as an unbounded range. */
const MAX_SET_SIZE = 2 ** 24;
/** A string, with the colon that follows it if it names a record's field; or an infinite number. */
const TOKEN = /("(?:[^"\\]|\\.)*")(: )?|infinity/g;
const FIELD_MARK = ".";

/**
 * MiniZinc leaves control characters in its strings as they are, which JSON forbids.
 * @internal
 */
export function withControlsEscaped(text: string): string {
  return text.replace(/[^ -\uffff]/g, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** A record `{"e": 1}` differs from an enum's member `{"e":"A"}` only by a space, so its fields are marked. */
function parse(json: string): unknown {
  const standard = json.replace(TOKEN, (_, text: string | undefined, colon: string | undefined) => {
    if (text === undefined) return "1e999";
    return withControlsEscaped(colon === ": " ? `"${FIELD_MARK}${text.slice(1)}` : text) + (colon ?? "");
  });
  return JSON.parse(standard);
}

function membersOf(member: unknown): MiniZincValue[] {
  if (!Array.isArray(member)) return [plain(member)];
  const [least, most] = member as number[];
  if (!Number.isInteger(least) || !Number.isInteger(most) || most - least >= MAX_SET_SIZE)
    throw new RangeError(`the set ${least}..${most} in a solution has too many members to list`);
  return Array.from({ length: most - least + 1 }, (_, place) => least + place);
}

function plain(value: unknown): MiniZincValue {
  if (typeof value !== "object" || value === null) return value as MiniZincValue;
  if (Array.isArray(value)) return value.map(plain);
  const { set, e: member, c: maker, i: place } = value as { set?: unknown[]; e?: unknown; c?: string; i?: number };
  if (set !== undefined) return new Set(set.flatMap(membersOf)) as Set<number>;
  if (member === undefined)
    return Object.fromEntries(
      Object.entries(value).map(([field, item]) => [field.slice(FIELD_MARK.length), plain(item)]),
    );
  const name = plain(member) as string;
  if (maker !== undefined) return `${maker}(${name})`;
  return place === undefined ? name : `to_enum(${name},${place})`;
}

/** @internal */
export function solutionOf(json: string): MiniZincSolution {
  return Object.fromEntries(Object.entries(parse(json) as object).map(([name, value]) => [name, plain(value)]));
}
