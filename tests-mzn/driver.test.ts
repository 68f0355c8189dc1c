import { execa } from "execa";
import { beforeAll, describe, expect, test } from "vitest";
import { lacks, ROOT, Sandbox } from "../test/support/run.js";

const box = new Sandbox();
const model = box.write("model.mzn", "var 1..3: x;\nsolve maximize x;\n");

describe.skipIf(lacks("minizinc"))("the driver's features", () => {
  beforeAll(() => box.kalis(["register"]));

  test("--json-stream with JSON output and statistics", async () => {
    const { stdout } = await box.minizinc(["--json-stream", "--output-mode", "json", "--statistics", model]);
    expect(stdout).toMatch(/"type": "solution".*"x" : 3/);
    expect(stdout).toMatch(/"type": "statistics".*"objectiveBound": 3/);
    expect(stdout).toContain('"status": "OPTIMAL_SOLUTION"');
  });

  test("a solution checker", async () => {
    const checker = box.write("model.mzc.mzn", 'int: x;\noutput [if x = 3 then "CORRECT" else "WRONG" endif];\n');
    expect((await box.minizinc([model, checker])).stdout).toContain("CORRECT");
  });

  test("our own flags are listed, and arrive", async () => {
    const tiny = box.write("tiny.mzn", "var 0.0..1.0: x;\nconstraint x > 0.0;\n");
    expect((await execa("minizinc", ["--help", "kalis-ts"], box.options)).stdout).toContain("--float-tolerance");
    expect((await box.minizinc([tiny])).stdout).toContain("x = 2e-06;");
    expect(
      (await box.minizinc(["--float-tolerance", "1e-3", "--no-presolve", "--without", "cores", tiny])).stdout,
    ).toContain("x = 0.002;");
  });

  test("the minizinc package drives it", async () => {
    const script = `
      import { Model } from "minizinc";
      const model = new Model();
      model.addString("var 1..3: x; solve maximize x;");
      const { status, solution } = await model.solve({ options: { solver: "kalis-ts" } });
      console.log(status, solution.output.json.x);`;
    const { stdout } = await execa(process.execPath, ["--input-type=module", "-e", script], {
      ...box.options,
      cwd: ROOT,
    });
    expect(stdout).toBe("OPTIMAL_SOLUTION 3\n");
  });
});

for (const compiler of ["native", "embedded"]) {
  describe.skipIf(compiler === "native" && lacks("minizinc"))(`kalis-ts model.mzn, compiled ${compiler}`, () => {
    const run = (...args: string[]) => box.kalis(["--compiler", compiler, ...args]);

    test("handles includes, data and the output item, and prints each solution", async () => {
      box.write("lib #1/far.mzn", "int: d = 1000;");
      box.write("parts/inner.mzn", "int: c;");
      box.write("parts/outer.mzn", 'include "inner.mzn";\nint: a;\nint: b;');
      const search = "solve :: int_search([x], input_order, indomain_min) maximize x;";
      const main = box.write(
        "main é.mzn",
        `include "parts/outer.mzn"; % include "none.mzn";\ninclude "far.mzn";\nvar 1..2: x;\n${search}\noutput ["é \\(a + b + c + d + x)"];`,
      );
      const data = [box.write("a.dzn", "a = 10;"), box.write("b.json", '{ "b": 100 }'), "-D", "c = 10000"];
      expect(await run("-a", "-I", "lib #1", main, ...data)).toMatchObject({
        stdout: "é 11111\n----------\né 11112\n----------\n==========\n",
        stderr: "",
        exitCode: 0,
      });
    });

    test("prints enums by name, and optional variables", async () => {
      const text = String.raw`enum Colour = {Red, Green}; var Colour: c; var opt 1..3: o; % it's "odd
        constraint :: "name" c > Red /\ absent(o);
        output ["\(c) \([d | d in Colour]) \"\(string_length("(\(c)"))\" \\(" ++ format(3, 7) ++ ") \(o)"];`;
      expect((await run(box.write("enum.mzn", text))).stdout).toBe('Green [Red, Green] "6" \\(  7) <>\n----------\n');
    });

    test("locates a compile error", async () => {
      const { stderr, exitCode } = await run(
        box.write("bad.mzn", 'var 1..3: x;\noutput ["\\(x)"]; constraint x = y;\n'),
      );
      expect([stderr, exitCode]).toEqual([expect.stringMatching(/bad\.mzn:2[.:]33/), 1]);
      expect(stderr).toContain("undefined identifier");
    });

    test("reports that there is no solution", async () => {
      const none = box.write(
        "none.mzn",
        "var 1..2: x; var 1..2: y; var 1..2: z;\nconstraint x != y /\\ y != z /\\ x != z;",
      );
      expect((await run(none)).stdout).toBe("=====UNSATISFIABLE=====\n");
    });
  });
}

test("with no minizinc on the path, the embedded compiler is used", async () => {
  expect((await box.kalis([model], { env: { PATH: box.folder } })).stdout).toBe("x = 3;\n----------\n==========\n");
});
