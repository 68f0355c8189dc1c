import type { Constraint } from "../../src/model/constraint.js";
import { holds } from "../../src/model/definitions/holds.js";
import { maxOf, minOf, sizeOf, valueAt } from "../../src/model/domain.js";
import { type Model, VALUE_CHOICES, VARIABLE_CHOICES } from "../../src/model/model.js";

import { clause, iff, implies, linear } from "../../src/model/shorthand.js";
import type { SolverOptions } from "../../src/solver/options.js";
import { DEFAULT_THRESHOLDS } from "../../src/posting/thresholds.js";
import { Draw } from "./draw.js";
import { LOW_THRESHOLDS, type Specification } from "./harness.js";
import { ALL_SPECIFICATIONS } from "./specifications.js";

/** The seeds that make a model. Dropping a constraint's seed gives a smaller model, which is how failures shrink. */
export interface Recipe {
  readonly seed: number;
  readonly constraints: readonly number[];
}

export interface Shape {
  readonly maxSpace: number;
  readonly specifications?: readonly Specification[];
  readonly origins?: readonly number[];
  /** Otherwise, half the models have an objective. */
  readonly optimises?: boolean;
}

const ORIGINS = [0, 0, 0, 0, 0, 2 ** 31, 2 ** 53 - 40, 40 - 2 ** 53];

/**
 * Mixes all kinds of constraint over shared variables. Most are chosen, or negated, so as to admit
 * one planted assignment, since nearly all purely random models have no solution.
 */
export function randomModel(
  { seed, constraints }: Recipe,
  { maxSpace, specifications = ALL_SPECIFICATIONS, origins = ORIGINS, optimises }: Shape,
) {
  const origin = origins[seed % origins.length];
  const draw = new Draw(seed, { maxSpace, origin, reuse: 0.6, sharesWhenFull: true });
  const { model } = draw;
  const planted: number[] = [];
  const valueOf = (id: number) =>
    (planted[id] ??= valueAt(model.domains[id], draw.random.below(sizeOf(model.domains[id]))));
  for (const constraintSeed of constraints) {
    draw.reseed(constraintSeed);
    const { draw: drawOne } = draw.pick(specifications.filter(({ wide }) => wide || origin === 0));
    let constraint = drawOne(draw);
    for (let tries = 0; tries < 4 && !holds(constraint, valueOf); tries++) constraint = drawOne(draw);
    model.constraints.push(...connect(constraint, holds(constraint, valueOf), draw));
  }
  draw.reseed(seed);
  const open = [...model.domains.keys()].filter((id) => sizeOf(model.domains[id]) > 1);
  const shown = draw.pick([0.5, 1]);
  model.outputs.push(...open.filter(() => draw.chance(shown)));
  model.arrays.push(model.outputs.slice(0, 4));
  if (optimises || draw.chance(0.5)) addObjective(model, open, draw, origin);
  model.search = draw.many(0, 2, () => ({
    kind: "integers",
    variables: open.filter(() => draw.chance(0.4)),
    variableChoice: draw.pick(VARIABLE_CHOICES),
    valueChoice: draw.pick(VALUE_CHOICES),
    sticky: draw.chance(0.2),
  }));
  if (draw.chance(0.2)) model.restarts = { kind: "luby", scale: 1 };
  if (draw.chance(0.1)) for (const id of open) model.hints.push([id, valueOf(id) + draw.between(0, 1)]);
  if (draw.chance(0.1)) model.reconstruction = { variables: open, keptShare: 0.7 };
  return model;
}

function connect(constraint: Constraint, isPlanted: boolean, draw: Draw): Constraint[] {
  if (draw.chance(isPlanted ? 0.5 : 0.03)) return [constraint];
  const literal = draw.literal();
  const reified = draw.pick([iff, implies])(literal, constraint);
  return draw.chance(0.5) ? [reified] : [reified, clause([draw.chance(0.7) ? literal : ~literal, draw.literal()])];
}

function addObjective(model: Model, open: number[], draw: Draw, origin: number) {
  const sense = draw.pick(["minimize", "maximize"] as const);
  const small = open.filter((id) => Math.max(-minOf(model.domains[id]), maxOf(model.domains[id])) < 100);
  if (open.length > 0 && draw.chance(origin === 0 ? 0.2 : 0.7)) {
    model.objective = { sense, variable: draw.pick(open) };
    return;
  }
  const variable = model.addVariable(draw.chance(0.3) ? [-Infinity, Infinity] : [-1e6, 1e6]);
  model.constraints.push(linear([...small.map(() => draw.between(-5, 9)), -1], [...small, variable], "=", 0));
  model.objective = { sense, variable };
}

/** Settings under which a small model restarts, forgets clauses and changes strategy many times. */
export function randomOptions(seed: number): SolverOptions {
  const draw = new Draw(seed);
  return {
    seed,
    freeSearch: draw.chance(0.6),
    presolve: draw.chance(0.7),
    clauseCapacity: draw.pick([1, 3, 10]),
    restartScale: draw.pick([0.002, 0.01, 2]),
    workPerStep: draw.pick([30, 300, 100_000]),
    thresholds: {
      ...draw.pick([DEFAULT_THRESHOLDS, DEFAULT_THRESHOLDS, ...LOW_THRESHOLDS]),
      creepEvents: draw.pick([2, 100, DEFAULT_THRESHOLDS.creepEvents]),
    },
    lookahead: { interval: draw.pick([0, 300, 1e7]), share: draw.pick([0.5, 20]) },
    reductionDelay: { work: draw.pick([0, 300, 1e7]), workPerItem: 0 },
    regionVariables: draw.pick([0, 10_000, 10_000]),
  };
}
