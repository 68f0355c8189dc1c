import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Source } from "../../src/flatzinc/errors.js";
import { LargeObject, parseJson } from "../../src/flatzinc/json-parts.js";
import { readFlatZinc } from "../../src/flatzinc/read.js";
import { solveFlatZinc } from "../../src/index.js";
import { finish } from "../../src/model/steps.js";

const LENGTH = 60_000;
const upTo = (count: number) => Array.from({ length: count }, (_, index) => index + 1);
const squares = upTo(LENGTH).map((index) => index * index);
const FIXED = "var 54321..54321: i; var int: v :: output_var;\n";
const searches = upTo(LENGTH / 10).map((index) =>
  index === LENGTH / 10 ? "int_search([v], input_order, indomain_max)" : "int_search([i], input_order, indomain_min)",
);
const jsonSearch = (variable: string, choice: string) => ({
  id: "int_search",
  args: [[variable], "input_order", choice],
});
const json = (fields: object) =>
  JSON.stringify({
    variables: { i: { type: "int", domain: [[54321, 54321]] }, v: { type: "int", domain: [[0, 4e9]] } },
    output: ["v"],
    solve: { method: "satisfy" },
    ...fields,
  });

describe("a single long item is read in many steps, and read right", () => {
  test.each([
    [
      "a named array",
      `array [1..${LENGTH}] of int: a = [${squares}]; ${FIXED} constraint array_int_element(i, a, v); solve satisfy;`,
      54321 ** 2,
    ],
    [
      "an argument",
      `${FIXED} constraint array_int_element(i, [${squares.join(" , % ],\n")},], v); solve satisfy;`,
      54321 ** 2,
    ],
    ["a domain", `var {${squares}}: v :: output_var; constraint int_le(3599999999, v); solve satisfy;`, LENGTH ** 2],
    [
      "a domain and then a value",
      `array [1..${LENGTH}] of var {${upTo(LENGTH)}}: a = [${upTo(LENGTH)}]; var int: v :: output_var = a[777]; solve satisfy;`,
      777,
    ],
    [
      "new variables",
      `array [1..${LENGTH}] of var 5..5: a; var int: v :: output_var = a[${LENGTH}]; solve satisfy;`,
      5,
    ],
    ["an annotation", `var 1..1: i; var 1..9: v :: output_var; solve :: seq_search([${searches}]) satisfy;`, 9],
    [
      "an array in JSON",
      json({ arrays: { a: { a: squares } }, constraints: [{ id: "array_int_element", args: ["i", "a", "v"] }] }),
      54321 ** 2,
    ],
    [
      "an argument in JSON",
      json({ constraints: [{ id: "array_int_element", args: ["i", squares, "v"] }] }),
      54321 ** 2,
    ],
    [
      "an annotation in JSON",
      json({
        solve: {
          method: "satisfy",
          ann: [
            {
              id: "seq_search",
              args: [[...searches.map(() => jsonSearch("i", "indomain_min")), jsonSearch("v", "indomain_max")]],
            },
          ],
        },
      }),
      4e9,
    ],
  ])("%s", async (_, text, v) => {
    expect([...readFlatZinc(new Source("m.fzn", text))].length).toBeGreaterThan(6);
    expect((await solveFlatZinc(text)).solutions).toEqual([{ v }]);
  });
});

test.each([
  [`array [1..${LENGTH}] of int: a = [${squares},\n  1 2];`, 'm.fzn:2:5: syntax error: expected "," or "]"'],
  [`array [1..${LENGTH}] of int: a = [${squares},\n  z];`, 'm.fzn:2:3: unknown name "z"'],
  [`\narray [1..${LENGTH + 1}] of int: a = [${squares}, 1.5];`, "m.fzn:2:1: a: expected an integer, found a float"],
  [`{"arrays": {"a": {"a": [${squares},\n ]}}}`, "m.fzn:2:2: JSON syntax error"],
])("a fault at the end of a long item is located, case %#", async (text, message) => {
  await expect(solveFlatZinc(text, { fileName: "m.fzn" })).rejects.toThrow(message);
});

test("an abort is noticed inside a long item", async () => {
  let checks = 0;
  const signal = {
    get aborted() {
      return ++checks > 3;
    },
  };
  const { status } = await solveFlatZinc(`array [1..${LENGTH}] of int: a = [${squares}, faulty`, { signal });
  expect(status).toBe("unknown");
});

test("JSON in parts is what JSON.parse makes of it, or is refused as there", () => {
  const merged = (value: unknown): unknown => {
    if (Array.isArray(value)) return Array.from(value, merged);
    if (!(value instanceof LargeObject)) return value;
    return Object.fromEntries(value.parts.flatMap(Object.entries).map(([key, item]) => [key, merged(item)]));
  };
  const attempt = (parse: () => unknown) => {
    try {
      return JSON.stringify(parse());
    } catch {
      return "refused";
    }
  };
  // Long runs of white space make small values large.
  const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom(" ".repeat(40_000), " ".repeat(20_000), ...'[]{},:"\\')), {
    maxLength: 3,
  });
  fc.assert(
    fc.property(fc.jsonValue({ maxDepth: 3 }), edits, (value, changes) => {
      const places = (text: string) => [...text.matchAll(/[[\]{},:"]|$/g)].map(({ index }) => index);
      const text = changes.reduce((whole, [choice, insert]) => {
        const at = places(whole)[choice % places(whole).length];
        return whole.slice(0, at) + insert + whole.slice(at);
      }, JSON.stringify({ value }));
      expect(attempt(() => merged(finish(parseJson(text))))).toBe(attempt(() => JSON.parse(text)));
    }),
    { numRuns: 500 },
  );
});
