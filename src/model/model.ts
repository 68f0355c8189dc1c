import type { Constraint, VarId } from "./constraint.js";
import type { Domain } from "./domain.js";

export const VARIABLE_CHOICES = [
  "input_order",
  "first_fail",
  "anti_first_fail",
  "smallest",
  "largest",
  "smallest_largest",
  "largest_smallest",
  "occurrence",
  "most_constrained",
  "max_regret",
  "dom_w_deg",
  "afc_min",
  "afc_max",
  "afc_size_min",
  "impact",
  "random_order",
] as const;

export const VALUE_CHOICES = [
  "indomain",
  "indomain_min",
  "indomain_max",
  "indomain_middle",
  "indomain_median",
  "indomain_random",
  "indomain_split",
  "indomain_split_random",
  "indomain_reverse_split",
  "indomain_interval",
  "outdomain_min",
  "outdomain_max",
  "outdomain_median",
  "outdomain_random",
] as const;

export type VariableChoice = (typeof VARIABLE_CHOICES)[number];
export type ValueChoice = (typeof VALUE_CHOICES)[number];

interface Choosing {
  readonly variables: readonly VarId[];
  readonly variableChoice: VariableChoice;
}

/** Branch on these variables until all are fixed. */
export interface Labelling extends Choosing {
  readonly kind: "integers";
  readonly valueChoice: ValueChoice;
  /** Keep to a variable until it is fixed, rather than choosing afresh when a value fails. */
  readonly sticky?: boolean;
}

/** Branch on sets. Each maps its possible values, in rising order, to Booleans, which are the step's variables. */
export interface SetLabelling extends Choosing {
  readonly kind: "sets";
  readonly sets: readonly ReadonlyMap<number, VarId>[];
  readonly valueChoice: ValueChoice;
}

/** Halve the intervals of these float variables, down to the precision. */
export interface RealLabelling extends Choosing {
  readonly kind: "reals";
  readonly precision: number;
  readonly valueChoice: ValueChoice;
}

/** Run all the searches, in the order in which the variables that stand for them are chosen. */
export interface PrioritySearch extends Choosing {
  readonly kind: "priority";
  readonly searches: readonly (readonly SearchStep[])[];
}

export type SearchStep = Labelling | SetLabelling | RealLabelling | PrioritySearch;

/** The steps, and those nested in them. */
export function stepsWithin(steps: readonly SearchStep[]): SearchStep[] {
  return steps.flatMap((step) => (step.kind === "priority" ? [step, ...stepsWithin(step.searches.flat())] : step));
}

export const DEFAULT_TOLERANCE = 1e-6;

/** How many failures each run of the model's search may have before it restarts. */
export type Restarts =
  | { readonly kind: "none" }
  | { readonly kind: "constant" | "linear" | "luby"; readonly scale: number }
  | { readonly kind: "geometric"; readonly scale: number; readonly base: number };

export interface Objective {
  readonly variable: VarId;
  readonly sense: "minimize" | "maximize";
}

/** A problem as plain data. */
export class Model {
  readonly domains: Domain[] = [];
  readonly constraints: Constraint[] = [];
  /** The variables that tell one solution from another. */
  readonly outputs: VarId[] = [];
  /** The model's own search, in order. */
  search: readonly SearchStep[] = [];
  /** Values to try first. */
  readonly hints: [variable: VarId, value: number][] = [];
  /** At each restart, keep each of these at its best value with this probability. */
  reconstruction: { readonly variables: readonly VarId[]; readonly keptShare: number } | undefined;
  /** The float variables, whose domains are cells of the real grid. */
  readonly reals: VarId[] = [];
  /** How far apart floats are kept, where there is a choice, if they must differ. It also scales the miss allowed to rounded data. */
  tolerance = DEFAULT_TOLERANCE;
  /** The arrays of variables that the model names. */
  readonly arrays: (readonly VarId[])[] = [];
  restarts: Restarts = { kind: "none" };
  objective: Objective | undefined;

  private readonly constants = new Map<number, VarId>();

  /** A copy that later changes to either do not reach. The original may be a bare clone from another thread. */
  static copyOf(original: Model): Model {
    const copy = Object.assign(new Model(), original, { constants: new Map(original.constants) });
    const lists = Object.entries(copy).filter((entry): entry is [string, unknown[]] => Array.isArray(entry[1]));
    return Object.assign(copy, Object.fromEntries(lists.map(([name, list]) => [name, [...list]])));
  }

  addReal(cells: Domain): VarId {
    const variable = this.addVariable(cells);
    this.reals.push(variable);
    return variable;
  }

  addVariable(domain: Domain): VarId {
    return this.domains.push(domain) - 1;
  }

  constant(value: number): VarId {
    let variable = this.constants.get(value);
    if (variable === undefined) {
      variable = this.addVariable([value + 0, value + 0]);
      this.constants.set(value, variable);
    }
    return variable;
  }
}
