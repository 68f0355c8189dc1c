import { CALLBACK, checkedOptions, FLAG, noMore, type Rules, SEARCH_RULES, show, TEXT } from "../solver/arguments.js";
import { host } from "../solver/host.js";
import type { Limits, Statistics, Status } from "../solver/outcome.js";
import { Pace } from "../solver/pacing.js";
import { Source } from "./errors.js";
import { valueIn } from "./output.js";
import { Session, type Terminal } from "./session.js";

const PROGRESS_INTERVAL_MS = 100;

/** How to solve a model that is given as text, with solutions of the type `Solution`. */
export interface SolveOptions<Solution> extends Limits {
  /** All solutions of a satisfaction problem, and each better one of an optimisation problem. */
  readonly allSolutions?: boolean;
  /** Prove the optimum, then list every solution that reaches it. */
  readonly allOptimal?: boolean;
  /** List the Pareto front of the goals in a `goal_hierarchy`. */
  readonly pareto?: boolean;
  /** Stop after this many solutions. */
  readonly solutionLimit?: number;
  /** Use the solver's own strategies beside the model's search. */
  readonly freeSearch?: boolean;
  /** The seed for random choices. */
  readonly seed?: number;
  /** In Node, how many threads to search on. */
  readonly threads?: number;
  /** Floats that must differ are kept this far apart. */
  readonly floatTolerance?: number;
  /** The least improvement of a float objective, relative to its size. */
  readonly floatGap?: number;
  /** The name that error messages give the text. */
  readonly fileName?: string;
  /** Called with each solution as it is found. */
  readonly onSolution?: (solution: Solution) => void;
  /** Called with each solution, about ten times a second between them, and when the search has run to its end. */
  readonly onProgress?: (statistics: Statistics) => void;
}

/** What solving a model that is given as text has found. */
export interface SolveResult<Solution> {
  readonly status: Status | "unbounded";
  /** Whether the search ran to its end: it found every solution, or the best, or that there is none. */
  readonly isComplete: boolean;
  /** The output variables of each solution, by name. The last is the best. */
  readonly solutions: Solution[];
  /** For a model with assumptions: some that leave no solution, or no better one. */
  readonly core?: string[];
  /** What the command line would print. */
  readonly output: string;
  readonly warnings: string[];
  readonly statistics: Statistics;
}

/** The value of a FlatZinc variable. An array is flat, whatever its index sets. */
export type FlatZincValue = number | boolean | Set<number> | FlatZincValue[];

/** The options of `solveFlatZinc`. */
export type FlatZincOptions = SolveOptions<Record<string, FlatZincValue>>;

/** What `solveFlatZinc` has found. */
export type FlatZincResult = SolveResult<Record<string, FlatZincValue>>;

/** @internal */
export const SOLVE_RULES: Rules<FlatZincOptions> = {
  ...SEARCH_RULES,
  allSolutions: FLAG,
  allOptimal: FLAG,
  pareto: FLAG,
  fileName: TEXT,
  onSolution: CALLBACK,
  onProgress: CALLBACK,
};

/**
 * The steps of a session, with its progress reported between them.
 * @internal
 */
export function* reportedRun(
  session: Session,
  source: Source,
  onProgress: ((statistics: Statistics) => void) | undefined,
): ReturnType<Session["run"]> {
  let due = performance.now() + PROGRESS_INTERVAL_MS;
  let solutions = 0;
  const report = (isLast: boolean): void => {
    const statistics = session.statistics();
    if (!isLast && statistics.solutions === solutions && performance.now() < due) return;
    onProgress?.(statistics);
    solutions = statistics.solutions;
    due = performance.now() + PROGRESS_INTERVAL_MS;
  };
  for (const step of session.run(source)) {
    if (onProgress) report(false);
    yield step;
  }
  report(true);
}

/** Solves FlatZinc, as text or as JSON, leaving the event loop free. Rejects with a FlatZincError if the text is faulty. */
export async function solveFlatZinc(
  text: string,
  options: FlatZincOptions = {},
  ...extra: []
): Promise<FlatZincResult> {
  if (typeof text !== "string") throw new TypeError(`solveFlatZinc: the model must be a string, not ${show(text)}`);
  noMore("solveFlatZinc", extra);
  options = checkedOptions("solveFlatZinc", options, SOLVE_RULES);
  const start = performance.now();
  const printed: string[] = [];
  const warnings: string[] = [];
  const solutions: Record<string, FlatZincValue>[] = [];
  const terminal: Terminal = {
    print: (lines) => printed.push(lines),
    receive: (outputs, values) => {
      const solution = Object.fromEntries(outputs.map(({ name, value }) => [name, valueIn(value, values)]));
      solutions.push(solution);
      options.onSolution?.(solution);
    },
  };
  const intermediate = options.onSolution !== undefined;
  const session = new Session(
    { ...options, intermediate, launcher: host.launcher, warn: (warning) => warnings.push(warning) },
    terminal,
    start,
  );
  const source = new Source(options.fileName ?? "model.fzn", text.replace(/^\uFEFF/, ""));
  await new Pace(options, start).drive(reportedRun(session, source, options.onProgress));
  session.close();
  const core = session.coreEntries();
  return {
    status: session.status,
    isComplete: session.isComplete,
    solutions,
    ...(core && { core }),
    output: printed.join(""),
    warnings,
    statistics: session.statistics(),
  };
}
