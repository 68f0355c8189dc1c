import type { Filtering } from "../../model/constraint.js";
import { noMore, show } from "../../solver/arguments.js";
import { labelled, option, rows } from "../arguments.js";
import { KConstraint } from "../constraint.js";
import { type KExpression, operand, operands } from "../term.js";

/** How a constraint on two variables filters. Both ways are arc consistent. */
export type KBinaryAlgorithm = "ALGORITHM_AC2001" | "ALGORITHM_AC3";
/** How a test or a table filters: always, once two variables are open, or once one is. */
export type KNaryAlgorithm = "GENERALIZED_ARC_CONSISTENCY" | "ARC_CONSISTENCY" | "FORWARD_CHECKING";

type Tuples = Iterable<Iterable<number>>;
type BinaryTest = (val1: number, val2: number) => boolean;
type NaryTest = (values: readonly number[]) => boolean;

const BINARY_FILTERINGS: Readonly<Record<KBinaryAlgorithm, Filtering>> = {
  ALGORITHM_AC2001: "ac2001",
  ALGORITHM_AC3: "ac3",
};

const NARY_FILTERINGS: Readonly<Record<KNaryAlgorithm, Filtering>> = {
  GENERALIZED_ARC_CONSISTENCY: "domain",
  ARC_CONSISTENCY: "pairs",
  FORWARD_CHECKING: "value",
};

/** Splits the arguments that follow the variables, of which a test function is optional. */
function optionsOf<Test>(rest: readonly unknown[]): [test: Test | undefined, ...others: unknown[]] {
  return typeof rest[0] === "function" ? [rest[0] as Test, ...rest.slice(1)] : [undefined, ...rest];
}

function verdict(where: string, answer: unknown): boolean {
  if (typeof answer === "boolean") return answer;
  throw new TypeError(`${where}: the test must return true or false, not ${show(answer)}`);
}

function noTest(where: string): never {
  throw new TypeError(`${where}: give a test function, or override testIfSatisfied`);
}

/** Holds when a test accepts the two values. Pass the test, or override `testIfSatisfied`. It must be a pure function. */
export class KACBinConstraint extends KConstraint {
  /** Arc consistency that remembers each support. This is the default. */
  static readonly ALGORITHM_AC2001 = "ALGORITHM_AC2001";
  /** Arc consistency that seeks each support afresh. */
  static readonly ALGORITHM_AC3 = "ALGORITHM_AC3";
  /** @internal */
  private readonly givenTest: BinaryTest | undefined;

  constructor(v1: KExpression, v2: KExpression, alg?: KBinaryAlgorithm, name?: string);
  constructor(v1: KExpression, v2: KExpression, test: BinaryTest, alg?: KBinaryAlgorithm, name?: string);
  constructor(v1: KExpression, v2: KExpression, ...rest: unknown[]) {
    const [givenTest, alg = "ALGORITHM_AC2001", name, ...extra] = optionsOf<BinaryTest>(rest);
    const where = labelled("KACBinConstraint", name);
    noMore(where, extra);
    const pair = [operand(where, "v1", v1), operand(where, "v2", v2)];
    const filtering = option(where, "alg", BINARY_FILTERINGS, alg);
    if (givenTest === undefined && new.target === KACBinConstraint) noTest(where);
    const test: NaryTest = (values) => verdict(where, this.testIfSatisfied(values[0], values[1]));
    super(where, pair, (translation) => ({
      kind: "predicate",
      variables: translation.integers(pair),
      test,
      filtering,
    }));
    this.givenTest = givenTest;
  }

  /** Whether the values satisfy the constraint. */
  testIfSatisfied(val1: number, val2: number): boolean {
    return (this.givenTest ?? noTest(this.where))(val1, val2);
  }
}

/** `(v1, v2)` is one of the listed pairs. */
export class KACBinTableConstraint extends KConstraint {
  /** Arc consistency that remembers each support. This is the default. */
  static readonly ALGORITHM_AC2001 = "ALGORITHM_AC2001";
  /** Arc consistency that seeks each support afresh. */
  static readonly ALGORITHM_AC3 = "ALGORITHM_AC3";

  constructor(
    v1: KExpression,
    v2: KExpression,
    truthTable: Tuples,
    alg: KBinaryAlgorithm = "ALGORITHM_AC2001",
    name = "",
    ...extra: []
  ) {
    const where = labelled("KACBinTableConstraint", name);
    noMore(where, extra);
    const pair = [operand(where, "v1", v1), operand(where, "v2", v2)];
    const allowed = rows(where, "truthTable", truthTable, 2);
    const filtering = option(where, "alg", BINARY_FILTERINGS, alg);
    super(where, pair, (translation) => ({
      kind: "table",
      variables: translation.integers(pair),
      rows: allowed,
      filtering,
    }));
  }
}

/** Holds when a test accepts the values. Pass the test, or override `testIfSatisfied`. It must be a pure function. */
export class KGeneralizedArcConsistencyConstraint extends KConstraint {
  /** Removes every value that has no support. This is the default. */
  static readonly GENERALIZED_ARC_CONSISTENCY = "GENERALIZED_ARC_CONSISTENCY";
  /** Filters once only two variables are open. */
  static readonly ARC_CONSISTENCY = "ARC_CONSISTENCY";
  /** Filters once only one variable is open. */
  static readonly FORWARD_CHECKING = "FORWARD_CHECKING";
  /** @internal */
  private readonly givenTest: NaryTest | undefined;

  constructor(vars: Iterable<KExpression>, alg?: KNaryAlgorithm, name?: string);
  constructor(vars: Iterable<KExpression>, test: NaryTest, alg?: KNaryAlgorithm, name?: string);
  constructor(vars: Iterable<KExpression>, ...rest: unknown[]) {
    const [givenTest, alg = "GENERALIZED_ARC_CONSISTENCY", name, ...extra] = optionsOf<NaryTest>(rest);
    const where = labelled("KGeneralizedArcConsistencyConstraint", name);
    noMore(where, extra);
    const terms = operands(where, "vars", vars);
    const filtering = option(where, "alg", NARY_FILTERINGS, alg);
    if (givenTest === undefined && new.target === KGeneralizedArcConsistencyConstraint) noTest(where);
    // The test gets a copy, so that sorting or keeping it does no harm.
    const test: NaryTest = (values) => verdict(where, this.testIfSatisfied(values.slice()));
    super(where, [terms], (translation) => ({
      kind: "predicate",
      variables: translation.integers(terms),
      test,
      filtering,
    }));
    this.givenTest = givenTest;
  }

  /** Whether the values satisfy the constraint. */
  testIfSatisfied(values: readonly number[]): boolean {
    return (this.givenTest ?? noTest(this.where))(values);
  }
}

/** `vars` equals one of the listed tuples. */
export class KGeneralizedArcConsistencyTableConstraint extends KConstraint {
  /** Removes every value that has no support. This is the default. */
  static readonly GENERALIZED_ARC_CONSISTENCY = "GENERALIZED_ARC_CONSISTENCY";
  /** Filters once only two variables are open. */
  static readonly ARC_CONSISTENCY = "ARC_CONSISTENCY";
  /** Filters once only one variable is open. */
  static readonly FORWARD_CHECKING = "FORWARD_CHECKING";

  constructor(
    vars: Iterable<KExpression>,
    truthTable: Tuples,
    alg: KNaryAlgorithm = "GENERALIZED_ARC_CONSISTENCY",
    name = "",
    ...extra: []
  ) {
    const where = labelled("KGeneralizedArcConsistencyTableConstraint", name);
    noMore(where, extra);
    const terms = operands(where, "vars", vars);
    const allowed = rows(where, "truthTable", truthTable, terms.length);
    const filtering = option(where, "alg", NARY_FILTERINGS, alg);
    super(where, [terms], (translation) => ({
      kind: "table",
      variables: translation.integers(terms),
      rows: allowed,
      filtering,
    }));
  }
}
