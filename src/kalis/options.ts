import type { VarId } from "../model/constraint.js";
import { cellOf } from "../model/real-grid.js";
import {
  AMOUNT,
  CALLBACK,
  checkedOptions,
  FLAG,
  noMore,
  type Rule,
  type Rules,
  SEARCH_RULES,
} from "../solver/arguments.js";
import type { Limits, Statistics } from "../solver/outcome.js";
import { integer, integers, isList, list } from "./arguments.js";
import type { KConditions } from "./constraint.js";
import type { KProblem } from "./problem.js";
import { KSetTerm } from "./set-term.js";
import { KSolution } from "./solution.js";
import type { Posting } from "./statement.js";
import { finite, type KTerm, termOf } from "./term.js";
import type { Translation } from "./translation.js";

/** The statistics of a search that is under way, with its bound. */
export interface KProgress extends Statistics {
  /** No solution has a better objective than this. */
  readonly bound: number | undefined;
  /** How far the best objective so far is from the bound, as a share of its size, or of 1 if that is more. */
  readonly gap: number | undefined;
}

/** A variable or another term, and a value to try for it. */
export type KHint = readonly [KTerm, number | boolean] | readonly [KSetTerm, Iterable<number>];

/** The options of a search for a conflict or a repair. All are optional, and any other name is refused. */
export interface KQuestionOptions extends Limits {
  /** Conditions that hold for this search alone. */
  readonly assumptions?: Iterable<KConditions>;
  /** The seed for random choices. On one thread, the same problem and seed give the same search. */
  readonly seed?: number;
  /** How far apart floats are kept if they must differ: 1e-6 unless given. */
  readonly floatTolerance?: number;
}

/** The options of a search for solutions. All are optional, and any other name is refused. */
export interface KSolveOptions extends KQuestionOptions {
  /** Stop after this many solutions. 0 sets no limit. */
  readonly solutionLimit?: number;
  /** Stop once the `gap` is at most this: 0.01 asks for a solution within 1% of the best. */
  readonly gapLimit?: number;
  /** Values to try first, or an earlier solution to start from. Those that fail are passed over. */
  readonly hints?: KSolution | Iterable<KHint>;
  /** If the assumptions leave no solution, narrow the result's `core` until none of it can be spared. */
  readonly minimalCore?: boolean;
  /** Use the solver's own strategies beside the branching schemes. This is the default if there are no schemes. */
  readonly freeSearch?: boolean;
  /** In Node, how many threads to use. Tests or selectors of your own, and listing solutions with floats, keep to one. */
  readonly threads?: number;
  /** A float objective must improve by this much, relative to its size or to 1: 1e-7 unless given. */
  readonly floatGap?: number;
  /** Called with each solution as it is found. */
  readonly onSolution?: (solution: KSolution) => void;
  /** Called at each solution, and about ten times a second between them. */
  readonly onProgress?: (progress: KProgress) => void;
  /** Receives the log of the search, a line at a time. `true` sends it to `console.error`. */
  readonly log?: boolean | ((line: string) => void);
}

const { timeLimit, signal, seed, floatTolerance } = SEARCH_RULES;
const CONDITIONS: Rule = ["an array of conditions", isList];
const QUESTION_RULES: Rules<KQuestionOptions> = { timeLimit, signal, seed, floatTolerance, assumptions: CONDITIONS };

const SOLVE_RULES: Rules<KSolveOptions> = {
  ...QUESTION_RULES,
  ...SEARCH_RULES,
  gapLimit: AMOUNT,
  hints: ["a solution, or pairs of a variable and a value", (value) => value instanceof KSolution || isList(value)],
  minimalCore: FLAG,
  onSolution: CALLBACK,
  onProgress: CALLBACK,
  log: ["true, false or a function", (value) => FLAG[1](value) || CALLBACK[1](value)],
};

type Hint = readonly [term: KTerm, value: number];

/** @internal Options that have been checked. */
export interface Request extends Omit<KSolveOptions, "assumptions" | "hints" | "log"> {
  readonly assumptions: readonly Posting[] | undefined;
  readonly hints: readonly Hint[];
  readonly log: ((line: string) => void) | undefined;
}

function hintsOf(where: string, problem: KProblem, hints: KSolution | Iterable<unknown>): Hint[] {
  if (hints instanceof KSolution) {
    if (hints.problem !== problem) throw new RangeError(`${where}: hints is a solution of another problem`);
    return Array.from(hints.values, (value, id) => [problem.statement.variables[id], value]);
  }
  const all = [...hints].flatMap((pair, index): Hint[] => {
    const what = `hints[${index}]`;
    const [target, value, ...extra] = list(where, what, pair);
    noMore(`${where}: ${what}`, extra);
    if (target instanceof KSetTerm) {
      const wanted = new Set(integers(where, `${what}[1]`, value));
      return [...target.members].map(([member, isIn]) => [termOf(where, what, isIn), Number(wanted.has(member))]);
    }
    const term = termOf(where, `${what}[0]`, target);
    return [
      [
        term,
        (term.isFloat ? finite : integer)(where, `${what}[1]`, typeof value === "boolean" ? Number(value) : value),
      ],
    ];
  });
  problem.requireOwn(`${where}: a hint`, all);
  return all;
}

function toConsole(line: string): void {
  console.error(line);
}

/** @internal */
export function requestOf(
  where: string,
  problem: KProblem,
  [options = {}, ...extra]: readonly unknown[],
  isQuestion = false,
): Request {
  noMore(where, extra);
  const rules = (isQuestion ? QUESTION_RULES : SOLVE_RULES) as Rules<KSolveOptions>;
  const { assumptions, hints = [], log = false, ...others } = checkedOptions(where, options as KSolveOptions, rules);
  return {
    ...others,
    assumptions: assumptions && problem.postingsOf(where, "an assumption", assumptions),
    hints: hintsOf(where, problem, hints),
    log: log === true ? toConsole : log || undefined,
  };
}

/** @internal */
export function hintsIn(translation: Translation, hints: readonly Hint[]): [VarId, number][] {
  return hints.map(([term, value]) => [translation.variable(term), term.isFloat ? cellOf(value) : value]);
}
