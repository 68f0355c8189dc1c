import type { Source } from "../flatzinc/errors.js";
import { formatSolution } from "../flatzinc/output.js";
import { Session } from "../flatzinc/session.js";
import { DEFAULT_TOLERANCE } from "../model/model.js";
import type { Steps } from "../model/steps.js";
import { ConflictFinder, type Selection } from "../questions/conflicts.js";
import { type Repair, repairs } from "../questions/repairs.js";
import { partsOf } from "../questions/switches.js";
import type { Limits } from "../solver/outcome.js";
import { Pace } from "../solver/pacing.js";
import type { Conflict, RepairReport, Report } from "./report.js";
import type { Subject } from "./subject.js";

export interface ExplainOptions extends Limits {
  /** List every minimal conflict, or as many as `conflictLimit`. */
  readonly all?: boolean;
  readonly conflictLimit?: number;
  /** Also find the fewest constraints to drop. */
  readonly repair?: boolean;
  readonly seed?: number;
  readonly floatTolerance?: number;
  /** Called with each conflict as it is found. */
  readonly onConflict?: (conflict: Conflict) => void;
}

/** What is known of a subject from where it came. */
interface Context {
  /** Solves the model as it is written. */
  readonly plainStatus: () => Promise<Report["status"]>;
  /** Has the last word on each conflict. */
  readonly amend: (conflict: Conflict) => Conflict;
}

/** About a second's work. */
const FIRST_WORK = 5e7;

export const SATISFIABLE: Report = { status: "satisfiable", conflicts: [] };
export const UNKNOWN: Report = { status: "unknown", conflicts: [] };

/** Asks the solver the questions of one explanation, within one limit of time. */
export class Investigation {
  readonly tolerance: number;
  private readonly pace: Pace;

  constructor(private readonly options: ExplainOptions) {
    this.pace = new Pace(options, performance.now());
    this.tolerance = options.floatTolerance ?? DEFAULT_TOLERANCE;
  }

  get isStopped(): boolean {
    return this.pace.mustStop;
  }

  /** The result of the steps, or undefined if a limit comes first. */
  async complete<Result>(steps: Generator<Promise<void> | undefined, Result>): Promise<Result | undefined> {
    let result: Result | undefined;
    await this.pace.drive(
      (function* () {
        result = yield* steps;
      })(),
    );
    return result;
  }

  /** What an ordinary solve finds, with its room for rounded data. */
  async statusOf(flatZinc: Source): Promise<Report["status"]> {
    const { seed, floatTolerance } = this.options;
    const options = { seed, floatTolerance, freeSearch: true, solutionLimit: 1 };
    const session = new Session(options, { print: () => undefined }, performance.now());
    await this.complete(session.run(flatZinc));
    const { status } = session;
    return status === "unsatisfiable" || status === "unknown" ? status : "satisfiable";
  }

  async explain(subject: Subject, context: Context): Promise<Report> {
    const found: Selection[] = [];
    const report = await this.findConflicts(subject, context, found);
    if (!this.options.repair || report.status !== "unsatisfiable") return report;
    return { ...report, repair: await this.repair(subject, found) };
  }

  /** As `explain`, with no repair. The conflicts are also added to `found`. */
  async findConflicts(subject: Subject, { plainStatus, amend }: Context, found: Selection[] = []): Promise<Report> {
    const { all, onConflict, seed } = this.options;
    const finder = await this.complete(ConflictFinder.among(subject, { seed }, subject.lineage));
    const first = finder && (await this.complete(finder.attemptAll(FIRST_WORK)));
    if (!finder || !first) return UNKNOWN;
    if (first.solution) return SATISFIABLE;
    // Switches make a hard model harder, and leave a float constraint no room for rounded data.
    const status = first.core && subject.model.reals.length === 0 ? "unsatisfiable" : await plainStatus();
    if (status === "satisfiable" || (status === "unknown" && this.isStopped)) return { status, conflicts: [] };
    const conflicts: Conflict[] = [];
    const note = (places: Selection, minimal: boolean): void => {
      const isFalse = places.length === 1 && subject.isFalse(places[0]);
      const constraints = subject.describe(places);
      const conflict = amend({ minimal, constraints, ...(isFalse && { foundByCompiler: true }) });
      found.push(places);
      conflicts.push(conflict);
      onConflict?.(conflict);
    };
    const isExhausted = await this.complete(this.listConflicts(subject, finder, note));
    if (finder.narrowest) note(finder.narrowest, false);
    if (found.length === 0 && status === "unknown") return isExhausted ? SATISFIABLE : UNKNOWN;
    return { status: "unsatisfiable", conflicts, ...(all && { complete: isExhausted === true && found.length > 0 }) };
  }

  async repair(subject: Subject, conflicts: readonly Selection[]): Promise<RepairReport | null> {
    const { seed } = this.options;
    let best: Repair | undefined;
    function* improve(): Steps<boolean> {
      for (const search = repairs(subject, conflicts, { seed }); ; yield) {
        const step = search.next();
        if (step.done) return step.value;
        best = step.value ?? best;
      }
    }
    const minimal = (await this.complete(improve())) === true;
    if (best === undefined) return null;
    const solution = formatSolution(subject.outputs, best.solution);
    return { minimal, constraints: subject.describe(best.dropped), solution };
  }

  /** Returns whether there is no other. */
  private *listConflicts(
    subject: Subject,
    finder: ConflictFinder,
    note: (places: Selection, minimal: boolean) => void,
  ): Steps<boolean> {
    const { all, conflictLimit = Infinity } = this.options;
    let wanted = all ? conflictLimit : 1;
    for (const conflict of finder.all(all ? yield* partsOf(subject) : [])) {
      if (conflict) note(conflict, true);
      if (conflict && --wanted === 0) return false;
      yield;
    }
    return true;
  }
}
