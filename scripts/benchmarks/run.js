// npm run bench [-- name...]: runs the named benchmarks, or all. Run nothing else meanwhile.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { load, memory, start } from "./command.js";
import { recipes, sudoku } from "./examples.js";
import { explain } from "./explain.js";
import { large } from "./large.js";
import { cycle, knight } from "./library.js";
import { growth, simplex } from "./relaxation.js";

const BENCHMARKS = { start, load, sudoku, recipes, knight, cycle, simplex, growth, large, explain, memory };

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS);
const unknown = names.filter((name) => !Object.hasOwn(BENCHMARKS, name));
if (unknown.length > 0) {
  console.error(`No benchmark is called ${unknown.join(" or ")}. There are: ${Object.keys(BENCHMARKS).join(", ")}`);
  process.exit(1);
}
const folder = mkdtempSync(join(tmpdir(), "kalis-bench-"));
try {
  for (const name of names) await BENCHMARKS[name](folder);
} finally {
  rmSync(folder, { recursive: true });
}
