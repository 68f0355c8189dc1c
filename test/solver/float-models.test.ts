import fc from "fast-check";
import { expect, test } from "vitest";
import { Source } from "../../src/flatzinc/errors.js";
import { valueIn } from "../../src/flatzinc/output.js";
import { Session, type SessionOptions, type Terminal } from "../../src/flatzinc/session.js";
import { assertSaving, seeds } from "../support/campaign.js";
import { CurvedModel } from "../support/floats/curved-model.js";
import { DefinedFloats } from "../support/floats/defined-floats.js";
import { FixedCharges } from "../support/floats/fixed-charges.js";
import { MixedProgramme } from "../support/floats/mixed-programme.js";
import { PoleModel } from "../support/floats/pole-model.js";
import type { Writer } from "../support/floats/writer.js";
import { loadHighs } from "../support/programmes.js";

/** Runs a session, for its options that the library does not offer. A limit on steps gives the same result on any machine. */
function solve(text: string, options: SessionOptions, steps: number) {
  const printed: string[] = [];
  const solutions: Record<string, unknown>[] = [];
  const terminal: Terminal = {
    print: (lines) => printed.push(lines),
    receive: (outputs, values) =>
      solutions.push(Object.fromEntries(outputs.map(({ name, value }) => [name, valueIn(value, values)]))),
  };
  const session = new Session(options, terminal, performance.now());
  const run = session.run(new Source("model.fzn", text));
  while (steps > 0 && !run.next().done) steps--;
  run.return();
  session.close();
  const { status, isComplete } = session;
  return { status, isComplete, solutions, output: printed.join(""), statistics: session.statistics() };
}

type Result = ReturnType<typeof solve>;

/** Solves random models in several ways, and audits a sixth of them against their last solution. */
function forDrawn<Drawn extends Writer>(
  runs: number,
  draw: (seed: number) => Drawn,
  check: (drawn: Drawn, result: Result) => void,
  steps = 400,
) {
  const property = fc.property(seeds, (seed) => {
    const drawn = draw(seed);
    const options = { allSolutions: true, presolve: seed % 5 > 0, seed: seed % 4 };
    const result = solve(drawn.text, options, steps);
    check(drawn, result);
    if (seed % 6 > 0) return;
    const auditedSolution = result.solutions.length > 0 ? new Source("known.txt", result.output) : undefined;
    solve(drawn.text, { ...options, seed: seed % 7, audit: true, auditedSolution }, steps);
  });
  return assertSaving(property, runs, ([seed]) => draw(seed).text, "random models");
}

function expectNear(actual: unknown, expected: number, tolerance: number) {
  expect(Math.abs(Number(actual) - expected), `${String(actual)} for ${expected}`).toBeLessThanOrEqual(tolerance);
}

test("floats that integers define have the values and solutions that fractions give", () =>
  forDrawn(
    250,
    (seed) => new DefinedFloats(seed),
    (drawn, { status, solutions, isComplete }) => {
      const { cases, integers, isSolution, quantities, objective } = drawn;
      const expected = [...cases.keys()].filter((place) => isSolution[place]);
      const found = solutions.map((solution) => {
        const place = cases.findIndex((values) => values.every((value, index) => solution[integers[index]] === value));
        for (const quantity of quantities)
          expectNear(solution[quantity.name], quantity.values[place].value, drawn.toleranceOf(quantity, place));
        return place;
      });
      expect(isComplete).toBe(true);
      expect(status).toBe(expected.length === 0 ? "unsatisfiable" : objective ? "optimal" : "feasible");
      expect(expected).toEqual(objective ? expect.arrayContaining(found) : [...found].sort((a, b) => a - b));
      if (!objective || expected.length === 0) return;
      const best = Math.min(...expected.map((place) => objective.sign * objective.values[place].value));
      expectNear(solutions.at(-1)?.[objective.name], objective.sign * best, 2e-7 * Math.abs(best));
    },
    // Listing takes a few steps for each solution.
    2000,
  ));

test("linear and mixed programmes, in any units, agree with HiGHS", async () => {
  const highs = await loadHighs();
  await forDrawn(
    200,
    (seed) => new MixedProgramme(seed),
    (drawn, { status, solutions }) => {
      const infimum = drawn.infimum(highs);
      expect(status).toBe(infimum === Infinity ? "unsatisfiable" : infimum === -Infinity ? "unbounded" : "optimal");
      for (const solution of solutions) {
        const { cost, error } = drawn.judge(solution);
        expect(error).toBeLessThan(1e-7);
        expectNear((solution[drawn.objective] as number) / drawn.objectiveUnit, cost, 1e-8 * (1 + Math.abs(cost)));
      }
      if (status === "optimal")
        expectNear(drawn.judge(solutions[solutions.length - 1]).cost, infimum, 1e-6 * (1 + Math.abs(infimum)));
    },
  );
});

test("no sample of a nonlinear model beats its optimum or its bound, and nearly all are solved", async () => {
  const outcomes: boolean[] = [];
  await forDrawn(
    200,
    (seed) => new CurvedModel(seed),
    (drawn, { status, isComplete, solutions, statistics }) => {
      const { bestSample, objective } = drawn;
      outcomes.push(isComplete);
      if (bestSample < Infinity) expect(solutions.length, status).toBeGreaterThan(0);
      const last = solutions.at(-1);
      if (last === undefined) return;
      const { cost, error } = drawn.judge(last);
      expect(error).toBeLessThan(1e-6);
      expectNear(last[objective.name], cost, 1e-5);
      expect(statistics.objectiveBound).toBeLessThanOrEqual(bestSample + 1e-6 * (1 + Math.abs(bestSample)));
    },
  );
  // An optimum that is attained along a whole curve has to be proved piece by piece.
  expect(outcomes.filter(Boolean).length / outcomes.length).toBeGreaterThan(0.97);
});

test("an objective has an optimum just if its range keeps it from a pole, and is always that of its point", () =>
  forDrawn(
    40,
    (seed) => new PoleModel(seed),
    (drawn, { status, solutions }) => {
      expect(status).toBe(drawn.optimum === undefined ? "feasible" : "optimal");
      for (const solution of solutions) {
        const cost = drawn.costAt(solution[drawn.free] as number);
        expectNear(solution[drawn.objective], cost, 2e-7 * Math.max(1, Math.abs(cost)));
      }
      if (drawn.optimum !== undefined)
        expectNear(solutions.at(-1)?.[drawn.objective], drawn.optimum, 1e-6 * (1 + Math.abs(drawn.optimum)));
    },
  ));

test.each([1686866763, 1840387715])(
  "an objective that falls towards a pole gets there without creeping (%i)",
  (seed) => {
    const drawn = new PoleModel(seed);
    const { solutions } = solve(drawn.text, { allSolutions: true }, 400);
    expect(solutions.at(-1)?.[drawn.objective]).toBeLessThan(-1e100);
  },
);

test("networks with fixed charges have the optimum that trying every choice gives", async () => {
  const highs = await loadHighs();
  await forDrawn(
    80,
    (seed) => new FixedCharges(seed),
    (drawn, { status, solutions }) => {
      const optimum = drawn.optimum(highs);
      expect(status).toBe(optimum === Infinity ? "unsatisfiable" : "optimal");
      if (optimum === Infinity) return;
      expectNear(
        Number(solutions.at(-1)?.[drawn.objective]) / drawn.objectiveUnit,
        optimum,
        1e-6 * (1 + Math.abs(optimum)),
      );
    },
  );
});
