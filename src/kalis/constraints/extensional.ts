import type { Filtering } from "../../model/constraint.js";
import { labelled, option, rows, show } from "../arguments.js";
import { KConstraint } from "../constraint.js";
import { idsOf, type KOperand, operand, operands } from "../term.js";

export type KBinaryAlgorithm = "ALGORITHM_AC2001" | "ALGORITHM_AC3";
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
function optionsOf<Test>(
  rest: readonly unknown[],
): [test: Test | undefined, alg: string | undefined, name: string | undefined] {
  return (typeof rest[0] === "function" ? rest : [undefined, ...rest]) as [
    Test | undefined,
    string | undefined,
    string | undefined,
  ];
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
  static readonly ALGORITHM_AC2001 = "ALGORITHM_AC2001";
  static readonly ALGORITHM_AC3 = "ALGORITHM_AC3";
  /** @internal */
  private readonly givenTest: BinaryTest | undefined;

  constructor(v1: KOperand, v2: KOperand, alg?: KBinaryAlgorithm, name?: string);
  constructor(v1: KOperand, v2: KOperand, test: BinaryTest, alg?: KBinaryAlgorithm, name?: string);
  constructor(v1: KOperand, v2: KOperand, ...rest: unknown[]) {
    const [givenTest, alg = "ALGORITHM_AC2001", name = ""] = optionsOf<BinaryTest>(rest);
    const where = labelled("KACBinConstraint", name);
    const pair = [operand(where, "v1", v1), operand(where, "v2", v2)];
    const filtering = option(where, "alg", BINARY_FILTERINGS, alg);
    if (givenTest === undefined && new.target === KACBinConstraint) noTest(where);
    const test: NaryTest = (values) => verdict(where, this.testIfSatisfied(values[0], values[1]));
    super(where, pair, (model) => ({ kind: "predicate", variables: idsOf(pair, model), test, filtering }));
    this.givenTest = givenTest;
  }

  testIfSatisfied(val1: number, val2: number): boolean {
    return (this.givenTest ?? noTest(this.where))(val1, val2);
  }
}

/** `(v1, v2)` is one of the listed pairs. */
export class KACBinTableConstraint extends KConstraint {
  static readonly ALGORITHM_AC2001 = "ALGORITHM_AC2001";
  static readonly ALGORITHM_AC3 = "ALGORITHM_AC3";

  constructor(v1: KOperand, v2: KOperand, truthTable: Tuples, alg: KBinaryAlgorithm = "ALGORITHM_AC2001", name = "") {
    const where = labelled("KACBinTableConstraint", name);
    const pair = [operand(where, "v1", v1), operand(where, "v2", v2)];
    const allowed = rows(where, "truthTable", truthTable, 2);
    const filtering = option(where, "alg", BINARY_FILTERINGS, alg);
    super(where, pair, (model) => ({ kind: "table", variables: idsOf(pair, model), rows: allowed, filtering }));
  }
}

/** Holds when a test accepts the values. Pass the test, or override `testIfSatisfied`. It must be a pure function. */
export class KGeneralizedArcConsistencyConstraint extends KConstraint {
  static readonly GENERALIZED_ARC_CONSISTENCY = "GENERALIZED_ARC_CONSISTENCY";
  static readonly ARC_CONSISTENCY = "ARC_CONSISTENCY";
  static readonly FORWARD_CHECKING = "FORWARD_CHECKING";
  /** @internal */
  private readonly givenTest: NaryTest | undefined;

  constructor(vars: Iterable<KOperand>, alg?: KNaryAlgorithm, name?: string);
  constructor(vars: Iterable<KOperand>, test: NaryTest, alg?: KNaryAlgorithm, name?: string);
  constructor(vars: Iterable<KOperand>, ...rest: unknown[]) {
    const [givenTest, alg = "GENERALIZED_ARC_CONSISTENCY", name = ""] = optionsOf<NaryTest>(rest);
    const where = labelled("KGeneralizedArcConsistencyConstraint", name);
    const terms = operands(where, "vars", vars);
    const filtering = option(where, "alg", NARY_FILTERINGS, alg);
    if (givenTest === undefined && new.target === KGeneralizedArcConsistencyConstraint) noTest(where);
    // The test gets a copy, so that sorting or keeping it does no harm.
    const test: NaryTest = (values) => verdict(where, this.testIfSatisfied(values.slice()));
    super(where, terms, (model) => ({ kind: "predicate", variables: idsOf(terms, model), test, filtering }));
    this.givenTest = givenTest;
  }

  testIfSatisfied(values: readonly number[]): boolean {
    return (this.givenTest ?? noTest(this.where))(values);
  }
}

/** `vars` equals one of the listed tuples. */
export class KGeneralizedArcConsistencyTableConstraint extends KConstraint {
  static readonly GENERALIZED_ARC_CONSISTENCY = "GENERALIZED_ARC_CONSISTENCY";
  static readonly ARC_CONSISTENCY = "ARC_CONSISTENCY";
  static readonly FORWARD_CHECKING = "FORWARD_CHECKING";

  constructor(
    vars: Iterable<KOperand>,
    truthTable: Tuples,
    alg: KNaryAlgorithm = "GENERALIZED_ARC_CONSISTENCY",
    name = "",
  ) {
    const where = labelled("KGeneralizedArcConsistencyTableConstraint", name);
    const terms = operands(where, "vars", vars);
    const allowed = rows(where, "truthTable", truthTable, terms.length);
    const filtering = option(where, "alg", NARY_FILTERINGS, alg);
    super(where, terms, (model) => ({ kind: "table", variables: idsOf(terms, model), rows: allowed, filtering }));
  }
}
