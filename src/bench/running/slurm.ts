import { existsSync, realpathSync } from "node:fs";
import { userInfo } from "node:os";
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

/** Slurm names the limit that a job breaks, or else only gives this list of what it might be. */
const SUBMIT_LIMIT = /(?:Max|Grp)Submit|^sbatch failed: [^\n]*job submit limit/;

async function slurm(program: string, args: readonly string[]): Promise<string> {
  const { code, failed, stdout, stderr } = await execa(program, args, { reject: false });
  if (code === "ENOENT") throw new UserError(`cannot run ${program}; --slurm needs Slurm's commands on the PATH`);
  if (failed) throw new UserError(`${program} failed: ${stderr}`);
  return stdout;
}

/** The number of tasks that are waiting or running. */
async function queueLength(filter: string): Promise<number> {
  return (await slurm("squeue", ["--noheader", "--array", "--format=%i", filter])).split("\n").filter(Boolean).length;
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
  /** The last array that may still be in the queue. */
  private lastId: string | undefined;
  private hasWaited = false;

  constructor(private readonly context: RunnerContext) {
    this.logs = join(realpathSync(context.options.out), "slurm");
    this.name = `kalis-bench-${digestOf(this.logs)}`;
    this.script = join(this.logs, "task.sh");
    saveText(this.script, SCRIPT);
  }

  /**
   * A site may limit the jobs that a user has in the queue, and each task counts. The limit can be set in many places,
   * so it is found by trying: an array that is refused is halved, and a full queue is left to drain.
   */
  async submitAll(runs: readonly Run[], maxSize: number): Promise<void> {
    let isQueueEmpty = false;
    for (let first = 0, size = maxSize; first < runs.length && !this.context.signal.aborted;) {
      const batch = runs.slice(first, first + size);
      try {
        await this.submit(batch);
        first += batch.length;
        isQueueEmpty = false;
      } catch (error) {
        const isFull = error instanceof UserError && SUBMIT_LIMIT.test(error.message);
        if (!isFull || (isQueueEmpty && batch.length === 1)) throw error;
        size = batch.length > 1 ? Math.ceil(batch.length / 2) : maxSize;
        if (batch.length === 1) isQueueEmpty = !(await this.waitForRoom(runs.length - first));
      }
    }
  }

  /** Returns when the queue has none of them, or on interruption. */
  async wait(): Promise<void> {
    await this.poll(`--name=${this.name}`, () => 0);
  }

  async cancel(): Promise<void> {
    await slurm("scancel", [`--name=${this.name}`]);
  }

  /** Waits for half of these jobs to end or, if there are none, for one of the user's others. Returns whether there were any. */
  private async waitForRoom(unsubmitted: number): Promise<boolean> {
    if (!this.hasWaited)
      this.context.host.log(`Slurm takes no more jobs for now. The other ${unsubmitted} follow as room is made.`);
    this.hasWaited = true;
    if ((await this.poll(`--name=${this.name}`, (length) => length / 2)) > 0) return true;
    return (await this.poll(`--user=${userInfo().uid}`, (length) => Math.max(0, length - 1))) > 0;
  }

  private async submit(runs: readonly Run[]): Promise<void> {
    const { options, host } = this.context;
    const isThrottled = options.jobs !== undefined;
    const args = [
      `--cpus-per-task=${runs.reduce((most, run) => Math.max(most, threadsOf(run)), 1)}`,
      `--time=${minutesFor(runs[0])}`,
      `--output=${this.logs.replaceAll("%", "%%")}/%A_%a.log`,
      // Slurm throttles each array by itself, so they take turns.
      ...(isThrottled && this.lastId !== undefined ? [`--dependency=afterany:${this.lastId}`] : []),
      ...parseArgsStringToArgv(options.sbatch ?? ""),
      `--job-name=${this.name}`,
      `--array=0-${runs.length - 1}${isThrottled ? `%${options.jobs}` : ""}`,
      "--parsable",
      this.script,
      ...supervisorCommand(runs, options.out, host.packageRoot),
    ];
    [this.lastId] = (await slurm("sbatch", args)).split(";");
  }

  /** Waits until a queue is as short as `goalFor` its first length, or for an interruption. Returns that first length. */
  private async poll(filter: string, goalFor: (length: number) => number): Promise<number> {
    const { signal, onProgress } = this.context;
    let firstLength: number | undefined;
    let failedPolls = 0;
    for (let delay = FIRST_POLL_MS; !signal.aborted; delay = Math.min(1.1 * delay, SLOWEST_POLL_MS)) {
      try {
        const length = await queueLength(filter);
        if (length === 0) this.lastId = undefined;
        if (length <= goalFor((firstLength ??= length))) break;
        failedPolls = 0;
      } catch (error) {
        if (++failedPolls === MAX_FAILED_POLLS) throw error;
      }
      onProgress();
      await sleep(delay, undefined, { signal }).catch(() => undefined);
    }
    return firstLength ?? 0;
  }
}

export const runOnSlurm: Runner = async (runs, context) => {
  const size = await arraySizeLimit();
  const jobs = new Jobs(context);
  // A command that was killed leaves its jobs in the queue, and they store their results all the same.
  await jobs.wait();
  const missing = runs.filter(({ resultPath }) => !existsSync(resultPath));
  await jobs.submitAll(missing, size);
  await jobs.wait();
  if (context.signal.aborted) await jobs.cancel();
};
