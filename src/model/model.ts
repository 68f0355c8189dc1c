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

/** Branch on these variables until all are fixed. */
export interface Labelling {
  readonly variables: readonly VarId[];
  readonly variableChoice: VariableChoice;
  readonly valueChoice: ValueChoice;
}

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
  readonly search: Labelling[] = [];
  objective: Objective | undefined;

  private readonly constants = new Map<number, VarId>();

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
