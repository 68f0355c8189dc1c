import type { GuidedLabelling } from "../model/guide.js";
import type { Labelling } from "../model/model.js";
import { noMore } from "../solver/arguments.js";
import { count, instance, listOf } from "./arguments.js";
import { KDisjunction } from "./constraint.js";
import { KList } from "./data.js";
import { commonProblem } from "./part.js";
import type { KProblem } from "./problem.js";
import {
  KMinToMax,
  type KSelectValue,
  type KSelectVariable,
  KSmallestDomain,
  type KValueSelector,
  type KVariableSelector,
  Selectors,
} from "./selectors.js";
import type { Statement } from "./statement.js";
import { type KExpression, KTerm, operands } from "./term.js";
import type { Translation } from "./translation.js";

type ForVariables = KVariableSelector | KSelectVariable;
type ForValues = KValueSelector | KSelectValue;

/** A way of branching on part of a problem. */
export abstract class KBranchingScheme {
  /** @internal */
  abstract readonly problem: KProblem | undefined;
  /** @internal Whether it calls selectors of the user's. */
  abstract readonly isCustom: boolean;
  declare private readonly brand: never;

  /** @internal */
  abstract labellingIn(translation: Translation, statement: Statement): Labelling;
}

/** Branches on integer variables or terms: on all the problem's integer variables, if none are given. */
export abstract class KVariableBranching extends KBranchingScheme {
  /** @internal */
  readonly problem: KProblem | undefined;
  /** @internal */
  readonly isCustom: boolean;
  /** @internal */
  protected probeLevel: number | undefined;
  /** @internal */
  private readonly selectors: Selectors;
  /** @internal */
  private readonly terms: readonly KTerm[] | undefined;

  /** The selectors are `KSmallestDomain` and `KMinToMax` unless given. */
  constructor(
    variableSelector: ForVariables = new KSmallestDomain(),
    valueSelector: ForValues = new KMinToMax(),
    vars?: Iterable<KExpression>,
    ...extra: []
  ) {
    super();
    const where = new.target.name;
    noMore(where, extra);
    this.selectors = new Selectors(where, variableSelector, valueSelector);
    this.isCustom = this.selectors.areCustom;
    this.terms = vars && operands(where, "vars", vars).map((term) => KTerm.of(term));
    this.problem = commonProblem(where, this.terms ?? []);
  }

  /** @internal */
  labellingIn(translation: Translation, { variables }: Statement): Labelling | GuidedLabelling {
    const { selectors, probeLevel, terms = variables.filter(({ isFloat }) => !isFloat) } = this;
    const labelling: Labelling = {
      kind: "integers",
      variables: translation.integers(terms),
      ...selectors.choices(this instanceof KSplitDomain),
      sticky: this instanceof KAssignVar || this instanceof KProbe,
    };
    if (!this.isCustom && probeLevel === undefined) return labelling;
    return { ...labelling, guide: { ...selectors.guide(terms), probeLevel } };
  }
}

/** Tries the values of the chosen variable one after another. */
export class KAssignVar extends KVariableBranching {}

/** Tries one value of the chosen variable; if that fails, forbids it and chooses afresh. */
export class KAssignAndForbid extends KVariableBranching {}

/** Tries one half of the chosen variable's range, and then the other. */
export class KSplitDomain extends KVariableBranching {}

/**
 * As `KAssignVar`, on the branches where its selectors have led to a failure at most `probeLevel` times, which is 1
 * unless given. On the others it leaves its variables to the later schemes, so the search is still complete.
 */
export class KProbe extends KVariableBranching {
  constructor(
    variableSelector?: ForVariables,
    valueSelector?: ForValues,
    vars?: Iterable<KExpression>,
    probeLevel?: number,
  );
  constructor(variableSelector: ForVariables, valueSelector: ForValues, probeLevel: number);
  constructor(variableSelector?: ForVariables, valueSelector?: ForValues, ...rest: unknown[]) {
    const [vars, probeLevel = 1, ...extra] = typeof rest[0] === "number" ? [undefined, ...rest] : rest;
    noMore("KProbe", extra);
    super(variableSelector, valueSelector, vars as Iterable<KExpression> | undefined);
    this.probeLevel = count("KProbe", "probeLevel", probeLevel);
  }
}

/** Takes the disjunctions in order, trying each operand but the last before its negation. */
export class KSettleDisjunction extends KBranchingScheme {
  /** @internal */
  readonly problem: KProblem | undefined;
  /** @internal */
  readonly isCustom = false;
  /** @internal */
  private readonly disjunctions: KDisjunction[];

  constructor(disjunctions: Iterable<KDisjunction>, ...extra: []) {
    super();
    const where = "KSettleDisjunction";
    noMore(where, extra);
    const disjunction = (_: string, what: string, item: unknown): KDisjunction =>
      instance(where, what, KDisjunction, "KDisjunction", item);
    this.disjunctions = listOf(disjunction, where, "disjunctions", disjunctions);
    this.problem = commonProblem(where, this.disjunctions);
  }

  /** @internal */
  labellingIn(translation: Translation): Labelling {
    const tried = this.disjunctions.flatMap((disjunction) => disjunction.operands.slice(0, -1));
    const variables = translation.integers(tried.map((operand) => KTerm.of(operand)));
    return { kind: "integers", variables, variableChoice: "input_order", valueChoice: "indomain_max" };
  }
}

function scheme(where: string, what: string, item: unknown): KBranchingScheme {
  return instance(where, what, KBranchingScheme, "KBranchingScheme", item);
}

/** Schemes to follow one after another. */
export class KBranchingSchemeArray extends KList<KBranchingScheme> {
  constructor(schemes: Iterable<KBranchingScheme> = [], ...extra: []) {
    noMore("KBranchingSchemeArray", extra);
    super(listOf(scheme, "KBranchingSchemeArray", "schemes", schemes));
  }

  /** @internal */
  protected checked(item: unknown): KBranchingScheme {
    return scheme("KBranchingSchemeArray", "an item", item);
  }
}
