import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { solveFlatZinc } from "../src/index.js";
import { lacks, Sandbox } from "../test/support/run.js";
import { GLOBALS, modelOf } from "./globals.js";

const box = new Sandbox();

describe.skipIf(lacks("minizinc"))("with the installed MiniZinc", () => {
  beforeAll(() => box.kalis(["register"]));

  async function solutionsOf(file: string, ...flags: string[]) {
    const { stdout, stderr } = await box.minizinc([
      "-a",
      "--output-mode",
      "dzn",
      "--fzn",
      `${file}${flags.length}.fzn`,
      ...flags,
      file,
    ]);
    expect([stderr, stdout.endsWith("==========\n")]).toEqual(["", true]);
    return stdout.split("----------\n").sort();
  }

  test.concurrent.each(GLOBALS.map((entry, index) => [entry[2], index] as const))(
    "%s is native, and means what its decomposition does",
    async (_, index) => {
      const [native, variables, constraint] = GLOBALS[index];
      const file = box.write(`global${index}.mzn`, modelOf(variables, constraint));
      expect(await solutionsOf(file)).toEqual(await solutionsOf(file, "-G", "std"));
      expect(readFileSync(join(box.folder, `${file}0.fzn`), "utf8")).toContain(`constraint ${native}`);
    },
  );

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
    expect(readFileSync(join(box.folder, `${file}0.fzn`), "utf8")).toContain(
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

test("MiniZinc 2.10 reaches every native global, with no warning", async () => {
  // One model, since each compilation in WebAssembly takes a second. A `let` keeps each use's variables to itself.
  const uses = GLOBALS.map(
    ([, variables, constraint], index) => `constraint :: "use ${index}" let { ${variables} } in ${constraint};`,
  );
  const extras = [
    "record(var 1..3: n, var 0.0..1.0: f): r; tuple(var bool, var set of 1..2): t;",
    "constraint floor(r.f * 3) = r.n /\\ (t.1 -> card(t.2) = r.n);",
    "array [1..3] of var 1..3: next; constraint kalis_cycle(next, 3, [| 0, 1, 5 | 5, 0, 1 | 1, 5, 0 |]);",
  ];
  const flatZinc = await compileWithEmbedded(
    ['include "globals.mzn";', 'include "kalis.mzn";', ...uses, ...extras].join("\n"),
  );
  expect((await solveFlatZinc(flatZinc)).status).toBe("feasible");

  // The compiler drops the names of some constraints, so those are compiled again, each alone.
  const lines = flatZinc.split("\n");
  const unnamed = GLOBALS.filter(
    ([native], index) =>
      !lines.some((line) => line.startsWith(`constraint ${native}`) && line.includes(`"use ${index}"`)),
  );
  for (const [native, variables, constraint] of unnamed)
    expect(await compileWithEmbedded(modelOf(variables, constraint))).toContain(`constraint ${native}`);
});
