// Random models that have symmetries or dominated values, or that just miss having them.
import type { Constraint } from "../../src/model/constraint.js";
import { BOOLEAN, domainOf, isBoolean, isSingleton, range, valuesOf } from "../../src/model/domain.js";
import type { Model } from "../../src/model/model.js";
import { renamed } from "../../src/model/scope.js";
import { clause, compare, conjunction, iff, implies, linear, member } from "../../src/model/shorthand.js";
import { Draw } from "./draw.js";
import { ALL_SPECIFICATIONS, EXTENSIONAL } from "./specifications.js";

const COMPARISONS = ["<=", "<", "=", "!=", ">=", ">"] as const;
const ALTERED_NUMBERS = ["constant", "coefficients", "weights", "values", "first", "order"];

function times<T>(count: number, make: (index: number) => T) {
  return Array.from({ length: count }, (_, index) => make(index));
}

/** The constraint with one piece of its data changed. */
function altered(constraint: Constraint, draw: Draw): Constraint {
  const copy: Record<string, unknown> = { ...constraint };
  const changes = Object.entries(copy).flatMap(([key, value]): [string, unknown][] => {
    if (key === "constraint") return times(3, () => [key, altered(value as Constraint, draw)]);
    if (key === "comparison") return [[key, draw.pick(COMPARISONS)]];
    if (key === "operator") return [[key, draw.pick(["*", "div", "mod"])]];
    if (key === "sign") return [[key, -value]];
    if (key === "literal") return [[key, ~value]];
    if (key === "set" || key === "except" || (key === "target" && Array.isArray(value))) return [[key, draw.set(0, 3)]];
    if (key === "rows") return [[key, value.map((row) => row.map(() => draw.between(0, 2)))]];
    if (typeof value === "boolean" && key !== "isImplied") return [[key, !value]];
    const place = Array.isArray(value) ? draw.between(0, Math.max(value.length - 1, 0)) : 0;
    if (key === "literals") return [[key, value.map((each, index) => (index === place ? ~each : each))]];
    if (!ALTERED_NUMBERS.includes(key)) return [];
    return [[key, Array.isArray(value) ? value.map((each, index) => each + Number(index === place)) : value + 1]];
  });
  return changes.length === 0 ? constraint : ({ ...copy, ...Object.fromEntries([draw.pick(changes)]) } as Constraint);
}

/** Adds what the reductions have to respect. */
function finished(draw: Draw, decisions: number[]) {
  const { model } = draw;
  if (draw.chance(0.35) && model.constraints.length > 0) {
    const place = draw.between(0, model.constraints.length - 1);
    model.constraints[place] = altered(model.constraints[place], draw);
  }
  model.outputs.push(...(draw.chance(0.7) ? decisions : decisions.filter(() => draw.chance(0.5))));
  if (draw.chance(0.15))
    for (const id of draw.many(1, 2, () => draw.pick(decisions)))
      model.hints.push([id, draw.pick(valuesOf(model.domains[id]))]);
  model.search = draw.many(0, draw.pick([0, 2]), () => ({
    kind: "integers",
    variables: draw.many(1, 6, () => draw.pick(decisions)),
    variableChoice: draw.pick(["input_order", "first_fail"] as const),
    valueChoice: draw.pick(["indomain_min", "indomain_max"] as const),
  }));
  return model;
}

function addSumObjective(draw: Draw, weights: number[], variables: number[]) {
  const { model } = draw;
  const ends = (pick: typeof Math.min) =>
    variables.reduce((sum, id, term) => sum + pick(...model.domains[id].map((end) => end * weights[term])), 0);
  const margin = () => Number(draw.chance(0.15));
  const variable = model.addVariable(range(ends(Math.min) + margin(), ends(Math.max) - margin()));
  model.constraints.push(linear([...weights, -1], [...variables, variable], "=", 0));
  model.objective = { variable, sense: draw.pick(["minimize", "maximize"] as const) };
}

/** A constraint of any kind, on variables from the two pools. */
function anyConstraint(draw: Draw, integers: number[], booleans: number[]) {
  const scratch = new Draw(draw.between(0, 2 ** 30), { plain: true });
  const constraint = (draw.chance(0.15) ? EXTENSIONAL.table : draw.pick(ALL_SPECIFICATIONS)).draw(scratch);
  const images = scratch.model.domains.map((domain) =>
    isSingleton(domain) ? draw.model.constant(domain[0]) : draw.pick(isBoolean(domain) ? booleans : integers),
  );
  const plain = renamed(constraint, (id) => images[id]);
  return draw.chance(0.3)
    ? plain
    : draw.pick([implies, implies, iff])(draw.pick(booleans) ^ -draw.between(0, 1), plain);
}

/** Constraints of every kind, with their images under a permutation of the variables, or under none. */
function modelWithVariableSymmetry(seed: number) {
  const draw = new Draw(seed);
  const { model } = draw;
  const domain = draw.pick([range(0, 2), range(1, 3), domainOf([-1, 0, 2])]);
  const integers = times(draw.between(2, 4), () => model.addVariable(domain));
  const booleans = times(draw.between(2, 3), () => model.addVariable(BOOLEAN));
  const image = [...integers, ...booleans];
  if (draw.chance(0.8)) {
    const [a, b] = [[...integers], [...booleans]];
    draw.random.shuffle(a);
    draw.random.shuffle(b);
    image.splice(0, image.length, ...a, ...b);
  }
  for (const first of draw.many(1, 2, () => anyConstraint(draw, integers, booleans))) {
    const orbit = new Set<string>();
    for (let each = first; !orbit.has(JSON.stringify(each)); each = renamed(each, (id) => image[id] ?? id)) {
      orbit.add(JSON.stringify(each));
      model.constraints.push(each);
    }
  }
  const weights = [...integers.map(() => 1), ...booleans.map(() => 2)];
  if (draw.chance(0.2)) weights[0]++;
  if (draw.chance(0.5)) addSumObjective(draw, weights, [...integers, ...booleans]);
  else if (draw.chance(0.3)) model.objective = { variable: draw.pick(integers), sense: "maximize" };
  return finished(draw, [...integers, ...booleans]);
}

/** Variables whose values are names, under constraints that treat all the names alike, or some of them. */
function modelWithValueSymmetry(seed: number) {
  const draw = new Draw(seed);
  const { model } = draw;
  const names = [1, 2, 3];
  const items = times(draw.between(2, 3), () => model.addVariable(draw.chance(0.9) ? range(1, 3) : draw.set(1, 3)));
  const flags = draw.chance(0.6) ? names.map(() => model.addVariable(BOOLEAN)) : names.map(() => model.constant(1));
  const amount = model.addVariable(range(draw.pick([0, 1, 1, 2]), draw.pick([2, 3, 3])));
  const item = () => (draw.chance(0.07) ? model.constant(draw.between(0, 3)) : draw.pick(items));
  const some = () => (draw.chance(0.6) ? items : draw.many(1, 3, item));
  const bound = () => (draw.chance(0.3) ? amount : model.constant(draw.between(0, 2)));
  const shifted = (id: number) => {
    const view = model.addVariable(range(4, 6));
    model.constraints.push(linear([1, draw.pick([-1, -1, 1])], [view, id], "=", draw.pick([3, 3, 7])));
    return view;
  };
  const forEachName = (make: (name: number, flag: number) => Constraint) =>
    names.map((name) => make(name, flags[name - 1]));
  const select = (index: number, first: number) => ({ index, first, length: 3 });
  const families: (() => Constraint[])[] = [
    () => [compare(item(), draw.pick(["!=", "!=", "="] as const), item())],
    () => [{ kind: "allDifferent", variables: some(), except: draw.chance(0.7) ? [] : draw.set(1, 3) }],
    () => [{ kind: "distinctValues", variables: some(), count: bound() }],
    () => [{ kind: "occurrence", variables: some(), comparison: "<=", bound: bound(), target: item() }],
    (variables = some(), most = bound()) =>
      forEachName((name) => ({ kind: "occurrence", variables, comparison: "<=", bound: most, target: [name, name] })),
    (id = item(), reify = draw.pick([iff, implies])) =>
      forEachName((name, flag) => reify(flag, member(id, domainOf(names.filter((other) => other !== name))))),
    (id = item()) => forEachName((name, flag) => implies(~flag, compare(id, "!=", model.constant(name)))),
    (most = bound()) => [
      {
        kind: "cardinality",
        variables: some(),
        values: names,
        atLeast: flags,
        atMost: names.map(() => most),
        closed: true,
      },
    ],
    () => [{ kind: "binPacking", bins: items, weights: items.map(() => draw.between(0, 1)), loads: flags, first: 1 }],
    () => [{ kind: "element", subscripts: [select(item(), 1)], entries: flags, result: bound() }],
    () => [{ kind: "element", subscripts: [select(shifted(item()), 4)], entries: flags, result: bound() }],
    () => [{ kind: "element", subscripts: [select(item(), 1)], entries: names.map(item), result: item() }],
    () => [
      {
        kind: "element",
        subscripts: [select(item(), 1), select(item(), 1)],
        entries: times(9, (place) => model.constant(Number(place % 4 === 0 || draw.chance(0.1)))),
        result: bound(),
      },
    ],
    () => [compare(shifted(item()), "!=", draw.chance(0.5) ? shifted(item()) : item())],
    ([a, b] = items, next = model.addVariable(range(2, 4))) => [
      linear([1, -1], [next, a], "=", 1),
      compare(a, "!=", b),
      compare(next, "!=", b),
    ],
    () => [conjunction([clause(flags), compare(item(), "!=", item())])],
  ];
  for (const family of draw.many(1, 2, () => draw.pick(families))) model.constraints.push(...family());
  const goal = draw.pick(["none", "flags", "maximum", "maximum", "above"]);
  if (goal === "flags") addSumObjective(draw, [1, 1, 1], flags);
  if (goal === "maximum") model.constraints.push({ kind: "extremum", sign: 1, variables: some(), result: amount });
  if (goal === "above") model.constraints.push(...some().map((id) => compare(id, "<=", amount)));
  if (goal === "maximum" || goal === "above")
    model.objective = { variable: amount, sense: draw.chance(0.8) ? "minimize" : "maximize" };
  return finished(
    draw,
    [...items, ...flags, amount].filter((id) => model.domains[id].length > 0),
  );
}

/** Items that go into like bins, as a matrix of Booleans. */
function modelWithMatrix(seed: number) {
  const draw = new Draw(seed);
  const { model } = draw;
  const [rows, columns] = draw.pick([
    [3, 3],
    [4, 2],
    [2, 4],
  ]);
  const matrix = times(rows, () => times(columns, () => model.addVariable(BOOLEAN)));
  const ones = times(columns, () => 1);
  const [comparison, count] = [draw.pick(["=", "=", "<=", ">="] as const), draw.pick([1, 1, 1, 2])];
  const sizes = times(rows, () => draw.between(1, 2));
  const room = draw.between(1, 4);
  for (const row of matrix) model.constraints.push(linear(ones, row, comparison, count));
  for (let bin = 0; bin < columns; bin++)
    model.constraints.push(
      linear(
        sizes,
        matrix.map((row) => row[bin]),
        "<=",
        room,
      ),
    );
  if (draw.chance(0.5))
    addSumObjective(
      draw,
      sizes.flatMap((size) => ones.map(() => size)),
      matrix.flat(),
    );
  return finished(draw, matrix.flat());
}

/** Knapsacks and covers, with definitions between them and the objective, and now and then a constraint of any kind. */
function modelWithDominance(seed: number) {
  const draw = new Draw(seed);
  const { model } = draw;
  const booleans = times(draw.between(3, 5), () => model.addVariable(BOOLEAN));
  const integers = times(draw.between(1, 2), () => model.addVariable(draw.pick([range(0, 2), domainOf([-1, 0, 2])])));
  const all = [...booleans, ...integers];
  const some = (ids = all) => ids.filter(() => draw.chance(0.6));
  const sum = (ids: number[], comparison: (typeof COMPARISONS)[number]) =>
    linear(
      ids.map(() => draw.pick([1, 1, 2, 3, -1])),
      ids,
      comparison,
      draw.between(1, 4),
    );
  const terms = some();
  const define = (domain: readonly number[], definition: (id: number) => Constraint) => {
    terms.push(model.addVariable(domain));
    model.constraints.push(definition(terms[terms.length - 1]));
  };
  const loose = () => range(draw.pick([-1, -1, 0, 1]), draw.pick([1, 2, 3]));
  const parts = [
    () => model.constraints.push(sum(some(), draw.pick(["<=", "<=", ">=", "=", "!="] as const))),
    () =>
      model.constraints.push(
        clause(some(booleans)),
        clause(some(booleans).map((id) => id ^ -Number(draw.chance(0.2)))),
      ),
    () => model.constraints.push(implies(draw.pick(booleans), sum(some(), "<="))),
    () => model.constraints.push(implies(~draw.pick(booleans), sum([draw.pick(integers)], draw.pick(COMPARISONS)))),
    (options = some(booleans)) =>
      model.constraints.push(
        linear(
          options.map(() => 1),
          options,
          draw.pick(["=", "<="] as const),
          draw.pick([1, 1, 2]),
        ),
      ),
    () => model.constraints.push(anyConstraint(draw, integers, booleans)),
    () =>
      define(BOOLEAN, (id) =>
        iff(id ^ -draw.between(0, 1), draw.chance(0.5) ? sum(some(), "<=") : clause(some(booleans))),
      ),
    () =>
      define(loose(), (result) => ({
        kind: "extremum",
        sign: draw.pick([1, -1] as const),
        variables: some([...all, ...terms.slice(0, -1)]),
        result,
      })),
    () => define(loose(), (id) => linear([1, draw.pick([1, -1]), -1], [draw.pick(all), draw.pick(terms), id], "=", 0)),
  ];
  for (const part of draw.many(1, 3, () => draw.pick(parts))) part();
  if (draw.chance(0.8))
    addSumObjective(
      draw,
      terms.map(() => draw.pick([1, 1, 2, 3, -1])),
      terms,
    );
  return finished(draw, all);
}

export const REDUCIBLE_MODELS: Record<string, (seed: number) => Model> = {
  "interchangeable variables": modelWithVariableSymmetry,
  "interchangeable values": modelWithValueSymmetry,
  "interchangeable rows and columns": modelWithMatrix,
  "dominated values": modelWithDominance,
};
