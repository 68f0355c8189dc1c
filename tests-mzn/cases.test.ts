// Each model in cases/ opens with "% expect: objective V", "solutions N" or "unsatisfiable".
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { lacks, ROOT, Sandbox } from "../test/support/run.js";

const FOLDER = join(ROOT, "tests-mzn", "cases");

describe.skipIf(lacks("minizinc"))("through minizinc", () => {
  const box = new Sandbox();
  beforeAll(() => box.kalis(["register"]));

  test.concurrent.each(readdirSync(FOLDER))("%s", async (name) => {
    const [kind, value] = readFileSync(join(FOLDER, name), "utf8").split("\n")[0].replace("% expect: ", "").split(" ");
    const flags = kind === "solutions" ? ["-a", "--non-unique"] : ["--output-objective"];
    const { stdout, stderr } = await box.minizinc([...flags, "--output-mode", "dzn", join(FOLDER, name)]);
    expect(stderr).toBe("");
    expect(stdout).toMatch(kind === "unsatisfiable" ? /^=====UNSATISFIABLE=====\n$/ : /\n==========\n$/);
    if (kind === "solutions") expect(stdout.split("----------\n").length - 1).toBe(Number(value));
    if (kind === "objective") {
      const objective = Number(/^_objective = (.*);/m.exec(stdout)?.[1]);
      // A float objective is given to the gap, and an integer one exactly.
      const allowed = /[.e]/.test(value) ? 2e-7 * Math.abs(Number(value)) : 0;
      expect(Math.abs(objective - Number(value)), stdout).toBeLessThanOrEqual(allowed);
    }
  });
});
