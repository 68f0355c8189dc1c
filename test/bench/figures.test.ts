import { cpSync, readFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { execa } from "execa";
import { describe, expect, test } from "vitest";
import { reportFiles } from "../../src/bench/report/formats.js";
import { judge } from "../../src/bench/report/judge.js";
import type { Claim, Result } from "../../src/bench/result.js";
import { inBrowser } from "../support/browser.js";
import { Competition, registerSolvers } from "../support/competition.js";
import { lacks, ROOT, Sandbox } from "../support/run.js";

const box = new Sandbox();

/** `found` gives each solution's objective by its second. */
function run(
  claim: Claim,
  seconds: number,
  found: Record<number, number | undefined> = {},
  more: Partial<Result> = {},
) {
  const steps = Object.entries(found).map(([second, objective]) => ({ seconds: Number(second), objective }));
  return { method: "minimize", ending: "exited", check: "passed", note: "", claim, seconds, steps, ...more } as Result;
}

/** One instance, with a limit of ten seconds. */
function reportOn(results: Result[], name = "i") {
  const instance = { problem: name, name, files: [] };
  const entrantOf = (place: number) => ({ name: `${name}${place}`, args: [], version: "" });
  return judge(
    results.map((result, place) => ({ run: { instance, entrant: entrantOf(place) }, result })),
    10,
    false,
  );
}

test("equal objectives get half the incomplete point each, whatever the times", () => {
  const { rows } = reportOn([run("optimal", 1, { 1: 3 }), run("feasible", 10, { 9: 3 })]);
  expect(rows.map(({ incomplete }) => incomplete)).toEqual([0.5, 0.5]);
});

describe("the area", () => {
  const areasOf = (...results: Result[]) => reportOn(results).rows.map(({ area }) => area);

  test("is the time of an answer with no objective, and the limit for none", () => {
    const wrong = run("satisfied", 1, { 1: undefined }, { check: "failed" });
    expect(areasOf(run("satisfied", 2, { 2: undefined }), run("unknown", 4), wrong)).toEqual([2, 10, 10]);
    expect(areasOf(run("unsatisfiable", 3))).toEqual([3]);
  });

  test.each([
    ["minimize", 1],
    ["maximize", -1],
  ] as const)("falls with each solution that helps to %s", (method, sign) => {
    const proved = run("optimal", 6, { 2: 8 * sign, 4: 5 * sign }, { method });
    const stuck = run("feasible", 10, { 1: 7 * sign }, { method });
    const wrong = run("feasible", 10, { 1: 0 }, { method, check: "failed" });
    // The objectives run from 5 to 8, so each unit above 5 adds an eighth to the quarter for having no proof.
    expect(areasOf(proved, stuck, wrong)).toEqual([2 + 2 * (5 / 8) + 2 * (2 / 8), 1 + 9 * (4 / 8), 10]);
  });
});

test.each([
  ["a proof", run("optimal", 1, { 1: 8 }), 8, 0],
  ["a bound", run("feasible", 10, { 1: 8 }, { statistics: { objectiveBound: 6 } }), 6, 0.25],
  ["a bound alone", run("unknown", 10, {}, { statistics: { objectiveBound: 6 } }), 6, undefined],
  ["a stale bound", run("feasible", 10, { 1: 8 }, { statistics: { objectiveBound: 9 } }), undefined, undefined],
  ["no real bound", run("feasible", 10, { 1: 8 }, { statistics: { objectiveBound: -1.8e307 } }), undefined, undefined],
  ["a wrong proof", run("optimal", 1, { 1: 8 }, { check: "failed" }), undefined, undefined],
])("the bound and gap of %s", (_, result, bound, gap) => {
  const [row] = reportOn([result]).rows;
  expect([row.bound, row.gap]).toEqual([bound, gap]);
});

test.skipIf(lacks("minizinc"))(
  "a report adds new runs to those of format 1, and says when and where they were made",
  async () => {
    await registerSolvers(box);
    const competition = new Competition(box, 1, ["-s", "kalis-ts", "-s", "cheating"]);
    cpSync(join(ROOT, "test/bench/format-1"), join(competition.folder, "out/runs"), { recursive: true });
    const kept = competition.results;
    const start = new Date().toISOString();
    const { stdout } = await competition.run("-s", "kalis-ts -f", "--check", "none");
    expect(competition.results).toMatchObject(kept);
    expect(competition.report.rows[0]).toMatchObject({ bound: 5, gap: 0, area: expect.closeTo(0.236, 3) });
    const { period, machines, unrecorded } = competition.report.circumstances;
    expect([String(period?.from) >= start, machines[0].hosts, unrecorded]).toEqual([true, [hostname()], 2]);
    expect(stdout).toMatch(
      /Run from \d{4}-.* UTC, with MiniZinc \d+\.\d+\.\d+\.\nOn .* GiB.*\nRuns with no record.*: 2\./,
    );
  },
);

test.skipIf(lacks("chromium"))("the page shows its last column whole, however long the names", () =>
  inBrowser(async (page) => {
    const more = { note: `/${"folder/".repeat(30)}model.mzn`, statistics: { objectiveBound: 1_000_000 } };
    const report = reportOn([run("feasible", 10, { 1: 4_000_000 }, more)], "a_long_name_".repeat(6));
    await page.setViewportSize({ width: 1100, height: 700 });
    await page.goto(
      pathToFileURL(join(box.folder, box.write("r.html", reportFiles(report, ROOT)["report.html"]))).href,
    );
    expect(await page.locator("#runs td:is(.bound, .gap)").allTextContents()).toEqual(["1000000", "75.0%"]);
    const hidden = (frames: Element[]) => frames.map((frame) => frame.scrollWidth - frame.clientWidth);
    expect(await page.locator(".scrolls").evaluateAll(hidden)).toEqual([0, 0]);
  }),
);

test("the plot of a race has a step for each finished run, and keeps names as text", async () => {
  const report = reportOn([run("optimal", 1, { 1: 3 }), run("unknown", 10)], "<a>");
  box.write("runs.csv", reportFiles(report, ROOT)["runs.csv"]);
  const plot = (...labels: string[]) =>
    execa(process.execPath, [join(ROOT, "scripts/plot-race.js"), "runs.csv", "10", ...labels], box.options);
  const { stdout } = await plot("<a>1=B & C");
  expect(stdout).toContain("<title>Instances finished, of 1, in 10 s: &#60;a&#62;0 1, B &#38; C 0</title>");
  expect(stdout.match(/(?<=d=")M34 220[^M"]*(?=" fill)/g)).toEqual(["M34 220H34V34H440", "M34 220H440"]);
  expect(await plot("c=C")).toMatchObject({ exitCode: 1, stderr: "c=C names none of the solvers: <a>0, <a>1\n" });
});

test("the README's plot is the one that its stored runs give", async () => {
  const labels = ["kalis-ts -f=kalis-ts", "cp-sat -f=CP-SAT through our front end", "chuffed -f=Chuffed"];
  const { stdout } = await execa(process.execPath, ["scripts/plot-race.js", "docs/race.csv", "10", ...labels], {
    cwd: ROOT,
  });
  expect(`${stdout}\n`).toBe(readFileSync(join(ROOT, "docs/race.svg"), "utf8"));
});
