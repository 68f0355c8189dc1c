import { expect, test } from "vitest";
import { solveFlatZinc } from "../../src/index.js";
import { PARTS } from "../../src/solver/settings.js";
import { solveAll } from "../support/brute-force.js";
import { forRandomModels } from "../support/campaign.js";
import { Draw } from "../support/draw.js";
import { expectedOutcome, outcomeOf, solutionsOf } from "../support/oracle.js";
import { randomOptions } from "../support/random-model.js";
import { solveInTurns } from "../support/team.js";
import { writeModel } from "../support/write-flatzinc.js";

const SMALL = { constraints: [1, 6] as [number, number], maxSpace: 1500 };

test("solutions and optima equal brute force", () =>
  forRandomModels(2000, SMALL, (model, seed) => {
    expect(outcomeOf(model, solveAll(model, randomOptions(seed)))).toEqual(expectedOutcome(model));
  }));

test("so do those of a free search that has lost any parts but a complete one", () =>
  forRandomModels(200, SMALL, (model, seed) => {
    const draw = new Draw(seed);
    const kept = draw.pick(["model", "activity", "relaxation"]);
    const without = PARTS.filter((part) => part !== kept && draw.chance(0.7));
    const options = { ...randomOptions(seed), freeSearch: true, without };
    expect(outcomeOf(model, solveAll(model, options))).toEqual(expectedOutcome(model));
  }));

test("so do those of a team", () =>
  forRandomModels(300, SMALL, (model, seed) => {
    const options = { ...randomOptions(seed), seed, threads: 2, enumerates: seed % 4 === 0 };
    const outcome = outcomeOf(model, solveInTurns(model, options));
    const expected = expectedOutcome(model);
    if (model.objective || options.enumerates) expect(outcome).toEqual(expected);
    else expect(outcome.slice(0, 1).map((one) => expected.includes(one))).toEqual(expected.slice(0, 1).map(() => true));
  }));

test("so do those of the model written as FlatZinc", () =>
  forRandomModels(300, SMALL, async (model, seed) => {
    const { solutions } = await solveFlatZinc(writeModel(model), { allSolutions: true, seed });
    const values = solutions.map((solution) => model.domains.map((_, id) => solution[`x${id}`] as number));
    expect(outcomeOf(model, values)).toEqual(expectedOutcome(model));
  }));

test("an audit against any of the solutions finds no fault", () =>
  forRandomModels(400, SMALL, (model, seed) => {
    const solutions = solutionsOf(model);
    const known = solutions.at(seed % 2 === 0 ? -1 : seed % solutions.length);
    const options = { ...randomOptions(seed), audit: true, knownSolution: known && [...known.entries()] };
    expect(outcomeOf(model, solveAll(model, options))).toEqual(expectedOutcome(model));
  }));
