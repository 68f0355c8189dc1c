import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Compilation } from "../explain/explain-model.js";
import type { Texts } from "../explain/rewriting.js";
import { SOLUTION_END } from "../flatzinc/output.js";
import { runEmbedded } from "../minizinc/embedded.js";
import type { Host } from "../minizinc/host.js";
import { choosesNative, runNative } from "../minizinc/native.js";
import { cleanSources, type Sources } from "../minizinc/sources.js";
import { memoryPathOf } from "../minizinc/wasm/paths.js";
import { scratchFolder } from "../system/scratch.js";

export interface CompilingJob extends Sources {
  readonly compiler?: "native" | "embedded";
  /** Assignments from the command line. */
  readonly data: readonly string[];
}

interface Run {
  readonly hasSucceeded: boolean;
  readonly output: Buffer;
  readonly messages: Buffer;
}

/** Compiles edited copies of one model, with either compiler. */
export class ModelCompiler {
  private readonly folder = scratchFolder();
  private compilations = 0;

  static async for(job: CompilingJob, stop: AbortSignal, packageRoot: string): Promise<ModelCompiler> {
    // Each run leaves something to be cleared up on exit, and there may be many.
    process.setMaxListeners(0);
    return new ModelCompiler(job, await choosesNative(job.compiler), stop, packageRoot);
  }

  private constructor(
    private readonly job: CompilingJob,
    private readonly isNative: boolean,
    private readonly stop: AbortSignal,
    private readonly packageRoot: string,
  ) {}

  async compile(texts: Texts): Promise<Compilation> {
    const sources = await cleanSources(this.job, texts);
    const base = join(this.folder, String(this.compilations++));
    const args = [
      ...["--output-mode", "dzn"],
      ...this.job.data.flatMap((data) => ["-D", data]),
      ...sources.includeFolders.flatMap((folder) => ["-I", this.pathOf(folder)]),
      ...sources.files.map((file) => this.pathOf(file)),
    ];
    const compiling = ["--compile", "--output-base", this.pathOf(base), ...args];
    // The embedded MiniZinc takes a solution only from a solver, and so must compile again to show one.
    const showing = this.isNative ? ["--ozn-file", `${base}.ozn`] : args;
    const { hasSucceeded, messages } = await this.run(compiling, sources.workingFolder, this.stop);
    return {
      flatZinc: hasSucceeded ? readFileSync(`${base}.fzn`, "utf8") : undefined,
      messages: sources.restore(messages).toString(),
      show: (assignments) => this.show(assignments, showing, sources.workingFolder),
    };
  }

  /** This is done even after a stop. */
  private async show(assignments: string, args: readonly string[], workingFolder: string): Promise<string> {
    const never = new AbortController().signal;
    const { hasSucceeded, output } = await this.run(args, workingFolder, never, assignments + SOLUTION_END);
    return hasSucceeded ? output.toString().replace(/^-{10}\s*$/m, "") : assignments;
  }

  private async run(args: readonly string[], workingFolder: string, stop: AbortSignal, solution = ""): Promise<Run> {
    const output: Buffer[] = [];
    const messages: Buffer[] = [];
    const host: Host = {
      packageRoot: this.packageRoot,
      workingFolder,
      stop,
      print: (bytes) => output.push(bytes),
      log: (bytes) => messages.push(bytes),
    };
    const ending = await (this.isNative
      ? runNative(args, host, solution)
      : runEmbedded(args, host, (_flatZinc, solver) => {
          solver.print(solution);
          return Promise.resolve();
        }));
    return {
      hasSucceeded: ending === 0 && !stop.aborted,
      output: Buffer.concat(output),
      messages: Buffer.concat(messages),
    };
  }

  private pathOf(path: string): string {
    return this.isNative ? resolve(path) : memoryPathOf(resolve(path));
  }
}
