// How to draw each kind of constraint, and the consistency that is claimed for it.
import type { Arithmetic, Comparison, Filtering, Constraint, Table } from "../../src/model/constraint.js";
import { domainOf, EMPTY } from "../../src/model/domain.js";
import { clause, conjunction, iff, implies, linear, member } from "../../src/model/shorthand.js";
import { Random } from "../../src/search/random.js";
import type { Draw } from "./draw.js";
import type { Specification } from "./harness.js";

type Family = Record<string, Specification>;

const COMPARISONS: Comparison[] = ["<=", "<", "=", "!=", ">=", ">"];

function sum(d: Draw, comparisons: Comparison[], term = () => d.variable(), terms = 4) {
  const variables = d.many(0, terms, term);
  const coefficients = variables.map(() => (d.chance(0.5) ? d.pick([1, -1]) : d.between(-4, 4)));
  return linear(coefficients, variables, d.pick(comparisons), d.between(-4, 4));
}

function hugeSum(d: Draw) {
  const variables = d.many(2, 4, () => d.within(-3, 3));
  const coefficients = variables.map(() => d.pick([1, -1]) * (d.pick([0, 2 ** 31, 4e15, 4e15]) + d.between(1, 3)));
  return linear(coefficients, variables, d.pick(COMPARISONS), d.between(-9, 9));
}

function difference(d: Draw) {
  const weight = d.pick([1, 1, 3]);
  return linear(
    [weight, -weight, d.between(-9, 9)],
    [d.variable(), d.variable(), d.boolean()],
    d.pick(COMPARISONS),
    d.between(-3, 3),
  );
}

export const LOGIC: Family = {
  clause: { draw: (d) => clause(d.many(0, 4, () => d.literal())), consistency: "domain" },
  parity: { draw: (d) => ({ kind: "parity", literals: d.many(0, 6, () => d.literal()) }), consistency: "domain" },
  member: { draw: (d) => member(d.variable(-4, 5), d.set(-4, 5)), consistency: "domain", wide: true },
  implication: {
    draw: (d) =>
      implies(
        d.literal(),
        sum(d, COMPARISONS, () => d.variable(), 2),
      ),
    consistency: "forward",
  },
  "nested connectives": {
    draw: (d) => conjunction(d.many(0, 3, () => d.pick([iff, implies])(d.literal(), member(d.variable(), d.set())))),
  },
};

export const LINEAR: Family = {
  inequality: { draw: (d) => sum(d, ["<=", "<", ">=", ">"]), consistency: "bounds", wide: true },
  equation: { draw: (d) => sum(d, ["="]), consistency: "forward", wide: true },
  "equation by table": { draw: (d) => ({ ...sum(d, ["="]), filtering: "domain" }), consistency: "forward" },
  disequality: { draw: (d) => sum(d, ["!="], () => d.variable(), d.between(2, 3)), consistency: "domain", wide: true },
  "pseudo-Boolean": { draw: (d) => sum(d, ["<=", ">"], () => d.boolean(), 7), consistency: "domain" },
  "switched difference": { draw: difference, consistency: "forward", wide: true },
  "terms past 53 bits": { draw: hugeSum, consistency: "forward" },
};

function arithmetic(operator: Arithmetic["operator"]): Specification["draw"] {
  return (d) => ({
    kind: "arithmetic",
    operator,
    left: d.variable(-5, 6),
    right: d.within(d.pick([-3, 0]), d.pick([1, 4])),
    result: d.variable(-9, 9),
  });
}

export const ARITHMETIC: Family = {
  product: { draw: arithmetic("*"), wide: true },
  quotient: { draw: arithmetic("div"), wide: true },
  remainder: { draw: arithmetic("mod"), wide: true },
  power: { draw: arithmetic("pow") },
  "power with a large exponent": {
    draw: (d) => ({
      kind: "arithmetic",
      operator: "pow",
      left: d.within(-2, 2),
      right: d.within(51, 57),
      result: d.within(-2, 2),
    }),
  },
  absolute: { draw: (d) => ({ kind: "absolute", variable: d.variable(-5, 5), result: d.variable(-2, 5) }), wide: true },
  extremum: {
    draw: (d) => ({
      kind: "extremum",
      sign: d.pick([1, -1] as const),
      variables: d.variables(0, 4),
      result: d.variable(),
    }),
    consistency: "bounds",
    wide: true,
  },
  "position of the extremum": {
    draw: (d) => ({
      kind: "argExtremum",
      sign: d.pick([1, -1] as const),
      index: d.within(-2, 3),
      first: d.between(-1, 1),
      variables: d.variables(0, 4),
    }),
    wide: true,
  },
};

function element(dimensions: number, entry: (d: Draw) => number): Specification["draw"] {
  return (d) => {
    const subscripts = Array.from({ length: dimensions }, () => {
      const [first, length] = [d.between(-2, 2), d.chance(0.05) ? 0 : d.between(1, 5 - dimensions)];
      return { first, length, index: d.within(first - 1, first + length) };
    });
    const size = subscripts.reduce((product, { length }) => product * length, 1);
    return { kind: "element", subscripts, result: d.variable(), entries: Array.from({ length: size }, () => entry(d)) };
  };
}

function table(d: Draw): Table {
  const variables = d.variables(0, 4);
  return { kind: "table", variables, rows: d.many(0, 40, () => variables.map(() => d.value())) };
}

function regular(d: Draw): Constraint {
  const states = d.between(1, 4);
  const transitions = Array.from({ length: states }, () => Array.from({ length: 3 }, () => d.between(-1, states - 1)));
  const accepting = domainOf(d.many(0, 3, () => d.between(0, states - 1)));
  const variables = d.many(0, 5, () => d.variable(0, 3));
  return {
    kind: "regular",
    variables,
    transitions,
    firstSymbol: d.value(0, 1),
    start: d.between(0, states - 1),
    accepting,
  };
}

function automaton(hasCosts: boolean): Specification["draw"] {
  return (d) => {
    const states = d.between(1, 3);
    const state = () => d.between(1, states);
    const total = hasCosts ? d.within(d.between(-3, 1), d.between(2, 6)) : d.model.constant(0);
    const from = d.many(0, 3 * states, state);
    return {
      kind: "automaton",
      variables: d.many(0, 4, () => d.variable(0, 3)),
      from,
      to: from.map(state),
      labels: from.map(() => domainOf(d.many(0, 2, () => d.value(0, 3)))),
      costs: from.map(() => (hasCosts ? d.between(-2, 3) : 0)),
      start: state(),
      accepting: domainOf(d.many(0, 3, state)),
      total,
    };
  };
}

/** An arbitrary but fixed relation that allows about a third of the tuples. */
function predicate(filtering: Filtering, arity: (d: Draw) => number): Specification["draw"] {
  return (d) => {
    const salt = d.between(0, 1000);
    const test = (values: readonly number[]) =>
      new Random(values.reduce((hash, value) => hash * 31 + (value % 97), salt)).chance(0.35);
    return { kind: "predicate", variables: Array.from({ length: arity(d) }, () => d.variable()), test, filtering };
  };
}

const constant = (d: Draw) => d.model.constant(d.value());

export const EXTENSIONAL: Family = {
  "constant element": { draw: element(1, constant), consistency: "domain", wide: true },
  "constant element in two dimensions": { draw: element(2, constant), consistency: "domain", wide: true },
  "variable element": { draw: element(1, (d) => d.variable()), consistency: "bounds", wide: true },
  "variable element in two dimensions": { draw: element(2, (d) => d.variable(0, 2)), wide: true },
  table: { draw: table, consistency: "domain", wide: true },
  "table by AC3": { draw: (d) => ({ ...table(d), filtering: "ac3" }), consistency: "domain" },
  "binary test by AC3": { draw: predicate("ac3", () => 2), consistency: "domain", wide: true },
  "binary test by AC2001": { draw: predicate("ac2001", () => 2), consistency: "domain", wide: true },
  "test by support search": { draw: predicate("domain", (d) => d.between(0, 4)), consistency: "domain", wide: true },
  "test on the last two variables": { draw: predicate("pairs", (d) => d.between(0, 4)), consistency: "forward" },
  "test by forward checking": { draw: predicate("value", (d) => d.between(0, 4)), consistency: "forward", wide: true },
  regular: { draw: regular, consistency: "domain", wide: true },
  automaton: { draw: automaton(false), consistency: "domain", wide: true },
  "automaton with costs": { draw: automaton(true), wide: true },
};

function allDifferent(filtering: Filtering, hasExceptions = false): Specification["draw"] {
  const variable = (d: Draw) => d.variable(d.between(-2, 0), d.between(0, 3));
  return (d) => ({
    kind: "allDifferent",
    variables: d.many(0, 5, () => variable(d)),
    except: hasExceptions ? d.set() : EMPTY,
    filtering,
  });
}

function cardinality(hasCounts: boolean, filtering?: Filtering): Specification["draw"] {
  return (d) => {
    const drawn = d.many(0, 4, () => d.value(0, 3));
    const values = d.settings.plain || d.chance(0.8) ? [...new Set(drawn)] : drawn;
    const variables = d.many(0, hasCounts ? 4 : 5, () => d.variable(0, 3));
    const atLeast = values.map(() => (hasCounts ? d.within(0, 3) : d.model.constant(d.between(-1, 2))));
    const atMost = hasCounts ? atLeast : values.map(() => d.model.constant(d.between(1, 3)));
    return { kind: "cardinality", variables, values, atLeast, atMost, closed: d.chance(0.4), filtering };
  };
}

function occurrence(target: (d: Draw) => number | readonly number[]): Specification["draw"] {
  return (d) => ({
    kind: "occurrence",
    bound: d.within(-1, 4),
    target: target(d),
    comparison: d.pick(COMPARISONS),
    variables: d.variables(0, 4),
  });
}

function binPacking(d: Draw): Constraint {
  const first = d.between(-1, 1);
  const bins = d.many(0, 3, () => d.within(first, first + 2));
  return {
    kind: "binPacking",
    bins,
    weights: bins.map(() => d.between(0, 2)),
    loads: d.many(0, 3, () => d.within(0, 4)),
    first,
  };
}

export const COUNTING: Family = {
  "all different by value": { draw: allDifferent("value"), consistency: "forward", wide: true },
  "all different by bounds": { draw: allDifferent("bounds"), consistency: "bounds", wide: true },
  "all different with values to spare": {
    draw: (d) => ({
      kind: "allDifferent",
      variables: d.many(5, 5, () => d.variable(d.between(-3, 0), d.between(1, 3))),
      except: EMPTY,
    }),
    consistency: "forward",
  },
  "all different by matching": { draw: allDifferent("domain"), consistency: "domain", wide: true },
  "all different by cardinality": { draw: allDifferent("cardinality"), consistency: "domain" },
  "all different with exceptions": { draw: allDifferent("domain", true), consistency: "domain", wide: true },
  "occurrences of a constant": { draw: occurrence(constant), consistency: "forward", wide: true },
  "occurrences of a variable": { draw: occurrence((d) => d.variable()), wide: true },
  among: { draw: occurrence((d) => d.set()), consistency: "forward", wide: true },
  "cardinality with counts": { draw: cardinality(true), consistency: "forward", wide: true },
  "cardinality with counts, by flow": { draw: cardinality(true, "domain"), wide: true },
  "cardinality with bounds, by flow": { draw: cardinality(false, "domain"), consistency: "domain", wide: true },
  "distinct values": {
    draw: (d) => ({ kind: "distinctValues", count: d.within(0, 4), variables: d.variables(0, 4) }),
    wide: true,
  },
  "bin packing": { draw: binPacking, consistency: "forward" },
};

function circuit(partial: boolean): Specification["draw"] {
  return (d) => {
    const size = d.pick([0, 1, 2, 3, 4, 4, 5, 5, 5]);
    const first = d.value();
    return {
      kind: "circuit",
      successors: Array.from({ length: size }, () => d.within(first - Number(size < 4), first + size - 1)),
      first,
      partial,
    };
  };
}

function tour(d: Draw): Constraint {
  const [size, first, isSymmetric] = [d.pick([0, 1, 2, 3, 4, 5, 5, 5]), d.value(), d.chance(0.5)];
  const length = d.within(3 * size - 3, 3 * size + 1);
  const drawn = Array.from({ length: size }, () => Array.from({ length: size }, () => d.between(-1, 8)));
  const distances = drawn.map((row, from) =>
    row.map((distance, to) => (isSymmetric && to < from ? drawn[to][from] : distance)),
  );
  return { kind: "tour", successors: drawn.map(() => d.within(first, first + size - 1)), first, distances, length };
}

function inverse(d: Draw): Constraint {
  const [size, forwardFirst, backwardFirst] = [d.between(0, 3), d.value(), d.value()];
  const side = (length: number, first: number) =>
    Array.from({ length }, () => d.within(first, first + size - Number(d.chance(0.8))));
  return {
    kind: "inverse",
    forward: side(size, backwardFirst),
    forwardFirst,
    backward: side(size + Number(d.chance(0.1)), forwardFirst),
    backwardFirst,
  };
}

const word = (d: Draw) => d.many(0, 3, () => d.variable(0, 2));

export const SEQUENCES: Family = {
  circuit: { draw: circuit(false), consistency: "forward", wide: true },
  subcircuit: { draw: circuit(true), consistency: "forward", wide: true },
  tour: { draw: tour, consistency: "forward", maxSpace: 16000 },
  inverse: { draw: inverse, consistency: "forward", wide: true },
  lexicographic: {
    draw: (d) => ({ kind: "lexicographic", left: word(d), right: word(d), strict: d.chance(0.5) }),
    consistency: "domain",
    wide: true,
  },
  "value precedence": {
    draw: (d) => ({
      kind: "valuePrecedence",
      variables: d.many(0, 5, () => d.variable(0, 3)),
      order: d.many(0, 3, () => d.value(0, 3)),
    }),
    consistency: "forward",
    wide: true,
  },
  "sequential precedence": {
    draw: (d) => ({ kind: "sequentialPrecedence", variables: d.many(0, 5, () => d.within(-1, 4)) }),
    consistency: "bounds",
  },
};

/** Loops and parallel arcs come up too. Constants leave room for larger graphs. */
function graph(d: Draw, maxArcs: number) {
  const size = d.pick([1, 2, 3, 4, 4, 5, 5]);
  const node = () => d.between(0, size - 1);
  const from = d.many(0, maxArcs, node);
  const to = from.map((tail) => (d.chance(0.9) ? (tail + d.between(1, Math.max(size - 1, 1))) % size : tail));
  const perNode = (draw: () => number) => Array.from({ length: size }, draw);
  return { size, node, perNode, arcs: { from, to, arcs: from.map(() => d.literal()) } };
}

const oftenTrue = (d: Draw) => (d.chance(0.3) ? d.model.constant(1) : d.literal());

function connected(d: Draw): Constraint {
  const { arcs, perNode } = graph(d, 7);
  return { kind: "connected", ...arcs, nodes: perNode(() => oftenTrue(d)) };
}

function reachable(forest: boolean): Specification["draw"] {
  return (d) => {
    const { arcs, perNode, node } = graph(d, 8);
    const roots = perNode(() => (d.chance(0.2) ? d.literal() : d.model.constant(0)));
    roots[node()] = oftenTrue(d);
    return { kind: "reachable", ...arcs, nodes: perNode(() => oftenTrue(d)), roots, forest };
  };
}

function acyclic(d: Draw): Constraint {
  const { arcs, size } = graph(d, 9);
  return { kind: "acyclic", ...arcs, size };
}

function shortWalks(d: Draw): Constraint {
  const limit = d.within(d.pick([-1, 3, 6]), 9);
  const { arcs, size, node } = graph(d, 9);
  const weights = arcs.from.map(() => d.between(0, 4));
  return { kind: "shortWalks", ...arcs, size, weights, source: node(), sink: node(), limit };
}

export const GRAPHS: Family = {
  connected: { draw: connected, consistency: "forward" },
  reachable: { draw: reachable(false), consistency: "forward" },
  forest: { draw: reachable(true), consistency: "forward" },
  acyclic: { draw: acyclic, consistency: "domain" },
  "short walks": { draw: shortWalks },
};

/** Half the instances have only their starts open, so that more tasks fit the budget. */
function tasks(d: Draw, count: number) {
  const isRigid = d.chance(0.5);
  const size = (max: number) =>
    isRigid || d.chance(0.5) ? d.model.constant(d.between(1, max)) : d.within(d.chance(0.1) ? -1 : 0, max - 1);
  const present = () => (isRigid || d.chance(0.6) ? d.model.constant(1) : d.literal());
  const start = () => d.variable(d.between(-2, 1), d.between(1, isRigid ? 6 : 3));
  return d.many(0, isRigid ? count + 1 : count, () => ({
    duration: size(3),
    demand: size(3),
    present: present(),
    start: start(),
  }));
}

function cumulative(d: Draw): Constraint {
  const capacity = d.chance(0.5) ? d.model.constant(d.between(2, 4)) : d.within(d.pick([-1, 2]), 4);
  const drawn = tasks(d, 3);
  return { kind: "cumulative", tasks: drawn, demands: drawn.map(({ demand }) => demand), capacity };
}

/** Short tasks with room to move: they overload a window before any has a compulsory part. */
function crowdedCumulative(d: Draw): Constraint {
  const constant = (min: number, max: number) => d.model.constant(d.between(min, max));
  const drawn = d.many(4, 4, () => ({ start: d.within(0, 2), duration: constant(1, 2), present: d.model.constant(1) }));
  return { kind: "cumulative", tasks: drawn, demands: drawn.map(() => constant(1, 2)), capacity: d.within(2, 4) };
}

function noOverlap(d: Draw): Constraint {
  const side = () => (d.chance(0.7) ? d.model.constant(d.between(1, 2)) : d.within(d.pick([-1, 0]), 1));
  const boxes = d.many(0, 3, () => ({ width: side(), height: side(), x: d.variable(0, 2), y: d.variable(0, 2) }));
  return { kind: "noOverlap", boxes, strict: d.chance(0.5) };
}

export const SCHEDULING: Family = {
  cumulative: { draw: cumulative, wide: true },
  "crowded cumulative": { draw: crowdedCumulative },
  disjunctive: { draw: (d) => ({ kind: "disjunctive", tasks: tasks(d, 3), strict: d.chance(0.5) }), wide: true },
  "no overlap": { draw: noOverlap, wide: true },
};

export const ALL_SPECIFICATIONS = [
  LOGIC,
  LINEAR,
  ARITHMETIC,
  EXTENSIONAL,
  COUNTING,
  SEQUENCES,
  GRAPHS,
  SCHEDULING,
].flatMap((family) => Object.values(family));
