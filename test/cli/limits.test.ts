import { truncateSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { Sandbox } from "../support/run.js";

const box = new Sandbox();
const withHeap = (megabytes: number) => ({ env: { NODE_OPTIONS: `--max-old-space-size=${megabytes}` } });
const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join("");

describe("past a limit, the refusal needs little memory", () => {
  test.each([
    ["an array", "array [1..2000000000] of var int: x;", /^kalis-ts: big\.fzn:1:1: .*10000000/],
    ["a set", "var set of 1..1000000000: s;", /^kalis-ts: big\.fzn:1:1: .*at most 1000000 values/],
    ["brackets", `solve :: f(${"[".repeat(100_000)}`, /^kalis-ts: big\.fzn:1:\d+: .*nested more than 200 deep/],
    ["brackets in JSON", `{ "solve": ${"[".repeat(100_000)}`, /^kalis-ts: big\.fzn:1:\d+: .*nested more than 200 deep/],
    ["an integer", `var 1..2: x = ${"9".repeat(30)};`, /^kalis-ts: big\.fzn:1:1: .*passes the limit/],
  ])("%s", async (_, text, message) => {
    const { stderr, exitCode } = await box.kalis([box.write("big.fzn", text)], withHeap(128));
    expect([stderr.trimEnd().split("\n"), exitCode]).toEqual([[expect.stringMatching(message)], 1]);
  });

  test("a file", async () => {
    truncateSync(join(box.folder, box.write("huge.fzn", "")), 600_000_000);
    expect((await box.kalis(["huge.fzn"], withHeap(128))).stderr).toBe(
      "kalis-ts: huge.fzn: the file is larger than the limit of 500 MB\n",
    );
  });
});

test("running out of memory is reported, with the remedy", async () => {
  const text = `${lines(1_500_000, (i) => `var 1..9: x${i};\n`)}${lines(1_499_999, (i) => `constraint int_ne(x${i}, x${i + 1});\n`)}solve satisfy;`;
  expect(await box.kalis([box.write("heavy.fzn", text)], withHeap(300))).toMatchObject({
    stderr: expect.stringMatching(/^kalis-ts: out of memory: .*--max-old-space-size=<MB>\n$/),
    exitCode: 1,
  });
});

describe("below the limits, nothing overflows the stack", () => {
  const LENGTH = 1_000_000;

  test.each([
    ["inequalities", (i: number) => `int_lt(x${i}, x${i + 1})`],
    ["sums", (i: number) => `int_lin_le([1, 1, -1], [x${i}, step, x${i + 1}], 0)`],
    ["definitions", (i: number) => `int_lin_eq([1, -1], [x${i + 1}, x${i}], 1)`],
  ])("a chain of a million %s", async (_, link) => {
    const declarations = lines(
      LENGTH + 1,
      (i) => `var 0..${LENGTH}: x${i}${i === LENGTH / 2 ? " :: output_var" : ""};\n`,
    );
    const file = box.write(
      "chain.fzn",
      `var 1..2: step;\n${declarations}${lines(LENGTH, (i) => `constraint ${link(i)};\n`)}solve satisfy;`,
    );
    expect(await box.kalis([file])).toMatchObject({ stdout: "x500000 = 500000;\n----------\n", stderr: "" });
  });

  test("a circuit of 5,000 nodes", async () => {
    const NODES = 5000;
    const successors = (i: number) => [1, 2, 7].map((step) => ((i + step) % NODES) + 1).sort((a, b) => a - b);
    const array = `array [1..${NODES}] of var int: next :: output_array([1..${NODES}]) = [${lines(NODES, (i) => `x${i},`)}];\n`;
    const text = `${lines(NODES, (i) => `var {${successors(i).join()}}: x${i};\n`)}${array}constraint fzn_kalis_circuit(next, 1);\nsolve satisfy;`;
    const { stdout } = await box.kalis([box.write("circuit.fzn", text)]);
    const next = JSON.parse(/\[.*\]/.exec(stdout)?.[0] ?? "[]") as number[];
    const visited = new Set<number>();
    for (let node = 1; !visited.has(node); node = next[node - 1]) visited.add(node);
    expect(visited.size).toBe(NODES);
  });
});
