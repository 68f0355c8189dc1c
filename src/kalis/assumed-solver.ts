import type { Model } from "../model/model.js";
import type { Condition } from "../questions/condition.js";
import type { Answering, Inquiry } from "../questions/inquiry.js";
import type { Instance } from "../solver/instance.js";
import type { Statistics, Status } from "../solver/outcome.js";
import type { EngineSolving, Events } from "../solver/solver.js";
import { statusOf, Tally } from "../solver/tally.js";

const COUNTERS = ["nodes", "failures", "nogoods", "backjumps", "propagations"] as const;

/** One question to an engine that has been asked others, driven as a `Solver` is. Its statistics are its own share. */
export class AssumedSolver implements EngineSolving {
  readonly isUnbounded = false;
  readonly audit = undefined;
  readonly finder = "";
  readonly instance: Instance | undefined;
  isComplete = false;
  /** If there is no solution: the places of assumptions that cannot all hold. */
  core: readonly number[] | undefined;
  private readonly tally: Tally;
  private readonly before: Statistics;
  private after: Statistics | undefined;

  /** It optimises the model's objective if there is one. Otherwise it finds one solution. */
  constructor(
    private readonly inquiry: Inquiry,
    private readonly model: Model,
    private readonly assumptions: readonly Condition[],
    start: number,
  ) {
    this.instance = inquiry.instance;
    this.tally = new Tally(model, start);
    this.before = this.tally.statistics(this.instance, false, 0);
  }

  get status(): Status {
    return statusOf(this.tally.solutions, this.isComplete, this.model.objective !== undefined);
  }

  *solutions(): Events {
    const answering = this.ask();
    this.tally.beginSearch();
    try {
      let step = answering.next();
      for (; !step.done; step = answering.next()) {
        if (step.value) this.tally.count(step.value);
        yield step.value;
      }
      this.core = step.value.core;
      this.isComplete = true;
    } finally {
      this.tally.end();
      this.after = this.statistics();
    }
  }

  statistics(): Statistics {
    if (this.after) return this.after;
    const total = this.tally.statistics(this.instance, this.isComplete, 0);
    return { ...total, ...Object.fromEntries(COUNTERS.map((name) => [name, total[name] - this.before[name]])) };
  }

  accounts(): [] {
    return [];
  }

  private *ask(): Answering {
    const { inquiry, model, assumptions } = this;
    if (model.objective) return yield* inquiry.optimise(model.objective, assumptions);
    const answer = yield* inquiry.solve(assumptions);
    if (answer.solution) yield answer.solution;
    return answer;
  }
}
