import { join } from "node:path";
import { expect, test } from "vitest";
import { spelledOut } from "../../src/cli/parameter-files.js";
import { Sandbox } from "../support/run.js";

const box = new Sandbox();
const written = (name: string, text: string | Uint8Array) => join(box.folder, box.write(name, text));

test("a parameter file stands for its flags, with paths from its own folder", () => {
  written("set/more.mpc", Buffer.from('\uFEFF{ "-O": 2 }', "utf16le"));
  const file = written(
    "set/run.mpc",
    `{ "free-search": true, "statistics": false, "data": ["a.dzn", "n=3"], // a comment
       "backend-flags": { "float-gap": 0.5 }, "param-file": "more.mpc" }`,
  );
  const flags = [
    "--free-search",
    "--data",
    join(box.folder, "set", "a.dzn"),
    "--data",
    "n=3",
    "--float-gap",
    "0.5",
    "-O",
    "2",
  ];
  expect(spelledOut(["m.mzn", file, "-a"])).toEqual(["m.mzn", ...flags, "-a"]);
  expect(spelledOut(["--param-file", file])).toEqual(flags);
});

test("flags in one string are split as a shell would", () => {
  const args = ["--fzn-flags", '--audit-solution "my file" -f', "--fzn-flag", "-a"];
  expect(spelledOut(args)).toEqual(["--audit-solution", "my file", "-f", "-a"]);
});

test.each([
  ['{ "a": 1\n "b": 2 }', /bad\.mpc:2:2.*CommaExpected/],
  ["[]", /bad\.mpc:1:1.*an object of flags/],
  ['{ "parallel": null }', /bad\.mpc:1:15.*--parallel needs/],
  ['{ "param-file": "bad.mpc" }', /includes itself/],
  ['{ "param-file": "absent.mpc" }', /absent\.mpc: no such file/],
])("%j is refused", (text, message) => {
  expect(() => spelledOut([written("bad.mpc", text)])).toThrow(message);
});

test("the command takes a file that the IDE saved", async () => {
  const file = box.write("ide.mpc", '{ "solver": "org.kalis-ts.kalis-ts@0.1.0", "fzn-flags": "--all-optimal" }');
  const model = box.write("ties.fzn", "var 1..2: x :: output_var; var 1..2: y; solve minimize y;");
  expect((await box.kalis([file, model])).stdout).toBe("x = 1;\n----------\nx = 2;\n----------\n==========\n");
});
