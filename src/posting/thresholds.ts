import { DEFAULT_PATIENCE, type Patience } from "../engine/engine.js";

/** The sizes at which one way of posting a constraint gives way to another. They never change the solutions. */
export interface Thresholds extends Patience {
  /** The longest at-most-one that becomes binary clauses rather than a propagator. */
  readonly pairwiseLiterals: number;
  /** The largest table, in cells, whose rows get literals rather than a propagator. */
  readonly encodedCells: number;
  /** How many times smaller a larger table must become as products of sets, for those to get literals. */
  readonly tableCompression: number;
  /** The largest domain for which two variables are related value by value, in clauses. */
  readonly relatedValues: number;
  /** The largest domains on which an equation between two variables, or an element, may also be stated value by value. */
  readonly matchedValues: number;
  /** The most values that a membership names one by one, so that they show as holes. */
  readonly listedValues: number;
  /** The largest domain that is enumerated for a constraint or a search that can do without. */
  readonly enumeratedValues: number;
  /** The most literals that the arcs of an automaton repeat in their clauses, rather than share one for their label. */
  readonly repeatedLiterals: number;
  /** The most tasks of a disjunctive for which each pair gets a literal. */
  readonly pairedTasks: number;
  /** The most cases, in the whole model, that are stated for sums whose terms share a subscript. */
  readonly subscriptCases: number;
  /** The fewest things, kept apart pair by pair, that presolve gathers into a global constraint. */
  readonly cliqueSize: number;
}

export const DEFAULT_THRESHOLDS: Thresholds = {
  ...DEFAULT_PATIENCE,
  pairwiseLiterals: 12,
  encodedCells: 4000,
  tableCompression: 3,
  relatedValues: 24,
  matchedValues: 32,
  listedValues: 64,
  enumeratedValues: 2048,
  repeatedLiterals: 32,
  pairedTasks: 300,
  subscriptCases: 100_000,
  cliqueSize: 4,
};
