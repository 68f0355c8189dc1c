import fc from "fast-check";
import { expect, test } from "vitest";
import { solveAll } from "../support/brute-force.js";
import { parameters, recipes, seeds } from "../support/campaign.js";
import { expectedOutcome, outcomeOf } from "../support/oracle.js";
import { randomModel, randomOptions } from "../support/random-model.js";

test("solutions and optima equal brute force", () => {
  fc.assert(
    fc.property(recipes(1, 6), seeds, (recipe, seed) => {
      const model = randomModel(recipe, { maxSpace: 1500 });
      expect(outcomeOf(model, solveAll(model, randomOptions(seed)))).toEqual(expectedOutcome(model));
    }),
    parameters(1500),
  );
});

test("optima of models too large for brute force do not depend on the settings", () => {
  fc.assert(
    fc.property(recipes(8, 30), seeds, (recipe, seed) => {
      const model = randomModel(recipe, { maxSpace: 1e14 });
      fc.pre(model.objective !== undefined);
      const plain = outcomeOf(
        model,
        solveAll(model, { presolve: false, freeSearch: true, without: ["cores", "neighbourhoods", "probing"] }),
      );
      expect(outcomeOf(model, solveAll(model, randomOptions(seed)))).toEqual(plain);
    }),
    parameters(200),
  );
});
