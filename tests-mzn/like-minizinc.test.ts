import { chmodSync, existsSync, readFileSync, realpathSync } from "node:fs";
import { delimiter, join } from "node:path";
import { describe, expect, test } from "vitest";
import { lacks, Sandbox } from "../test/support/run.js";

const box = new Sandbox();
const read = (name: string) => readFileSync(join(box.folder, name), "utf8");
const rising = box.write("rising.mzn", "var 0..9: x; solve :: int_search([x], input_order, indomain_min) maximize x;");
const slow = box.write(
  "slow.mzn",
  'int: n = trace("begun\\n", sum(i in 1..90000)(sum(j in 1..90000)(i * j mod 3))); var 0..n: x;',
);
const endless = box.write(
  "endless.mzn",
  `array [1..21] of var 1..60: p; var 1..30: top; constraint forall(i in 1..21)(p[i] > i /\\ p[i] - i <= top);
   constraint forall(i, j in 1..21 where i < j)(p[i] - i != p[j] - j);
   solve minimize top; output ["found"];`,
);

for (const compiler of ["native", "embedded"]) {
  describe.skipIf(compiler === "native" && lacks("minizinc"))(`as minizinc does, compiled ${compiler}`, () => {
    const run = (...args: string[]) => box.kalis(["--compiler", compiler, ...args]);

    test("names enums, runs a checker, and finds a standard include before its namesake", async () => {
      box.write("tour/circuit.mzn", "this is not included");
      const model = box.write(
        "tour/tour.mzn",
        `include "circuit.mzn"; enum Town = {A, B}; array [Town] of var Town: next; constraint circuit(next);
         output [format(next[A]), show2d(array2d(1..1, 1..2, next))];`,
      );
      const checker = box.write(
        "tour/tour.mzc.mzn",
        'enum Town = {A, B}; array [Town] of Town: next; output [if next[A] = B then "CORRECT" else "WRONG" endif];',
      );
      expect((await run(model, checker)).stdout).toMatch(
        /^% Solution checker report:\n% CORRECT\nB\[\| B, A\s+\|\]\n-+\n$/,
      );
    });

    test("takes MiniZinc's flags, and ignores -n when optimising", async () => {
      const flags = ["-n", "2", "-O2", "--output-mode", "dzn", "--output-objective", "--soln-sep", "next"];
      expect(await run(...flags, "--time-limit", "600000", "-o", "out.txt", rising)).toMatchObject({
        stdout: "",
        stderr: "",
        exitCode: 0,
      });
      expect(read("out.txt")).toBe("x = 9;\n_objective = 9;\nnext\n==========\n");
    });

    test("reads files however they were saved, and names them in its messages", async () => {
      const far = join(box.folder, box.write("lib/far.mzn", "% old line ends\rint: d = 1000;\r"));
      box.write("part.mzn", Buffer.from(`\uFEFFint: a; int: b; int: c; include "${far}";`, "utf16le"));
      const model = box.write("SAVED.MZN", '\uFEFFinclude "part.mzn"; output ["é \\(a + b + c + d)"];');
      const dzn = box.write("A.DZN", Buffer.from("a = 1; % café", "latin1"));
      const json = box.write("B.Json", Buffer.from('\uFEFF{ "b": 10 }', "utf16le").swap16());
      expect(await run(model, "-d", dzn, "--data", json, "--data", "c = 100")).toMatchObject({
        stdout: "é 1111\n----------\n",
        stderr: "",
      });
      const { stderr, exitCode } = await run(box.write("BAD.MZN", "\uFEFFconstraint y;"));
      expect([stderr.split("\n"), exitCode]).toEqual([
        expect.arrayContaining([`${join(realpathSync(box.folder), "BAD.MZN")}:1.12`]),
        1,
      ]);
    });

    test("a large float in the statistics is readable", async () => {
      const large = box.write("large.mzn", "var 0.0..1e20: x; solve maximize x;");
      const { stdout } = await run("--json-stream", "-s", large);
      expect(
        stdout
          .trimEnd()
          .split("\n")
          .map((line): unknown => JSON.parse(line)),
      ).toContainEqual({
        type: "statistics",
        statistics: expect.objectContaining({ objective: 1e20, floatVariables: 1, intVariables: 0 }),
      });
    });

    test("the time limit and SIGTERM stop the compiler", async () => {
      expect(await run("-t", "500", slow)).toMatchObject({ stdout: "=====UNKNOWN=====\n", exitCode: 0 });
      const stopped = run("--json-stream", "--verbose-compilation", slow);
      stopped.stderr.once("data", () => stopped.kill("SIGTERM"));
      expect(await stopped).toMatchObject({
        stdout: expect.stringMatching(/\{"type": "status", "status": "UNKNOWN"\}\n$/),
        exitCode: 0,
      });
    });

    test("SIGTERM prints the best solution", async () => {
      const stopped = run("-v", endless);
      stopped.stderr.on("data", (chunk: Buffer) => chunk.includes("#1 ") && stopped.kill("SIGTERM"));
      expect(await stopped).toMatchObject({ stdout: "found\n----------\n", exitCode: 0 });
    });

    test("a closed pipe ends quietly", async () => {
      const piped = run("-a", box.write("many.mzn", "var 1..100000000: x;"));
      piped.stdout.once("data", () => piped.stdout.destroy());
      expect(await piped).toMatchObject({ stderr: "", exitCode: 0 });
    });

    test("a failure of the solver is an error", async () => {
      const unknown = box.write("unknown.mzn", "predicate odd_one(var int: x); var 1..3: x; constraint odd_one(x);");
      expect(await run(unknown)).toMatchObject({
        stdout: "=====ERROR=====\n",
        stderr: expect.stringContaining("odd_one"),
        exitCode: 1,
      });
    });
  });
}

test.skipIf(process.platform === "win32")("a minizinc that is killed is an error", async () => {
  const mock = box.write("bin/minizinc", '#!/bin/sh\n[ "$1" = --version ] || kill -KILL $$\n');
  chmodSync(join(box.folder, mock), 0o755);
  const PATH = [join(box.folder, "bin"), process.env.PATH].join(delimiter);
  expect(await box.kalis([rising], { env: { PATH } })).toMatchObject({
    stderr: "kalis-ts: minizinc was ended by SIGKILL\n",
    exitCode: 137,
  });
});

test("compiling that is cut short is an error, and writes nothing", async () => {
  const { stderr, exitCode } = await box.kalis(["-c", "-t", "300", slow]);
  expect([stderr, exitCode]).toEqual([expect.stringContaining("stopped before the model was compiled"), 1]);
  expect(existsSync(join(box.folder, "slow.fzn"))).toBe(false);
});
