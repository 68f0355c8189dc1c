// Models that are too large for brute force.
import { join } from "node:path";
import { execa } from "execa";
import fc from "fast-check";
import { expect, test } from "vitest";
import { solveFlatZinc } from "../../src/index.js";
import type { Model } from "../../src/model/model.js";
import { Random } from "../../src/search/random.js";
import { solveAll } from "../support/brute-force.js";
import { forRandomModels } from "../support/campaign.js";
import { outcomeOf } from "../support/oracle.js";
import { randomOptions } from "../support/random-model.js";
import { lacks, ROOT, Sandbox } from "../support/run.js";
import { ALL_SPECIFICATIONS, ARITHMETIC, LINEAR } from "../support/specifications.js";
import { solveInTurns } from "../support/team.js";
import { writeModel } from "../support/write-flatzinc.js";

const LARGE = { constraints: [8, 30] as [number, number], maxSpace: 1e14, optimises: true };
const MAX_ABORTS = 3;
const box = new Sandbox();

function plainSolutions(model: Model) {
  return solveAll(model, { presolve: false, freeSearch: true, without: ["cores", "neighbourhoods", "probing"] });
}

test("the optimum does not depend on the settings, and an audit against it finds no fault", () =>
  forRandomModels(150, LARGE, (model, seed) => {
    const plain = plainSolutions(model);
    const audit =
      seed % 3 === 0 ? { audit: true, knownSolution: plain.at(-1)?.map((value, id) => [id, value] as const) } : {};
    expect(outcomeOf(model, solveAll(model, { ...randomOptions(seed), ...audit }))).toEqual(outcomeOf(model, plain));
  }));

test("a team of any size reaches it, in strictly improving steps", () =>
  forRandomModels(60, LARGE, (model, seed) => {
    const solutions = solveInTurns(model, { ...randomOptions(seed), seed, threads: [2, 2, 2, 4, 8, 16][seed % 6] });
    expect(outcomeOf(model, solutions)).toEqual(outcomeOf(model, plainSolutions(model)));
    const sign = model.objective?.sense === "maximize" ? 1 : -1;
    const gains = solutions.map((solution) => sign * Number(outcomeOf(model, [solution])[0]));
    expect(gains.filter((gain, place) => gain <= gains[place - 1])).toEqual([]);
  }));

test("a shuffled copy has the same optimum", () =>
  forRandomModels(60, LARGE, async (model, seed) => {
    const lines = writeModel(model).split("\n");
    const parts = ["var", "constraint", "solve"].map((word) => lines.filter((line) => line.startsWith(word)));
    for (const part of parts) new Random(seed).shuffle(part);
    const { statistics, solutions } = await solveFlatZinc(parts.flat().join("\n"), { freeSearch: seed % 2 === 0 });
    expect(solutions.map(() => String(statistics.objective))).toEqual(outcomeOf(model, plainSolutions(model)));
  }));

test.skipIf(lacks("minizinc"))("Gecode finds the same optimum", () => {
  // Gecode has 32-bit integers, and Debian's has no powers.
  const excluded = [LINEAR["terms past 53 bits"], ARITHMETIC.power, ARITHMETIC["power with a large exponent"]];
  const specifications = ALL_SPECIFICATIONS.filter((specification) => !excluded.includes(specification));
  let aborts = 0;
  return forRandomModels(20, { ...LARGE, maxSpace: 1e9, specifications, origins: [0] }, async (model, seed) => {
    const files = [join(ROOT, "test/support/definitions.mzn"), box.write("model.mzn", writeModel(model, "minizinc"))];
    // The optimiser of MiniZinc 2.6.4 aborts on some of these models.
    const flags = ["--solver", "gecode", "-G", "std", "-O0", "--output-mode", "dzn", "--output-objective"];
    const { stdout, stderr, signal } = await execa("minizinc", [...flags, ...files], {
      cwd: box.folder,
      reject: false,
    });
    // So does the rest of it, on a rare one. Gecode then has no answer to compare, and another model is drawn.
    fc.pre(signal !== "SIGABRT" || ++aborts > MAX_ABORTS);
    expect(stdout, stderr).toMatch(/(==========|=====UNSATISFIABLE=====)$/);
    const optimum = /^_objective = (.*);/m.exec(stdout)?.slice(1) ?? [];
    expect(outcomeOf(model, solveAll(model, randomOptions(seed)))).toEqual(optimum);
  });
});
