import type { Model } from "../model/model.js";
import { DEFAULT_THRESHOLDS, type Thresholds } from "../posting/thresholds.js";
import type { LookaheadBudget } from "../search/lookahead/lookahead.js";

/** The parts of free search that can be switched off, to see what each is worth. */
export const PARTS = [
  "model",
  "activity",
  "deepest",
  "guided",
  "neighbourhoods",
  "regions",
  "greedy",
  "probing",
  "cores",
  "relaxation",
  "lookahead",
  "local",
  "symmetry",
  "dominance",
] as const;
export type Part = (typeof PARTS)[number];

/** The options that are plain data, and so can be sent to another thread. */
export interface Settings {
  /** Use the solver's own strategies beside the model's search. */
  readonly freeSearch: boolean;
  readonly without: readonly Part[];
  readonly seed: number;
  readonly threads: number;
  /** Whether more than the first solution of a satisfaction problem may be asked for. */
  readonly enumerates: boolean;
  readonly presolve: boolean;
  /**
   * Whether presolve may drop a solution if it keeps one that is as good. That is sound only if the model is solved just
   * as it stands: no solutions are listed, and nothing is assumed, added or optimised in its objective's place.
   */
  readonly dropsSolutions: boolean;
  /** Check each solution against the constraints as they were given. */
  readonly check: boolean;
  /** A float objective must improve by this much, relative to its size or to 1. */
  readonly floatGap: number;
  /** How many learned clauses are kept before the first are forgotten. */
  readonly clauseCapacity: number;
  /** The number of failures in a short episode of free search. */
  readonly restartScale: number;
  /** The work between two chances to pause. */
  readonly workPerStep: number;
  /** From this many variables and literals on, neighbourhoods are also solved as models of their own. */
  readonly regionVariables: number;
  readonly lookahead: LookaheadBudget;
  /** The work that search does before reductions are sought: so much, and more for each variable and constraint. */
  readonly reductionDelay: { readonly work: number; readonly workPerItem: number };
  readonly thresholds: Thresholds;
}

export const DEFAULT_SETTINGS: Settings = {
  freeSearch: false,
  without: [],
  seed: 0,
  threads: 1,
  enumerates: true,
  presolve: true,
  dropsSolutions: false,
  check: true,
  floatGap: 1e-7,
  clauseCapacity: 4000,
  restartScale: 100,
  // About a millisecond or two.
  workPerStep: 100_000,
  regionVariables: 10_000,
  lookahead: { interval: 1e7, share: 0.05 },
  reductionDelay: { work: 1e7, workPerItem: 4000 },
  thresholds: DEFAULT_THRESHOLDS,
};

export function settingsOf(options: Partial<Settings>): Settings {
  const entries = Object.entries(DEFAULT_SETTINGS).map(([name, value]: [string, unknown]) => [
    name,
    options[name as keyof Settings] ?? value,
  ]);
  return Object.fromEntries(entries) as Settings;
}

/** The settings for solving a model once, as it stands. */
export function settingsOfOneSolve(model: Model, options: Partial<Settings>): Settings {
  const settings = settingsOf(options);
  const listsSolutions = settings.enumerates && model.objective === undefined;
  return { ...settings, dropsSolutions: !listsSolutions && options.dropsSolutions !== false };
}

/** A model with no search of its own gets free search, and so do several threads. */
export function searchesFreely({ search, reconstruction }: Model, { freeSearch, threads }: Settings): boolean {
  return freeSearch || threads > 1 || (search.length === 0 && reconstruction === undefined);
}

/** Whether to record rows for the relaxation of an integer model. It is built only if search gets that far. */
export function relaxesIntegers(model: Model, settings: Settings): boolean {
  const isWanted = searchesFreely(model, settings) && !settings.without.includes("relaxation");
  return isWanted && (model.objective ? !model.reals.includes(model.objective.variable) : model.reals.length === 0);
}

/** The relaxation of floats uses the record too. */
export function wantsLinearRecord(model: Model, settings: Settings): boolean {
  return relaxesIntegers(model, settings) || model.reals.length > 0;
}
