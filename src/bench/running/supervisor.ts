// Each run has a process of its own that times it, checks it and stores it. That process outlives a
// killed `kalis-ts bench` just long enough to end the solver, and under Slurm it is the array's task.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { readTextFile } from "../../system/text-files.js";
import { saveOrigin } from "../origin.js";
import { digestOf, type Run } from "../plan.js";
import { type Claim, FORMAT_VERSION, type Result } from "../result.js";
import { saveJson } from "../store.js";
import { checkSolutions } from "./check.js";
import { drive } from "./drive.js";
import { interruption } from "./interruption.js";
import { Transcript } from "./transcript.js";

const PROOFS: Readonly<Partial<Record<string, Claim>>> = {
  OPTIMAL_SOLUTION: "optimal",
  UNSATISFIABLE: "unsatisfiable",
  UNBOUNDED: "unbounded",
};

function claimOf({ status, steps, method }: Transcript): Claim {
  if (steps.length > 0 && method === "satisfy") return "satisfied";
  return PROOFS[status] ?? (steps.length > 0 ? "feasible" : "unknown");
}

async function perform(run: Run, scratch: string, signal: AbortSignal): Promise<Result> {
  const { instance, entrant, timeLimit } = run;
  const transcript = new Transcript(run.check === "all");
  const exit = await drive([...entrant.args, "-s", "-i", ...instance.files], timeLimit, transcript, signal);
  const finding = await checkSolutions(run, transcript.solutions, scratch, signal);
  return {
    formatVersion: FORMAT_VERSION,
    problem: instance.problem,
    instance: instance.name,
    solver: entrant.name,
    solverVersion: entrant.version,
    timeLimit,
    method: transcript.method,
    claim: claimOf(transcript),
    ending: exit.ending,
    seconds: exit.seconds,
    steps: transcript.steps,
    solution: transcript.solutions.at(-1)?.assignments,
    check: finding.check,
    note: [exit.cause, finding.cause].filter(Boolean).join("; "),
    statistics: transcript.statistics,
  };
}

/** Saves the runs as a batch, and returns the command that makes one of them when its index is appended. */
export function supervisorCommand(runs: readonly Run[], out: string, packageRoot: string): string[] {
  const path = resolve(out, "batches", `${digestOf(JSON.stringify(runs))}.json`);
  saveJson(path, runs);
  return [process.execPath, join(packageRoot, "bin", "kalis-ts.cjs"), "bench-run", path];
}

/** Makes a run of a batch. If interrupted, or if tethered and its standard input closes, it stores nothing. */
export async function superviseRun(batchPath: string, index: number, isTethered: boolean): Promise<void> {
  const run = (JSON.parse(readTextFile(batchPath)) as Run[])[index];
  const controller = interruption();
  if (isTethered)
    process.stdin
      .on("close", () => {
        controller.abort();
      })
      .resume();
  // The driver's own temporary files go there too, since it cannot remove them when it is killed.
  const scratch = (process.env.TMPDIR = mkdtempSync(join(tmpdir(), "kalis-bench-")));
  try {
    const start = new Date();
    const result = await perform(run, scratch, controller.signal);
    await saveOrigin(run.resultPath, start);
    saveJson(run.resultPath, result);
  } catch (error) {
    if (!controller.signal.aborted) throw error;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
