import { contains, maxOf, minOf, sizeOf, valuesOf } from "../model/domain.js";
import type { Guide, OpenVariable } from "../model/guide.js";
import type { ValueChoice, VariableChoice } from "../model/model.js";
import { abridged, noMore, show } from "../solver/arguments.js";
import { instance } from "./arguments.js";
import type { KTerm } from "./term.js";

const MAX_LISTED_VALUES = 10_000_000;

/** A variable that the search has not fixed yet, with the values that it has left. */
export class KOpenVariable {
  /** The variable, or the term, as the branching scheme was given it. */
  readonly variable: KTerm;
  /** Its place among the scheme's variables. */
  readonly index: number;
  /** The smallest value left. */
  readonly min: number;
  /** The largest value left. */
  readonly max: number;
  /** How many values are left. */
  readonly size: number;
  /** @internal */
  readonly state: OpenVariable;

  /** @internal */
  constructor(terms: readonly KTerm[], state: OpenVariable) {
    const { place, domain, scale, offset } = (this.state = state);
    this.variable = terms[place];
    this.index = place;
    this.min = scale * minOf(domain) + offset + 0;
    this.max = scale * maxOf(domain) + offset + 0;
    this.size = sizeOf(domain);
  }

  /** Whether the value is left. */
  contains(value: number, ...extra: []): boolean {
    noMore("contains", extra);
    const { domain, scale, offset } = this.state;
    const root = (value - offset) / scale;
    return Number.isSafeInteger(value) && Number.isInteger(root) && contains(domain, root);
  }

  /** The values that are left, in rising order. */
  values(...extra: []): number[] {
    noMore("values", extra);
    const { domain, scale, offset } = this.state;
    requireListable("values", this.variable, this.size);
    return valuesOf(domain).map((root) => scale * root + offset + 0);
  }
}

/** @internal */
export function requireListable(where: string, term: KTerm, size: number): void {
  if (size > MAX_LISTED_VALUES || term.isFloat)
    throw new RangeError(`${where}: ${show(term.toString())} has too many values to list`);
}

/** Returns the one of the open variables to branch on. */
export type KSelectVariable = (open: readonly KOpenVariable[]) => KOpenVariable;

/** Returns the value to try first, of those that the variable has left. */
export type KSelectValue = (variable: KOpenVariable) => number;

/**
 * Chooses among the open variables. In the given selectors, ties go to the first. For one of your own, define
 * `selectNextVariable` in a subclass, or pass the scheme a function.
 */
export abstract class KVariableSelector {
  /** @internal */
  readonly choice: VariableChoice | undefined;
  declare private readonly brand: never;

  constructor(...extra: []) {
    noMore(new.target.name, extra);
  }

  /** Returns the one of the open variables to branch on. */
  selectNextVariable?(open: readonly KOpenVariable[]): KOpenVariable;
}

/** The first open variable. */
export class KInputOrder extends KVariableSelector {
  /** @internal */
  override readonly choice = "input_order";
}

/** The variable with the fewest values left. */
export class KSmallestDomain extends KVariableSelector {
  /** @internal */
  override readonly choice = "first_fail";
}

/** The variable with the most values left. */
export class KLargestDomain extends KVariableSelector {
  /** @internal */
  override readonly choice = "anti_first_fail";
}

/** The variable with the smallest lower bound. */
export class KSmallestMin extends KVariableSelector {
  /** @internal */
  override readonly choice = "smallest";
}

/** The variable with the smallest upper bound. */
export class KSmallestMax extends KVariableSelector {
  /** @internal */
  override readonly choice = "smallest_largest";
}

/** The variable with the largest lower bound. */
export class KLargestMin extends KVariableSelector {
  /** @internal */
  override readonly choice = "largest_smallest";
}

/** The variable with the largest upper bound. */
export class KLargestMax extends KVariableSelector {
  /** @internal */
  override readonly choice = "largest";
}

/** The variable that is in the most constraints. */
export class KMaxDegree extends KVariableSelector {
  /** @internal */
  override readonly choice = "occurrence";
}

/** The variable whose two smallest values are furthest apart. */
export class KMaxRegretOnLowerBound extends KVariableSelector {
  /** @internal */
  override readonly choice = "max_regret";
}

/** Any open variable, as the seed has it. */
export class KRandomVariable extends KVariableSelector {
  /** @internal */
  override readonly choice = "random_order";
}

/**
 * Chooses the value, or the part of a domain, to try first. For one of your own, define `selectNextValue` in a
 * subclass, or pass the scheme a function.
 */
export abstract class KValueSelector {
  /** @internal */
  readonly choices: { readonly value: ValueChoice; readonly half: ValueChoice } | undefined;
  declare private readonly brand: never;

  constructor(...extra: []) {
    noMore(new.target.name, extra);
  }

  /** Returns one of the values that are left. `KSplitDomain` tries it together with those below it. */
  selectNextValue?(variable: KOpenVariable): number;
}

/** The smallest value, or the lower half. */
export class KMinToMax extends KValueSelector {
  /** @internal */
  override readonly choices = { value: "indomain_min", half: "indomain_split" } as const;
}

/** The largest value, or the upper half. */
export class KMaxToMin extends KValueSelector {
  /** @internal */
  override readonly choices = { value: "indomain_max", half: "indomain_reverse_split" } as const;
}

/** The value nearest to the middle of the bounds, and of two the smaller; or the lower half. */
export class KMiddle extends KValueSelector {
  /** @internal */
  override readonly choices = { value: "indomain_middle", half: "indomain_split" } as const;
}

/** Any value, or either half, as the seed has it. */
export class KRandomValue extends KValueSelector {
  /** @internal */
  override readonly choices = { value: "indomain_random", half: "indomain_split_random" } as const;
}

/** @internal A scheme's two selectors, checked. */
export class Selectors {
  private readonly variableChoice: VariableChoice | undefined;
  private readonly valueChoices: KValueSelector["choices"];
  private readonly selectVariable: KSelectVariable | undefined;
  private readonly selectValue: KSelectValue | undefined;

  constructor(
    private readonly where: string,
    variables: KVariableSelector | KSelectVariable,
    values: KValueSelector | KSelectValue,
  ) {
    if (typeof variables === "function") {
      this.selectVariable = notAClass(where, variables);
    } else {
      this.variableChoice = instance(
        where,
        "variableSelector",
        KVariableSelector,
        "KVariableSelector",
        variables,
      ).choice;
      this.selectVariable = variables.selectNextVariable?.bind(variables);
    }
    if (typeof values === "function") {
      this.selectValue = notAClass(where, values);
    } else {
      this.valueChoices = instance(where, "valueSelector", KValueSelector, "KValueSelector", values).choices;
      this.selectValue = values.selectNextValue?.bind(values);
    }
    if (!this.variableChoice && !this.selectVariable)
      throw new TypeError(`${where}: the variable selector does not define selectNextVariable`);
    if (!this.valueChoices && !this.selectValue)
      throw new TypeError(`${where}: the value selector does not define selectNextValue`);
  }

  /** Whether either is the user's own. */
  get areCustom(): boolean {
    return this.selectVariable !== undefined || this.selectValue !== undefined;
  }

  /** The choice that stands in for a selector of the user's sees holes, as that may want to. */
  choices(splits: boolean): { variableChoice: VariableChoice; valueChoice: ValueChoice } {
    const { value, half } = this.valueChoices ?? new KMinToMax().choices;
    const variableChoice = this.selectVariable ? undefined : this.variableChoice;
    return { variableChoice: variableChoice ?? "first_fail", valueChoice: splits ? half : value };
  }

  guide(terms: readonly KTerm[]): Guide {
    const { where, selectVariable, selectValue } = this;
    const chooseVariable = (select: KSelectVariable) => (states: readonly OpenVariable[]) => {
      const chosen: unknown = select(states.map((state) => new KOpenVariable(terms, state)));
      if (chosen instanceof KOpenVariable && states.includes(chosen.state)) return chosen.state;
      throw new TypeError(`${where}: the variable selector must return one of the open variables, not ${show(chosen)}`);
    };
    const chooseValue = (select: KSelectValue) => (state: OpenVariable) => {
      const open = new KOpenVariable(terms, state);
      const value = select(open);
      if (open.contains(value)) return value;
      const name = show(open.variable.toString());
      throw new RangeError(
        `${where}: the value selector must return a value that ${name} has left, not ${show(value)}`,
      );
    };
    return {
      chooseVariable: selectVariable && chooseVariable(selectVariable),
      chooseValue: selectValue && chooseValue(selectValue),
    };
  }
}

function notAClass<Select extends KSelectVariable | KSelectValue>(where: string, select: Select): Select {
  const prototype: unknown = select.prototype;
  if (!(prototype instanceof KVariableSelector || prototype instanceof KValueSelector)) return select;
  throw new TypeError(`${where}: a selector is made with new, as in new ${abridged(select.name)}()`);
}
