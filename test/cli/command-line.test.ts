import { spawn } from "node:child_process";
import { existsSync, mkdirSync, openSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { execa } from "execa";
import { describe, expect, test } from "vitest";
import { endlessOptimisation, pigeons } from "../support/flatzinc.js";
import { COMMAND, ROOT, Sandbox } from "../support/run.js";

const box = new Sandbox();
const COUNTING = "var 1..3: x :: output_var;\nsolve :: int_search([x], input_order, indomain_min, complete) GOAL;\n";
const counting = box.write("counting.fzn", COUNTING.replace("GOAL", "satisfy"));
const rising = box.write("rising.fzn", COUNTING.replace("GOAL", "maximize x"));
const endless = box.write("endless.fzn", endlessOptimisation());
const many = box.write("many.fzn", "var 1..20000: x :: output_var;\nsolve satisfy;\n");
const solutions = (...values: number[]) => values.map((value) => `x = ${value};\n----------\n`).join("");
const WHOLE_SOLUTIONS = /^((p\d+ = \d+;\n){21}top = \d+;\n----------\n)+$/;

describe("flags", () => {
  test.each([
    [[counting], solutions(1)],
    [["-a", counting], `${solutions(1, 2, 3)}==========\n`],
    [["-n", "2", counting], solutions(1, 2)],
    [["-a", "-n", "2", counting], solutions(1, 2)],
    [["-n", "0", counting], `${solutions(1, 2, 3)}==========\n`],
    [[rising], `${solutions(3)}==========\n`],
    [["-i", rising], `${solutions(1, 2, 3)}==========\n`],
    [["-a", rising], `${solutions(1, 2, 3)}==========\n`],
    [["-f", "-p", "2", "-r", "18446744073709551611", rising], `${solutions(3)}==========\n`],
    [["-t", "-5", counting], "=====UNKNOWN=====\n"],
  ])("%j", async (args, stdout) => {
    expect(await box.kalis(args)).toMatchObject({ stdout, stderr: "", exitCode: 0 });
  });

  test("- reads standard input", async () => {
    expect((await box.kalis(["-"], { input: COUNTING.replace("GOAL", "satisfy") })).stdout).toBe(solutions(1));
  });

  test("-o writes to a file", async () => {
    expect((await box.kalis(["--all", "-o", "out.txt", counting])).stdout).toBe("");
    expect(readFileSync(join(box.folder, "out.txt"), "utf8")).toBe(`${solutions(1, 2, 3)}==========\n`);
  });

  test("-s prints the standard statistics", async () => {
    const { stdout } = await box.kalis(["-s", rising]);
    for (const name of ["failures", "nodes", "openNodes", "intVariables", "peakMem", "initTime", "solveTime"])
      expect(stdout).toMatch(new RegExp(`^%%%mzn-stat: ${name}=[\\d.]+$`, "m"));
    expect(stdout).toMatch(/objective=3\n%%%mzn-stat: objectiveBound=3\n[^]*%%%mzn-stat-end\n$/);
  });

  test("-v tells of progress on standard error only", async () => {
    const { stdout, stderr } = await box.kalis(["-v", "-f", rising]);
    expect(stdout).toBe(`${solutions(3)}==========\n`);
    expect(stderr).toMatch(
      /^Model:[^]*Presolved:[^]*Incumbent +Bound +Gap +Found by\n#1 +[\d.]+s +1 +3 +200.0% +model\n[^]*Strategy[^]*Status: optimal/,
    );
  });

  test("a seed gives the same search every time", async () => {
    const random = box.write(
      "random.fzn",
      "var 1..999: x :: output_var;\nsolve :: int_search([x], input_order, indomain_random, complete) satisfy;",
    );
    const [first, again, other] = await Promise.all(
      ["1", "1", "2"].map(async (seed) => (await box.kalis(["-n", "5", "-r", seed, random])).stdout),
    );
    expect(again).toBe(first);
    expect(other).not.toBe(first);
  });
});

describe("files as people save them", () => {
  const text = 'var 1..3: x :: output_var :: note("café"); % naïve\nconstraint int_lt(2, x);\nsolve satisfy;\n';
  const utf16 = Buffer.from(`\uFEFF${text}`, "utf16le");
  test.each(
    Object.entries({
      "a byte-order mark": Buffer.from(`\uFEFF${text}`),
      "UTF-16": utf16,
      "UTF-16 with no mark": utf16.subarray(2),
      "big-endian UTF-16": Buffer.from(utf16).swap16(),
      "Latin-1": Buffer.from(text, "latin1"),
      CRLF: text.replaceAll("\n", "\r\n"),
      CR: text.replaceAll("\n", "\r"),
      "tabs and no final newline": text.replaceAll(" ", "\t").trimEnd(),
    }),
  )("%s", async (name, contents) => {
    expect((await box.kalis([box.write(`${name} é.fzn`, contents)])).stdout).toBe(solutions(3));
  });
});

describe("errors are one line, with no stack trace", () => {
  mkdirSync(join(box.folder, "folder"));
  test.each([
    [["missing.fzn"], "kalis-ts: missing.fzn: no such file\n"],
    [["folder"], "kalis-ts: folder: this is a folder, not a file\n"],
    [[box.write("bad.fzn", "constraint int_le(x, 1);")], 'kalis-ts: bad.fzn:1:19: unknown name "x"\n'],
    [["missing.mzn"], "kalis-ts: missing.mzn: no such file\n"],
    [["-o", counting, counting], "kalis-ts: counting.fzn: the output would overwrite this input\n"],
    [["-o", "none/out", counting], "kalis-ts: none/out: there is no folder none\n"],
    [[counting, rising], "kalis-ts: give one FlatZinc file, or a .mzn model with its data\n"],
  ])("%j", async (args, stderr) => {
    expect(await box.kalis(args)).toMatchObject({ stdout: "", stderr, exitCode: 1 });
  });

  test("a wrong option value", async () => {
    expect(await box.kalis(["-n", "many", counting])).toMatchObject({
      stderr: expect.stringContaining("Expected an integer") as unknown,
      exitCode: 1,
    });
  });

  test.skipIf(!existsSync("/dev/full"))("a full disk", async () => {
    const result = await execa(process.execPath, [COMMAND, counting], {
      ...box.options,
      stdout: openSync("/dev/full", "w") as 1,
    });
    expect(result).toMatchObject({ stderr: "kalis-ts: cannot write the output: the disk is full\n", exitCode: 1 });
  });
});

describe("stopping", () => {
  test("the time limit prints the best solution", async () => {
    expect(await box.kalis(["-t", "3000", endless])).toMatchObject({
      stdout: expect.stringMatching(WHOLE_SOLUTIONS) as unknown,
      exitCode: 0,
    });
  });

  test("the time limit with no solution", async () => {
    const { declarations, constraints } = pigeons(20);
    const hard = box.write("hard.fzn", `${declarations(20)}${constraints}solve satisfy;`);
    expect((await box.kalis(["-t", "300", hard])).stdout).toBe("=====UNKNOWN=====\n");
  });

  test("the time limit ends a wait for input", async () => {
    expect((await box.kalis(["-t", "300", "-"])).stdout).toBe("=====UNKNOWN=====\n");
  });

  test.each([
    ["SIGINT", "1"],
    ["SIGTERM", "1"],
    ["SIGINT", "2"],
  ] as const)("%s prints the best solution, on %s threads", async (signal, threads) => {
    const run = box.kalis(["-v", "-p", threads, endless]);
    run.stderr.on("data", (chunk: Buffer) => chunk.includes("#1") && run.kill(signal));
    expect(await run).toMatchObject({ stdout: expect.stringMatching(WHOLE_SOLUTIONS) as unknown, exitCode: 0 });
  });

  test.each([60, 120, 200, 400])("SIGTERM after %d ms leaves only whole solutions", async (delay) => {
    const run = box.kalis(["-a", endless]);
    await sleep(delay);
    run.kill("SIGTERM");
    expect((await run).stdout).toMatch(new RegExp(`${WHOLE_SOLUTIONS.source}|^(=====UNKNOWN=====\n)?$`));
  });

  test("a closed pipe ends quietly", async () => {
    const run = box.kalis(["-a", many]);
    run.stdout.once("data", () => run.stdout.destroy());
    expect(await run).toMatchObject({ stderr: "", exitCode: 0 });
  });

  test("a slow reader loses nothing", async () => {
    const run = spawn(process.execPath, [COMMAND, "-a", many], { cwd: box.folder });
    const chunks: unknown[] = [];
    for await (const chunk of run.stdout) chunks.push(chunk, await sleep(chunks.length === 0 ? 2000 : 0, ""));
    const text = chunks.join("");
    expect([text.split("----------\n").length - 1, text.endsWith("==========\n")]).toEqual([20000, true]);
  });
});

test("the build holds no path of this machine", () => {
  const files = readdirSync(join(ROOT, "dist"), { withFileTypes: true }).filter((entry) => entry.isFile());
  const holders = files.filter(({ name }) => readFileSync(join(ROOT, "dist", name)).includes(join(ROOT, "dist")));
  expect([files.length > 0, holders]).toEqual([true, []]);
});

test("register writes a configuration, can be run twice, and is undone by unregister", async () => {
  const path = join(box.folder, ".minizinc", "solvers", "kalis-ts.msc");
  await box.kalis(["register"]);
  expect((await box.kalis(["register"])).stdout).toBe(
    `Wrote ${path}\nNext, run: minizinc --solver kalis-ts model.mzn\n`,
  );
  expect(JSON.parse(readFileSync(path, "utf8"))).toMatchObject({ executable: [process.execPath, COMMAND] });
  expect((await box.kalis(["register"], { env: { PATH: box.folder } })).stderr).toContain("cannot run minizinc");
  await box.kalis(["unregister"]);
  expect(existsSync(path)).toBe(false);
});
