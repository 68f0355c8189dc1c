import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { lacks, ROOT, Sandbox } from "../test/support/run.js";

const box = new Sandbox();
const modelOf = (name: string) => join(ROOT, "tests-mzn", "goals", `${name}.mzn`);
const listing = (...solutions: string[]) => `${solutions.map((text) => `${text}\n----------\n`).join("")}==========\n`;
const FRONT = ["18 21", "20 20", "21 17", "24 14", "27 12", "29 11", "30 10", "32 9", "36 8"];
const TEAMS = ["[0, 1, 1, 0, 1, 1, 0, 1]", "[1, 1, 0, 0, 1, 1, 0, 1]", "[1, 1, 1, 0, 1, 1, 0, 0]"];

const DRIVERS = {
  minizinc: (...args: string[]) => box.minizinc(args),
  embedded: (...args: string[]) => box.kalis(["--compiler", "embedded", ...args]),
};

for (const [driver, run] of Object.entries(DRIVERS)) {
  describe.skipIf(driver === "minizinc" && lacks("minizinc"))(`goals, through ${driver}`, () => {
    beforeAll(() => box.kalis(["register"]));

    test.each([
      ["cost-then-time", [], listing("18 21")],
      ["cost-then-time", ["--pareto"], listing(...FRONT)],
      ["goal-hierarchy", [], listing("x = 3;\ny = 1;")],
      ["chuffed-assume-annotation", [], "wish = [true, true, true];\n----------\n"],
    ])("%s %j", async (name, flags, stdout) => {
      expect(await run(...flags, modelOf(name))).toMatchObject({ stdout, stderr: "" });
    });

    test("every-best-team --all-optimal", async () => {
      const { stdout } = await run("--all-optimal", "-p", "2", modelOf("every-best-team"));
      expect(stdout.split("\n----------\n").sort()).toEqual(["==========\n", ...TEAMS]);
    });
  });
}

describe("what MiniZinc 2.10 adds", () => {
  test("a core is given in the model's own words", async () => {
    const model = box.write(
      "core.mzn",
      'include "experimental/assume.mzn"; var 1..9: x; var 1..9: y; constraint assume([x + y < 5, y > 1, x > 7]);',
    );
    expect((await DRIVERS.embedded(model)).stdout).toBe("%%%mzn-core: [x+y < 5, x > 7]\n=====UNSATISFIABLE=====\n");
  });

  test("on_restart searches neighbourhoods, and the optimum is proved", async () => {
    expect(await DRIVERS.embedded(modelOf("neighbourhoods"))).toMatchObject({ stdout: listing("22"), stderr: "" });
  });
});
