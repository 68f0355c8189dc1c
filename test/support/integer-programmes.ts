// Small models on which each kind of cut applies.
import type { Constraint } from "../../src/model/constraint.js";
import { BOOLEAN } from "../../src/model/domain.js";
import { clause, conjunction, implies, linear, member } from "../../src/model/shorthand.js";
import type { Draw } from "./draw.js";
import type { Specification } from "./harness.js";

function fresh(d: Draw, count: number, domain: () => number[]) {
  return Array.from({ length: count }, () => d.model.addVariable(domain()));
}

/** A row that about half of the assignments satisfy. */
function halving(d: Draw, variables: number[], weight: () => number): Constraint {
  const weights = variables.map(weight);
  const middle = variables.reduce((sum, id, term) => {
    const domain = d.model.domains[id];
    return sum + (weights[term] * (domain[0] + domain[domain.length - 1])) / 2;
  }, 0);
  return linear(weights, variables, d.pick(["<=", "<=", ">="] as const), Math.floor(middle) + d.between(-3, 3));
}

function knapsacks(d: Draw) {
  const scale = d.pick([1, 1, 1000, 1e8]);
  const variables = [
    ...fresh(d, 7, () =>
      d.pick([
        [0, 1],
        [0, 1],
        [0, 1],
        [-1, 0],
        [2, 3],
      ]),
    ),
    ...fresh(d, 2, () =>
      d.pick([
        [0, 2],
        [-2, 1],
        [0, 0, 3, 3],
      ]),
    ),
  ];
  const weight = () => d.pick([1, 1, 1, -1]) * d.between(2 * scale, 25 * scale);
  return conjunction(
    d.many(1, 3, () =>
      halving(
        d,
        variables.filter(() => d.chance(0.8)),
        weight,
      ),
    ),
  );
}

function fixedCharges(d: Draw) {
  const flows = fresh(d, 3, () => [0, d.between(3, 7)]);
  const open = fresh(d, 3, () => [...BOOLEAN]);
  const links = flows.map((flow, place) =>
    d.chance(0.5)
      ? implies(~open[place], member(flow, [0, 0]))
      : linear([1, -d.pick([7, 1e9])], [flow, open[place]], "<=", 0),
  );
  return conjunction([
    ...links,
    linear([1, 1, d.pick([1, -1])], flows, d.pick(["=", ">="] as const), d.between(2, 9)),
    linear([1, 1, -14], [flows[0], flows[2], d.pick(open)], "<=", d.between(0, 2)),
  ]);
}

function packing(d: Draw) {
  const items = fresh(d, 10, () => [...BOOLEAN]);
  const sign = d.pick([0, -1]);
  return conjunction(
    d.many(8, 22, () => clause(d.many(2, d.pick([2, 2, 3]), () => d.pick(items) ^ (d.chance(0.95) ? sign : ~sign)))),
  );
}

function tour(d: Draw) {
  const size = 5;
  const successors = fresh(d, size, () => [1, size]);
  return { kind: "circuit", successors, first: 1, partial: d.chance(0.5) } as const;
}

function resource(d: Draw): Constraint {
  const { model } = d;
  const amount = () => (d.chance(0.25) ? model.addVariable([d.between(0, 1), 2]) : model.constant(d.between(1, 2)));
  const tasks = fresh(d, 3, () => [d.between(-1, 0), d.between(1, 3)]).map((start) => ({
    start,
    duration: amount(),
    present: d.chance(0.3) ? model.addVariable(BOOLEAN) : model.constant(1),
  }));
  if (d.chance(0.4)) return { kind: "disjunctive", tasks, strict: d.chance(0.5) };
  return { kind: "cumulative", tasks, demands: tasks.map(amount), capacity: model.addVariable([d.between(0, 2), 2]) };
}

function crowdedResource(d: Draw): Constraint {
  const { model } = d;
  const tasks = fresh(d, 4, () => [0, 1]).map((start, place) => ({
    start,
    duration: place === 0 ? model.addVariable([1, 3]) : model.constant(d.between(1, 3)),
    present: place === 0 ? model.constant(1) : model.addVariable(BOOLEAN),
  }));
  const demands = tasks.map((_, place) => (place === 0 ? model.addVariable([1, 2]) : model.constant(d.between(1, 3))));
  return { kind: "cumulative", tasks, demands, capacity: model.addVariable([2, 3]) };
}

export const INTEGER_PROGRAMMES: Record<string, Specification> = {
  knapsacks: { draw: knapsacks },
  "fixed charges": { draw: fixedCharges },
  packing: { draw: packing },
  tour: { draw: tour },
  resource: { draw: resource },
  "crowded resource": { draw: crowdedResource },
};
