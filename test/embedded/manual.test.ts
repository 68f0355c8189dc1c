import { readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { ROOT } from "../support/run.js";

test("the manual's programs print what their comments say, as modules, and then end", async () => {
  const page = readFileSync(join(ROOT, "docs", "javascript.md"), "utf8");
  const programs = [...page.matchAll(/^```js\n(import .*)\n([^]*?)^```/gm)];
  const input = programs.map(([, imports, body]) => `${imports}\n{${body}}`).join("\n");
  const { stdout } = await execa(process.execPath, ["--input-type=module"], { input, cwd: ROOT });
  expect([programs.length, stdout.split("\n")]).toEqual([
    3,
    [...input.matchAll(/; \/\/ (.*)/g)].map(([, printed]) => printed),
  ]);
});
