// Generates the parser and bundles the command line, its workers, the library and the competition runner.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import peggy from "peggy";

const GRAMMAR = "flatzinc-grammar/flatzinc.peggy";

const BUNDLE = {
  outdir: "dist",
  bundle: true,
  target: "es2023",
  external: ["execa"],
  mainFields: ["module", "main"],
  // Inlines constants, which V8 would otherwise load from the bundle's scope in the hot loops.
  minifySyntax: true,
  logLevel: "warning",
};

/** The competition runner is a bundle of its own, so that a solve does not load it. */
const separateBench = {
  name: "separate-bench",
  setup: (bundler) =>
    bundler.onResolve({ filter: /\/bench\.js$/ }, () => ({ path: "../dist/bench.js", external: true })),
};

function generateParser() {
  const { generate } = peggy;
  const options = {
    grammarSource: GRAMMAR,
    // Peggy drops a rule that only the grammar's own code calls, unless it may start a parse.
    allowedStartRules: ["ItemParser", "Batch", "Fault", "Expression", "Annotation", "Number", "Comma"],
    format: "es",
    output: "source",
  };
  mkdirSync("src/flatzinc/generated", { recursive: true });
  writeFileSync("src/flatzinc/generated/parser.js", generate(readFileSync(GRAMMAR, "utf8"), options));
}

rmSync("dist", { recursive: true, force: true });
generateParser();
await Promise.all([
  // CommonJS, because Node starts one bundled script faster than a module.
  build({
    ...BUNDLE,
    entryPoints: {
      cli: "src/cli/main.ts",
      worker: "src/threads/worker.ts",
      "wasm-worker": "src/minizinc/wasm/worker.ts",
    },
    platform: "node",
    format: "cjs",
    outExtension: { ".js": ".cjs" },
    plugins: [separateBench],
  }),
  build({ ...BUNDLE, entryPoints: ["src/bench/bench.ts"], platform: "node", format: "esm", packages: "external" }),
  build({
    ...BUNDLE,
    entryPoints: { "report-page": "src/bench/page/main.ts", "report-style": "src/bench/page/style.css" },
    platform: "browser",
    minify: true,
  }),
  build({ ...BUNDLE, entryPoints: ["src/node.ts"], platform: "node", format: "esm" }),
  build({ ...BUNDLE, entryPoints: ["src/index.ts"], platform: "browser", format: "esm" }),
]);

// A script that is loaded from byte code cannot use import() itself, so bin/load.cjs hands it a function that can.
writeFileSync(
  "dist/cli.cjs",
  readFileSync("dist/cli.cjs", "latin1").replaceAll(/\bimport\("/g, 'importModule("'),
  "latin1",
);
execFileSync(process.execPath, ["scripts/save-byte-code.cjs"]);
