import type { Model } from "../../src/model/model.js";
import type { Steps } from "../../src/model/steps.js";
import { Random } from "../../src/search/random.js";
import type { SolverOptions } from "../../src/solver/options.js";
import { Solver } from "../../src/solver/solver.js";
import { type Launcher, prepareHelper } from "../../src/solver/team.js";

/** Runs a team's helpers in turns on this thread. They use the real shared memory, in an order that the seed fixes. */
export class HelpersInTurns {
  private readonly running = new Set<Steps<void>>();
  private readonly random: Random;

  readonly launcher: Launcher = (assignment) => ({
    connect: (memory) => this.running.add(prepareHelper(assignment)(memory)),
    stop: () => this.running.clear(),
  });

  constructor(seed: number) {
    this.random = new Random(seed);
  }

  /** Gives each a few steps. With the chance `mortality`, it then stops for good, as if it had died. */
  takeTurns(mortality = 0) {
    const { running, random } = this;
    for (const helper of running) {
      for (let turns = random.below(6); turns > 0; turns--) helper.next();
      if (random.chance(mortality)) running.delete(helper);
    }
  }
}

/** All that a team finds, when now and then a helper dies. */
export function solveInTurns(model: Model, options: SolverOptions & { seed: number; threads: number }) {
  const helpers = new HelpersInTurns(options.seed);
  const solutions: number[][] = [];
  for (const solution of new Solver(model, { ...options, launcher: helpers.launcher }).solutions()) {
    if (solution) solutions.push(Array.from(solution));
    helpers.takeTurns(0.002);
  }
  return solutions;
}
