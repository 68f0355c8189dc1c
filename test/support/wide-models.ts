// Random models whose variables are wide or unbounded, each with a small twin that brute force can solve.
import type { Constraint, Linear } from "../../src/model/constraint.js";
import { BOOLEAN, INTEGERS, maxOf, minOf, sizeOf, valuesOf } from "../../src/model/domain.js";
import { Model, VALUE_CHOICES } from "../../src/model/model.js";
import { clause, iff, implies, linear } from "../../src/model/shorthand.js";
import { assignmentsOf } from "./brute-force.js";
import { Draw } from "./draw.js";
import { expectedOutcome } from "./oracle.js";
import { randomModel } from "./random-model.js";
import { ALL_SPECIFICATIONS, ARITHMETIC, EXTENSIONAL, LINEAR } from "./specifications.js";

/** A model, and what `outcomeOf` should make of its solutions. */
export interface Case {
  readonly model: Model;
  readonly expected: readonly string[];
}

const HUGE = [-4e12, 4e12];
const COMPARISONS = ["<=", "<", "=", "!=", ">=", ">"] as const;

// A test of the user's has no FlatZinc form over wide domains, and a power can pass the limit before its result is confined.
const UNSUITED = Object.entries({ ...EXTENSIONAL, ...ARITHMETIC }).flatMap(([name, each]) =>
  /test|power/.test(name) ? each : [],
);

/**
 * A random model in which some variables have lost their bounds. Only the sums and differences of pairs of them are
 * confined, which bounds propagation can make nothing of, and perhaps only once a Boolean is decided.
 */
export function fencedModel(seed: number): Case {
  const draw = new Draw(seed);
  const constraints = draw.many(1, 4, () => draw.between(0, 1e9));
  const specifications = draw
    .pick([ALL_SPECIFICATIONS, Object.values({ ...LINEAR, ...ARITHMETIC })])
    .filter((each) => !UNSUITED.includes(each));
  const twin = randomModel({ seed, constraints }, { maxSpace: 300, specifications, origins: [0] });
  const { domains } = twin;
  const integers = [...domains.keys()].filter((id) => sizeOf(domains[id]) > 2 && sizeOf(domains[id]) < 100);
  const freed = integers.length < 2 ? [] : integers.slice(0, draw.between(2, 3));
  const centres = freed.map((id) => Math.round((minOf(domains[id]) + maxOf(domains[id])) / 2));
  const fence = freed.flatMap((id, place) => {
    const next = (place + 1) % freed.length;
    return [1, -1].flatMap((sign) =>
      between([1, sign], [id, freed[next]], centres[place] + sign * centres[next] - 3, draw.between(4, 6)),
    );
  });
  freed.forEach((id, place) => (domains[id] = [centres[place] - 3, centres[place] + 3]));
  twin.constraints.unshift(...fence);
  const expected = expectedOutcome(twin);
  const model = Model.copyOf(twin);
  for (const id of freed) model.domains[id] = draw.pick([INTEGERS, INTEGERS, HUGE, [minOf(domains[id]), Infinity]]);
  if (draw.chance(0.6)) {
    const either = model.addVariable(BOOLEAN);
    model.constraints.splice(
      0,
      fence.length,
      ...fence.flatMap((side) => [implies(either, side), implies(~either, side)]),
    );
    // Search annotations could otherwise try every value of a wide range before the Boolean.
    model.search = [
      { kind: "integers", variables: [either], variableChoice: "input_order", valueChoice: "indomain" },
      ...model.search,
    ];
    if (draw.chance(0.5)) model.search = [];
  }
  return { model, expected };
}

function between(coefficients: number[], variables: number[], min: number, width: number): Linear[] {
  return [linear(coefficients, variables, ">=", min), linear(coefficients, variables, "<=", min + width)];
}

/**
 * A small linear model with disjunctions, restated in more unknowns than it has, so that none of them has a bound even in
 * a solution. The change of unknowns reaches every integer point, so the optimum is the same.
 */
export function slidingModel(seed: number): Case {
  const draw = new Draw(seed);
  const size = draw.between(2, 3);
  const twin = new Model();
  const small = Array.from({ length: size }, () => twin.addVariable([-2, 2]));
  const switches = Array.from({ length: 3 }, () => twin.addVariable(BOOLEAN));
  const objective = twin.addVariable([-1e6, 1e6]);
  const weights = () => small.map(() => draw.between(-6, 6));
  const sum = () => linear(weights(), small, draw.pick(COMPARISONS), draw.between(-6, 6));
  const rows: Constraint[] = [
    ...small.flatMap((id) => between([1], [id], -2, 4)),
    ...draw.many(0, 2, sum),
    ...switches.map((literal) => draw.pick([iff, implies])(literal, sum())),
    clause(switches.slice(draw.between(0, 1))),
    linear([...weights(), -1], [...small, objective], "=", 0),
  ];
  twin.constraints.push(...rows);
  twin.objective = { variable: objective, sense: draw.pick(["minimize", "maximize"] as const) };

  const model = Model.copyOf(twin);
  for (const id of [...small, objective]) model.domains[id] = INTEGERS;
  const unknowns = [...small, model.addVariable(INTEGERS)];
  const images = small.map((id) =>
    unknowns.map((_, column) => (column < id ? 0 : column === id ? 1 : draw.between(-3, 3))),
  );
  const shifts = small.map(() => draw.pick([0, 0, 1000, 1e9]));
  const restate = (row: Constraint): Constraint => {
    if (row.kind === "reified") return { ...row, constraint: restate(row.constraint) };
    if (row.kind !== "linear") return row;
    const weightOf = (id: number) => row.coefficients[row.variables.indexOf(id)] ?? 0;
    const total = (term: (id: number) => number) => small.reduce((all, id) => all + weightOf(id) * term(id), 0);
    const coefficients = unknowns.map((_, column) => total((id) => images[id][column]));
    return linear(
      [...coefficients, weightOf(objective)],
      [...unknowns, objective],
      row.comparison,
      row.constant + total((id) => shifts[id]),
    );
  };
  model.constraints.splice(0, rows.length, ...rows.map(restate));
  return { model, expected: expectedOutcome(twin) };
}

/**
 * Two prices, each a wide multiple of a quantity, scaled by a rate that depends on it, and divided. The quantities are few
 * enough to list, but every result ranges over millions of values, through which bounds can creep.
 */
export function wideProductModel(seed: number): Case {
  const draw = new Draw(seed);
  const model = new Model();
  const { constraints } = model;
  const unit = draw.pick([1, 100, 10_000]);
  const quantities = [0, 1, 2].map(() => model.addVariable([draw.pick([0, 0, -4]), draw.between(4, 9)]));
  /** The value of each variable, from those of the earlier ones. */
  const formulas: ((values: number[]) => number)[] = [];
  const define = (formula: (values: number[]) => number, domain = draw.pick([INTEGERS, [-1e15, 1e15]])) => {
    const id = model.addVariable(domain);
    formulas[id] = formula;
    return id;
  };
  const constant = (value: number) => define(() => value, [value, value]);
  const sumOf = (weights: number[], terms: number[], offset: number) => {
    const id = define((values) => terms.reduce((all, term, place) => all + weights[place] * values[term], offset));
    constraints.push(linear([...weights, -1], [...terms, id], "=", -offset));
    return id;
  };
  const apply = (operator: keyof typeof OPERATIONS, left: number, right: number) => {
    const result = define((values) => OPERATIONS[operator](values[left], values[right]));
    constraints.push({ kind: "arithmetic", operator, left, right, result });
    return result;
  };
  const rateFor = (bill: number) => {
    const threshold = draw.between(0, 1000) * unit;
    const isBulk = define((values) => Number(values[bill] >= threshold), BOOLEAN);
    constraints.push(iff(isBulk, linear([1], [bill], ">=", threshold)));
    return sumOf([draw.between(-30, 30)], [isBulk], draw.pick([100, 100, -100, 37]));
  };
  const costs = [0, 1].map(() => {
    const bill = sumOf(
      quantities.map(() => draw.between(0, 200 * unit)),
      quantities,
      draw.between(0, unit),
    );
    const scaled =
      unit < 10_000 && draw.chance(0.2) ? apply("pow", bill, constant(2)) : apply("*", bill, rateFor(bill));
    return apply(
      draw.pick(["div", "div", "mod"] as const),
      scaled,
      draw.chance(0.6) ? constant(draw.pick([100, 1000, -7])) : rateFor(bill),
    );
  });
  const objective = sumOf([1, draw.pick([1, 1, -1])], costs, 0);
  const demand = draw.between(0, 15);
  constraints.push(linear([1, 1, 1], quantities, ">=", demand));
  model.objective = { variable: objective, sense: draw.pick(["minimize", "maximize"] as const) };
  if (draw.chance(0.3))
    model.search = [
      { kind: "integers", variables: quantities, variableChoice: "input_order", valueChoice: draw.pick(VALUE_CHOICES) },
    ];

  const choices = quantities.map((id) => valuesOf(model.domains[id]));
  const totals = assignmentsOf(choices, constraints.slice(-1)).map((values) => {
    formulas.forEach((formula, id) => (values[id] = formula(values)));
    return values[objective];
  });
  const best = model.objective.sense === "minimize" ? Math.min : Math.max;
  return { model, expected: totals.length === 0 ? [] : [String(best(...totals))] };
}

const OPERATIONS = {
  "*": (a: number, b: number) => a * b,
  div: (a: number, b: number) => (a - (a % b)) / b,
  mod: (a: number, b: number) => a % b,
  pow: (a: number) => a * a,
};
