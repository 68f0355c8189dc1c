import { maxOf, minOf, sizeOf } from "../../src/model/domain.js";
import type { Objective } from "../../src/model/model.js";
import { linear } from "../../src/model/shorthand.js";
import { Random } from "../../src/search/random.js";
import { bruteForce } from "../support/brute-force.js";
import { randomModel } from "../support/random-model.js";

export const SEEDS = Array.from({ length: Number(process.env.GOAL_SEEDS ?? 100) }, (_, seed) => seed);

/** A random model with up to four goals, of which some are sums, and all its solutions. */
export function caseOf(seed: number) {
  const random = new Random(seed);
  const constraints = Array.from({ length: 1 + random.below(4) }, () => random.below(2 ** 30));
  const model = randomModel({ seed, constraints }, { maxSpace: 1500, origins: [0] });
  if (model.objective && sizeOf(model.domains[model.objective.variable]) > 1e6) {
    model.domains.pop();
    model.constraints.pop();
  }
  model.objective = undefined;
  const solutions = bruteForce(model);
  const small = [...model.domains.keys()].filter(
    (id) => Math.max(-minOf(model.domains[id]), maxOf(model.domains[id])) < 100,
  );
  const goals = Array.from({ length: random.below(5) }, (): Objective => {
    const sense = random.pick(["minimize", "maximize"] as const);
    if (small.length > 0 && random.chance(0.4)) return { sense, variable: random.pick(small) };
    const weights = small.map(() => random.below(7) - 3);
    const variable = model.addVariable(random.chance(0.3) ? [-Infinity, Infinity] : [-1e6, 1e6]);
    model.constraints.push(linear([...weights, -1], [...small, variable], "=", 0));
    for (const values of solutions) values.push(small.reduce((sum, id, term) => sum + weights[term] * values[id], 0));
    return { sense, variable };
  });
  const costsOf = (values: ArrayLike<number>) =>
    goals.map(({ variable, sense }) => (sense === "minimize" ? values[variable] + 0 : 0 - values[variable]));
  return { model, goals, solutions, costsOf, small, random };
}
