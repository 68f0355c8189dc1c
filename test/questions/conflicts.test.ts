import { expect, test } from "vitest";
import { holds } from "../../src/model/definitions/holds.js";
import { maxOf, minOf, sizeOf, valuesOf } from "../../src/model/domain.js";
import { Model } from "../../src/model/model.js";
import { linear } from "../../src/model/shorthand.js";
import { finish } from "../../src/model/steps.js";
import { atLeast, atMost } from "../../src/questions/condition.js";
import { ConflictFinder, minimalConflict, minimalCore } from "../../src/questions/conflicts.js";
import { Inquiry } from "../../src/questions/inquiry.js";
import { repairs } from "../../src/questions/repairs.js";
import { partsOf, switched } from "../../src/questions/switches.js";
import { assignmentsOf, sortedKeys } from "../support/brute-force.js";
import { forRandomModels } from "../support/campaign.js";
import { truthAbout } from "../support/conflicts.js";
import { Draw } from "../support/draw.js";
import { randomOptions } from "../support/random-model.js";

test("the conflicts of random models are all the minimal ones, and their repairs are smallest", () =>
  forRandomModels(150, { constraints: [1, 4], maxSpace: 600, origins: [0] }, (model, seed) => {
    if (model.domains.some((domain) => sizeOf(domain) > 1000)) return;
    const draw = new Draw(seed);
    const bound = () => {
      const variable = draw.between(0, model.domains.length - 1);
      const domain = model.domains[variable];
      return linear([1], [variable], draw.pick(["<=", ">=", "="]), draw.between(minOf(domain), maxOf(domain)));
    };
    const constraints = [...model.constraints.splice(0), ...(model.domains.length > 0 ? draw.many(1, 4, bound) : [])];
    const patternOf = (values: ArrayLike<number>) =>
      constraints.reduce((bits, each, place) => bits | (Number(holds(each, (id) => values[id])) << place), 0);
    const truth = truthAbout(assignmentsOf(model.domains.map(valuesOf), []).map(patternOf), constraints.length);
    const groups = constraints.map((each) => [each]);
    const problem = switched(model, groups);
    const options = randomOptions(seed);

    const finder = finish(ConflictFinder.among(problem, options, (place) => [`${place >> 2}`, `${place >> 1}`]));
    const conflicts = [...finder.all(finish(partsOf(problem)))].filter((conflict) => conflict !== undefined);
    expect(sortedKeys(conflicts)).toEqual(sortedKeys(truth.conflicts));
    const one = finish(minimalConflict(model, groups, options));
    expect(truth.conflicts.length > 0 ? truth.conflicts : [undefined]).toContainEqual(one);

    const repair = [...repairs(problem, conflicts.slice(0, 1), options)].findLast(Boolean);
    expect(repair?.dropped).toHaveLength(truth.fewestDropped);
    const kept = constraints.filter((_, place) => !repair?.dropped.includes(place));
    expect(kept.every((each) => holds(each, (id) => repair?.solution[id] ?? NaN))).toBe(true);
  }));

test("a minimal core leaves out a weaker bound on the same variable", () => {
  const model = new Model();
  const [x, y] = [0, 1].map(() => model.addVariable([0, 9]));
  model.constraints.push(linear([1, 1], [x, y], "<=", 9));
  const inquiry = finish(Inquiry.open(model, [x, y]));
  expect(finish(minimalCore(inquiry, [atLeast(x, 2), atLeast(x, 5), atMost(y, 8), atLeast(y, 5)]))).toEqual([1, 3]);
  expect(finish(minimalCore(inquiry, [atLeast(x, 2), atLeast(y, 5)]))).toBeUndefined();
});
