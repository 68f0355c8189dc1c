import { cpSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { beforeAll, describe, expect, test } from "vitest";
import { Competition, eventually, isRunning, registerSolvers } from "../support/competition.js";
import { COMMAND, lacks, ROOT, Sandbox } from "../support/run.js";

const box = new Sandbox();
const entering = (...solvers: string[]) => solvers.flatMap((solver) => ["-s", solver]);

describe.skipIf(lacks("minizinc"))("kalis-ts bench", () => {
  beforeAll(() => registerSolvers(box));

  test.each(["SIGKILL", "SIGINT"] as const)("carries on after %s, and leaves no process", async (signal) => {
    const competition = new Competition(box, 5, entering("kalis-ts -f", "gated"));
    const first = competition.run();
    await eventually(() => expect(competition.pids).toHaveLength(3));
    first.kill(signal);
    expect((await first).exitCode).toBe(signal === "SIGINT" ? 130 : undefined);
    await eventually(() => expect(competition.pids.filter(isRunning)).toEqual([]));
    const kept = competition.results;
    expect(Object.keys(kept)).toHaveLength(5);

    competition.write("open", "");
    const { stdout, stderr, exitCode } = await competition.run("--jobs", "2");
    expect([stderr, exitCode]).toEqual(["Runs: 5 stored, 5 to make\n", 0]);
    expect(competition.results).toMatchObject(kept);
    expect(stdout).toMatch(/kalis-ts -f\D+0\.1\.0\D+5\.00\D+5\.00\D+5\D+0[^]*gated\D+1\.0\D+0\.00\D+0\.00\D+0\D+5/);
    expect(competition.report.rows.map(({ objective, check }) => `${objective} ${check}`)).toEqual(
      [5, 1, 7, 1, 9, 1, 11, 1, 13, 1].map((objective) => `${objective} passed`),
    );
  });

  test("records a crash, a wrong solution and false proofs", async () => {
    const competition = new Competition(box, 1, entering("kalis-ts", "crashing", "cheating", "denying", "boasting"));
    expect((await competition.run("--jobs", "2")).stdout).toContain("! odd/n5: crashing crashed: something broke\n");
    expect(competition.report.flags).toEqual([
      "odd/n5: crashing crashed: something broke",
      "odd/n5: cheating is wrong: the solution breaks the model",
      "odd/n5: denying is wrong: it says unsatisfiable, but kalis-ts has a solution",
      "odd/n5: boasting is wrong: it calls 1 optimal, but kalis-ts has 5",
    ]);
    expect(competition.report.ranking.map(({ complete }) => complete)).toEqual([4, 0, 0, 0, 0]);
  });

  test("records a hang, and ends all that the solver started", async () => {
    const competition = new Competition(box, 1, [...entering("hanging"), "--time", "3"]);
    await competition.run();
    expect(competition.report.flags).toEqual(["odd/n5: hanging hung: it did not stop at the time limit"]);
    expect(competition.pids).toHaveLength(2);
    await eventually(() => expect(competition.pids.filter(isRunning)).toEqual([]));
  });

  test.each([
    ["none", "unchecked"],
    ["last", "passed"],
    ["all", "failed"],
  ])("--check %s finds an early wrong solution %s", async (which, check) => {
    const competition = new Competition(box, 1, [...entering("wavering"), "--check", which, "--checker", "kalis-ts"]);
    await competition.run();
    expect(competition.report.rows).toMatchObject([{ check, objective: 3 }]);
  });

  test("runs an instance again when its data has changed, and locates a compile error", async () => {
    const competition = new Competition(box, 1, entering("kalis-ts"));
    await competition.run();
    competition.write("odd/n5.dzn", "n = m;");
    await competition.run();
    expect(competition.report.flags).toEqual([expect.stringMatching(/n5\.dzn:1: type error: undefined identifier/)]);
  });

  test("shows a terminal the time that is left", async () => {
    const { args } = new Competition(box, 1, entering("kalis-ts"));
    const asTerminal = `data:text/javascript,process.stderr.isTTY = true`;
    const { stderr } = await execa(process.execPath, ["--import", asTerminal, COMMAND, ...args], box.options);
    expect(stderr).toContain("█ 1/1 runs, 0 s left");
  });

  test("refuses a solver that MiniZinc does not know", async () => {
    expect(await new Competition(box, 1, entering("nothing -f")).run()).toMatchObject({
      stderr: 'kalis-ts: minizinc does not know the solver "nothing -f"; minizinc --solvers lists those it does\n',
      exitCode: 1,
    });
  });

  describe("stored results", () => {
    function stored() {
      const competition = new Competition(box, 1, entering("kalis-ts", "cheating"));
      cpSync(join(ROOT, "test/bench/format-1"), join(competition.folder, "out/runs"), { recursive: true });
      return competition;
    }

    test("of format version 1 are read", async () => {
      const competition = stored();
      expect((await competition.run()).stderr).toBe("Runs: 2 stored, 0 to make\n");
      expect(competition.report.rows).toMatchObject([
        { solver: "kalis-ts", status: "optimal", objective: 5, complete: 1 },
        { solver: "cheating", status: "wrong", objective: 2, complete: 0 },
      ]);
    });

    test.each([
      ['{ "formatVersion": 2 }', "this result has format version 2, and needs a newer kalis-ts"],
      ['{ "formatVersion": 1, "cl', "this result is damaged; remove the file to make the run again"],
      ['{ "formatVersion": 1 }', "this result is damaged; remove the file to make the run again"],
    ])("such as %s are refused and kept", async (text, message) => {
      const competition = stored();
      const [name] = Object.keys(competition.results);
      competition.write(`out/runs/${name}`, text);
      expect(await competition.run()).toMatchObject({
        stderr: expect.stringContaining(`${name}: ${message}\n`),
        exitCode: 1,
      });
      expect(competition.results[name]).toBe(text);
    });
  });
});
