import { once } from "node:events";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { execa } from "execa";
import { beforeAll, describe, expect, test } from "vitest";
import { Competition, eventually, isRunning, registerSolvers } from "../support/competition.js";
import { lacks, ROOT, Sandbox } from "../support/run.js";

const MAX_ARRAY_SIZE = 4;
const box = new Sandbox();

describe.skipIf(["minizinc", "munged", "slurmctld", "slurmd"].some(lacks))("kalis-ts bench --slurm", () => {
  const env = { SLURM_CONF: "" };
  const enter = (instances: number, ...flags: string[]) => new Competition(box, instances, ["--slurm", ...flags], env);

  beforeAll(async () => {
    await registerSolvers(box);
    const folder = mkdtempSync(join(tmpdir(), "kalis-slurm-"));
    env.SLURM_CONF = join(folder, "slurm.conf");
    const cluster = execa(join(ROOT, "scripts/one-node-slurm.sh"), [folder, String(MAX_ARRAY_SIZE)]);
    await Promise.race([cluster, once(cluster.stdout, "data")]);
    return async () => {
      cluster.stdin.end();
      await cluster;
      rmSync(folder, { recursive: true, force: true });
    };
  });

  test("splits the runs into arrays, and after kill -9 collects those that went on", async () => {
    const competition = enter(5, "-s", "kalis-ts", "-s", "gated");
    const first = competition.run();
    await eventually(() => expect(competition.pids.length).toBeGreaterThan(2));
    first.kill("SIGKILL");
    await first;
    const second = competition.run();
    await once(second.stderr, "data");
    competition.write("open", "");

    expect(await second).toMatchObject({ stderr: expect.stringMatching(/^Runs: [1-7] stored/), exitCode: 0 });
    expect(competition.report.rows.map(({ objective, check }) => `${objective} ${check}`)).toEqual(
      [5, 1, 7, 1, 9, 1, 11, 1, 13, 1].map((objective) => `${objective} passed`),
    );
    const tasks = readdirSync(join(competition.folder, "out/slurm")).filter((name) => name.endsWith(".log"));
    expect([tasks.length, new Set(tasks.map((name) => name.split("_")[0])).size]).toEqual([10, 3]);
  });

  test("Ctrl-C cancels the jobs", async () => {
    const competition = enter(5, "-s", "gated", "--jobs", "1");
    const run = competition.run();
    await eventually(() => expect(competition.pids).toHaveLength(3));
    run.kill("SIGINT");
    expect((await run).exitCode).toBe(130);
    await eventually(async () => expect((await execa("squeue", ["--noheader"], { env })).stdout).toBe(""));
    expect(competition.pids.filter(isRunning)).toEqual([]);
    expect(Object.keys(competition.results)).toHaveLength(2);
  });

  test("passes on what sbatch refuses", async () => {
    expect(await enter(1, "-s", "kalis-ts", "--sbatch", "--partition=none").run()).toMatchObject({
      stderr: expect.stringMatching(/kalis-ts: sbatch failed: .*invalid partition/),
      exitCode: 1,
    });
  });
});
