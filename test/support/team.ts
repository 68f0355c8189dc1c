import type { Model } from "../../src/model/model.js";
import type { Steps } from "../../src/model/steps.js";
import { Random } from "../../src/search/random.js";
import type { SolverOptions } from "../../src/solver/options.js";
import { Solver } from "../../src/solver/solver.js";
import { type Launcher, prepareHelper } from "../../src/solver/team.js";

/**
 * All that a team finds, with its helpers run in turns on this thread. They use the real shared memory,
 * in an order that the seed fixes. Now and then one stops for good, as if it had died.
 */
export function solveInTurns(model: Model, options: SolverOptions & { seed: number; threads: number }) {
  const random = new Random(options.seed);
  const running = new Set<Steps<void>>();
  const launcher: Launcher = (assignment) => ({
    connect: (memory) => running.add(prepareHelper(assignment)(memory)),
    stop: () => running.clear(),
  });
  const solutions: number[][] = [];
  for (const solution of new Solver(model, { ...options, launcher }).solutions()) {
    if (solution) solutions.push(Array.from(solution));
    for (const helper of running) {
      for (let turns = random.below(6); turns > 0; turns--) helper.next();
      if (random.chance(0.002)) running.delete(helper);
    }
  }
  return solutions;
}
