import { describe, expect, test } from "vitest";
import type { Constraint } from "../../src/model/constraint.js";
import { BOOLEAN, valuesOf } from "../../src/model/domain.js";
import { VALUE_CHOICES, VARIABLE_CHOICES } from "../../src/model/model.js";
import { iff, implies } from "../../src/model/shorthand.js";
import { DEFAULT_THRESHOLDS, type Thresholds } from "../../src/posting/thresholds.js";
import { assignmentsOf, bruteForce, solveAll, sortedKeys } from "./brute-force.js";
import { Draw } from "./draw.js";
import { Probe } from "./probe.js";

export interface Specification {
  readonly draw: (draw: Draw) => Constraint;
  /**
   * What a fixpoint must reach when no variable is repeated. "domain": every value has a support.
   * "bounds": every bound has one, if holes are ignored. "forward": as "domain", once one variable is left.
   */
  readonly consistency?: "domain" | "bounds" | "forward";
  /** Whether the drawn values may be moved close to the largest integer. */
  readonly wide?: boolean;
  /** The most assignments that an instance may have, if it needs more than usual. */
  readonly maxSpace?: number;
}

const SEEDS = Number(process.env.KALIS_SEEDS ?? 60);
const DIVES = 12;
const MAX_EXTENDED = 400;

/** Sends small constraints down the paths that are meant for large ones. */
export const LOW_THRESHOLDS: Thresholds[] = [
  {
    ...DEFAULT_THRESHOLDS,
    pairwiseLiterals: 1,
    encodedCells: 0,
    tableCompression: 0,
    relatedValues: 0,
    matchedValues: 0,
    pairedTasks: 0,
  },
  {
    pairwiseLiterals: 1,
    encodedCells: 0,
    tableCompression: Infinity,
    relatedValues: 0,
    matchedValues: 0,
    creepEvents: DEFAULT_THRESHOLDS.creepEvents,
    callWork: 0,
    analysisWork: 30,
    scannedVariables: 1,
    repeatedLiterals: -1,
    listedValues: 0,
    enumeratedValues: 0,
    pairedTasks: 0,
    subscriptCases: 4,
    cliqueSize: 2,
  },
];

function forEachSeed(check: (seed: number) => void) {
  for (let seed = 0; seed < SEEDS; seed++) {
    try {
      check(seed);
    } catch (error) {
      throw new Error(`seed ${seed}: ${String(error)}`, { cause: error });
    }
  }
}

function instance(specification: Specification, seed: number, form: "plain" | "implied" | "reified") {
  const origins = specification.wide ? [0, 0, 0, 2 ** 40, 2 ** 53 - 40, 40 - 2 ** 53] : [0];
  const draw = new Draw(seed, {
    origin: origins[Math.floor(seed / 3) % origins.length],
    maxSpace: specification.maxSpace,
  });
  const { model } = draw;
  const constraint = specification.draw(draw);
  const reify = form === "implied" ? implies : iff;
  const control = () => (draw.chance(0.85) ? model.addVariable(BOOLEAN) : draw.literal());
  model.constraints.push(form === "plain" ? constraint : reify(control(), constraint));
  model.outputs.push(...model.domains.keys());
  return { draw, model, thresholds: [DEFAULT_THRESHOLDS, ...LOW_THRESHOLDS][seed % 3] };
}

function checkSolutions(specification: Specification, seed: number, form: "plain" | "implied" | "reified") {
  const { draw, model, thresholds } = instance(specification, seed, form);
  const variables = model.outputs.filter(() => draw.chance(0.7));
  model.search = [
    { kind: "integers", variables, variableChoice: draw.pick(VARIABLE_CHOICES), valueChoice: draw.pick(VALUE_CHOICES) },
  ];
  const options = {
    seed,
    thresholds,
    presolve: draw.chance(0.6),
    freeSearch: draw.chance(0.3),
    clauseCapacity: 4,
    restartScale: 2,
  };
  expect(sortedKeys(solveAll(model, options))).toEqual(sortedKeys(bruteForce(model)));
}

function checkExplanations(specification: Specification, seed: number, form: "plain" | "implied" | "reified") {
  const { draw, model, thresholds } = instance(specification, seed, form);
  const { random } = draw;
  const solutions = bruteForce(model);
  const probe = new Probe(model, thresholds, draw.chance(0.5));
  if (!probe.propagate()) {
    expect(solutions).toEqual([]);
    return;
  }
  random.shuffle(solutions);
  const extended = solutions.slice(0, MAX_EXTENDED).map((solution) => probe.extend(solution, random));
  for (let dive = 0; dive < DIVES; dive++) {
    let isConsistent = true;
    while (isConsistent && probe.decideAtRandom(random, dive % 2 === 0)) {
      isConsistent = probe.propagate();
      if (isConsistent) probe.checkNoneOverslept();
    }
    probe.checkEvents(extended, random);
    if (!isConsistent) probe.checkConflict(extended);
    probe.engine.backtrack(0);
  }
}

function checkConsistency({ draw: drawConstraint, consistency }: Specification, seed: number) {
  const draw = new Draw(seed, { plain: true });
  const { model } = draw;
  model.constraints.push(drawConstraint(draw));
  const low = { ...LOW_THRESHOLDS[0], tableCompression: seed % 4 === 1 ? 0 : Infinity };
  const probe = new Probe(model, seed % 2 === 0 ? DEFAULT_THRESHOLDS : low);
  for (let dive = 0; dive < DIVES / 4; dive++) {
    for (let isOpen = true; isOpen && probe.propagate(); isOpen = probe.decideAtRandom(draw.random, true)) {
      const domains = probe.domains();
      if (consistency === "forward" && domains.filter((values) => values.length > 1).length > 1) continue;
      const ends = domains.map((values) => [values[0], values[values.length - 1]]);
      const supports = assignmentsOf(consistency === "bounds" ? ends.map(valuesOf) : domains, model.constraints);
      const unsupported = (consistency === "bounds" ? ends : domains).map((values, variable) =>
        values.filter((value) => !supports.some((support) => support[variable] === value)),
      );
      expect(unsupported.flat()).toEqual([]);
    }
    probe.engine.backtrack(0);
  }
}

/** Tests the propagation of one family of constraints against its definition, on seeded random instances. */
export function testConstraint(name: string, specification: Specification) {
  describe(name, () => {
    for (const form of ["plain", "implied", "reified"] as const) {
      test(`${form}: the solutions are those of brute force`, () =>
        forEachSeed((seed) => checkSolutions(specification, seed, form)));
    }
    for (const form of ["plain", "reified"] as const) {
      test(`${form}: every explanation is true, and no wake-up is missed`, () =>
        forEachSeed((seed) => checkExplanations(specification, seed, form)));
    }
    if (specification.consistency === undefined) return;
    test(`reaches ${specification.consistency} consistency`, () =>
      forEachSeed((seed) => checkConsistency(specification, seed)));
  });
}
