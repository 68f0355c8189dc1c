import { describe, expect, test } from "vitest";
import * as K from "../../src/index.js";
import { assignmentsOf } from "../support/brute-force.js";

type Build = (...variables: K.KIntVar[]) => K.KConstraint;
type Meaning = (...values: number[]) => boolean;

const VALUES = [0, 1, 2, 3];
const MATRIX = [
  [1, 0, 3],
  [2, 3, 1],
  [0, 2, 2],
];
const PAIRS = [
  [0, 1],
  [1, 3],
  [2, 2],
  [9, 0],
];
const count = (values: number[], ...targets: number[]) => values.filter((value) => targets.includes(value)).length;
const isTour = (a: number, b: number, c: number) => ["1,2,0", "2,0,1"].includes([a, b, c].join());

class Divides extends K.KACBinConstraint {
  override testIfSatisfied(a: number, b: number) {
    return b % a === 0;
  }
}

class OddSum extends K.KGeneralizedArcConsistencyConstraint {
  override testIfSatisfied(values: readonly number[]) {
    return values.reduce((a, b) => a + b) % 2 === 1;
  }
}

const ALL_DIFFERENT = ["FORWARD_CHECKING", "BOUND_CONSISTENCY", "GENERALIZED_ARC_CONSISTENCY", "USING_GCC"] as const;
const BINARY = ["ALGORITHM_AC2001", "ALGORITHM_AC3"] as const;
const NARY = ["GENERALIZED_ARC_CONSISTENCY", "ARC_CONSISTENCY", "FORWARD_CHECKING"] as const;

type Form = [name: string, build: Build, meaning: Meaning];

const FORMS: Form[] = [
  [
    "linear",
    (a, b, c) => K.KTerm.sum([a, b, 1], [2, -3, 2]).plus(c.times(2)).le(c.minus(1)),
    (a, b, c) => 2 * a - 3 * b + 2 + 2 * c <= c - 1,
  ],
  ["eq, ne", (a, b, c) => new K.KConjunction(a.eq(b), b.ne(c)), (a, b, c) => a === b && b !== c],
  [
    "lt, gt, ge",
    (a, b, c) => new K.KDisjunction(a.lt(b), new K.KConjunction(b.gt(c), a.ge(3))),
    (a, b, c) => a < b || (b > c && a >= 3),
  ],
  ["KTimes", (a, b, c) => new K.KTimes(a, b, c), (a, b, c) => a * b === c],
  ["KDiv", (a, b, c) => new K.KDiv(a, b, c), (a, b, c) => Math.trunc(a / b) === c],
  ["KMod", (a, b, c) => new K.KMod(a, b, c), (a, b, c) => a % b === c],
  ["KPow", (a, b, c) => new K.KPow(a, b, c), (a, b, c) => a ** b === c],
  ["KAbs", (a) => new K.KAbs(-2, a), (a) => a === 2],
  ["KMax", (a, b, c) => new K.KMax("", a, new K.KIntVarArray([b, c])), (a, b, c) => a === Math.max(b, c)],
  ["KMin", (a, b, c) => new K.KMin("", a, [b, c, 2]), (a, b, c) => a === Math.min(b, c, 2)],
  ...ALL_DIFFERENT.map((alg): Form => [
    `KAllDifferent ${alg}`,
    (a, b, c) => new K.KAllDifferent("", [a, b, c], alg),
    (a, b, c) => new Set([a, b, c]).size === 3,
  ]),
  ["KElement", (a, b) => new K.KElement(a, new K.KIntArray([3, 0, 2]), b, -1, "e"), (a, b) => a === [3, 0, 2][b - 1]],
  ["KElement in Kalis's order", (a, b, c) => new K.KElement([c, 1], b, a), (a, b, c) => a === [c, 1][b]],
  ["KElement2D", (a, b, c) => new K.KElement2D(MATRIX, a, b, c, -1, 1, "e"), (a, b, c) => MATRIX[a - 1]?.[b + 1] === c],
  [
    "KElement2D of a term",
    (a, b, c) => new K.KElement2D(new K.KEltTerm2D(new K.KIntMatrix(2, 3, 1).set(1, 0, 3), a.plus(1), b), c),
    (a, b, c) => a === 0 && [3, 1, 1][b] === c,
  ],
  [
    "KOccurrence at least",
    (a, b, c) => new K.KOccurrence(new K.KOccurTerm(1, [a, b]), c, true, false),
    (a, b, c) => count([a, b], 1) >= c,
  ],
  [
    "KOccurrence at most",
    (a, b, c) => new K.KOccurrence(new K.KOccurTerm(c, [a, b]), 1, false, true),
    (a, b, c) => count([a, b], c) <= 1,
  ],
  [
    "KOccurrence exactly",
    (a, b, c) => new K.KOccurrence(new K.KOccurTerm(1, [a, b]), c, true, true),
    (a, b, c) => count([a, b], 1) === c,
  ],
  ["KOccurrence with no flag", (a, b) => new K.KOccurrence(new K.KOccurTerm(1, [a, b]), 9, false, false), () => true],
  [
    "KOccurrence of a set",
    (a, b, c) => new K.KOccurrence([a, b, c], [0, 3], 1, 2),
    (a, b, c) => [1, 2].includes(count([a, b, c], 0, 3)),
  ],
  [
    "KGlobalCardinalityConstraint",
    (a, b, c) => new K.KGlobalCardinalityConstraint("", [a, b, c], [0, 2], [1, 0], [2, 2]),
    (a, b, c) => count([a, b, c], 0, 2) === 3 && [1, 2].includes(count([a, b, c], 0)),
  ],
  ["KCycle", (a, b, c) => new K.KCycle([a, b, c]), isTour],
  ["KCycle of one node", (a, b) => new K.KCycle([a], b, [[2]]), (a, b) => a === 0 && b === 2],
  [
    "KCycle with predecessors",
    (a, b, c, d) => new K.KCycle([a, b, c], [d, 0, 1]),
    (a, b, c, d) => [a, b, c, d].join() === "1,2,0,2",
  ],
  [
    "KCycle with distance",
    (a, b, c, d) => new K.KCycle([a, b, c], undefined, d, MATRIX),
    (a, b, c, d) => isTour(a, b, c) && d === MATRIX[0][a] + MATRIX[1][b] + MATRIX[2][c],
  ],
  ...BINARY.flatMap((alg): Form[] => [
    [`KACBinConstraint ${alg}`, (a, b) => new Divides(a, b, alg), (a, b) => b % a === 0],
    [
      `KACBinConstraint of a function ${alg}`,
      (a, b) => new K.KACBinConstraint(a, b, (x, y) => x > 2 * y, alg),
      (a, b) => a > 2 * b,
    ],
    [
      `KACBinTableConstraint ${alg}`,
      (a, b) => new K.KACBinTableConstraint(a, b, new K.KTupleArray(PAIRS), alg),
      (a, b) => PAIRS.some(([x, y]) => x === a && y === b),
    ],
  ]),
  ...NARY.flatMap((alg): Form[] => [
    [
      `KGeneralizedArcConsistencyConstraint ${alg}`,
      (a, b, c) => new OddSum([a, b, a, c], alg),
      (_, b, c) => (b + c) % 2 === 1,
    ],
    [
      `KGeneralizedArcConsistencyTableConstraint ${alg}`,
      (a, b, c) => new K.KGeneralizedArcConsistencyTableConstraint([a, b, c], MATRIX, alg),
      (a, b, c) => MATRIX.some((row) => row.join() === [a, b, c].join()),
    ],
  ]),
  ["an empty table", (a, b) => new K.KACBinTableConstraint(a, b, []), () => false],
  [
    "KCumulative",
    (a, b, c) =>
      new K.KCumulative(
        "",
        [
          { start: a, duration: 2 },
          { start: b, duration: 1, when: c.ge(2) },
        ],
        [2, 2],
        3,
      ),
    (a, b, c) => c < 2 || b < a || b > a + 1,
  ],
  [
    "KDisjunctive",
    (a, b, c) =>
      new K.KDisjunctive("", [
        { start: a, duration: 2 },
        { start: b, duration: c },
      ]),
    (a, b, c) => c === 0 || b + c <= a || b >= a + 2,
  ],
  [
    "KDiffn",
    (a, b) =>
      new K.KDiffn("", [
        { x: a, y: b, width: 1, height: 1 },
        { x: 1, y: 1, width: 2, height: 1 },
      ]),
    (a, b) => b !== 1 || a < 1 || a > 2,
  ],
];

function check(build: Build, meaning: Meaning) {
  const problem = new K.KProblem();
  const variables = [...new K.KIntVarArray(problem, 4, 0, 3)];
  const found = new K.KSolver(problem.post(build(...variables)))
    .findAllSolutions()
    .map((solution) => solution.getValues(variables).join());
  const expected = assignmentsOf(
    variables.map(() => VALUES),
    [],
  ).filter((values) => meaning(...values));
  expect(found.sort()).toEqual(expected.map(String));
}

describe.each(FORMS)("%s", (_, build, meaning) => {
  test("posted", () => check(build, meaning));
  test("as the condition of a guard", () =>
    check(
      (...v) => new K.KGuard(build(...v), v[3].eq(1)),
      (...v) => !meaning(...v) || v[3] === 1,
    ));
  test("as the consequence of a guard", () =>
    check(
      (...v) => new K.KGuard(v[3].ge(2), build(...v)),
      (...v) => v[3] < 2 || meaning(...v),
    ));
  test("nested in an equivalence", () =>
    check(
      (...v) => new K.KEquiv(v[3].le(1), new K.KGuard(new K.KEquiv(v[0].eq(1), build(...v)), v[1].eq(2))),
      (...v) => v[3] <= 1 === ((v[0] === 1) !== meaning(...v) || v[1] === 2),
    ));
});

/** The last variable's values after propagation. */
function pruned(domains: number[][], build: Build) {
  const problem = new K.KProblem();
  const variables = domains.map((values) => new K.KIntVar(problem, "", values));
  return problem
    .post(build(...variables))
    .propagate()
    ?.getValues(variables[variables.length - 1]);
}

describe("each algorithm prunes as it says", () => {
  test.each([
    ["FORWARD_CHECKING", [1, 2, 4, 6, 7, 9]],
    ["BOUND_CONSISTENCY", [4, 6, 7, 9]],
    ["GENERALIZED_ARC_CONSISTENCY", [7, 9]],
    ["USING_GCC", [7, 9]],
  ] as const)("all-different by %s", (alg, values) => {
    expect(
      pruned([[1, 2], [1, 2], [4, 6], [4, 6], [8], [1, 2, 4, 6, 7, 8, 9]], (...v) => new K.KAllDifferent("", v, alg)),
    ).toEqual(values);
  });

  const isSum = ([a, b, c]: readonly number[]) => a + b === c;
  const sums = assignmentsOf([VALUES, VALUES, VALUES], []).filter(isSum);
  test.each([
    ["GENERALIZED_ARC_CONSISTENCY", [1, 3], [1, 3], [1]],
    ["ARC_CONSISTENCY", VALUES, [1, 3], [1]],
    ["FORWARD_CHECKING", VALUES, VALUES, [1]],
  ] as const)("a test and a table by %s, with three, two and one variables open", (alg, ...expected) => {
    const cases = [
      [[1, 3], [0, 2], VALUES],
      [[1], [0, 2], VALUES],
      [[1], [0], VALUES],
    ];
    expect(
      cases.map((domains) => pruned(domains, (...v) => new K.KGeneralizedArcConsistencyConstraint(v, isSum, alg))),
    ).toEqual(expected);
    expect(
      cases.map((domains) => pruned(domains, (...v) => new K.KGeneralizedArcConsistencyTableConstraint(v, sums, alg))),
    ).toEqual(expected);
  });

  test("AC3 and AC2001 prune alike, and AC2001 makes fewer tests", () => {
    const [ac2001, ac3] = BINARY.map((alg) => {
      const problem = new K.KProblem();
      const [x, y] = new K.KIntVarArray(problem, 2, 0, 40);
      let tests = 0;
      problem.post(new K.KACBinConstraint(x, y, (a, b) => ++tests > 0 && (a < b || a === 3), alg), y.le(x));
      return { values: problem.propagate()?.getValues(x), tests };
    });
    expect([ac2001.values, ac3.values]).toEqual([
      [0, 1, 2, 3],
      [0, 1, 2, 3],
    ]);
    expect(ac2001.tests).toBeLessThan(ac3.tests / 2);
  });

  test("a test's tuples are not listed in advance", () => {
    const problem = new K.KProblem();
    const digits = new K.KIntVarArray(problem, 12, 0, 9);
    let tests = 0;
    problem.post(
      new K.KGeneralizedArcConsistencyConstraint(
        digits,
        (values) => ++tests > 0 && values.reduce((a, b) => a + b) % 7 === 3,
      ),
    );
    expect(new K.KSolver(problem).solve().status).toBe("feasible");
    expect(tests).toBeLessThan(10_000);
  });

  test("KCycle bounds the distance, and removes arcs that are too dear", () => {
    // Two pairs of close cities, far apart: the cheapest arcs alone would allow a length of 4.
    const places = [0, 1, 100, 101];
    const distances = places.map((a) => places.map((b) => Math.abs(a - b)));
    const problem = new K.KProblem();
    const next = [...new K.KIntVarArray(problem, 4, 0, 3)];
    const length = new K.KIntVar(problem, "length", 0, 1000);
    expect(
      problem
        .post(new K.KCycle(next, length, distances))
        .propagate()
        ?.getMin(length),
    ).toBe(202);
    distances[0][3] = distances[3][0] = 130;
    const other = new K.KProblem();
    const successors = [...new K.KIntVarArray(other, 4, 0, 3)];
    expect(
      other
        .post(new K.KCycle(successors, new K.KIntVar(other, "", 0, 210), distances))
        .propagate()
        ?.getValues(successors[0]),
    ).toEqual([1, 2]);
  });
});
