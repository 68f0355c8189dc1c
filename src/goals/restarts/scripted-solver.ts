import { Model } from "../../model/model.js";
import type { Steps } from "../../model/steps.js";
import { type Condition, equalTo, holding } from "../../questions/condition.js";
import { type Answer, Inquiry } from "../../questions/inquiry.js";
import { type RestartPolicy, ScheduledRestarts } from "../../search/strategies/restarts.js";
import { ForcedValues } from "../../solver/forced-values.js";
import type { Instance } from "../../solver/instance.js";
import type { SolverOptions } from "../../solver/options.js";
import type { Statistics, Status } from "../../solver/outcome.js";
import { type Settings, settingsOf } from "../../solver/settings.js";
import type { EngineSolving, Events, Solution } from "../../solver/solver.js";
import { statusOf, Tally } from "../../solver/tally.js";
import { until } from "../until.js";
import { CycleWatch, Inputs, type InputValues } from "./inputs.js";
import { Novelty } from "./novelty.js";
import { Prover } from "./prover.js";
import { RestartStatus, type Script } from "./script.js";

/** A restart's limit on failures is looked at after so much work. */
const WORK_PER_STEP = 1000;

/**
 * Solves a model under its script, once. A restart's inputs are assumptions, so a clause that rests on them names them,
 * and binds no restart that has other values.
 */
export class ScriptedSolver implements EngineSolving {
  isComplete = false;
  readonly isUnbounded = false;
  readonly finder = "on_restart";
  readonly audit = undefined;
  instance: Instance | undefined;

  private readonly model: Model;
  private readonly settings: Settings;
  private readonly tally: Tally;
  private readonly inputs: Inputs;
  private readonly novelty: Novelty;
  private inquiry!: Inquiry;
  private forced: ForcedValues | undefined;
  private restarts = 0;

  /** Times count from `start`, a reading of `performance.now()`. */
  constructor(
    private readonly original: Model,
    private readonly script: Script,
    options: SolverOptions,
    start: number,
  ) {
    // The schedule is kept here. Left to the search, a restart would go on with the same inputs.
    const model = (this.model = Object.assign(Model.copyOf(original), { restarts: { kind: "none" } }));
    const freeSearch = options.freeSearch === true || (options.threads ?? 1) > 1;
    this.settings = settingsOf({ ...options, freeSearch, threads: 1, workPerStep: WORK_PER_STEP });
    this.tally = new Tally(model, start);
    this.inputs = new Inputs(script, model, this.settings.seed);
    this.novelty = new Novelty(model, this.settings.floatGap);
  }

  get status(): Status {
    return statusOf(this.tally.solutions, this.isComplete, this.model.objective !== undefined);
  }

  /** Yields each new solution. Ends when there are no more, when the script says so, or when it goes round in a circle. */
  *solutions(): Events {
    const { model, script, settings } = this;
    try {
      const watched = [...script.variables(), ...this.novelty.assumptions.map(({ variable }) => variable)];
      this.inquiry = yield* Inquiry.open(model, watched, settings);
      const instance = (this.instance = this.inquiry.instance);
      if (script.lastValues.length + script.markers.length > 0)
        this.forced = yield* ForcedValues.of(model, watched, settings);
      this.tally.beginSearch();
      this.isComplete =
        !instance || (yield* this.follow(new ScheduledRestarts(instance.learner, this.original.restarts)));
    } finally {
      this.tally.end();
    }
  }

  accounts(): [] {
    return [];
  }

  statistics(): Statistics {
    return this.tally.statistics(this.instance, this.isComplete, this.restarts);
  }

  /** Returns whether the search is complete. */
  private *follow(schedule: RestartPolicy): Generator<Solution | undefined, boolean> {
    const { inputs, novelty } = this;
    const prover = new Prover(this.inquiry, novelty.assumptions);
    const isRandom = this.script.draws.some(({ low, high }) => low < high);
    for (let cycle = new CycleWatch(); ; this.restarts++) {
      const values = inputs.next();
      if (!isRandom && cycle.repeats(values)) return yield* prover.provesWithin(Infinity);
      const given = values.map(([input, value]) => equalTo(input, value));
      schedule.begin();
      const fresh = yield* this.searchUntilDue([...novelty.assumptions, ...given], schedule);
      if (fresh.core?.every((place) => place < novelty.assumptions.length)) return true;
      const mayBeOld = fresh.core !== undefined && fresh.core[0] < novelty.assumptions.length;
      const { solution, core } = mayBeOld ? yield* this.searchUntilDue(given, schedule) : fresh;
      schedule.end(solution !== undefined || core !== undefined);

      if (fresh.solution) yield this.accept(fresh.solution);
      const isMarked = yield* solution ? this.leaveSolution(solution, given) : this.leaveFailure(values, core);
      // That there is no solution at all is more than a script can vouch for.
      if (isMarked) return this.tally.solutions > 0 || (yield* prover.provesAtLast());
      if (fresh.solution) this.demandNewAfter(fresh.solution, prover);
      else if (yield* prover.provesInTurn()) return true;
      if (fresh.solution || (!solution && !core)) cycle = new CycleWatch();
    }
  }

  /** The answer is empty if the restart's failures ran out. */
  private *searchUntilDue(assumptions: readonly Condition[], schedule: RestartPolicy): Steps<Answer> {
    return (yield* until(() => schedule.isDue(), this.inquiry.solve(assumptions))) ?? {};
  }

  private accept(solution: Solution): Solution {
    this.tally.count(solution);
    return solution.subarray(0, this.original.domains.length);
  }

  /** Returns whether the solution forces a marker. Nothing keeps one false, so the search may have set it by chance. */
  private *leaveSolution(solution: Solution, given: readonly Condition[]): Steps<boolean> {
    const { outputs, objective } = this.model;
    const { markers, lastValues } = this.script;
    this.inputs.noteSolution(solution);
    if (markers.every((marker) => solution[marker] === 0)) return false;
    const kept = [...outputs, ...(objective ? [objective.variable] : []), ...lastValues.map(({ source }) => source)];
    const { core } = yield* this.inquiry.solve([
      ...given,
      ...kept.map((variable) => equalTo(variable, solution[variable])),
      ...markers.map((marker) => holding(~marker)),
    ]);
    return core !== undefined;
  }

  /**
   * Returns whether the inputs force a marker. What was learned can refute a restart before its state, such as a count,
   * has been worked out. So the state is read from an engine that has learned nothing.
   */
  private *leaveFailure(values: InputValues, core: Answer["core"]): Steps<boolean> {
    const { forced } = this;
    if (forced) yield* forced.give(values);
    this.inputs.note(core ? RestartStatus.Unsat : RestartStatus.Unknown, (source) => forced?.valueOf(source));
    return this.script.markers.some((marker) => forced?.valueOf(marker) === 1);
  }

  /** Call while the store holds the solution, which free search then keeps close to. */
  private demandNewAfter(solution: Solution, prover: Prover): void {
    if (this.model.objective) this.instance?.context.recordSolution();
    this.inquiry.requireAny(this.novelty.clauseAfter(solution));
    prover.renew();
  }
}
