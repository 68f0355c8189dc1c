// Generates the parser and bundles the command line.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import peggy from "peggy";

const GRAMMAR = "flatzinc-grammar/flatzinc.peggy";

function generateParser() {
  const { generate } = peggy;
  const options = {
    grammarSource: GRAMMAR,
    allowedStartRules: ["ItemParser", "Batch", "Fault"],
    format: "es",
    output: "source",
  };
  mkdirSync("src/flatzinc/generated", { recursive: true });
  writeFileSync("src/flatzinc/generated/parser.js", generate(readFileSync(GRAMMAR, "utf8"), options));
}

rmSync("dist", { recursive: true, force: true });
generateParser();
// CommonJS, because Node starts one bundled script faster than a module.
await build({
  entryPoints: { cli: "src/cli/main.ts" },
  outdir: "dist",
  outExtension: { ".js": ".cjs" },
  bundle: true,
  platform: "node",
  format: "cjs",
  target: "node20",
  external: ["execa"],
  // Inlines constants, which V8 would otherwise load from the bundle's scope in the hot loops.
  minifySyntax: true,
  logLevel: "warning",
});
