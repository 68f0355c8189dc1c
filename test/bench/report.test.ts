import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parse } from "csv-parse/sync";
import { describe, expect, test } from "vitest";
import { reportFiles, terminalText } from "../../src/bench/report/formats.js";
import { judge } from "../../src/bench/report/judge.js";
import type { Claim, Result } from "../../src/bench/result.js";
import { inBrowser } from "../support/browser.js";
import { lacks, ROOT, Sandbox } from "../support/run.js";

const LIMIT = 10;

function answer(claim: Claim, objective?: number, seconds = LIMIT, more: Partial<Result> = {}) {
  const steps = objective === undefined && claim !== "satisfied" ? [] : [{ seconds: seconds / 2, objective }];
  const fixed = { solverVersion: "1", method: "minimize", ending: "exited", check: "passed", note: "" };
  return { ...fixed, claim, seconds, steps, ...more } as Result;
}

/** The results by instance, and then by solver. */
function entriesOf(table: Record<string, Record<string, Result | undefined>>) {
  return Object.entries(table).flatMap(([name, results]) => {
    const instance = { problem: "p", name, files: [] };
    return Object.entries(results).map(([solver, result]) => ({
      run: { instance, entrant: { name: solver, args: [], version: "1" } },
      result: result && { ...result, solver },
    }));
  });
}

const duel = (a: Result, b: Result | undefined, wholeSeconds = false) =>
  judge(entriesOf({ i: { a, b } }), LIMIT, wholeSeconds);
const MAXIMISING = { method: "maximize" } as const;

describe("scores", () => {
  test.each([
    ["an answer beats none", answer("feasible", 9), answer("unknown"), [1, 0], [1, 0]],
    ["no answer scores nothing", answer("unknown"), answer("unknown"), [0, 0], [0, 0]],
    ["less is better", answer("feasible", 3), answer("feasible", 4), [1, 0], [1, 0]],
    ["or more", answer("feasible", 3, 10, MAXIMISING), answer("feasible", 4, 10, MAXIMISING), [0, 1], [0, 1]],
    ["a proof wins only the complete score", answer("optimal", 3, 10), answer("feasible", 3), [1, 0], [0.5, 0.5]],
    ["equal proofs share by time", answer("optimal", 3, 1), answer("optimal", 3, 3), [0.75, 0.25], [0.5, 0.5]],
    [
      "so do solutions",
      answer("satisfied", undefined, 3),
      answer("satisfied", undefined, 1),
      [0.25, 0.75],
      [0.25, 0.75],
    ],
    ["giving up early gains nothing", answer("feasible", 3, 1), answer("feasible", 3), [0.5, 0.5], [0.5, 0.5]],
    [
      "rounding does not tell floats apart",
      answer("feasible", 0.3),
      answer("feasible", 0.1 + 0.2),
      [0.5, 0.5],
      [0.5, 0.5],
    ],
    ["a wrong answer is none", answer("optimal", 1, 1, { check: "failed" }), answer("feasible", 9), [0, 1], [0, 1]],
    ["a missing run leaves the instance out", answer("optimal", 1), undefined, [0, 0], [0, 0]],
  ])("%s", (_, a, b, complete, incomplete) => {
    const { rows } = duel(a, b);
    expect([rows.map((row) => row.complete), rows.map((row) => row.incomplete)]).toEqual([complete, incomplete]);
  });

  test("in whole seconds, two short runs tie", () => {
    expect(duel(answer("optimal", 3, 0.1), answer("optimal", 3, 0.9), true).rows[0].complete).toBe(0.5);
  });

  test("an unchecked solution contradicts a proof without deciding who is wrong", () => {
    expect(duel(answer("optimal", 3), answer("feasible", 2, 10, { check: "unchecked" }))).toMatchObject({
      flags: ["p/i: a is contradicted: it calls 3 optimal, but b has 2"],
      rows: [{ status: "optimal" }, { status: "feasible" }],
    });
  });
});

describe("names stay text", () => {
  const markup = '</script><b id="injected">&amp;\u001b[2J';
  const formula = '=1+2,"x"';
  const table = {
    "-small": { [formula]: answer("optimal", -3, 1), [markup]: answer("optimal", -3, 3) },
    [markup]: { [formula]: answer("feasible", 100), [markup]: answer("feasible", 20, 10, { ending: "hung" }) },
  };
  const report = judge(entriesOf(table), LIMIT, false);
  const files = reportFiles(report, ROOT);
  const box = new Sandbox();

  test("in a terminal", () => {
    expect(terminalText(report)).toContain("&amp; [2J");
  });

  test("in CSV", () => {
    const records = parse(files["runs.csv"], { bom: true, columns: true });
    expect(records[0]).toMatchObject({ instance: "'-small", solver: `'${formula}`, objective: "-3", complete: "0.75" });
    expect(records[1]).toMatchObject({ solver: markup });
  });

  test.skipIf(lacks("chromium"))("in the page, which loads nothing, plots and sorts", () =>
    inBrowser(async (page) => {
      const url = pathToFileURL(join(box.folder, box.write("report.html", files["report.html"]))).href;
      const requests: string[] = [];
      page.on("request", (request) => requests.push(request.url()));
      await page.goto(url);
      expect(requests).toEqual([url]);
      expect(await page.locator("#injected").count()).toBe(0);
      expect(await page.locator("#ranking td.solver").allTextContents()).toEqual([markup, formula]);
      expect(await page.locator("#flags li").allTextContents()).toEqual(report.flags);

      const sorted = async () => {
        await page.locator("#runs").getByRole("button", { name: "objective" }).click();
        return (await page.locator("#runs td.objective").allTextContents()).join(" ");
      };
      expect([await sorted(), await sorted()]).toEqual(["-3 -3 20 100", "100 20 -3 -3"]);

      const pixels = (id: string) =>
        page.locator(`#${id} canvas`).evaluate((canvas: HTMLCanvasElement) => {
          const { data } = canvas.getContext("2d")?.getImageData(0, 60, canvas.width, canvas.height) ?? { data: [] };
          // The lines are coloured, and the axes are grey.
          return data.filter((red, at) => at % 4 === 0 && red !== data[at + 2]).length;
        });
      expect(await pixels("cactus")).toBeGreaterThan(500);
      const before = await pixels("objectives");
      await page.locator("#objectives select").selectOption({ index: 1 });
      expect(await pixels("objectives")).toBeGreaterThan(500);
      expect(await pixels("objectives")).not.toBe(before);
    }),
  );
});
