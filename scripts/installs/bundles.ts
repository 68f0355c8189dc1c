// Bundles a program with the package that is installed in the working folder, in each way that users do, and runs it.
import { equal } from "node:assert/strict";
import { cpSync, mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as esbuild from "esbuild";
import { execa } from "execa";
import * as vite from "vite";
import { inBrowser } from "../../test/support/browser.js";

const PROGRAM = `
  import { KIntVar, KProblem, KSolver, solveMiniZinc } from "kalis-ts";
  export async function run() {
    const problem = new KProblem();
    const x = new KIntVar(problem, "x", 3, 9);
    problem.setObjective(x);
    const least = new KSolver(problem).optimize({ threads: 2 }).solution.getValue(x);
    const model = "int: n; var 1..n: y; solve maximize y;";
    const { solutions, warnings } = await solveMiniZinc(model, { data: { n: 7 }, threads: 2 });
    return JSON.stringify([least, solutions, warnings]);
  }`;
const ANSWER = '[3,[{"y":7}],[]]';

writeFileSync("program.js", PROGRAM);
writeFileSync("print.js", 'import { run } from "./program.js"; run().then(console.log);');
writeFileSync(
  "worker.js",
  'import { run } from "./program.js"; run().then(postMessage, (error) => postMessage(String(error)));',
);
writeFileSync(
  "index.html",
  `<script type="module">
    import { run } from "./program.js";
    const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
    globalThis.answers = Promise.all([run(), new Promise((resolve) => (worker.onmessage = ({ data }) => resolve(data)))]);
  </script>`,
);

/** A new folder outside the project, with the compiler's files where a bundle looks for them. */
function folderWithCompiler(): string {
  const folder = mkdtempSync(join("..", "bundle "));
  for (const name of ["minizinc.wasm", "minizinc.data"])
    cpSync(`node_modules/minizinc/dist/${name}`, join(folder, "minizinc", name));
  return folder;
}

async function bundle(options: esbuild.BuildOptions): Promise<void> {
  const { warnings } = await esbuild.build({ bundle: true, ...options });
  equal(warnings.length, 0);
}

async function expectAnswers(server: vite.PreviewServer | vite.ViteDevServer, count: number): Promise<void> {
  await inBrowser(async (page) => {
    await page.goto(String(server.resolvedUrls?.local[0]));
    equal(await page.evaluate("answers.then(String)"), String(Array(count).fill(ANSWER)));
  }).finally(() => server.close());
}

const alone = folderWithCompiler();
for (const [format, outfile] of [
  ["cjs", "out/print.cjs"],
  ["esm", join(alone, "print.mjs")],
] as const) {
  await bundle({ entryPoints: ["print.js"], platform: "node", format, outfile });
  equal((await execa(process.execPath, [outfile], { all: true })).all, ANSWER);
}

const local = { host: "127.0.0.1", port: 0 };
const settings = { configFile: false, logLevel: "error", preview: local, server: local } as const;
await vite.build(settings);
await expectAnswers(await vite.preview(settings), 2);
await expectAnswers(await (await vite.createServer(settings)).listen(), 2);

await bundle({ entryPoints: ["program.js"], globalName: "program", outdir: alone });
writeFileSync(join(alone, "index.html"), '<script src="program.js"></script><script>answers = program.run()</script>');
await expectAnswers(await vite.preview({ ...settings, build: { outDir: alone } }), 1);
