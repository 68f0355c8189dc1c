import { symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { describe, expect, test } from "vitest";
import { loadInstances } from "../../src/bench/instances/load.js";
import { Sandbox } from "../support/run.js";

const box = new Sandbox();
const at = (name: string) => join(box.folder, name);
const load = (path: string, names?: string) =>
  loadInstances(at(path), names && at(box.write("names.txt", names))).map(
    ({ problem, name, files }) => `${problem}/${name}: ${files.map((file) => relative(at("all"), file)).join(" ")}`,
  );

box.write("all/2024/tour/tour.mzn", 'include "part.mzn";');
for (const name of ["part.mzn", "tour.mzc.mzn", "metadata.json", "._t2.dzn", "t10.dzn", "t2.json", "data/é.dzn"])
  box.write(`all/2024/tour/${name}`, "");
for (const name of ["2023/bare/a.mzn", "2023/bare/b.mzn", "README.md"]) box.write(`all/${name}`, "");
symlinkSync(at("all"), at("all/2024/up"));

describe("an archive", () => {
  test("has an instance for each data file, or else for each model", () => {
    expect(load("all")).toEqual([
      "2023/bare/a: 2023/bare/a.mzn",
      "2023/bare/b: 2023/bare/b.mzn",
      "2024/tour/t2: 2024/tour/tour.mzn 2024/tour/t2.json",
      "2024/tour/t10: 2024/tour/tour.mzn 2024/tour/t10.dzn",
      "2024/tour/é: 2024/tour/tour.mzn 2024/tour/data/é.dzn",
    ]);
  });

  test("keeps a model that is named like a standard include", () => {
    for (const name of ["std/circuit.mzn", "std/table.mzn"]) box.write(name, "");
    box.write("named/circuit.mzn", 'include "circuit.mzn";\nsolve satisfy;');
    box.write("named/table.mzn", "predicate table(var int: x);");
    box.write("named/base.mzn", "solve satisfy;");
    box.write("named/tour.mzn", 'include "circuit.mzn"; include "table.mzn"; include "base.mzn";');
    expect(loadInstances(at("named"), undefined, at("std")).map(({ name }) => name)).toEqual(["circuit", "tour"]);
  });

  test("is narrowed by names, with the year or without", () => {
    expect(load("all", "# chosen\r\n\r\nbare/b\r\n2023/bare/b")).toEqual(["2023/bare/b: 2023/bare/b.mzn"]);
    expect(load("all/2023", "2023/bare/a")).toEqual(["bare/a: 2023/bare/a.mzn"]);
    expect(() => load("all", "bare/a\nare/b")).toThrow('names.txt:2: there is no instance "are/b"');
  });
});

describe("a list", () => {
  const text = "problem,model,data_file\ntour,2024/tour/tour.mzn,2024/tour/data/é.dzn\nbare,2023/bare/a.mzn,\n";
  const list = (contents: string | Uint8Array) => load(box.write("all/list.csv", contents));

  test.each(
    Object.entries({
      "as it is": text,
      "with a byte-order mark and CRLF": `\uFEFF${text.replaceAll("\n", "\r\n")}`,
      "with CR": text.replaceAll("\n", "\r"),
      "in UTF-16 with tabs": Buffer.from(`\uFEFF${text.replaceAll(",", "\t")}`, "utf16le"),
      "in Latin-1 with semicolons": Buffer.from(`sep=;\n${text.replaceAll(",", ";")}`, "latin1"),
      "with quotes": text.replace(/[^,\n]+/g, '"$&"'),
      "with a title, spaces and empty rows": `My list,,\n\n${text.replaceAll(",", " , ")},,\n\n`,
      "with other headings": text.replace("problem,model,data_file", "Problem,MODEL,Data File,notes"),
      "with backslashes": text.replaceAll("/", "\\"),
      "with accents apart from their letters": text.normalize("NFD"),
      "with a row twice": `${text}bare,2023/bare/a.mzn`,
    }),
  )("is read %s", (_, contents) => {
    expect(list(contents)).toEqual(["tour/é: 2024/tour/tour.mzn 2024/tour/data/é.dzn", "bare/a: 2023/bare/a.mzn"]);
  });

  test("may give several data files, and the same data to two models", () => {
    const rows = ["a.mzn,2024/tour/t2.json:2024/tour/t10.dzn", "a.mzn,2024/tour/t2.json", "b.mzn,2024/tour/t2.json"];
    const instances = list(`problem,model,data_file\n${rows.map((row) => `p,2023/bare/${row}\n`).join("")}`);
    expect(instances.map((line) => line.split(":")[0])).toEqual(["p/t2+t10", "p/a+t2", "p/b+t2"]);
  });

  test.each([
    ["", "list.csv: no line has the column names problem,model,data_file"],
    ["problem,model,data_file\n", "list.csv: there are no instances in it"],
    [`title\n${text}\nx,gone.mzn,`, /list\.csv:6: no such file: .*gone\.mzn/],
    [`${text}x,2023,`, "list.csv:4: this is a folder, not a file"],
    [`${text}x,,`, "list.csv:4: the model is missing"],
    [`${text}x,"open`, /list\.csv: Quote Not Closed.*line 4/],
  ])("is refused with the place and the cause: %j", (contents, message) => {
    expect(() => list(contents)).toThrow(message);
  });
});
