import { expect, test } from "vitest";
import { library } from "./library.js";

const { explainMiniZinc, MiniZincError } = library;

const MODEL = `include "rules.mzn";
enum Job; array[Job] of int: least;
array[Job] of var 0..9: hours;
constraint forall(j in Job)(hours[j] >= least[j]);
constraint sum(hours) >= 1;`;
const files = { "rules.mzn": 'constraint :: "one day" sum(hours) <= 8;' };
const Job = ["Cut", "Sew", "Pack"];

test("a conflict names constraints in every file, and a repair has plain values", async () => {
  const heard: unknown[] = [];
  const data = { Job, least: [5, 0, 4] };
  const { status, conflicts, repair, output } = await explainMiniZinc(MODEL, {
    files,
    data,
    repair: true,
    onConflict: (conflict) => heard.push(conflict),
  });
  expect([status, conflicts.length, conflicts[0].minimal, heard]).toEqual(["unsatisfiable", 1, true, conflicts]);
  expect(
    conflicts[0].constraints.map(({ file, line, name, bindings }) => `${file}:${line} ${name ?? bindings.j}`).sort(),
  ).toEqual(["model.mzn:4 Cut", "model.mzn:4 Pack", "rules.mzn:1 one day"]);
  expect(output).toContain("for j = Pack");
  const [cut, sew, pack] = repair?.solution.hours as number[];
  expect([repair?.constraints.length, [cut >= 5, pack >= 4, cut + sew + pack <= 8].filter(Boolean).length]).toEqual([
    1, 2,
  ]);
});

test("a model with a solution, declarations that conflict and a faulty model are told apart", async () => {
  expect(await explainMiniZinc(MODEL, { files, data: { Job, least: [1, 1, 1] } })).toMatchObject({
    status: "satisfiable",
    conflicts: [],
  });
  const { conflicts } = await explainMiniZinc("var 1..2: x;\nvar 5..6: y = x;");
  expect(conflicts).toMatchObject([{ constraints: [], declaration: { file: "model.mzn", line: 2 } }]);
  const error = await explainMiniZinc("var 1..2: x;\nconstraint y;").catch((error) => error);
  expect([error instanceof MiniZincError, error.line, error.column]).toEqual([true, 2, 12]);
  expect((await explainMiniZinc(MODEL, { signal: AbortSignal.abort() })).status).toBe("unknown");
});
