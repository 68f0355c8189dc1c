import { existsSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { execa } from "execa";
import { parseArgsStringToArgv } from "string-argv";
import { UserError } from "../../system/errors.js";
import { digestOf, type Run } from "../plan.js";
import { saveText } from "../store.js";
import { checkSecondsOf } from "./check.js";
import type { Runner, RunnerContext } from "./runner.js";
import { supervisorCommand } from "./supervisor.js";

/** The command comes as arguments, so no path or flag is ever read by the shell. */
const SCRIPT = '#!/bin/sh\nexec "$@" "$SLURM_ARRAY_TASK_ID"\n';
const FIRST_POLL_MS = 500;
const SLOWEST_POLL_MS = 30_000;
/** A busy controller now and then fails to answer. */
const MAX_FAILED_POLLS = 10;
/** The time that is asked for allows this many checks when every solution is checked. */
const CHECKS_OF_ALL = 10;

async function slurm(program: string, args: readonly string[]): Promise<string> {
  const { code, failed, stdout, stderr } = await execa(program, args, { reject: false });
  if (code === "ENOENT") throw new UserError(`cannot run ${program}; --slurm needs Slurm's commands on the PATH`);
  if (failed) throw new UserError(`${program} failed: ${stderr}`);
  return stdout;
}

async function arraySizeLimit(): Promise<number> {
  const settings = (await slurm("scontrol", ["show", "config"])).matchAll(
    /\b(?:MaxArraySize|max_array_tasks) *= *(\d+)/g,
  );
  const limit = Math.min(...[...settings].map(([, value]) => Number(value)));
  if (limit === 0) throw new UserError("this Slurm cluster does not allow job arrays: its MaxArraySize is 0");
  return limit;
}

function threadsOf({ entrant: { args } }: Run): number {
  return Number(/(?:^| )(?:-p|--parallel)[ =]?(\d+)/.exec(args.join(" "))?.[1]) || 1;
}

function minutesFor(run: Run): number {
  const checks = { none: 0, last: 1, all: CHECKS_OF_ALL }[run.check];
  return Math.ceil((run.timeLimit + checks * checkSecondsOf(run)) / 60) + 1;
}

/** The jobs of one results folder. They share a name, by which a later command finds them again. */
class Jobs {
  private readonly logs: string;
  private readonly name: string;
  private readonly script: string;

  constructor(private readonly context: RunnerContext) {
    this.logs = join(realpathSync(context.options.out), "slurm");
    this.name = `kalis-bench-${digestOf(this.logs)}`;
    this.script = join(this.logs, "task.sh");
    saveText(this.script, SCRIPT);
  }

  /** Returns the array's id. */
  async submit(runs: readonly Run[], previousId: string | undefined): Promise<string> {
    const { options, host } = this.context;
    const isThrottled = options.jobs !== undefined;
    const args = [
      `--cpus-per-task=${runs.reduce((most, run) => Math.max(most, threadsOf(run)), 1)}`,
      `--time=${minutesFor(runs[0])}`,
      `--output=${this.logs.replaceAll("%", "%%")}/%A_%a.log`,
      // Slurm throttles each array by itself, so they take turns.
      ...(isThrottled && previousId !== undefined ? [`--dependency=afterany:${previousId}`] : []),
      ...parseArgsStringToArgv(options.sbatch ?? ""),
      `--job-name=${this.name}`,
      `--array=0-${runs.length - 1}${isThrottled ? `%${options.jobs}` : ""}`,
      "--parsable",
      this.script,
      ...supervisorCommand(runs, options.out, host.packageRoot),
    ];
    return (await slurm("sbatch", args)).split(";")[0];
  }

  /** Returns when the queue has none of them, or on interruption. */
  async wait(): Promise<void> {
    const { signal, onProgress } = this.context;
    let failedPolls = 0;
    for (let delay = FIRST_POLL_MS; !signal.aborted; delay = Math.min(1.1 * delay, SLOWEST_POLL_MS)) {
      try {
        if ((await slurm("squeue", ["--noheader", "--format=%i", `--name=${this.name}`])) === "") return;
        failedPolls = 0;
      } catch (error) {
        if (++failedPolls === MAX_FAILED_POLLS) throw error;
      }
      onProgress();
      await sleep(delay, undefined, { signal }).catch(() => undefined);
    }
  }

  async cancel(): Promise<void> {
    await slurm("scancel", [`--name=${this.name}`]);
  }
}

export const runOnSlurm: Runner = async (runs, context) => {
  const size = await arraySizeLimit();
  const jobs = new Jobs(context);
  // A command that was killed leaves its jobs in the queue, and they store their results all the same.
  await jobs.wait();
  const missing = runs.filter(({ resultPath }) => !existsSync(resultPath));
  let id: string | undefined;
  for (let first = 0; first < missing.length && !context.signal.aborted; first += size)
    id = await jobs.submit(missing.slice(first, first + size), id);
  await jobs.wait();
  if (context.signal.aborted) await jobs.cancel();
};
