import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { endlessOptimisation, pigeons } from "../support/flatzinc.js";
import { COMMAND, ROOT, Sandbox } from "../support/run.js";

const box = new Sandbox();

/** The shortest Golomb ruler with nine marks has length 44. Proving so takes long enough for the helpers to join in. */
function golomb() {
  const marks = Array.from({ length: 9 }, (_, mark) => `m${mark}`);
  const pairs = marks.flatMap((high, place) => marks.slice(0, place).map((low) => [low, high]));
  const items = [
    ...marks.map((mark, place) => `var 0..${place === 0 ? 0 : 81}: ${mark}${place === 8 ? " :: output_var" : ""}`),
    ...pairs.map((pair) => `var 1..81: ${pair.join("")}`),
    ...pairs.map(([low, high]) => `constraint int_plus(${low}, ${low}${high}, ${high})`),
    `constraint fzn_kalis_all_different([${pairs.map((pair) => pair.join("")).join()}], {})`,
    "constraint int_lt(m0m1, m7m8)",
    "solve minimize m8",
  ];
  return box.write("golomb.fzn", `${items.join(";\n")};\n`);
}

test.each(["2", "4", "8", "16"])("-p %s prints strictly better solutions, up to the optimum", async (threads) => {
  const { stdout, stderr } = await box.kalis(["-i", "-p", threads, golomb()]);
  const lengths = [...stdout.matchAll(/m8 = (\d+)/g)].map(([, length]) => Number(length));
  expect(lengths.filter((length, place) => length >= lengths[place - 1])).toEqual([]);
  expect([stdout.slice(-31), stderr]).toEqual(["m8 = 44;\n----------\n==========\n", ""]);
});

test("-p 4 lists every solution once", async () => {
  const { declarations, constraints } = pigeons(4);
  const { stdout } = await box.kalis([
    "-a",
    "-p",
    "4",
    box.write("all.fzn", `${declarations(5)}${constraints}solve satisfy;`),
  ]);
  const solutions = stdout.split("----------\n");
  expect([solutions.pop(), solutions.length, new Set(solutions).size]).toEqual(["==========\n", 120, 120]);
});

test("a helper that dies gives a warning, and the search goes on", async () => {
  const saboteur = box.write(
    "saboteur.cjs",
    `const threads = require("node:worker_threads");
     threads.Worker = class extends threads.Worker { constructor() { super("throw new Error('boom')", { eval: true }); } };`,
  );
  const run = (file: string) =>
    execa(process.execPath, ["--require", `./${saboteur}`, COMMAND, "-p", "2", file], box.options);
  const endless = run(box.write("endless.fzn", endlessOptimisation()));
  endless.stderr.once("data", () => endless.kill("SIGINT"));
  expect(await endless).toMatchObject({
    stderr: "kalis-ts: warning: thread 1 died (boom); the others carry on\n",
    exitCode: 0,
  });
  expect((await run(golomb())).stdout).toBe("m8 = 44;\n----------\n==========\n");
});

test("the library takes threads too, and leaves none running", async () => {
  const script = `
    import { readFileSync } from "node:fs";
    import { solveFlatZinc } from "kalis-ts";
    let started = 0;
    process.on("worker", () => started++);
    const { status, solutions, warnings } = await solveFlatZinc(readFileSync(process.argv[1], "utf8"), { threads: 3 });
    console.log(status, solutions[0].m8, started, warnings.length);`;
  const args = ["--input-type=module", "-e", script, join(box.folder, golomb())];
  expect(
    (await execa(process.execPath, args, { cwd: ROOT, env: { NO_COLOR: "1", FORCE_COLOR: undefined } })).stdout,
  ).toBe("optimal 44 2 0");
});
