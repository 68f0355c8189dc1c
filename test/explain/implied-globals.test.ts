import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { lacks, ROOT, Sandbox } from "../support/run.js";

const GLOBALS = [
  "all_different([a, b, c])",
  "alldifferent_except_0([a, b, c])",
  "alldifferent_except([a, b, c], {1, 2})",
  "inverse(array1d(0..1, [a, b]), array1d(1..2, [c, d]))",
  "bin_packing_load(array1d(0..1, [a, b]), [c, d], [1, 2])",
  "global_cardinality([a, b, c], [1, 2], [d, 1])",
  "global_cardinality_closed([a, b, c], [1, 2], [d, 1])",
  "global_cardinality([a, b, c], [1, 2], [1, 0], [2, 1])",
  "global_cardinality_closed([a, b, c], [1, 2], [1, 0], [2, 1])",
  "cumulative([a, b, 1], [2, c, 1], [1, 2, 1], d)",
  "cumulative([maybe, b, 1], [2, c, 1], [1, 2, 1], 3)",
  "disjunctive([a, b], [c, 2])",
  "disjunctive_strict([a, b], [c, 2])",
  "disjunctive([maybe, b], [c, 2])",
  "disjunctive_strict([maybe, b], [c, 2])",
  "diffn([a, 1], [b, 0], [c, 1], [d, 2])",
  "diffn_nonstrict([a, 1], [b, 0], [c, 1], [d, 2])",
  "regular([a, b, c], 2, 2, [| 1, 2 | 0, 1 |], 1, {1})",
  "regular([a, b, c], 2, 0..1, array2d(1..2, 0..1, [1, 2, 0, 1]), 1, {1})",
];

const MODEL = `include "globals.mzn";
var 0..2: a; var 0..2: b; var 0..2: c; var 0..2: d; var 1..${GLOBALS.length}: which;
var opt 0..2: maybe = if d > 0 then a else <> endif;
${GLOBALS.map((global, place) => `constraint which = ${place + 1} -> ${global};`).join("\n")}
output ["\\([which, a, b, c, d])"];
`;

const box = new Sandbox();

test.skipIf(lacks("minizinc"))(
  "the globals that stay whole under a switch mean what their decompositions do",
  async () => {
    const whole = box.write("whole.mzn", `include "kalis_explain.mzn";\n${MODEL}`);
    const solutions = async (model: string) => (await box.kalis(["-a", model])).stdout.split("\n").sort();
    const expected = await solutions(box.write("decomposed.mzn", MODEL));
    expect(expected).toContain("==========");
    expect(await solutions(whole)).toEqual(expected);

    const { stdout } = await box.kalis(["--compile", "--output-fzn-to-stdout", "--no-output-ozn", whole]);
    const library = readFileSync(join(ROOT, "mznlib", "kalis_explain.mzn"), "utf8");
    for (const native of new Set(library.match(/fzn_kalis_\w+_imp/g)))
      expect(stdout).toContain(`constraint ${native}(`);
  },
);
