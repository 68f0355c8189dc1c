import { chmodSync } from "node:fs";
import { delimiter, join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { Competition, registerSolvers } from "../support/competition.js";
import { lacks, ROOT, Sandbox } from "../support/run.js";

const box = new Sandbox();

describe.skipIf(lacks("minizinc"))("at a Slurm site with MaxSubmitJobs, kalis-ts bench", () => {
  beforeAll(async () => {
    await registerSolvers(box);
    for (const command of ["sbatch", "squeue", "scontrol"]) {
      const script = `#!/bin/sh\nexec "$MOCK_NODE" "$MOCK_SLURM" ${command} "$@"\n`;
      chmodSync(join(box.folder, box.write(`slurm/${command}`, script)), 0o755);
    }
  });

  async function run(instances: number, limit: number, otherJobs = 0, reason = "QOSMaxSubmitJobPerUserLimit") {
    const competition = new Competition(box, instances, ["--slurm", "-s", "kalis-ts", "--check", "none"], {
      PATH: `${join(box.folder, "slurm")}${delimiter}${process.env.PATH}`,
      MOCK_NODE: process.execPath,
      MOCK_SLURM: join(ROOT, "test/support/mock-slurm.cjs"),
    });
    const queue = Array.from({ length: otherJobs }, (_, id) => ({ id, name: "other" }));
    competition.write("site.json", JSON.stringify({ limit, reason, queue, attempts: 0, accepted: 0 }));
    const { exitCode, stderr } = await competition.run();
    return { exitCode, stderr, ...(JSON.parse(competition.read("site.json")) as object) };
  }

  test("submits each run once, as room is made", async () => {
    expect(await run(3, 2)).toMatchObject({
      exitCode: 0,
      accepted: 3,
      stderr: expect.stringContaining("The other 1 follow"),
    });
  });

  test("waits for the user's other jobs", async () => {
    expect(await run(1, 2, 2, "AssocMaxSubmitJobLimit")).toMatchObject({ exitCode: 0, accepted: 1 });
  });

  test("gives up if an empty queue has no room", async () => {
    expect(await run(1, 0)).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining("sbatch failed: sbatch: error: QOSMaxSubmit"),
    });
  });

  test("does not try again against another limit", async () => {
    expect(await run(2, 0, 0, "QOSMaxWallDurationPerJobLimit")).toMatchObject({ exitCode: 1, attempts: 1 });
  });
});
