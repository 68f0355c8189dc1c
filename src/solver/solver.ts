import { Audit, type Loader } from "../audit/audit.js";
import { checkSolution } from "../audit/check.js";
import { NONE } from "../engine/literal.js";
import type { Constraint } from "../model/constraint.js";
import type { Model } from "../model/model.js";
import { MAX_REAL, realOf } from "../model/real-grid.js";
import { type Search, Stop } from "../search/search.js";
import { type Account, Portfolio } from "../search/strategies/portfolio.js";
import { IntegerOverflow } from "./errors.js";
import { BESIDE_A_POLE } from "./floats.js";
import { Instance } from "./instance.js";
import { listsSolutions, listTogether } from "./listing/listing.js";
import type { SolverOptions } from "./options.js";
import type { Statistics, Status } from "./outcome.js";
import { type Settings, settingsOfOneSolve } from "./settings.js";
import { statusOf, Tally } from "./tally.js";
import { Team } from "./team.js";

/** The value of each of the model's variables. */
export type Solution = Float64Array;

/** A solution, or undefined as a chance to pause. */
export type Events = Generator<Solution | undefined, void>;

/** What the driver of a solve sees, whether of one objective or of several goals. */
export type Solving = Pick<Solver, "solutions" | "status" | "isComplete" | "isUnbounded" | "statistics" | "audit">;

/** A solve on one engine, whose progress can be logged. */
export type EngineSolving = Solving & Pick<Solver, "instance" | "finder" | "accounts">;

export function callsUserCode(constraint: Constraint): boolean {
  if (constraint.kind === "reified") return callsUserCode(constraint.constraint);
  return constraint.kind === "conjunction"
    ? constraint.constraints.some(callsUserCode)
    : constraint.kind === "predicate";
}

/** Solves one model, once. */
export class Solver {
  /** Whether the search ran to its end. */
  isComplete = false;
  isUnbounded = false;
  /** The strategy, or thread, that found the last solution. */
  finder = "";
  instance: Instance | undefined;
  readonly audit: Audit | undefined;

  private readonly settings: Settings;
  private search: Search | undefined;
  private readonly tally: Tally;

  /** Times count from `start`, a reading of `performance.now()`. */
  constructor(
    private readonly model: Model,
    private readonly options: SolverOptions = {},
    start = performance.now(),
  ) {
    this.tally = new Tally(model, start);
    const settings = (this.settings = settingsOfOneSolve(model, options));
    const loadTwin: Loader = (twin, mayPresolve) =>
      Instance.load(model, { ...settings, presolve: settings.presolve && mayPresolve }, twin);
    this.audit = options.audit || options.knownSolution ? new Audit(model, loadTwin, settings.floatGap) : undefined;
  }

  get status(): Status {
    return statusOf(this.tally.solutions, this.isComplete, this.model.objective !== undefined);
  }

  /** Yields each solution, or each better one, and ends when it has shown that there are no more. Closing it stops its threads. */
  *solutions(): Events {
    const { audit, options } = this;
    const team = this.assembleTeam();
    try {
      if (team && listsSolutions(this.model, this.settings)) {
        yield* this.listWith(team);
        this.isComplete = true;
        return;
      }
      if (audit && options.knownSolution) yield* audit.expect(options.knownSolution);
      const instance = (this.instance = yield* Instance.load(this.model, this.settings, audit));
      if (audit) yield* audit.begin(instance);
      this.tally.beginSearch();
      if (instance) yield* team ? this.searchTogether(instance, team) : this.searchAlone(instance);
      if (instance?.floats?.hasMetPole) {
        options.warn?.(BESIDE_A_POLE);
        return;
      }
      audit?.end();
      this.isComplete = !this.isUnbounded;
    } finally {
      this.tally.end();
      team?.stop();
    }
  }

  /** What each strategy of this thread's free search was given, and gave. */
  accounts(): readonly Account[] {
    return this.search?.strategy instanceof Portfolio ? this.search.strategy.accounts : [];
  }

  statistics(): Statistics {
    return this.tally.statistics(this.instance, this.isComplete, this.search?.restarts ?? 0);
  }

  /** Listing with floats, whose close solutions count as one, an audit and the user's own tests keep the search to one thread. */
  private assembleTeam(): Team | undefined {
    const { model, settings } = this;
    const { launcher, warn = (): void => undefined } = this.options;
    if (settings.threads < 2 || launcher === undefined) return undefined;
    const listsFloats = model.reals.length > 0 && listsSolutions(model, settings);
    return this.audit || listsFloats || model.constraints.some(callsUserCode)
      ? undefined
      : new Team(model, settings, launcher, warn);
  }

  private *searchAlone(instance: Instance): Events {
    const search = (this.search = yield* instance.startSearch(0, 1));
    for (let stop = Stop.Paused; stop !== Stop.Exhausted; stop = search.run(this.settings.workPerStep)) {
      const solution =
        stop === Stop.Solution
          ? this.accept(instance, instance.engine.store.lower, search.strategy?.name ?? "")
          : undefined;
      this.isUnbounded = solution !== undefined && instance.floats?.isUnbounded() === true;
      if (this.isUnbounded) return;
      yield solution;
    }
    this.requireNoOverflow(instance);
  }

  /** All solutions, this thread's too, are taken from the noticeboard, so that they improve strictly. */
  private *searchTogether(instance: Instance, team: Team): Events {
    const board = team.connect(instance.engine.store.size);
    const search = (this.search = yield* instance.startSearch(0, team.size, board));
    let best = Infinity;
    for (let isOver = false; ;) {
      const isExhausted: boolean = isOver || board.isExhausted;

      const found = board.readSolutionBelow(best);
      // An optimum is never overwritten, so once the search is exhausted one reading is sure to see it.
      if (found === undefined && isExhausted) break;
      best = found?.objective ?? best;
      const solution = found && this.accept(instance, found.lower, this.nameOfFinder(found.thread));
      this.isUnbounded = found !== undefined && instance.floats?.isUnbounded(found.lower) === true;
      if (this.isUnbounded) return;
      yield solution;
      isOver ||= !isExhausted && search.run(this.settings.workPerStep) === Stop.Exhausted;
    }
    if (!board.isExhausted) this.requireNoOverflow(instance);
  }

  private *listWith(team: Team): Events {
    const listing = listTogether(this.model, this.settings, team.share.bind(team), (instance, search) => {
      [this.instance, this.search] = [instance, search];
      this.tally.beginSearch();
    });
    for (const found of listing) {
      if (found) this.tally.count(found.values);
      if (found) this.finder = this.nameOfFinder(found.thread);
      yield found?.values;
    }
  }

  private nameOfFinder(thread: number): string {
    return thread === 0 ? (this.search?.strategy?.name ?? "") : `thread ${thread}`;
  }

  private requireNoOverflow(instance: Instance): void {
    if (instance.engine.store.overflowed === NONE || instance.floats?.hasMetPole) return;
    const variable = instance.overflowedVariable();
    throw new IntegerOverflow(variable, this.model.reals.includes(variable ?? NONE) ? MAX_REAL : undefined);
  }

  private accept(instance: Instance, lower: Float64Array, finder: string): Solution {
    const { model } = this;
    const values = instance.valuesOf(lower);
    if (this.settings.check) checkSolution(model, values);
    this.audit?.noteSolution(values);
    for (const variable of model.reals) values[variable] = realOf(values[variable]);
    this.tally.count(values);
    this.finder = finder;
    return values;
  }
}
