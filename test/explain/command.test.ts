import { readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { describe, expect, test } from "vitest";
import type { Report, UserConstraint } from "../../src/explain/report.js";
import { COMMAND, lacks, ROOT, Sandbox } from "../support/run.js";

const box = new Sandbox();

function saved(name: string) {
  return box.write(name, readFileSync(join(ROOT, "test", "explain", "models", name)));
}

function brief({ line, name, bindings }: UserConstraint) {
  return [line, name, ...Object.entries(bindings).map((binding) => binding.join("="))].filter(Boolean).join(" ");
}

function conflictsOf({ conflicts }: Report) {
  return conflicts.map(({ constraints }) => constraints.map(brief)).sort();
}

describe.each(["native", "embedded"])("with the %s compiler", (compiler) => {
  const it = test.skipIf(compiler === "native" && lacks("minizinc"));
  const run = (...args: string[]) => box.kalis(["explain", "--compiler", compiler, ...args]);
  const report = async (...args: string[]): Promise<Report> => JSON.parse((await run("--json", ...args)).stdout);

  it("narrows a loop to its rounds, and keeps a global and a disjunction whole", async () => {
    const found = await report(saved("no-room-for-everyone.mzn"), "--all");
    expect(conflictsOf(found)).toEqual([["7 one room", "8 m=1", "8 m=2", "8 m=3"]]);
    expect(found).toMatchObject({ status: "unsatisfiable", complete: true, conflicts: [{ minimal: true }] });
    expect(found.conflicts[0].constraints[2]).toEqual({
      file: "no-room-for-everyone.mzn",
      line: 8,
      column: 30,
      text: "hour[m] <= 2 \\/ hour[m] > 12",
      name: null,
      bindings: { m: "2" },
    });
  });

  it("lists further conflicts, and repairs them", async () => {
    const found = await report(saved("two-separate-conflicts.mzn"), "--all", "--repair");
    expect(conflictsOf(found)).toEqual([
      ["5 budget", "6", "7"],
      ["8", "9"],
    ]);
    expect(found.repair).toMatchObject({ minimal: true, constraints: { length: 2 } });
  });

  it("follows includes and data however they were saved, and speaks of enums by name", async () => {
    box.write(
      "rules/rules.mzn",
      Buffer.from('\uFEFF\r\n/* é😀 */ constraint ∀(n ∈ N)((x[n] = Tea) :: "thé \\(n)");', "utf16le"),
    );
    const model = box.write(
      "drinks.mzn",
      `include "rules/rules.mzn"; enum N; enum D = {Tea, Milk}; array[N] of var D: x;
      constraint forall(a, b in N where a < b)(x[a] != x[b]); int: k % no semicolon`,
    );
    const { stdout } = await run(model, box.write("d.json", '{"k": 1}'), "-D", "N = {Ann, Bob}", "--repair");
    expect(stdout).toContain("drinks.mzn:2:48\n      x[a] != x[b]\n        for a = Ann, b = Bob\n");
    expect(stdout).toContain(`${join("rules", "rules.mzn")}:2:31  "thé Bob"\n      x[n] = Tea\n        for n = Bob\n`);
    expect(stdout).toMatch(/drop 1 constraint, and no fewer.*x = \[Ann: (Tea|Milk), Bob: (Tea|Milk)\];\n$/s);
  });

  it("says where the declarations alone conflict", async () => {
    const model = box.write("domains.mzn", "var 1..3: x;\nconstraint forall(i in 1..2)(x != i); var 5..9: y = x + 1;");
    const { stdout } = await run(model);
    expect(stdout).toMatch(/^The declared domains .* domains.mzn:2:39\n +var 5..9: y = x \+ 1\n$/s);
  });
});

describe.skipIf(lacks("minizinc"))("kalis-ts explain", () => {
  const run = (text: string, ...args: string[]) => box.kalis(["explain", box.write("m.mzn", text), ...args]);
  const conflicts = async (text: string) => conflictsOf(JSON.parse((await run(text, "--json", "--all")).stdout));

  test("blames constraints that the compiler would fold away, and refutes overfull globals by counting", async () => {
    const model = `include "globals.mzn"; var bool: b; var 1..5: u; var 1..5: w; array[1..2, 0..1] of var 1..3: g;
      constraint b;
      constraint u = w;
      constraint b -> u < w;
      constraint forall(v in g)(v < 3);
      constraint g[2, 1] = 3;
      array[1..30] of var 1..29: p; constraint all_different(p);
      array[1..30] of var 0..57: s; constraint cumulative(s, [2 | i in 1..30], [2 | i in 1..30], 3);
      var 0.0..9.0: f; constraint forall(r in [1.5, 4.5])(f >= r);
      constraint f * f < 16.0;`;
    expect(await conflicts(model)).toEqual([["2", "3", "4"], ["5 v=g[2,1]", "6"], ["7"], ["8"], ["9 r=4.5", "10"]]);
  });

  test("says when the compiler finds a constraint false", async () => {
    const { stdout } = await run("array[1..2] of var 1..3: x;\nconstraint forall(i in 1..2)(x[i] < x[i + 1]);");
    expect(stdout).toMatch(/^The compiler itself finds .* m.mzn:2:30\n.*for i = 2\n$/s);
  });

  test("tries a constraint that has no reified form by compiling without it", async () => {
    const model = (last: string) =>
      `var 1..3: x; var 1..9: y;\nconstraint int_times(x, x, y);\nconstraint x < 3;\n${last}`;
    expect(await conflicts(model("constraint y > 4;"))).toEqual([["2", "3", "4"]]);
    expect(await conflicts(model("constraint x > 2;"))).toEqual([["3", "4"]]);
  });

  test("reports a model that has a solution, and one that does not compile", async () => {
    expect((await run("var 1..3: x; constraint x > 2; solve maximize x;")).stdout).toMatch(/^The model has a solution/);
    const { exitCode, stderr } = await run("var 1..3: x;\nconstraint x > y;");
    expect([exitCode, stderr]).toEqual([1, expect.stringMatching(/m\.mzn:2\.16/)]);
  });

  test.skipIf(process.platform !== "linux" || lacks("script"))("is pointed to only in a terminal", async () => {
    const model = box.write("none.mzn", "var 1..3: x; constraint x > 3;");
    const env = { ...box.options.env, NODE: process.execPath, COMMAND };
    const inTerminal = await execa("script", ["-qc", `"$NODE" "$COMMAND" ${model}`, "/dev/null"], {
      ...box.options,
      env,
    });
    expect(inTerminal.stdout).toContain("kalis-ts explain");
    expect((await box.kalis([model])).stderr).not.toContain("explain");
  });
});
