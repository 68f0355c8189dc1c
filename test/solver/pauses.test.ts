// The time limit is watched only between steps, so no step may do a large share of the work.
import { expect, test } from "vitest";
import { Engine, Propagation } from "../../src/engine/engine.js";
import { GIVEN } from "../../src/engine/reason.js";
import { Store } from "../../src/engine/store.js";
import type { Constraint } from "../../src/model/constraint.js";
import { Model } from "../../src/model/model.js";
import { finish } from "../../src/model/steps.js";
import { iff } from "../../src/model/shorthand.js";
import { DEFAULT_THRESHOLDS } from "../../src/posting/thresholds.js";
import { PLAIN_TOOLS } from "../../src/posting/tools.js";
import { translate } from "../../src/posting/translate.js";
import { unchanged } from "../../src/presolve/presolve.js";

const SIZE = 120;
const many = <T>(make: (place: number) => T, length = SIZE) => Array.from({ length }, (_, place) => make(place));
const nodes = (model: Model, length = SIZE) => many(() => model.addVariable([0, SIZE - 1]), length);
const tasks = (model: Model, length = SIZE) =>
  many(
    () => ({ start: model.addVariable([0, 9 * length]), duration: model.constant(3), present: model.constant(1) }),
    length,
  );

const GLOBALS: Record<string, (model: Model) => Constraint> = {
  "all different": (model) => ({ kind: "allDifferent", variables: nodes(model), except: [] }),
  tour: (model) => ({
    kind: "tour",
    successors: nodes(model),
    first: 0,
    distances: many((a) => many((b) => (a * b) % 97)),
    length: model.addVariable([0, 1e6]),
  }),
  "reified inverse": (model) =>
    iff(model.addVariable([0, 1]), {
      kind: "inverse",
      forward: nodes(model),
      forwardFirst: 0,
      backward: nodes(model),
      backwardFirst: 0,
    }),
  "bin packing": (model) => ({
    kind: "binPacking",
    bins: nodes(model),
    weights: many(() => 2),
    loads: nodes(model),
    first: 0,
  }),
  disjunctive: (model) => ({ kind: "disjunctive", tasks: tasks(model), strict: true }),
  regular: (model) => ({
    kind: "regular",
    variables: nodes(model),
    transitions: many((state) => many((symbol) => (state + symbol) % 9, 5), 9),
    firstSymbol: 0,
    start: 0,
    accepting: [0, 0],
  }),
};

test.each(Object.entries(GLOBALS))("a large %s is posted a little at a time", (_, draw) => {
  const model = new Model();
  const constraint = draw(model);
  const engine = new Engine(new Store());
  const tools = { ...PLAIN_TOOLS, newEngine: () => engine };
  const sizes = [0];
  const steps = translate([constraint], unchanged(model).substitution, DEFAULT_THRESHOLDS, { tools });
  for (let isDone = false; !isDone; sizes.push(engine.store.size)) isDone = steps.next().done === true;
  const largest = Math.max(...sizes.slice(1).map((size, step) => size - sizes[step]));
  expect(largest).toBeLessThan(engine.store.size / 10);
});

test("a quadratic propagator stops near the limit of work", () => {
  const model = new Model();
  const constraint: Constraint = { kind: "disjunctive", tasks: tasks(model, 5000), strict: true };
  const { engine } = finish(translate([constraint], unchanged(model).substitution, DEFAULT_THRESHOLDS));
  const limit = engine.store.work + 1e6;
  expect(engine.propagate(limit)).toBe(Propagation.Paused);
  expect(engine.store.work).toBeLessThan(limit + 2 * DEFAULT_THRESHOLDS.callWork);
});

test("the events of a variable that rose very often are found, before and after backtracking", () => {
  const store = new Store();
  const x = store.newInteger(0, 1e7);
  // Walking back to each of these events in turn would take minutes.
  const rises = 300_000;
  for (const stride of [3, 5]) {
    store.openLevel();
    for (let rise = 1; rise <= rises; rise++) store.setMin(x, stride * rise, GIVEN);
    const events = many((event) => event, rises);
    expect(events.filter((event) => store.eventOf(x, stride * event + 2) !== event)).toEqual([]);
    expect(events.filter((event) => store.minAt(x, event) !== stride * event)).toEqual([]);
    store.backtrack(0);
  }
});
