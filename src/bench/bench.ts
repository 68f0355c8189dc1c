import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { atPath } from "../system/errors.js";
import { standardLibrary } from "../minizinc/native.js";
import { loadInstances } from "./instances/load.js";
import type { BenchOptions, Host } from "./options.js";
import { loadOrigin } from "./origin.js";
import { planRuns, type Run } from "./plan.js";
import { Progress } from "./progress.js";
import { reportFiles, terminalText } from "./report/formats.js";
import { judge } from "./report/judge.js";
import { interruption } from "./running/interruption.js";
import { runLocally } from "./running/local.js";
import { runOnSlurm } from "./running/slurm.js";
import { loadResult, saveText } from "./store.js";

export { superviseRun } from "./running/supervisor.js";

const INTERRUPTED = 130;

async function makeMissingRuns(
  runs: readonly Run[],
  options: BenchOptions,
  host: Host,
  signal: AbortSignal,
): Promise<void> {
  const pending = runs.filter(({ resultPath }) => loadResult(resultPath) === undefined);
  host.log(`Runs: ${runs.length - pending.length} stored, ${pending.length} to make`);
  if (pending.length === 0) return;
  atPath(options.out, () => mkdirSync(options.out, { recursive: true }));
  const progress = new Progress(runs.length, pending);
  try {
    await (options.slurm ? runOnSlurm : runLocally)(pending, {
      options,
      host,
      signal,
      onProgress: () => {
        progress.update();
      },
    });
  } finally {
    progress.stop();
  }
}

/** Runs the competition, or what is left of it, writes its reports, and returns the exit code. */
export async function bench(instancesPath: string, options: BenchOptions, host: Host): Promise<number> {
  const runs = await planRuns(loadInstances(instancesPath, options.only, await standardLibrary()), options);
  const { signal } = interruption();
  await makeMissingRuns(runs, options, host, signal);

  const entries = runs.map((run) => ({ run, result: loadResult(run.resultPath), origin: loadOrigin(run.resultPath) }));
  const report = judge(entries, options.time, options.wholeSeconds ?? false);
  const files = Object.entries(reportFiles(report, host.packageRoot));
  for (const [name, text] of files) saveText(join(options.out, name), text);
  host.print(`${terminalText(report)}Reports are in ${options.out}: ${files.map(([name]) => name).join(", ")}\n`);

  const missing = entries.filter(({ result }) => result === undefined).length;
  if (missing === 0) return 0;
  const hint = options.slurm && !signal.aborted ? ` Slurm's logs are in ${join(options.out, "slurm")}.` : "";
  host.log(`${missing} of ${runs.length} runs have no result. The same command makes them.${hint}`);
  return signal.aborted ? INTERRUPTED : 1;
}
