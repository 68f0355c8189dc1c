import type { Labelling, Model, ValueChoice, VariableChoice } from "../model/model.js";
import { instance, list } from "./arguments.js";
import { commonProblem } from "./constraint.js";
import { KDisjunction } from "./constraints/logic.js";
import { KList } from "./data.js";
import type { KProblem } from "./problem.js";
import { type KIntVar, variableList } from "./term.js";

/** Chooses among the open variables. Ties go to the first. */
export abstract class KVariableSelector {
  /** @internal */
  abstract readonly choice: VariableChoice;
  declare private readonly brand: never;
}

export class KInputOrder extends KVariableSelector {
  /** @internal */
  readonly choice = "input_order";
}

export class KSmallestDomain extends KVariableSelector {
  /** @internal */
  readonly choice = "first_fail";
}

export class KLargestDomain extends KVariableSelector {
  /** @internal */
  readonly choice = "anti_first_fail";
}

export class KSmallestMin extends KVariableSelector {
  /** @internal */
  readonly choice = "smallest";
}

export class KLargestMax extends KVariableSelector {
  /** @internal */
  readonly choice = "largest";
}

/** Chooses the value, or the half of a domain, to try first. */
export abstract class KValueSelector {
  /** @internal */
  abstract readonly choices: { readonly value: ValueChoice; readonly half: ValueChoice };
  declare private readonly brand: never;
}

export class KMinToMax extends KValueSelector {
  /** @internal */
  readonly choices = { value: "indomain_min", half: "indomain_split" } as const;
}

export class KMaxToMin extends KValueSelector {
  /** @internal */
  readonly choices = { value: "indomain_max", half: "indomain_reverse_split" } as const;
}

export class KRandomValue extends KValueSelector {
  /** @internal */
  readonly choices = { value: "indomain_random", half: "indomain_split_random" } as const;
}

/** A way of branching on part of a problem. */
export abstract class KBranchingScheme {
  /** @internal */
  abstract readonly problem: KProblem | undefined;
  declare private readonly brand: never;

  /** @internal */
  abstract labellingIn(model: Model): Labelling;
}

/** Branches on variables: on all those of the problem, if none are given. */
export abstract class KVariableBranching extends KBranchingScheme {
  /** @internal */
  readonly problem: KProblem | undefined;
  /** @internal */
  private readonly variableSelector: KVariableSelector;
  /** @internal */
  private readonly valueSelector: KValueSelector;
  /** @internal */
  private readonly variables: KIntVar[] | undefined;

  constructor(
    variableSelector: KVariableSelector = new KSmallestDomain(),
    valueSelector: KValueSelector = new KMinToMax(),
    vars?: Iterable<KIntVar>,
  ) {
    super();
    const where = new.target.name;
    this.variableSelector = instance(
      where,
      "variableSelector",
      KVariableSelector,
      "KVariableSelector",
      variableSelector,
    );
    this.valueSelector = instance(where, "valueSelector", KValueSelector, "KValueSelector", valueSelector);
    this.variables = vars && variableList(where, "vars", vars);
    this.problem = commonProblem(where, this.variables ?? []);
  }

  /** @internal */
  labellingIn(model: Model): Labelling {
    return {
      kind: "integers",
      variables: this.variables?.map(({ id }) => id) ?? model.outputs,
      variableChoice: this.variableSelector.choice,
      valueChoice: this.valueSelector.choices[this instanceof KSplitDomain ? "half" : "value"],
      sticky: this instanceof KAssignVar,
    };
  }
}

/** Tries the values of the chosen variable one after another. */
export class KAssignVar extends KVariableBranching {}

/** Tries one value of the chosen variable; if that fails, forbids it and chooses afresh. */
export class KAssignAndForbid extends KVariableBranching {}

/** Tries one half of the chosen variable's range, and then the other. */
export class KSplitDomain extends KVariableBranching {}

/** Takes the disjunctions in order, trying the first operand of each before its negation. */
export class KSettleDisjunction extends KBranchingScheme {
  /** @internal */
  readonly problem: KProblem | undefined;
  /** @internal */
  private readonly disjunctions: KDisjunction[];

  constructor(disjunctions: Iterable<KDisjunction>) {
    super();
    const where = "KSettleDisjunction";
    this.disjunctions = list(where, "disjunctions", disjunctions).map((item, index) =>
      instance(where, `disjunctions[${index}]`, KDisjunction, "KDisjunction", item),
    );
    this.problem = commonProblem(where, this.disjunctions);
  }

  /** @internal */
  labellingIn(model: Model): Labelling {
    const variables = this.disjunctions.map(({ first }) => first.literalIn(model));
    return { kind: "integers", variables, variableChoice: "input_order", valueChoice: "indomain_max" };
  }
}

/** Schemes to follow one after another. */
export class KBranchingSchemeArray extends KList<KBranchingScheme> {
  constructor(schemes: Iterable<KBranchingScheme> = []) {
    super("KBranchingSchemeArray", []);
    for (const scheme of list("KBranchingSchemeArray", "schemes", schemes)) this.add(scheme);
  }

  protected checked(scheme: KBranchingScheme): KBranchingScheme {
    return instance("KBranchingSchemeArray", "an item", KBranchingScheme, "KBranchingScheme", scheme);
  }
}
