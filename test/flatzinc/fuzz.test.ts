import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { FlatZincError, solveFlatZinc } from "../../src/index.js";
import { assertSaving, seeds } from "../support/campaign.js";
import { mutate } from "../support/mutate.js";
import { randomModel } from "../support/random-model.js";
import { writeModel } from "../support/write-flatzinc.js";

const sample = (name: string) => readFileSync(new URL(`samples/${name}`, import.meta.url), "utf8");

const generated = (seed: number) =>
  writeModel(randomModel({ seed, constraints: [seed + 1, seed + 2] }, { maxSpace: 1e4 }));

test.each([
  ["text", 450, () => sample("mixed.fzn")],
  ["JSON", 450, () => sample("mixed.fzn.json")],
  ["text with globals", 900, generated],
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
  return assertSaving(property, runs, textOf, "mutated files");
});

test.each(["mixed.fzn", "mixed.fzn.json"])("%s itself has an optimum", async (name) => {
  expect((await solveFlatZinc(sample(name))).status).toBe("optimal");
});
