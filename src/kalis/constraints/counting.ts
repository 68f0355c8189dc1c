import type { Comparison, Filtering } from "../../model/constraint.js";
import { domainOf, EMPTY } from "../../model/domain.js";
import { conjunction } from "../../model/shorthand.js";
import { integer, integers, labelled, option, sameLength, show } from "../arguments.js";
import { commonProblem, KConstraint } from "../constraint.js";
import { idOf, idsOf, type KOperand, operand, operands } from "../term.js";

export type KAllDifferentAlgorithm =
  "FORWARD_CHECKING" | "BOUND_CONSISTENCY" | "GENERALIZED_ARC_CONSISTENCY" | "USING_GCC";

const ALL_DIFFERENT_FILTERINGS: Readonly<Record<KAllDifferentAlgorithm, Filtering>> = {
  FORWARD_CHECKING: "value",
  BOUND_CONSISTENCY: "bounds",
  GENERALIZED_ARC_CONSISTENCY: "domain",
  USING_GCC: "cardinality",
};

/** No two of `vars` are equal. */
export class KAllDifferent extends KConstraint {
  static readonly FORWARD_CHECKING = "FORWARD_CHECKING";
  static readonly BOUND_CONSISTENCY = "BOUND_CONSISTENCY";
  static readonly GENERALIZED_ARC_CONSISTENCY = "GENERALIZED_ARC_CONSISTENCY";
  static readonly USING_GCC = "USING_GCC";

  constructor(name: string, vars: Iterable<KOperand>, alg: KAllDifferentAlgorithm = "FORWARD_CHECKING") {
    const where = labelled("KAllDifferent", name);
    const terms = operands(where, "vars", vars);
    const filtering = option(where, "alg", ALL_DIFFERENT_FILTERINGS, alg);
    super(where, terms, (model) => ({
      kind: "allDifferent",
      variables: idsOf(terms, model),
      except: EMPTY,
      filtering,
    }));
  }
}

/** The number of `vars` that equal `target`. */
export class KOccurTerm {
  readonly target: KOperand;
  readonly vars: readonly KOperand[];

  constructor(target: KOperand, vars: Iterable<KOperand>) {
    this.target = operand("KOccurTerm", "target", target);
    this.vars = operands("KOccurTerm", "vars", vars);
    commonProblem("KOccurTerm", [this.target, ...this.vars]);
  }
}

function flag(what: string, value: unknown): boolean {
  if (typeof value === "boolean") return value;
  throw new TypeError(`KOccurrence: ${what} must be true or false, not ${show(value)}`);
}

export class KOccurrence extends KConstraint {
  /** The count is at least `v1` if `atLeast`, and at most `v1` if `atMost`. */
  constructor(oc: KOccurTerm, v1: KOperand, atLeast: boolean, atMost: boolean);
  /** The number of `variables` whose value is among `targets` lies in `minOccur..maxOccur`. */
  constructor(variables: Iterable<KOperand>, targets: Iterable<number>, minOccur: number, maxOccur: number);
  constructor(
    counted: KOccurTerm | Iterable<KOperand>,
    second: KOperand | Iterable<number>,
    low: boolean | number,
    high: boolean | number,
  ) {
    const where = "KOccurrence";
    const isTerm = counted instanceof KOccurTerm;
    const terms = isTerm ? counted.vars : operands(where, "variables", counted);
    const targets = isTerm ? EMPTY : domainOf(integers(where, "targets", second as Iterable<number>));
    const limits: [Comparison, KOperand][] = [];
    if (!isTerm) limits.push([">=", integer(where, "minOccur", low)], ["<=", integer(where, "maxOccur", high)]);
    if (isTerm && flag("atLeast", low)) limits.push([">=", operand(where, "v1", second)]);
    if (isTerm && flag("atMost", high)) limits.push(["<=", operand(where, "v1", second)]);
    const parts = [...terms, ...limits.map(([, bound]) => bound), ...(isTerm ? [counted.target] : [])];
    super(where, parts, (model) => {
      const counting = {
        kind: "occurrence",
        variables: idsOf(terms, model),
        target: isTerm ? idOf(counted.target, model) : targets,
      } as const;
      return conjunction(limits.map(([comparison, bound]) => ({ ...counting, comparison, bound: idOf(bound, model) })));
    });
  }
}

/** `values[i]` is taken between `lowerBound[i]` and `upperBound[i]` times, and no other value is taken. */
export class KGlobalCardinalityConstraint extends KConstraint {
  constructor(
    name: string,
    vars: Iterable<KOperand>,
    values: Iterable<number>,
    lowerBound: Iterable<number>,
    upperBound: Iterable<number>,
  ) {
    const where = labelled("KGlobalCardinalityConstraint", name);
    const terms = operands(where, "vars", vars);
    const cover = integers(where, "values", values);
    const least = integers(where, "lowerBound", lowerBound);
    const most = integers(where, "upperBound", upperBound);
    sameLength(where, { values: cover, lowerBound: least, upperBound: most });
    super(where, terms, (model) => ({
      kind: "cardinality",
      variables: idsOf(terms, model),
      values: cover,
      atLeast: idsOf(least, model),
      atMost: idsOf(most, model),
      closed: true,
      filtering: "domain",
    }));
  }
}
