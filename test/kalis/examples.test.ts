import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { beforeAll, describe, expect, test } from "vitest";
import { lacks, ROOT, Sandbox } from "../support/run.js";

const SUDOKU = "869243157\n357619482\n241875369\n498132675\n713586924\n625794831\n176428593\n984357216\n532961748\n";
const OFFICES = "Offices of the cities: 1 1 6 6 1 6 1 11 6 11 11 11\n";
const PROVED = "----------\n==========\n$";

async function runTypeScript(path: string, ...args: string[]) {
  return `${(await execa("tsx", [path, ...args], { cwd: ROOT, preferLocal: true })).stdout}\n`;
}

function expectClosedTour(board: string) {
  const steps = board.split("\n").slice(0, 8).join(" ").trim().split(/\s+/).map(Number);
  const squares = Array.from({ length: 64 }, (_, step) => steps.indexOf(step + 1));
  const moves = squares
    .map((from, step) => [from, squares[(step + 1) % 64]])
    .map(([a, b]) => Math.abs(((a >> 3) - (b >> 3)) * ((a & 7) - (b & 7))));
  expect([squares.includes(-1), new Set(moves)]).toEqual([false, new Set([2])]);
}

describe("in TypeScript", () => {
  test.each([
    ["sudoku", `^${SUDOKU}Solutions: 1\n$`],
    ["frequency-assignment", "Highest frequency: 11 .optimal"],
    [
      "job-sequencing",
      "Makespan: 31 .optimal.*\nSum of completion times: 103 .optimal.*\nTotal tardiness: 18 .optimal",
    ],
    ["paint-production-1", "^(By \\w+: 243 minutes .optimal., order 1 4 3 5 2\n){2}$"],
    ["paint-production-2", "^243 minutes .optimal., order 1 4 3 5 2\n$"],
    ["sugar-production", "^(By \\w+: 1620 kg lost .optimal.*\n){2}$"],
    ["income-tax-offices", `^Total distance: 2438 .optimal.\n${OFFICES}$`],
    ["task-assignment", "^(By \\w+: A=4 B=2 C=3 D=4 E=1\n){2}$"],
  ])("%s", async (name, pattern) => {
    expect(await runTypeScript(`examples/${name}.ts`)).toMatch(new RegExp(pattern));
  });

  test("knights-tour", async () => {
    expectClosedTour(await runTypeScript("examples/knights-tour.ts"));
    for (const size of ["4", "5"])
      expect(await runTypeScript("examples/knights-tour.ts", size)).toBe("Status: unsatisfiable\n");
  });
});

describe.skipIf(lacks("minizinc"))("in MiniZinc", () => {
  const box = new Sandbox();
  const run = async (name: string, ...flags: string[]) =>
    (await box.minizinc([...flags, join(ROOT, "examples", `${name}.mzn`)])).stdout;
  beforeAll(() => box.kalis(["register"]));

  test.each([
    ["sudoku", ["-a"], `^${SUDOKU}`],
    ["frequency-assignment", [], "Highest frequency: 11\n"],
    ["job-sequencing", ["-D", "goal=1"], "^Makespan: 31,.*\n"],
    ["job-sequencing", ["-D", "goal=2"], "^Sum of completion times: 103,.*\n"],
    ["job-sequencing", ["-D", "goal=3"], "^Total tardiness: 18,.*\n"],
    ["paint-production-1", [], "^243 minutes, order 1 4 3 5 2\n"],
    ["paint-production-2", [], "^243 minutes, order 1 4 3 5 2\n"],
    ["sugar-production", [], "^1620 kg lost.*\n"],
    ["income-tax-offices", [], `^Total distance: 2438\n${OFFICES}`],
    ["task-assignment", ["-a"], "^A=4 B=2 C=3 D=4 E=1\n"],
  ])("%s %j", async (name, flags, pattern) => {
    expect(await run(name, ...flags)).toMatch(new RegExp(pattern + PROVED));
  });

  test("knights-tour", async () => {
    expectClosedTour(await run("knights-tour", "-D", "size=8"));
    expect(await run("knights-tour", "-D", "size=4")).toBe("=====UNSATISFIABLE=====\n");
  });
});

test.each([
  ["README.md", 1],
  ["docs/library.md", 4],
])("the code in %s prints what its comments say", async (page, fewestLines) => {
  const guide = readFileSync(join(ROOT, page), "utf8");
  const code = [...guide.matchAll(/```ts\n([^]*?)```/g)].map(([, block]) => block).join("\n");
  const promised = [...code.matchAll(/console\.log.*; \/\/ (.*)/g)].map(([, line]) => `${line}\n`);
  // Only a file inside the package can import it by name.
  const path = join(ROOT, "dist", "library-guide.ts");
  writeFileSync(path, code);
  const printed = await runTypeScript(path).finally(() => rmSync(path));
  expect([printed, promised.length >= fewestLines]).toEqual([promised.join(""), true]);
});
