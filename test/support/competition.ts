import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { execaSync } from "execa";
import { vi } from "vitest";
import type { Report } from "../../src/bench/report/report.js";
import { ROOT, type Sandbox } from "./run.js";

const MOCKS = ["crashing", "hanging", "denying", "boasting", "cheating", "wavering", "gated"];

/** The constraint is one that the compiler cannot fold into the domain, so that a mock's x = 2 reaches the check. */
const MODEL = "int: n;\nvar 1..n: x;\nconstraint x mod 2 = 1;\nsolve maximize x;\n";

/** Registers kalis-ts and the mock solvers in the sandbox. */
export async function registerSolvers(box: Sandbox) {
  await box.kalis(["register"]);
  for (const name of MOCKS) {
    const executable = [process.execPath, join(ROOT, "test/support/mock-solver.cjs"), name];
    const configuration = { id: `test.${name}`, name, version: "1.0", executable, stdFlags: ["-a", "-i", "-s", "-t"] };
    box.write(`.minizinc/solvers/${name}.msc`, JSON.stringify(configuration));
  }
}

export function isRunning(pid: number) {
  return /^[^Z]/.test(execaSync("ps", ["-o", "stat=", "-p", String(pid)], { reject: false }).stdout.trim());
}

export const eventually = (check: () => unknown) => vi.waitFor(check, { timeout: 90_000, interval: 50 });

/** A competition on the largest odd number up to 5, 7, 9 and so on, with a folder of its own. */
export class Competition {
  readonly folder: string;

  constructor(
    private readonly box: Sandbox,
    instances: number,
    private readonly flags: string[],
    private readonly env: Record<string, string> = {},
  ) {
    this.folder = mkdtempSync(join(box.folder, "100% 'a' $b-"));
    mkdirSync(join(this.folder, "odd"));
    this.write("odd/odd.mzn", MODEL);
    for (let n = 5; n < 5 + 2 * instances; n += 2) this.write(`odd/n${n}.dzn`, `n = ${n};`);
  }

  write(name: string, text: string) {
    writeFileSync(join(this.folder, name), text);
  }

  read(name: string) {
    return existsSync(join(this.folder, name)) ? readFileSync(join(this.folder, name), "utf8") : "";
  }

  get args() {
    return ["bench", join(this.folder, "odd"), "--out", join(this.folder, "out"), ...this.flags];
  }

  run(...more: string[]) {
    return this.box.kalis([...this.args, ...more], { env: { ...this.env, MOCK_FOLDER: this.folder } });
  }

  get report() {
    return JSON.parse(this.read("out/report.json")) as Report;
  }

  /** The processes that the mock solvers have been, or have started. */
  get pids() {
    return this.read("pids").split("\n").filter(Boolean).map(Number);
  }

  /** The stored results' texts by file name. */
  get results() {
    const names = readdirSync(join(this.folder, "out/runs")).filter((name) => name.endsWith(".json"));
    return Object.fromEntries(names.map((name) => [name, this.read(`out/runs/${name}`)]));
  }
}
