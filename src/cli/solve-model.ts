import { resolve } from "node:path";
import { Source } from "../flatzinc/errors.js";
import { UNKNOWN, UNSATISFIABLE } from "../flatzinc/output.js";
import { runEmbedded, type SolverOutput } from "../minizinc/embedded.js";
import type { Ending, Host } from "../minizinc/host.js";
import { choosesNative, runNative } from "../minizinc/native.js";
import { cleanSources, type Sources } from "../minizinc/sources.js";
import { memoryPathOf } from "../minizinc/wasm/paths.js";
import { UserError } from "../system/errors.js";
import { log, print, printError } from "./io.js";
import { type SolveOptions, solveSource } from "./solve.js";
import { whenAborted } from "../system/stopping.js";

export interface ModelJob extends Sources {
  readonly compiler?: "native" | "embedded";
  /** Flags for MiniZinc itself, each with its value if it has one. */
  readonly driverFlags: readonly (readonly string[])[];
  /** In milliseconds from the end of compiling. */
  readonly solverTimeLimit?: number;
}

/** The native MiniZinc is told of a limit this much later than ours, so that it does not report the same stop. */
const BACKSTOP_MS = 100;
const PATH_FLAGS = ["-I", "--output-to-file", "--output-base", "--output-raw", "--fzn", "--ozn", "--audit-solution"];
const STATUS = /^=====|"type": "status"/m;

/** The solver's options as MiniZinc's flags. */
function flagsOf(options: SolveOptions): string[] {
  const switches = {
    "-a": options.allSolutions,
    // MiniZinc takes `-i` for another flag if a digit follows.
    "--intermediate": options.intermediate,
    "--all-optimal": options.allOptimal,
    "--pareto": options.pareto,
    "-f": options.freeSearch,
    "--no-presolve": options.presolve === false,
    "--no-check": options.check === false,
    "--audit": options.audit,
  };
  return [
    ...Object.entries(switches).flatMap(([flag, isOn]) => (isOn ? [flag] : [])),
    ...valued({
      "-n": options.solutionLimit,
      "--fzn-flags": withheldFlagsOf(options),
      "-p": options.threads,
      "-r": options.seed,
      "--float-tolerance": options.floatTolerance,
      "--float-gap": options.floatGap,
      "--without": options.without?.join(),
    }),
  ];
}

/** MiniZinc passes on `-n` and `-i` by the kind of solve item, which says nothing of goals and of lists of optima. */
function withheldFlagsOf({ allOptimal, pareto, solutionLimit, intermediate }: SolveOptions): string | undefined {
  if (allOptimal || pareto) return solutionLimit === undefined ? undefined : `-n ${solutionLimit}`;
  return intermediate ? "-i" : undefined;
}

function valued(values: Readonly<Record<string, string | number | undefined>>): string[] {
  return Object.entries(values).flatMap(([flag, value]) => (value === undefined ? [] : [flag, String(value)]));
}

function solveNative(args: readonly string[], job: ModelJob, options: SolveOptions, host: Host): Promise<Ending> {
  const left = Math.ceil((options.timeLimit ?? Infinity) - performance.now()) + BACKSTOP_MS;
  const limits = valued({
    "--time-limit": left < 2 ** 30 ? left : undefined,
    "--solver-time-limit": job.solverTimeLimit,
  });
  return runNative([...(options.verbose ? ["--verbose-solving"] : []), ...limits, ...args], host);
}

function solveEmbedded(args: readonly string[], job: ModelJob, options: SolveOptions, host: Host): Promise<Ending> {
  return runEmbedded(args, host, (flatZinc: Buffer, output: SolverOutput) => {
    const start = performance.now();
    const source = new Source("the compiled model", flatZinc.toString());
    // MiniZinc passes `-n` on only for satisfaction problems, and never `-n 1`.
    const isLimited = source.text.trimEnd().endsWith("satisfy;") && options.solutionLimit !== 1;
    const solutionLimit = isLimited || options.allOptimal || options.pareto ? options.solutionLimit : undefined;
    const timeLimit = Math.min(options.timeLimit ?? Infinity, start + (job.solverTimeLimit ?? Infinity));
    const read = (): Promise<Source> => Promise.resolve(source);
    return solveSource(read, { ...options, solutionLimit, timeLimit }, host.packageRoot, output, start);
  });
}

/** The arguments that both compilers take. Paths are absolute, since MiniZinc may work in another folder. */
function argumentsOf(job: ModelJob, sources: Sources, options: SolveOptions, isNative: boolean): string[] {
  const pathOf = (path: string): string => (isNative ? resolve(path) : memoryPathOf(resolve(path)));
  const model = job.files.find((file) => /(?<!\.mzc)\.mzn$/i.test(file));
  // What `--compile` writes belongs beside the model, even if MiniZinc reads a copy of it.
  const outputBase = model === undefined ? [] : [["--output-base", model.slice(0, -".mzn".length)]];
  const audit = options.auditedSolution ? [["--audit-solution", options.auditedSolution.name]] : [];
  const folders = sources.includeFolders.map((folder) => ["-I", folder]);
  const flags = [...outputBase, ...audit, ...job.driverFlags, ...folders].flatMap((words) =>
    namesPath(words) ? [words[0], pathOf(words[1])] : words,
  );
  return [...flagsOf(options), ...flags, ...sources.files.map(pathOf)];
}

function namesPath([flag, value]: readonly string[]): boolean {
  // `-G` also takes the name of a folder in MiniZinc's own library.
  return PATH_FLAGS.includes(flag) || (flag === "--globals-dir" && /[\\/]/.test(value));
}

/** Returns the ending, and the last piece of output. */
async function runMiniZinc(job: ModelJob, options: SolveOptions, packageRoot: string): Promise<[Ending, Buffer?]> {
  const isNative = await choosesNative(job.compiler);
  const sources = await Promise.race([cleanSources(job), whenAborted(options.signal).then(() => undefined)]);
  if (sources === undefined) return ["stopped"];
  let lastPrinted: Buffer | undefined;
  let isUnsatisfiable = false as boolean;
  const host: Host = {
    packageRoot,
    workingFolder: sources.workingFolder,
    stop: options.signal,
    print: (bytes) => {
      print((lastPrinted = sources.restore(bytes)));
      isUnsatisfiable ||= bytes.includes(UNSATISFIABLE.trimEnd());
    },
    log: (bytes) => {
      printError(sources.restore(bytes));
    },
  };
  const args = argumentsOf(job, sources, options, isNative);
  const ending = await (isNative ? solveNative : solveEmbedded)(args, job, options, host);
  if (isUnsatisfiable && process.stderr.isTTY) log('kalis-ts: to see why, run "kalis-ts explain" on the same files');
  return [ending, lastPrinted];
}

/** Compiles and solves a model as `minizinc --solver kalis-ts` does, and returns the exit code. */
export async function solveModel(job: ModelJob, options: SolveOptions, packageRoot: string): Promise<number> {
  // MiniZinc refuses or garbles a seed that is negative as a 32-bit number.
  const seed = options.seed === undefined ? undefined : options.seed & 0x7fffffff;
  const [ending, lastPrinted] = await runMiniZinc(job, { ...options, seed }, packageRoot);
  if (ending !== "stopped") return ending;

  const given = (name: string): readonly string[] | undefined => job.driverFlags.findLast(([flag]) => flag === name);
  if (given("--compile")) throw new UserError("stopped before the model was compiled");
  // The compiler may have settled the model just as it was stopped.
  if (STATUS.test(lastPrinted?.toString() ?? "")) return 0;
  const message = given("--unknown-msg")?.[1];
  if (given("--json-stream")) print('{"type": "status", "status": "UNKNOWN"}\n');
  else print(message === undefined ? UNKNOWN : `${message}\n`);
  return 0;
}
