import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import * as K from "../../src/index.js";
import { allOf, solutionsOf, sorted } from "./support.js";

const { KTerm } = K;
const BITS = [0, 1];

test("Boolean variables are conditions and terms", async () => {
  const problem = new K.KProblem();
  const bits = new K.KBoolVarArray(problem, 5, "b");
  const [a, b, c, d, e] = bits;
  problem.post(a.or(b, c.not()), a.implies(d.and(e).not()), e.iff(KTerm.sum([a, b, c]).ge(2)), [
    new K.KXor(d, b).or(a),
  ]);
  const expected = allOf(Array(5).fill(BITS)).filter(
    ([a, b, c, d, e]) => (a || b || !c) && !(a && d && e) && e === +(a + b + c >= 2) && (d !== b || a),
  );
  const solutions = await solutionsOf(problem);
  expect(sorted(solutions.map((solution) => solution.getValues(bits)))).toEqual(sorted(expected));
  expect(new K.KSolver(problem.post(a)).solve().solution?.holds(a)).toBe(true);
});

describe("sets", () => {
  const subsets = (values: number[]) => allOf(values.map(() => BITS)).map((bits) => values.filter((_, i) => bits[i]));
  const cases = subsets([1, 2, 3]).flatMap((s) =>
    subsets([2, 3, 5]).flatMap((t) => [1, 2, 4].map((x) => [s, t, x] as const)),
  );
  const common = (s: number[], t: number[]) => s.filter((value) => t.includes(value)).length;
  test.each<
    [
      string,
      (s: K.KSetVar, t: K.KSetVar, x: K.KIntVar) => K.KConstraint,
      (s: number[], t: number[], x: number) => boolean,
    ]
  >([
    [
      "contains",
      (s, t, x) => s.contains(x).and(t.contains(x.plus(1)).or(t.contains(5), t.contains(9))),
      (s, t, x) => s.includes(x) && (t.includes(x + 1) || t.includes(5)),
    ],
    ["union", (s, t, x) => s.union(t).size().eq(x), (s, t, x) => new Set([...s, ...t]).size === x],
    ["intersection", (s, t, x) => s.intersection(t).contains(x), (s, t, x) => s.includes(x) && t.includes(x)],
    ["difference", (s, t) => s.difference(t).eq([1, 3]), (s, t) => s.filter((v) => !t.includes(v)).join() === "1,3"],
    [
      "symmetricDifference",
      (s, t, x) => s.symmetricDifference(t).size().eq(x),
      (s, t, x) => s.length + t.length - 2 * common(s, t) === x,
    ],
    ["eq", (s, t) => s.eq(t), (s, t) => s.join() === t.join()],
    ["ne", (s, t) => s.ne(t.union([1])), (s, t) => s.join() !== [1, ...t].join()],
    ["isSubsetOf", (s, t) => s.isSubsetOf(t), (s, t) => common(s, t) === s.length],
    ["isSupersetOf", (s, t) => s.isSupersetOf(t), (s, t) => common(s, t) === t.length],
    ["isDisjointFrom", (s, t) => s.isDisjointFrom(t), (s, t) => common(s, t) === 0],
  ])("%s", async (_, build, meaning) => {
    for (const isPosted of [true, false]) {
      const problem = new K.KProblem();
      const [s, t] = [new K.KSetVar(problem, "s", [3, 1, 2]), new K.KSetVar(problem, "t", [2, 3, 5])];
      const x = new K.KIntVar(problem, "x", [1, 2, 4]);
      const solutions = await solutionsOf(problem.post(isPosted ? build(s, t, x) : build(s, t, x).not()));
      expect(sorted(solutions.map((found) => [...found.getValues([s, t]), found.getValue(x)]))).toEqual(
        sorted(cases.filter((values) => meaning(...values) === isPosted)),
      );
    }
  });
});

describe.each([false, true])("graphs, directed: %s", (directed) => {
  const EDGES = [
    [0, 1],
    [1, 2],
    [2, 0],
    [2, 3],
    [1, 0],
    [3, 3],
  ];
  type Part = { nodes: number[]; edges: number[][]; root: number };
  const reached = (edges: number[][], root: number, bothWays = !directed) => {
    const nodes = new Set([root]);
    for (const node of nodes)
      for (const [a, b] of edges) if (a === node || (bothWays && b === node)) nodes.add(a).add(b);
    return nodes.size;
  };
  const spans = ({ nodes, edges }: Part, root: number) => nodes.includes(root) && reached(edges, root) === nodes.length;
  const isTree = (part: Part, root: number) => spans(part, root) && part.edges.length === part.nodes.length - 1;
  const degree = ({ edges }: Part, node: number) => edges.flat().filter((end) => end === node).length;
  const hasCycle = ({ edges }: Part) => edges.some(([a, b]) => reached([...edges, [a, 9]], b) > reached(edges, b));
  const forms: [string, (graph: K.KGraphVar, root: K.KIntVar) => K.KConstraint, (part: Part) => boolean][] = [
    ["isConnected", (g) => g.isConnected(), ({ nodes, edges }) => reached(edges, nodes[0], true) === nodes.length],
    ["isReachableFrom", (g, root) => g.isReachableFrom(root), (part) => spans(part, part.root)],
    ["isTree", (g) => g.isTree(), (part) => part.nodes.some((root) => isTree(part, root))],
    ["isTree with a root", (g, root) => g.isTree(root), (part) => isTree(part, part.root)],
    [
      "isPath",
      (g, root) => g.isPath(root, 2),
      (part) =>
        isTree(part, part.root) &&
        part.nodes.includes(2) &&
        part.nodes.every((node) => degree(part, node) + +(node === part.root) + +(node === 2) === 2),
    ],
  ];
  if (directed) forms.push(["isAcyclic", (g) => g.isAcyclic(), (part) => !hasCycle(part)]);

  test.each(forms)("%s", async (_, build, meaning) => {
    const partOf = (nodes: number[], edges: number[], root: number) => ({
      nodes: [0, 1, 2, 3].filter((node) => nodes[node]),
      edges: EDGES.filter((_, edge) => edges[edge]),
      root,
    });
    const parts = allOf([...Array(10).fill(BITS), [0, 2, 4]])
      .map((values) => partOf(values.slice(0, 4), values.slice(4), values[10]))
      .filter(({ nodes, edges }) => edges.flat().every((end) => nodes.includes(end)));
    for (const isPosted of [true, false]) {
      const problem = new K.KProblem();
      const graph = new K.KGraphVar(problem, "g", 4, EDGES, { directed });
      const root = new K.KIntVar(problem, "root", [0, 2, 4]);
      const solutions = await solutionsOf(problem.post(isPosted ? build(graph, root) : build(graph, root).not()));
      const found = solutions.map((s) => partOf(s.getValues(graph.nodes), s.getValues(graph.edges), s.getValue(root)));
      expect(sorted(found)).toEqual(sorted(parts.filter((part) => meaning(part) === isPosted)));
    }
  });
});

test("tasks keep to their windows and precedences only if they are present", async () => {
  const problem = new K.KProblem();
  const length = new K.KIntVar(problem, "length", -1, 2);
  const a = new K.KTaskVar(problem, "a", { duration: 2, deadline: 5 });
  const b = new K.KTaskVar(problem, "b", { duration: length, release: 1, deadline: 4, optional: true });
  const c = new K.KTaskVar(problem, "c", { duration: 1, deadline: 5, when: length.eq(1) });
  const tooLong = new K.KTaskVar(problem, "d", { duration: 3, deadline: 2, optional: true });
  problem.post(b.startsAfter(a, 1), c.endsBefore(b), new K.KDisjunctive("", [a, c]));
  const terms = [length, a.start, b.start, b.presence, c.end, tooLong.presence];
  const expected = allOf([[0, 1, 2], [0, 1, 2, 3], [1, 2, 3, 4], BITS, [1, 2, 3, 4, 5], [0]]).filter(
    ([length, a, b, hasB, cEnd]) =>
      (!hasB || (b + length <= 4 && b >= a + 3)) &&
      (length !== 1 || ((!hasB || cEnd <= b) && (cEnd <= a || cEnd > a + 2))),
  );
  expect(sorted((await solutionsOf(problem)).map((solution) => solution.getValues(terms)))).toEqual(sorted(expected));
});

describe("floats", () => {
  test("a linear programme with a fixed charge, in the library and as FlatZinc", async () => {
    const problem = new K.KProblem();
    const [x, y] = new K.KFloatVarArray(problem, 2, 0, Infinity, "amount");
    const isOpen = new K.KBoolVar(problem, "open");
    problem.post(x.plus(y.times(2)).le(7), x.times(3).plus(y).le(9), y.le(isOpen.times(10)));
    problem.maximize(KTerm.sum([x, y, isOpen], [1, 1, -0.5]));
    const { status, solution, objective } = new K.KSolver(problem).optimize();
    const near = (value: number) => expect.closeTo(value, 5);
    expect([status, objective, solution?.getValues([x, y, x.plus(y)])]).toEqual([
      "optimal",
      near(4.1),
      [2.2, 2.4, 4.6].map(near),
    ]);
    expect((await K.solveFlatZinc(problem.toFlatZinc())).statistics.objective).toEqual(near(4.1));
    expect(new K.KSolver(problem).optimize({ assumptions: [isOpen.not()] }).objective).toEqual(near(3));
    expect([problem.propagate()?.getMax(x), problem.propagate()?.getMin(x.minus(1))]).toEqual([near(3), near(-1)]);
  });

  test("curves", () => {
    const problem = new K.KProblem();
    const [x, y] = [new K.KFloatVar(problem, "x", 0, 4), new K.KFloatVar(problem, "y")];
    problem.post(new K.KFloatFunction("exp", x, y), KTerm.product(x, x).eq(2));
    expect(new K.KSolver(problem).solve().solution?.getValue(y)).toBeCloseTo(Math.exp(Math.SQRT2), 6);
  });

  test("rounded data is given the room that FlatZinc gives it", () => {
    const problem = new K.KProblem();
    const x = new K.KFloatVar(problem, "x", 0, 1);
    const solver = new K.KSolver(problem.post(x.eq(0.3333333333), x.times(3).eq(1)));
    const statuses = [solver.solve(), solver.solve({ assumptions: [] }), solver.findConflict()].map(
      ({ status }) => status,
    );
    expect(statuses).toEqual(["feasible", "feasible", "feasible"]);
  });

  test("an objective with no limit is reported", () => {
    const problem = new K.KProblem();
    const [x, y] = new K.KFloatVarArray(problem, 2, 0, Infinity);
    expect(() => new K.KSolver(problem.post(x.le(y)).maximize(x)).optimize()).toThrow("the objective is unbounded");
  });
});

test("arrays are arrays, in one dimension and in two", () => {
  const problem = new K.KProblem();
  const queens = new K.KIntVarArray(problem, 6, 0, 5, "q");
  for (const slope of [0, 1, -1])
    problem.post(
      new K.KAllDifferent(
        "",
        queens.map((q, row) => q.plus(slope * row)),
      ),
    );
  expect([queens[2], queens.slice(1, 2), Array.isArray(queens)]).toStrictEqual([queens.get(2), [queens[1]], true]);
  expect(new K.KSolver(problem).findAllSolutions()).toHaveLength(4);

  const grid = new K.KIntVarMatrix(problem, 2, 3, 1, 6, "grid");
  const shifted = new K.KIntVarArray([grid[0][0].plus(10)]).add(grid.get(1, 2).times(2));
  problem.post(grid.columns().map(([top, bottom], column) => top.eq(column + 1).and(bottom.eq(top.plus(3)))));
  const { solution } = new K.KSolver(problem).solve();
  expect([solution?.getValues(grid), solution?.getValues(grid.column(1)), solution?.getValues(shifted)]).toEqual([
    [
      [1, 2, 3],
      [4, 5, 6],
    ],
    [2, 5],
    [11, 12],
  ]);
});

test("a KLinTerm leaves what was made from it alone", () => {
  const problem = new K.KProblem();
  const [x, y] = new K.KIntVarArray(problem, 2, 0, 9, "x");
  const sum = new K.KLinTerm().add(x, 2);
  const constraint = new K.KAllDifferent("", [sum, sum.plus(1)]);
  expect([sum.add(y, -1), constraint].map(String)).toEqual(["2*x[0] - x[1]", "KAllDifferent([2*x[0], 2*x[0] + 1])"]);
});

test("a long chain of plus is one sum, and one of or is one clause", () => {
  const problem = new K.KProblem();
  const bits = new K.KBoolVarArray(problem, 30_000);
  const total = bits.reduce<K.KTerm>((sum, bit) => sum.plus(bit), KTerm.of(0));
  expect(problem.post(total.ge(30_000)).propagate()?.getMin(bits[12_345])).toBe(1);
  const anyOff = bits.reduce((any, bit) => any.or(bit.not()), new K.KDisjunction());
  expect([problem.post(anyOff).propagate(), String(anyOff).slice(-15)]).toEqual([undefined, "or … 29980 more"]);
});

test("everything prints, and serialises", () => {
  const problem = new K.KProblem("small");
  const [x, y] = [new K.KIntVar(problem, "x", 1, Infinity), new K.KIntVar(problem, "x", [2, 5])];
  const [flags, set] = [new K.KBoolVarMatrix(problem, 1, 2, "flags"), new K.KSetVar(problem, "s", [1, 2])];
  const unnamed = new K.KFloatVar(problem, "", 0.5, 0.5);
  const rule = x.times(-2).plus(y).minus(1).le(KTerm.max(x, 3)).or(flags[0][0].and(flags[0][1].not()));
  problem.post(x.plus(y).eq(3).named("total"), flags[0][0], flags[0][1].not(), set.eq([2])).minimize(x);
  expect(inspect([x, y, set, unnamed, rule], { breakLength: Infinity })).toBe(
    "[ x in 1..Infinity, x in [2, 5], s within {1, 2}, _6 in 0.5..0.5, -2*x + x - 1 <= max(x, 3) or (flags[0][0] and not(flags[0][1])) ]",
  );
  const { solution } = new K.KSolver(problem).solve();
  expect(`${solution}`).toBe("x = 1, x_2 = 2, flags = [[true, false]], s = [2], _1 = 0.5");
  expect(JSON.stringify({ x, y, solution })).toBe(
    '{"x":{"name":"x","min":1},"y":{"name":"x","values":[2,5]},"solution":{"x":1,"x_2":2,"flags":[[true,false]],"s":[2],"_1":0.5}}',
  );
  expect(JSON.parse(JSON.stringify(problem))).toMatchObject({
    constraints: ["total: x + x = 3", "flags[0][0]", "not(flags[0][1])", "s.eq([2])"],
    objectives: ["minimize x"],
  });
  expect(String(problem)).toBe('KProblem "small": 7 variables, 4 constraints, minimize x');
  expect(String(new K.KAllDifferent("", new K.KIntVarArray(problem, 5000, 0, 1))).length).toBeLessThan(200);
});
