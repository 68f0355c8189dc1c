import { build } from "esbuild";
import { expect, test } from "vitest";
import { inBrowser } from "../support/browser.js";
import { lacks, ROOT } from "../support/run.js";

const PROGRAM = `
  import { KAllDifferent, KIntVarArray, KProblem, KSolver, solveFlatZinc } from "kalis-ts";
  async function run() {
    const problem = new KProblem();
    problem.post(new KAllDifferent("apart", new KIntVarArray(problem, 4, 1, 4, "x")));
    let count = 0;
    for await (const _ of new KSolver(problem).solutionsAsync()) count++;
    const { output } = await solveFlatZinc("var 1..9: x :: output_var; constraint int_times(x, x, 49); solve satisfy;");
    const floats = await solveFlatZinc("var 0.0..9.0: y :: output_var; constraint float_lin_le([2.0], [y], 5.0); solve maximize y;");
    return [count, output, floats.status, floats.solutions[0].y];
  }
  globalThis.answer = run();`;

test.skipIf(lacks("chromium"))("the library bundles for a browser with no shims, and solves there", async () => {
  const stdin = { contents: PROGRAM, resolveDir: ROOT };
  const { outputFiles } = await build({ stdin, bundle: true, platform: "browser", write: false });
  await inBrowser(async (page) => {
    await page.addScriptTag({ content: outputFiles[0].text });
    expect(await page.evaluate("answer")).toEqual([24, "x = 7;\n----------\n", "optimal", expect.closeTo(2.5, 5)]);
  });
});
