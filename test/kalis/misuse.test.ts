import { describe, expect, test } from "vitest";
import * as K from "../../src/index.js";

type Callable = (...args: unknown[]) => unknown;

const problem = new K.KProblem();
const [x, y] = new K.KIntVarArray(problem, 2, 0, 1, "x");
const [b, real, set] = [new K.KBoolVar(problem), new K.KFloatVar(problem, "f", 0, 0), new K.KSetVar(problem, "s", [1])];
const task = new K.KTaskVar(problem, "t", { duration: 1, deadline: 1 });
const graph = new K.KGraphVar(problem, "g", 1, [], { directed: true });
const [c, pair, box] = [x.le(y), [x, y], { x, y, width: 1, height: 1 }];
const selectors = [new K.KInputOrder(), new K.KMinToMax()];
const solver = new K.KSolver(problem.minimize(x));
const solution = solver.solve().solution ?? expect.unreachable();
const domains = problem.propagate() ?? expect.unreachable();
const stranger = new K.KIntVar(new K.KProblem(), "stranger");

/** The longest list of arguments of each constructor. Those that are left out take none. */
const CONSTRUCTORS: Record<string, unknown[]> = {
  KProblem: [new K.KSession(), ""],
  KSolver: [problem, []],
  KIntVar: [problem, "", 0, 0],
  KBoolVar: [new K.KProblem(), ""],
  KFloatVar: [problem, "", 0, 0],
  KSetVar: [problem, "", []],
  KTaskVar: [problem, "", { duration: 0, deadline: 0 }],
  KGraphVar: [problem, "", 0, [], {}],
  KIntVarArray: [new K.KProblem(), 1, 0, 1, ""],
  KBoolVarArray: [problem, 0, ""],
  KFloatVarArray: [new K.KProblem(), 1, 0, 1, ""],
  KIntVarMatrix: [new K.KProblem(), 1, 1, 0, 1, ""],
  KBoolVarMatrix: [problem, 0, 0, ""],
  KFloatVarMatrix: [new K.KProblem(), 1, 1, 0, 1, ""],
  KIntArray: [[1]],
  KTupleArray: [[[1]]],
  KIntMatrix: [1, 1, 0, ""],
  KLinTerm: [pair, [1, 2], 3],
  KEltTerm: [pair, x],
  KEltTerm2D: [[[1]], x, y],
  KOccurTerm: [1, pair],
  KNot: [c],
  KGuard: [c, b],
  KEquiv: [c, b],
  KAbs: pair,
  ...Object.fromEntries(["KTimes", "KDiv", "KMod", "KPow"].map((name) => [name, [x, y, 1]])),
  ...Object.fromEntries(["KMax", "KMin", "KArgMax", "KArgMin", "KNValue"].map((name) => [name, ["", x, pair]])),
  KFloatFunction: ["sin", real, real],
  KAllDifferent: ["", pair, "USING_GCC"],
  KAllDifferentExcept: ["", pair, [0]],
  KOccurrence: [pair, [1], 0, 1],
  KGlobalCardinalityConstraint: ["", pair, [1], [0], [1]],
  KBinPacking: ["", pair, [1, 1], pair],
  KCycle: [[x], [y], 0, [[0]]],
  KSubcircuit: ["", pair],
  KInverse: ["", pair, pair],
  KElement: [x, pair, y, 0, ""],
  KElement2D: [[[1]], x, y, x, 0, 0, ""],
  KACBinConstraint: [x, y, () => true, "ALGORITHM_AC3", ""],
  KACBinTableConstraint: [x, y, [], "ALGORITHM_AC3", ""],
  KGeneralizedArcConsistencyConstraint: [pair, () => true, "FORWARD_CHECKING", ""],
  KGeneralizedArcConsistencyTableConstraint: [pair, [], "FORWARD_CHECKING", ""],
  KRegular: ["", pair, { start: 0, transitions: [] }, x],
  KLexOrder: ["", pair, pair, true],
  KValuePrecedence: ["", pair, [0, 1]],
  KCumulative: ["", [task], [1], 1],
  KDisjunctive: ["", [task], true],
  KDiffn: ["", [box], true],
  ...Object.fromEntries(["KAssignVar", "KAssignAndForbid", "KSplitDomain"].map((name) => [name, [...selectors, pair]])),
  KProbe: [...selectors, pair, 1],
  KSettleDisjunction: [[]],
  KBranchingSchemeArray: [[]],
};

const calls = (names: string, ...args: unknown[]) => names.split(" ").map((name) => [name, args] as const);
const searches = Object.getOwnPropertyNames(K.KSolver.prototype).filter((name) =>
  /^(solve|optimize|solutions|find)/.test(name),
);

/** Likewise for the methods. */
const METHODS = new Map<object, (readonly [string, unknown[]])[]>([
  [
    K.KTerm,
    [
      ...calls("of", x),
      ...calls("sum", pair, [1, 2]),
      ...calls("element", [pair], x, y),
      ...calls("product max min", x),
    ],
  ],
  [
    x,
    [
      ...calls("plus minus div mod eq ne le lt ge gt times", 2),
      ...calls("abs"),
      ...calls("between", 0, 1),
      ...calls("in", [1]),
    ],
  ],
  [c, [...calls("not"), ...calls("implies iff and or", b), ...calls("named", "")]],
  [b, [...calls("not"), ...calls("implies iff and or", c)]],
  [new K.KLinTerm(), calls("add", x, 2)],
  [
    set,
    [
      ...calls("union intersection difference symmetricDifference eq ne isSubsetOf isSupersetOf isDisjointFrom", [1]),
      ...calls("size"),
      ...calls("contains", 1),
    ],
  ],
  [task, calls("endsBefore startsAfter", task, 1)],
  [graph, [...calls("isConnected isAcyclic"), ...calls("isReachableFrom isTree", 0), ...calls("isPath", 0, 0)]],
  [new K.KIntVarArray(pair), [...calls("get", 0), ...calls("add", x)]],
  [new K.KIntMatrix(1, 1), [...calls("get", 0, 0), ...calls("set", 0, 0, 1)]],
  [new K.KBoolVarMatrix(new K.KProblem(), 1, 1), [...calls("get", 0, 0), ...calls("column", 0), ...calls("columns")]],
  [
    problem,
    [
      ...calls("thenMinimize thenMaximize maximize minimize setObjective", x),
      ...calls("setSense", "minimize"),
      ...calls("post", c),
      ...calls("propagate getNumberOfSolutions toFlatZinc"),
      ...calls("getSolution", 0),
    ],
  ],
  [
    solution,
    [
      ...calls("getValue", x),
      ...calls("getValues", pair),
      ...calls("holds", c),
      ...calls("getObjectiveValue", 0),
      ...calls("getObjectiveValues"),
    ],
  ],
  [domains, [...calls("getMin getMax getValues", x), ...calls("contains", x, 1)]],
  [solver, [...calls(searches.join(" "), { timeLimit: 0 }), ...calls("toFlatZinc")]],
]);

const HUGE = "x".repeat(100_000);
const CLASSES = Object.entries(K).filter(([name]) => /^K/.test(name) && name !== "KTerm") as [string, Callable][];
const ENTRIES: [name: string, call: Callable, args: unknown[]][] = [
  ...CLASSES.map(([name, type]): (typeof ENTRIES)[0] => [
    name,
    (...args) => Reflect.construct(type, args),
    CONSTRUCTORS[name] ?? [],
  ]),
  ...[...METHODS].flatMap(([owner, methods]) =>
    methods.map(([name, args]): (typeof ENTRIES)[0] => [
      name,
      (...given) => Reflect.get(owner, name).apply(owner, given),
      args,
    ]),
  ),
];

async function faultOf(call: Callable, args: unknown[]) {
  try {
    await call(...args);
    return undefined;
  } catch (error) {
    return error as Error;
  }
}

test("every constructor and method refuses one more argument, and junk in any place, in a few words", async () => {
  const faults: string[] = [];
  for (const [name, call, args] of ENTRIES) {
    expect([name, await faultOf(call, args)]).toEqual([name, undefined]);
    const junk = [Symbol(HUGE), { [HUGE]: HUGE }, [Symbol(HUGE)], 10n ** 999n];
    const misuses = [[...args, HUGE], ...args.flatMap((_, place) => junk.map((item) => args.with(place, item)))];
    for (const [index, misuse] of misuses.entries()) {
      const error = await faultOf(call, misuse);
      const isClear = (error instanceof TypeError || error instanceof RangeError) && /^\w[^:]*: /.test(error.message);
      if (!isClear || error.message.length > 300) faults.push(`${name} #${index}: ${error?.message.slice(0, 100)}`);
    }
  }
  expect(faults).toEqual([]);
});

describe("misuse is explained", () => {
  test.each<[() => unknown, string]>([
    [
      () => solver.solve({ timelimit: 5 } as never),
      'solve: there is no option "timelimit"; the nearest is "timeLimit"',
    ],
    [() => solver.optimize({ gap: 0.1 } as never), 'the nearest is "gapLimit"'],
    [() => solver.solutions({ timeout: 5 } as never), 'the nearest is "timeLimit"'],
    [() => solver.solve(5000 as never), "solve: the options must be an object, not 5000"],
    [() => solver.solve({ timeLimit: "5" } as never), 'timeLimit must be a number of milliseconds, not "5"'],
    [() => solver.solve({ solutionLimit: -1 }), "solutionLimit must be an integer that is not negative, not -1"],
    [() => solver.solve({ hints: [[stranger, 1]] }), "a hint: its variables belong to another problem"],
    [() => solver.solve({ assumptions: [stranger.eq(1)] }), "its variables belong to another problem"],
    [
      () => solver.solve({ assumptions: [x as never] }),
      "an assumption must be a KConstraint or a KBoolVar, not a variable",
    ],
    [() => new K.KTaskVar(problem, "", { duration: 1, dedline: 3 } as never), 'the nearest is "deadline"'],
    [() => new K.KDisjunctive("", [{ start: x, duration: 1, present: b } as never]), 'the nearest is "when"'],
    [
      () => new K.KIntVar(problem, 0 as never, 9),
      "KIntVar: the name, which may be empty, must come before min and max",
    ],
    [() => new K.KIntVar(problem, "z", [1, 2] as never, 5), 'KIntVar "z": too many arguments'],
    [() => new K.KIntVarArray(problem, 3, 0, "q" as never), "max must be an integer"],
    [() => new K.KAllDifferent(pair as never, pair), "KAllDifferent: the name must be a string"],
    [() => new K.KAllDifferent(HUGE, [x, real]), "vars[1] must be an integer term, not a float"],
    [() => new K.KAssignVar(K.KSmallestDomain as never), "a selector is made with new"],
    [
      () => new K.KRegular("", pair, { start: "a", transitions: [["a", 0, "a"]], accepting: ["b"] }),
      'state "b" is in no transition',
    ],
    [() => problem.post((x === y) as never), "compare terms with methods such as eq, not with ==="],
    [() => (x as never) <= 3, "a variable is not a number"],
    [() => x.times(2 ** 52).times(4), "times: a coefficient must lie within"],
    [() => solution.getValue(x.div(0)), 'getValue: "div(x[0], 0)" has no value in this solution'],
    [
      () => solution.getValue(x.plus(new K.KIntVar(problem, "late", 0, 0))),
      '"late" was added to the problem afterwards',
    ],
    [() => domains.getMin(stranger.plus(1)), '"stranger" belongs to another problem'],
  ])("%#: $1", (misuse, message) => {
    expect(misuse).toThrow(message);
  });
});

test("what only looks like misuse is let be", () => {
  const list = new K.KIntVarArray();
  pair.forEach(list.add, list);
  new Set(pair).forEach(list.add, list);
  expect(list.map(solution.getValue, solution)).toEqual(Array.from(list, solution.getValue, solution));
  expect(pair.map(x.ne, x)).toHaveLength(2);
  expect(new K.KIntVar(new K.KProblem(), 7 as never, 0, 9).name).toBe("7");
  expect(new K.KDisjunctive("", [{ start: x, duration: 1, machine: 3, optional: false } as K.KTask]).name).toBe("");
  const options = { timeLimit: Infinity, seed: undefined, signal: null as never, threads: 0 };
  expect(solver.solve(options).solution).toBeDefined();
});
