// One call of the library, which runs its jobs in workers and within its limits.
import pLimit from "p-limit";
import type { Limits } from "../solver/outcome.js";
import { Pace } from "../solver/pacing.js";
import { errorOf } from "./errors.js";
import { Leash } from "./leash.js";
import type { Job, Jobs, ModelInterface, News, Sources } from "./protocol.js";
import { type MiniZincInput, SourceSet } from "./sources.js";
import { compilerIn, JobWorker, MAX_COMPILING } from "./workers.js";

/** How often the limits are looked at. A signal need not have events. */
const POLL_MS = 10;
const KEPT_INTERFACES = 16;

const compiling = pLimit(MAX_COMPILING);
/** By the text of the sources, so that solving a model again with other data does not describe it again. */
const interfaces = new Map<string, ModelInterface | undefined>();

/** Waits for a turn to compile, and returns what ends it. */
function turnToCompile(): Promise<() => void> {
  return new Promise((grant) => void compiling(() => new Promise<void>(grant)));
}

export class Call {
  readonly warnings: string[] = [];
  private readonly sources: SourceSet;
  /** The time limit counts from when the first job starts. */
  private pace: Pace | undefined;

  constructor(
    where: string,
    model: string,
    private readonly options: MiniZincInput & Limits,
  ) {
    this.sources = new SourceSet(where, model, options);
  }

  /** Yields what the job reports, and returns its result, or undefined if it had to be broken off. */
  async *run<Kind extends keyof Jobs>(
    kind: Kind,
    settings: Jobs[Kind]["settings"],
  ): AsyncGenerator<News, Jobs[Kind]["result"] | undefined> {
    const { sources } = this;
    const parameters = sources.hasPlainData ? await this.describe(sources.texts) : undefined;
    return yield* this.runJob({
      kind,
      settings,
      sources: sources.complete(parameters, (text) => this.warnings.push(text)),
    });
  }

  private get mustStop(): boolean {
    return this.pace?.mustStop ?? this.options.signal?.aborted === true;
  }

  private async describe(sources: Sources): Promise<ModelInterface | undefined> {
    const key = JSON.stringify(sources);
    if (interfaces.has(key)) return interfaces.get(key);
    const { value } = await this.runJob({ kind: "describe", settings: undefined, sources }).next();
    if (interfaces.size === KEPT_INTERFACES) interfaces.clear();
    if (!this.mustStop) interfaces.set(key, value as ModelInterface | undefined);
    return value as ModelInterface | undefined;
  }

  /** The promise's value, or undefined if the call must stop first. */
  private async unlessStopped<Value>(promise: Promise<Value>): Promise<Value | undefined> {
    let timer: ReturnType<typeof setInterval> | undefined;
    const stopped = new Promise<undefined>((resolve) => {
      timer = setInterval(() => {
        if (this.mustStop) resolve(undefined);
      }, POLL_MS);
    });
    return Promise.race([promise, stopped]).finally(() => {
      clearInterval(timer);
    });
  }

  private async *runJob<Kind extends keyof Jobs>(
    job: Job<Kind>,
  ): AsyncGenerator<News, Jobs[Kind]["result"] | undefined> {
    if (this.mustStop) return undefined;
    const turn = turnToCompile();
    const endTurn = (): void =>
      void turn.then((end) => {
        end();
      });
    // The worker starts while the compiler loads.
    const starting = turn.then(() => JobWorker.take());
    const leash = new Leash();
    let isIdle = true;
    try {
      const ready = await this.unlessStopped(
        Promise.all([starting, starting.then(() => compilerIn(this.options.compilerFolder))]),
      );
      if (ready === undefined) return undefined;
      const [worker, compiler] = ready;
      this.pace ??= new Pace(this.options, performance.now());
      isIdle = false;
      worker.send({ job, compiler, leash: leash.end });
      for (let heedsLeash = false; ;) {
        if (this.pace.mustStop && !heedsLeash) return undefined;
        if (this.pace.mustStop) leash.pull();
        const report = await worker.next(POLL_MS);
        if (report === undefined) continue;
        if (report.type === "done" || report.type === "failed") {
          // After a crash the worker may be dead, or short of memory.
          isIdle = report.type === "done" || "place" in report.fault;
          if (report.type === "failed") throw this.sources.placed(errorOf(report.fault));
          return report.result as Jobs[Kind]["result"];
        }
        if (report.type === "warning") this.warnings.push(report.message);
        else if (report.type === "compiled") {
          heedsLeash = report.heedsLeash;
          endTurn();
        } else yield report;
        if (this.pace.mustStop) leash.pull();
        if (report.type === "solution") leash.noteTaken();
      }
    } finally {
      leash.pull();
      void starting.then((worker) => {
        worker[isIdle ? "release" : "end"]();
      }, endTurn);
      endTurn();
    }
  }
}
