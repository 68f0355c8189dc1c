// Generates the parser, and bundles the command line, its workers, the library, the playground and the competition runner.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { build } from "esbuild";
import { compilerModule, mznlibModule } from "./build/compiler.js";
import { noticesFor } from "./build/notices.js";
import { generateParser } from "./build/parser.js";

const bundledFiles = [];

async function bundle(options) {
  const result = await build({
    outdir: "dist",
    bundle: true,
    target: "es2023",
    external: ["execa"],
    mainFields: ["module", "main"],
    // Inlines constants, which V8 would otherwise load from the bundle's scope in the hot loops.
    minifySyntax: true,
    metafile: true,
    logLevel: "warning",
    ...options,
  });
  bundledFiles.push(...Object.keys(result.metafile.inputs));
  return result;
}

/** A plugin that answers the imports which match with `target`. */
function redirect(filter, target) {
  return { name: "redirect", setup: (bundler) => bundler.onResolve({ filter }, () => target) };
}

/** A plugin that supplies a module of src/bundled.d.ts. */
function supply(name, contents) {
  const filter = new RegExp(`^bundled:${name}$`);
  const setup = (bundler) => {
    bundler.onResolve({ filter }, ({ path }) => ({ path, namespace: "made" }));
    bundler.onLoad({ filter, namespace: "made" }, () => ({ contents }));
  };
  return { name, setup };
}

/** The bundle of a worker, as a string literal. */
async function workerText(entry, platform, plugins) {
  const format = platform === "node" ? "cjs" : "iife";
  const { outputFiles } = await bundle({ entryPoints: [entry], platform, format, plugins, minify: true, write: false });
  return JSON.stringify(outputFiles[0].text);
}

/** CommonJS, because Node starts one bundled script faster than a module. */
async function buildCommand(compiler) {
  await bundle({
    entryPoints: {
      cli: "src/cli/main.ts",
      worker: "src/threads/worker.ts",
      "wasm-worker": "src/minizinc/wasm/worker.ts",
    },
    platform: "node",
    format: "cjs",
    outExtension: { ".js": ".cjs" },
    // The competition runner is a bundle of its own, so that a solve does not load it.
    plugins: [compiler, redirect(/\/bench\.js$/, { path: "../dist/bench.js", external: true })],
  });
  // A script that is loaded from byte code cannot use import() itself, so bin/load.cjs hands it a function that can.
  const command = readFileSync("dist/cli.cjs", "latin1");
  writeFileSync("dist/cli.cjs", command.replaceAll(/\bimport\("/g, 'importModule("'), "latin1");
  execFileSync(process.execPath, ["scripts/save-byte-code.cjs"]);
}

async function buildBench() {
  await bundle({ entryPoints: ["src/bench/bench.ts"], platform: "node", format: "esm", packages: "external" });
  await bundle({
    entryPoints: { "report-page": "src/bench/page/main.ts", "report-style": "src/bench/page/style.css" },
    platform: "browser",
    minify: true,
  });
}

async function buildLibrary(compiler) {
  const forWorkers = [compiler, supply("mznlib", mznlibModule())];
  const [helper, inNode, inBrowser] = await Promise.all([
    workerText("src/threads/worker.ts", "node"),
    workerText("src/embedded/worker/main.ts", "node", forWorkers),
    workerText("src/embedded/worker/main.browser.ts", "browser", forWorkers),
  ]);
  writeFileSync("dist/compiler-worker.cjs", `exports.script = ${inNode};\n`);
  writeFileSync("dist/compiler-worker.js", `export const script = ${inBrowser};\n`);
  const workerIn = (path) => redirect(/^bundled:compiler-worker$/, { path, external: true });

  const node = {
    entryPoints: ["src/node.ts"],
    platform: "node",
    plugins: [supply("helper-thread", `export default ${helper};`), workerIn("./compiler-worker.cjs")],
  };
  await Promise.all([
    bundle({ ...node, format: "esm" }),
    bundle({
      ...node,
      format: "cjs",
      outExtension: { ".js": ".cjs" },
      define: { "import.meta.url": "undefined" },
      // Some hosts of CommonJS, Jest for one, have no import().
      supported: { "dynamic-import": false },
    }),
    bundle({
      entryPoints: ["src/index.ts"],
      platform: "browser",
      format: "esm",
      plugins: [
        redirect(/^\.\/platform\.js$/, { path: resolve("src/embedded/platform.browser.ts") }),
        workerIn("./compiler-worker.js"),
      ],
    }),
  ]);
}

/** It uses the library as any page would, so that is built first. */
function buildPlayground() {
  return bundle({
    entryPoints: ["main.ts", "style.css", "index.html"].map((name) => `examples/playground/${name}`),
    outdir: "dist/playground",
    format: "esm",
    splitting: true,
    minify: true,
    loader: { ".html": "copy", ".mzn": "text", ".dzn": "text" },
  });
}

/** tsc fills dist/types. It counts as CommonJS, which a module can import too, so both formats share one set of types. */
function prepareTypes() {
  mkdirSync("dist/types", { recursive: true });
  writeFileSync("dist/types/package.json", '{ "type": "commonjs" }\n');
  writeFileSync("dist/index.d.ts", 'export * from "./types/index.js";\n');
}

rmSync("dist", { recursive: true, force: true });
prepareTypes();
generateParser();
const compiler = supply("compiler", await compilerModule());
await Promise.all([buildCommand(compiler), buildBench(), buildLibrary(compiler).then(buildPlayground)]);
writeFileSync("dist/THIRD-PARTY-NOTICES.txt", noticesFor(bundledFiles));
