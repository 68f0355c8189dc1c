// What search does only in large models, with the sizes turned down.
import { expect, test } from "vitest";
import { holds } from "../../src/model/definitions/holds.js";
import { Model, VARIABLE_CHOICES } from "../../src/model/model.js";
import { linear } from "../../src/model/shorthand.js";
import { finish } from "../../src/model/steps.js";
import { DEFAULT_THRESHOLDS } from "../../src/posting/thresholds.js";
import { Random } from "../../src/search/random.js";
import { Stop } from "../../src/search/search.js";
import { Instance } from "../../src/solver/instance.js";
import { NeighbourhoodFinder } from "../../src/solver/neighbourhoods.js";
import { Draft } from "../../src/solver/regions/draft.js";
import { settingsOf } from "../../src/solver/settings.js";
import { Solver } from "../../src/solver/solver.js";
import { solveAll } from "../support/brute-force.js";
import { forRandomModels } from "../support/campaign.js";
import { outcomeOf } from "../support/oracle.js";

const MEDIUM = { constraints: [6, 20] as [number, number], maxSpace: 1e10, optimises: true };

/** Choices from 0 to 3, of which neighbours share a limit, and whose weighted sum is to be large. */
function chain(length: number, seed: number) {
  const [model, random] = [new Model(), new Random(seed)];
  const xs = Array.from({ length }, () => model.addVariable([0, 3]));
  for (let first = 0; first + 4 <= length; first++) {
    const scope = xs.slice(first, first + 4);
    model.constraints.push(
      linear(
        scope.map(() => 1 + random.below(4)),
        scope,
        "<=",
        9 + random.below(5),
      ),
    );
    model.constraints.push(linear([1, -1], [scope[0], scope[2]], "!=", random.below(2)));
  }
  const total = model.addVariable([0, 30 * length]);
  model.constraints.push(linear([...xs.map(() => 1 + random.below(9)), -1], [...xs, total], "=", 0));
  model.outputs.push(...xs);
  model.objective = { variable: total, sense: "maximize" };
  return model;
}

test.each(VARIABLE_CHOICES)("a ranking for %s makes the decisions that a scan makes", (variableChoice) => {
  for (let seed = 0; seed < 4; seed++) {
    const model = chain(14, seed);
    const variables = [...model.outputs, ...model.outputs.slice(0, 3)];
    model.search = [{ kind: "integers", variables, variableChoice, valueChoice: "indomain_median" }];
    model.restarts = seed % 2 === 0 ? { kind: "none" } : { kind: "luby", scale: 3 };
    const [ranked, scanned] = [1, Infinity].map((scannedVariables) => {
      const solver = new Solver(model, { thresholds: { ...DEFAULT_THRESHOLDS, scannedVariables } });
      const solutions = [...solver.solutions()].filter(Boolean);
      return { solutions, nodes: solver.statistics().nodes };
    });
    expect(ranked).toEqual(scanned);
  }
});

function checkRegions(model: Model, seed: number) {
  const instance = finish(Instance.load(model, settingsOf({})));
  if (!instance || !model.objective) return;
  const { constraints, substitution } = instance.presolved;
  const finder = new NeighbourhoodFinder(model, constraints, instance.materials.builder, instance.context);
  const [roots] = finish(finder.pools());
  if (!roots || finish(instance.startSearch(0, 1)).run(Infinity) !== Stop.Solution) return;
  const draft = finish(Draft.of(constraints, substitution, finish(finder.constraintGraph()), model.objective, roots));
  draft.reset(instance.materials.builder.variables.readRoots(draft.graph.uses.count, instance.engine.store.lower), 0);
  const random = new Random(seed);
  for (let round = 0; round < 5; round++) {
    const region = finish(draft.regionOf([...new Set([1, 2, 3].map(() => random.pick(roots)))]));
    const { cost } = draft;
    const solutions = solveAll(region.model);
    draft.adopt(region, solutions[solutions.length - 1]);
    expect(draft.cost).toBeLessThanOrEqual(cost);
    const valueOf = (variable: number) => substitution.valueAt(variable, draft.values[substitution.rootOf(variable)]);
    expect(constraints.filter((constraint) => !holds(constraint, valueOf))).toEqual([]);
  }
}

test("each solution of a region leaves the draft a solution", () => forRandomModels(80, MEDIUM, checkRegions));

test("and so it does where a long sum is kept up to date", () => {
  for (let seed = 0; seed < 5; seed++) checkRegions(chain(100, seed), seed);
});

test("regions do not change the optimum", () =>
  forRandomModels(60, MEDIUM, (model, seed) => {
    const options = { freeSearch: true, seed, restartScale: 1, regionVariables: 0 };
    expect(outcomeOf(model, solveAll(model, options))).toEqual(outcomeOf(model, solveAll(model)));
  }));

test("regions improve a long sum, a part at a time", () => {
  const solver = new Solver(chain(300, 1), { regionVariables: 0, without: ["relaxation", "greedy", "local"] });
  for (const solution of solver.solutions()) if (solution && solver.finder.endsWith("region")) break;
  expect(solver.finder).toMatch(/region$/);
});
