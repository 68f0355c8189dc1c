import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { solveFlatZinc } from "../src/index.js";
import { lacks, ROOT, Sandbox } from "../test/support/run.js";
import { batchOf, cutApart, type Piece, solutionsOfPiece } from "./globals-batch.js";
import { CORNERS, GLOBALS, modelOf } from "./globals.js";

const box = new Sandbox();

describe.skipIf(lacks("minizinc"))("with the installed MiniZinc", () => {
  beforeAll(() => box.kalis(["register"]));

  async function solutionsOf(file: string) {
    const { stdout, stderr } = await box.minizinc(["-a", "--output-mode", "dzn", "--fzn", `${file}.fzn`, file]);
    expect([stderr, stdout.endsWith("==========\n")]).toEqual(["", true]);
    return stdout.split("----------\n").sort();
  }

  test.concurrent.each([
    ["array [1..1] of var 0..2: x;", "kalis_cycle(x)", 1],
    ["array [3..6] of var 0..9: x; array [3..6] of var 0..9: p;", "kalis_cycle(x, p)", 6],
    [
      "array [1..3] of var 1..3: x; array [1..3] of var 1..3: p; var 0..3: d;",
      "kalis_cycle(x, p, d, [| 0, 1, 5 | 5, 0, 1 | 1, 5, 0 |])",
      1,
    ],
    ["array [1..3] of var 1..3: x; var bool: b;", "b <-> kalis_cycle(x, 3, [| 0, 1, 5 | 5, 0, 1 | 1, 5, 0 |])", 27],
    ["array [1..3] of var 1..3: x;", "not kalis_cycle(x)", 25],
    ["var 0..9: x; var -9..9: i;", "kalis_element(x, [4, 5, 77], i, 6) /\\ i < -4", 1],
    ["var 0..9: x; var 0..9: i; var 0..9: j;", "kalis_element2d([| 1, 2 | 3, 44 |], i, j, x, 1, -3)", 3],
    ["array [1..3] of var 0..2: x;", "kalis_occurrence(x, 1, 2, true, false)", 7],
    ["array [1..3] of var 0..2: x;", "kalis_occurrence(x, {1, 2}, 0, 1)", 7],
    ...["forward_checking", "bound_consistency", "generalized_arc_consistency", "using_gcc"].map(
      (name) => ["array [1..3] of var 0..3: x;", `all_different(x) :: kalis_${name}`, 24] as const,
    ),
    ...["ac3", "ac2001", "arc_consistency"].map(
      (name) => ["array [1..2] of var 0..3: x;", `table(x, [| 0, 1 | 2, 2 |]) :: kalis_${name}`, 2] as const,
    ),
  ])("kalis.mzn: %s %s", async (variables, constraint, count) => {
    const file = box.write(
      `kalis${constraint.replace(/\W/g, "")}.mzn`,
      `include "kalis.mzn";\n${modelOf(variables, constraint)}`,
    );
    expect(await solutionsOf(file)).toHaveLength(count + 1);
    expect(readFileSync(join(box.folder, `${file}.fzn`), "utf8")).toContain(
      /:: (kalis_\w+)/.exec(constraint)?.[1] ?? "solve",
    );
  });
});

async function compileWithEmbedded(model: string) {
  const flags = ["--compiler", "embedded", "--compile", "--output-fzn-to-stdout"];
  const { stdout, stderr } = await box.kalis([...flags, box.write("embedded.mzn", model)]);
  expect(stderr).toBe("");
  return stdout;
}

/** Each form, and the endings that it allows a point where the constraint holds, and one where it fails. */
const FORMS: [name: string, form: (constraint: string) => string, holding: string[], failing: string[]][] = [
  ["plain", (constraint) => constraint, [""], []],
  ["negated", (constraint) => `not (${constraint})`, [], [""]],
  ["implied", (constraint) => `truth -> (${constraint})`, [",0", ",1"], [",0"]],
  ["reified", (constraint) => `truth <-> (${constraint})`, [",1"], [",0"]],
];

const CASES: Piece[] = [...GLOBALS.map(([, ...piece]) => piece), ...CORNERS];

describe.skipIf(lacks("minizinc"))("each global means what its standard decomposition does", () => {
  const expected: string[][][] = [];

  async function compileWithNative(model: string, ...flags: string[]) {
    const args = ["--compile", "--no-output-ozn", "--output-fzn-to-stdout", ...flags, box.write("batch.mzn", model)];
    const { stdout, stderr } = await box.minizinc(args);
    expect(stderr).toBe("");
    return stdout;
  }

  // The standard library cannot reify them all, so the other forms' solutions are worked out from the plain one's.
  beforeAll(async () => {
    await box.kalis(["register"]);
    const pieces = CASES.flatMap(([variables, constraint]): Piece[] => [
      [variables, "true"],
      [variables, constraint],
    ]);
    const pieceAt = cutApart(await compileWithNative(batchOf(pieces), "-G", "std"));
    for (const index of CASES.keys()) {
      const points = await solutionsOfPiece(pieceAt(2 * index));
      const solutions = new Set(await solutionsOfPiece(pieceAt(2 * index + 1)));
      expect(points.length).toBeGreaterThan(1);
      expected[index] = FORMS.map(([, , holding, failing]) =>
        points.flatMap((point) => (solutions.has(point) ? holding : failing).map((truth) => point + truth)).sort(),
      );
    }
  });

  describe.each([
    ["the installed MiniZinc", compileWithNative],
    ["the embedded MiniZinc", compileWithEmbedded],
  ])("with %s", (_, compile) => {
    let pieceAt: (index: number) => string;

    beforeAll(async () => {
      const pieces = CASES.flatMap(([variables, constraint]) =>
        FORMS.map(([, form]): Piece => {
          const use = form(constraint);
          return [use.startsWith("truth") ? `${variables} var bool: truth;` : variables, use];
        }),
      );
      pieceAt = cutApart(await compile(batchOf(pieces)));
    });

    test.each(CASES.map(([, constraint], index) => [constraint, index] as const))("%s", async (_, index) => {
      if (index < GLOBALS.length) expect(pieceAt(FORMS.length * index)).toContain(`constraint ${GLOBALS[index][0]}`);
      for (const [place, [name]] of FORMS.entries())
        expect(await solutionsOfPiece(pieceAt(FORMS.length * index + place)), name).toEqual(expected[index][place]);
    });

    test("the annotations of gecode.mzn and chuffed.mzn compile, with no warning", async () => {
      const flatZinc = await compile(readFileSync(join(ROOT, "tests-mzn", "other-solvers-annotations.mzn"), "utf8"));
      const { status, warnings } = await solveFlatZinc(flatZinc);
      expect([status, warnings]).toEqual(["optimal", []]);
    });
  });
});

test("MiniZinc 2.10 compiles its newer types and kalis.mzn, with no warning", async () => {
  const flatZinc = await compileWithEmbedded(`
    include "kalis.mzn";
    record(var 1..3: n, var 0.0..1.0: f): r;
    tuple(var bool, var set of 1..2): t;
    constraint floor(r.f * 3) = r.n /\\ (t.1 -> card(t.2) = r.n);
    array [1..3] of var 1..3: next;
    constraint kalis_cycle(next, 3, [| 0, 1, 5 | 5, 0, 1 | 1, 5, 0 |]);`);
  expect((await solveFlatZinc(flatZinc)).status).toBe("feasible");
});

test("in MiniZinc 2.10, cumulatives means what its standard decomposition does", async () => {
  const variables = "array [1..3] of var 0..1: s; array [1..3] of var 2..3: m; var 0..2: d; var bool: truth;";
  const uses = [
    ["[1, 2]", true],
    ["[-1, 4]", true],
    ["[2, 1]", false],
  ].flatMap(([bounds, isUpper]) => {
    const args = `s, [d, 1, 2], [2, 1, 1], m, array1d(2..3, ${bounds}), ${isUpper}`;
    return ["", "truth <-> "].flatMap((form) => [
      `${form}fzn_cumulatives(${args}, 2)`,
      `${form}fzn_cumulatives_decomp(${args})`,
    ]);
  });
  const pieceAt = cutApart(await compileWithEmbedded(batchOf(uses.map((use) => [variables, use]))));
  expect(pieceAt(0)).toContain("constraint fzn_kalis_cumulative");
  for (let use = 0; use < uses.length; use += 2)
    expect(await solutionsOfPiece(pieceAt(use)), uses[use]).toEqual(await solutionsOfPiece(pieceAt(use + 1)));
});
