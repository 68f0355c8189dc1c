import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { FlatZincError, solveFlatZinc } from "../../src/index.js";
import { Random } from "../../src/search/random.js";
import { assertSaving, seeds } from "../support/campaign.js";
import { randomModel } from "../support/random-model.js";
import { writeModel } from "../support/write-flatzinc.js";

const sample = (name: string) => readFileSync(new URL(`samples/${name}`, import.meta.url), "utf8");
const TOKEN = /-?\d+(?:\.\d+)?|\w+|\.\.|::|\s+|[^]/g;
const NUMBERS = [
  "0",
  "-1",
  "1",
  "2",
  "54",
  "1000",
  "2147483648",
  "-4000000000",
  "9007199254740991",
  "-9007199254740991",
  "1e308",
  "1e999",
  "0.5",
  "99999999999999999999",
];
const FRAGMENTS = [
  ...'[](){},;:="%\\\0é',
  "..",
  "[]",
  "{}",
  "1..0",
  "true",
  "null",
  "int",
  "var",
  "set of",
  "infinity",
  "/*",
  "__proto__",
];

/** Most changes keep the syntax whole, so as to get past the parser. */
function mutate(text: string, seed: number) {
  const random = new Random(seed);
  const tokens = text.match(TOKEN) ?? [""];
  const placesOf = (pattern: RegExp) => [0, ...[...tokens.keys()].filter((place) => pattern.test(tokens[place]))];
  const place = random.below(tokens.length);
  const [numbers, names] = [placesOf(/^-?\d/), placesOf(/^[a-z]\w*$/)];
  const changes = [
    ...Array<() => unknown>(5).fill(() => (tokens[random.pick(numbers)] = random.pick(NUMBERS))),
    () => (tokens[random.pick(names)] = tokens[random.pick(names)]),
    () => (tokens[random.pick(names)] = random.pick(NUMBERS)),
    () => (tokens[place] = random.pick(FRAGMENTS)),
    () => tokens.splice(place, 0, random.pick(FRAGMENTS)),
    () => tokens.splice(place, 1 + random.below(3)),
    () => tokens.splice(place, 0, ...tokens.slice(place, place + 2 + random.below(12))),
    () => tokens.splice(place),
  ];
  random.pick(changes)();
  return tokens.join("");
}

const generated = (seed: number) =>
  writeModel(randomModel({ seed, constraints: [seed + 1, seed + 2] }, { maxSpace: 1e4 }));

test.each([
  ["text", 300, () => sample("mixed.fzn")],
  ["JSON", 300, () => sample("mixed.fzn.json")],
  ["text with globals", 600, generated],
])("mutated %s gives a result or a located message", (_, runs, original) => {
  const textOf = ([seed, mutations]: [number, number[]]) => mutations.reduce(mutate, original(seed));
  const property = fc.asyncProperty(seeds, fc.array(seeds, { minLength: 1, maxLength: 3 }), async (...input) => {
    const outcome = await solveFlatZinc(textOf(input), { timeLimit: 30 }).then(
      ({ output }) => output,
      (error: unknown) => error,
    );
    if (typeof outcome === "string") expect(outcome).toMatch(/(-{10}|={5})\n$/);
    else if (outcome instanceof FlatZincError)
      expect(outcome.message).toMatch(/^model\.fzn:\d+:\d+: (?!internal error)\S/);
    else if (!String(outcome).includes("needs a value past the limit")) throw outcome;
  });
  return assertSaving(property, runs, textOf);
});

test.each(["mixed.fzn", "mixed.fzn.json"])("%s itself has an optimum", async (name) => {
  expect((await solveFlatZinc(sample(name))).status).toBe("optimal");
});
