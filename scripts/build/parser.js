import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import peggy from "peggy";

const GRAMMAR = "flatzinc-grammar/flatzinc.peggy";

export function generateParser() {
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
