import { expect, test } from "vitest";
import { describeReport } from "../../src/explain/describe.js";
import { explainFlatZinc } from "../../src/explain/explain-flatzinc.js";
import type { ExplainOptions } from "../../src/explain/investigation.js";
import { Source } from "../../src/flatzinc/errors.js";

function explain(lines: string[], options: ExplainOptions = {}, model?: string) {
  return explainFlatZinc(new Source("m.fzn", [...lines, "solve satisfy;"].join("\n")), options, () => model);
}

const CLASH = [
  "var 1..5: x :: output_var; var set of 1..3: s;",
  'constraint int_le(x, 2) :: mzn_constraint_name("a \\"low\\" x");',
  "constraint int_ne(x, 1);",
  "  constraint set_card(s, x);",
  "constraint set_superset(s, 1..3);",
];

test("each item of plain FlatZinc is a constraint", async () => {
  const constraint = { file: "m.fzn", column: 1, name: null, bindings: {} };
  expect(await explain(CLASH)).toEqual({
    status: "unsatisfiable",
    conflicts: [
      {
        minimal: true,
        constraints: [
          { ...constraint, line: 2, text: "int_le(x, 2)", name: 'a "low" x' },
          { ...constraint, line: 4, column: 3, text: "set_card(s, x)" },
          { ...constraint, line: 5, text: "set_superset(s, 1..3)" },
        ],
      },
    ],
  });
});

test("an item of the JSON form has its place too", async () => {
  const text = `{ "variables": { "x": { "type": "int", "domain": [[1, 2]] } }, "constraints": [
    { "id": "int_le", "args": ["x", 2] },
    { "id": "int_le", "args": [3, "x"] }], "solve": { "method": "satisfy" } }`;
  const { conflicts } = await explainFlatZinc(new Source("m.json", text));
  expect(conflicts[0].constraints).toMatchObject([
    { line: 3, column: 5, text: '{ "id": "int_le", "args": [3, "x"] }' },
  ]);
});

test("a stop at any point gives what is known by then", async () => {
  const seen = new Set<string>();
  for (let checks = 0; !seen.has("unsatisfiable true"); checks++) {
    let left = checks;
    const signal = {
      get aborted() {
        return left-- <= 0;
      },
    };
    const report = await explain(CLASH, { signal });
    const conflict = report.conflicts.at(0);
    seen.add(`${report.status} ${conflict?.minimal}`);
    if (!conflict) continue;
    expect(conflict.constraints.map(({ line }) => line)).toEqual(expect.arrayContaining([2, 4, 5]));
    expect(describeReport(report).includes("not known to be minimal")).toBe(!conflict.minimal);
  }
  expect([...seen]).toEqual(["unknown undefined", "unsatisfiable false", "unsatisfiable true"]);
});

test("paths gather items into the user's constraints, and a shared definition serves each", async () => {
  const model = "constraint x * y >= 0;\nconstraint z = x + 2;\nconstraint forall(i in 1..1)(x * y > 3 * z);";
  const path = (frames: string) => `mzn_path("${frames.replaceAll("@", "m.mzn|")}")`;
  const loop = "@3|12|3|43|ca|forall;@3|12|3|43|ac;@3|19|3|19|i=1;@3|30|3|42|bin|'>';";
  const { conflicts } = await explain(
    [
      "var 0..3: x; var 0..3: y; var 0..9: z :: is_defined_var; var 0..9: p :: var_is_introduced :: is_defined_var;",
      `constraint int_times(x, y, p) :: defines_var(p) :: ${path("@1|12|1|21|bin|'>=';@1|12|1|16|bin|'*';")};`,
      `constraint int_plus(x, 2, z) :: defines_var(z) :: ${path("@2|12|2|20|bin|'=';")};`,
      `constraint int_lin_le([3, -1], [z, p], -1) :: ${path(loop)};`,
    ],
    {},
    model,
  );
  expect(conflicts[0].constraints).toMatchObject([
    { file: "m.mzn", line: 2, column: 12, text: "z = x + 2" },
    { file: "m.mzn", line: 3, column: 30, text: "x * y > 3 * z", bindings: { i: "1" } },
  ]);
});

test("rounded data that an ordinary solve accepts are no conflict", async () => {
  const thirds = "constraint float_lin_eq([0.3333333333, 0.3333333333, 0.3333333333], [a, b, c], 1.0);";
  expect((await explain(["var 0.0..1.0: a; var 0.0..1.0: b; var 0.0..1.0: c;", thirds])).status).toBe("satisfiable");
});

test("many separate conflicts are listed to the end", async () => {
  const names = Array.from({ length: 40 }, (_, place) => `x${place}`);
  const items = names.flatMap((x) => [`constraint int_le(${x}, 1);`, `constraint int_le(2, ${x});`]);
  const report = await explain([...names.map((x) => `var 1..2: ${x};`), ...items], { all: true, repair: true });
  expect(report).toMatchObject({ complete: true, conflicts: { length: 40 }, repair: { minimal: true } });
  expect(report.repair?.constraints).toHaveLength(40);
});
