import { expect, test } from "vitest";
import { BOOLEAN } from "../../src/model/domain.js";
import { Model } from "../../src/model/model.js";
import { iff, linear, member } from "../../src/model/shorthand.js";
import { Solver } from "../../src/solver/solver.js";
import { bruteForce, sortedKeys } from "../support/brute-force.js";

const CASES = [0, 1].flatMap((negated) => [1, -1].flatMap((scale) => [-2, 5].map((told) => [negated, scale, told])));

test.each(CASES)("a variable of two values is a view of the literal that tells them apart: %d %d %d", (...given) => {
  const [negated, scale, told] = given;
  const model = new Model();
  const [x, view, truth] = [[-2, -2, 5, 5], [-9, 9], BOOLEAN].map((domain) => model.addVariable(domain));
  model.constraints.push(
    linear([1, -scale], [view, x], "=", 1),
    iff(negated ? ~truth : truth, member(view, [scale * told + 1, scale * told + 2])),
  );
  model.outputs.push(x, view, truth);
  const expected = bruteForce(model);
  const solver = new Solver(model, { audit: true, knownSolution: [...expected[0].entries()] });
  const found = [...solver.solutions()].flatMap((solution) => (solution ? [[...solution]] : []));
  expect(sortedKeys(found)).toEqual(sortedKeys(expected));
  expect(solver.instance?.presolved.substitution.rootOf(x)).toBe(truth);
});
