import type { Comparison, Filtering } from "../../model/constraint.js";
import { domainOf, EMPTY } from "../../model/domain.js";
import { conjunction } from "../../model/shorthand.js";
import { noMore } from "../../solver/arguments.js";
import { flag, integer, integers, labelled, option, sameLength } from "../arguments.js";
import { KConstraint } from "../constraint.js";
import { COUNT } from "../functions.js";
import { type KExpression, KFunctionTerm, type KTerm, type Operand, operand, operands } from "../term.js";

/** How `KAllDifferent` filters. It changes the speed of the search, and never its solutions. */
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
  /** Removes the value of a fixed variable from the others. This is the default. */
  static readonly FORWARD_CHECKING = "FORWARD_CHECKING";
  /** Narrows the bounds, by Hall intervals. */
  static readonly BOUND_CONSISTENCY = "BOUND_CONSISTENCY";
  /** Removes every value that is in no solution, by matching. */
  static readonly GENERALIZED_ARC_CONSISTENCY = "GENERALIZED_ARC_CONSISTENCY";
  /** The same, by a cardinality constraint. */
  static readonly USING_GCC = "USING_GCC";

  constructor(
    name: string,
    vars: Iterable<KExpression>,
    alg: KAllDifferentAlgorithm = "FORWARD_CHECKING",
    ...extra: []
  ) {
    const where = labelled("KAllDifferent", name);
    noMore(where, extra);
    const terms = operands(where, "vars", vars);
    const filtering = option(where, "alg", ALL_DIFFERENT_FILTERINGS, alg);
    super(where, [terms], (translation) => ({
      kind: "allDifferent",
      variables: translation.integers(terms),
      except: EMPTY,
      filtering,
    }));
  }
}

/** No two of `vars` are equal, unless their value is one of the `exceptions`. */
export class KAllDifferentExcept extends KConstraint {
  constructor(name: string, vars: Iterable<KExpression>, exceptions: Iterable<number>, ...extra: []) {
    const where = labelled("KAllDifferentExcept", name);
    noMore(where, extra);
    const [terms, values] = [operands(where, "vars", vars), integers(where, "exceptions", exceptions)];
    super(where, [terms, values], (translation) => ({
      kind: "allDifferent",
      variables: translation.integers(terms),
      except: domainOf(values),
    }));
  }
}

/** The term for the number of `vars` that equal `target`. */
export class KOccurTerm extends KFunctionTerm {
  /** The value that is counted. */
  readonly target: KTerm | number;
  /** Where it is counted. */
  readonly vars: readonly (KTerm | number)[];

  constructor(target: KExpression, vars: Iterable<KExpression>, ...extra: []) {
    const where = "KOccurTerm";
    noMore(where, extra);
    const [value, terms] = [operand(where, "target", target), operands(where, "vars", vars)];
    super(where, COUNT, [value, ...terms], [value, terms]);
    this.target = value;
    this.vars = terms;
  }
}

/** Bounds how often a value, or any of a set of values, is taken. */
export class KOccurrence extends KConstraint {
  /** The count is at least `v1` if `atLeast`, and at most `v1` if `atMost`. */
  constructor(oc: KOccurTerm, v1: KExpression, atLeast: boolean, atMost: boolean);
  /** The number of `variables` whose value is among `targets` lies in `minOccur..maxOccur`. */
  constructor(variables: Iterable<KExpression>, targets: Iterable<number>, minOccur: number, maxOccur: number);
  constructor(counted: unknown, second: unknown, low: unknown, high: unknown, ...extra: []) {
    const where = "KOccurrence";
    noMore(where, extra);
    const isTerm = counted instanceof KOccurTerm;
    const terms = isTerm ? counted.vars : operands(where, "variables", counted);
    const targets = isTerm ? counted.target : integers(where, "targets", second);
    const limits: [Comparison, Operand][] = [];
    if (!isTerm) limits.push([">=", integer(where, "minOccur", low)], ["<=", integer(where, "maxOccur", high)]);
    if (isTerm && flag(where, "atLeast", low)) limits.push([">=", operand(where, "v1", second)]);
    if (isTerm && flag(where, "atMost", high)) limits.push(["<=", operand(where, "v1", second)]);
    super(where, [terms, targets, ...limits.map(([, bound]) => bound)], (translation) => {
      const counting = {
        kind: "occurrence",
        variables: translation.integers(terms),
        target: Array.isArray(targets) ? domainOf(targets) : translation.integer(targets),
      } as const;
      return conjunction(
        limits.map(([comparison, bound]) => ({ ...counting, comparison, bound: translation.integer(bound) })),
      );
    });
  }
}

/** `values[i]` is taken between `lowerBound[i]` and `upperBound[i]` times, and no other value is taken. */
export class KGlobalCardinalityConstraint extends KConstraint {
  constructor(
    name: string,
    vars: Iterable<KExpression>,
    values: Iterable<number>,
    lowerBound: Iterable<KExpression>,
    upperBound: Iterable<KExpression>,
    ...extra: []
  ) {
    const where = labelled("KGlobalCardinalityConstraint", name);
    noMore(where, extra);
    const terms = operands(where, "vars", vars);
    const cover = integers(where, "values", values);
    const least = operands(where, "lowerBound", lowerBound);
    const most = operands(where, "upperBound", upperBound);
    sameLength(where, { values: cover, lowerBound: least, upperBound: most });
    super(where, [terms, cover, least, most], (translation) => ({
      kind: "cardinality",
      variables: translation.integers(terms),
      values: cover,
      atLeast: translation.integers(least),
      atMost: translation.integers(most),
      closed: true,
      filtering: "domain",
    }));
  }
}

/** `vars` take exactly `count` distinct values. */
export class KNValue extends KConstraint {
  constructor(name: string, count: KExpression, vars: Iterable<KExpression>, ...extra: []) {
    const where = labelled("KNValue", name);
    noMore(where, extra);
    const [distinct, terms] = [operand(where, "count", count), operands(where, "vars", vars)];
    super(where, [distinct, terms], (translation) => ({
      kind: "distinctValues",
      variables: translation.integers(terms),
      count: translation.integer(distinct),
    }));
  }
}

/** Item `i` goes into bin `bins[i]`, counted from 0, and each of the `loads` is the total weight in its bin. */
export class KBinPacking extends KConstraint {
  constructor(
    name: string,
    bins: Iterable<KExpression>,
    weights: Iterable<number>,
    loads: Iterable<KExpression>,
    ...extra: []
  ) {
    const where = labelled("KBinPacking", name);
    noMore(where, extra);
    const [places, sizes] = [operands(where, "bins", bins), integers(where, "weights", weights)];
    const totals = operands(where, "loads", loads);
    sameLength(where, { bins: places, weights: sizes });
    super(where, [places, sizes, totals], (translation) => ({
      kind: "binPacking",
      bins: translation.integers(places),
      weights: sizes,
      loads: translation.integers(totals),
      first: 0,
    }));
  }
}
