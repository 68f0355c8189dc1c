import { Command, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { PARTS } from "../solver/settings.js";
import { causeOf, UserError } from "../system/errors.js";
import { addBenchCommands } from "./bench-command.js";
import { addExplainCommand } from "./explain-command.js";
import { ClosedPipe, log, print, printError, printerTo, readSource, checkOutputFile } from "./io.js";
import { addMiniZincFlags, type MiniZincFlags } from "./minizinc-flags.js";
import { appended, integerFrom, partsFrom, seedFrom, toleranceFrom } from "./option-values.js";
import { spelledOut } from "./parameter-files.js";
import { type SolveOptions, solveSource } from "./solve.js";
import type { ModelJob } from "./solve-model.js";
import { stopSignal } from "../system/stopping.js";

interface Flags extends Omit<SolveOptions, "signal">, MiniZincFlags {
  readonly numSolutions?: number;
  readonly parallel?: number;
  readonly include?: string[];
  readonly compiler?: ModelJob["compiler"];
  readonly randomSeed?: number;
  readonly auditSolution?: string;
  readonly pidFile?: string;
}

const MAX_THREADS = 256;

/** The earliest of some time limits, of which 0 sets none. */
function earliest(...limits: (number | undefined)[]): number {
  return Math.min(...limits.map((limit) => (limit === undefined || limit === 0 ? Infinity : limit)));
}

async function optionsOf(flags: Flags, timeLimit: number): Promise<SolveOptions> {
  return {
    ...flags,
    timeLimit,
    signal: stopSignal(timeLimit),
    threads: flags.parallel === 0 ? (await import("node:os")).availableParallelism() : flags.parallel,
    seed: flags.randomSeed,
    solutionLimit: flags.numSolutions,
    statistics: flags.statistics ?? flags.solverStatistics,
    auditedSolution: flags.auditSolution === undefined ? undefined : await readSource(flags.auditSolution),
  };
}

async function solveFlatZincFile(file: string, flags: Flags, packageRoot: string): Promise<void> {
  const options = await optionsOf(flags, earliest(flags.timeLimit, flags.solverTimeLimit));
  if (flags.pidFile !== undefined) (await import("../minizinc/pid-file.js")).announceSolver(flags.pidFile);
  const output = { print: flags.outputToFile === undefined ? print : printerTo(flags.outputToFile) };
  await solveSource(() => readSource(file), options, packageRoot, output);
}

async function solveThroughMiniZinc(files: string[], flags: Flags, packageRoot: string): Promise<void> {
  const options = await optionsOf(flags, earliest(flags.timeLimit));
  const { driverFlags = [], outputToFile, solverTimeLimit, compiler, include = [] } = flags;
  const job: ModelJob = {
    files,
    includeFolders: include,
    compiler,
    solverTimeLimit: solverTimeLimit === 0 ? undefined : solverTimeLimit,
    driverFlags: [
      ...driverFlags,
      ...(outputToFile === undefined ? [] : [["--output-to-file", outputToFile]]),
      ...(options.statistics ? [[flags.statistics ? "--statistics" : "--solver-statistics"]] : []),
    ],
  };
  process.exitCode = await (await import("./solve-model.js")).solveModel(job, options, packageRoot);
}

async function solve(command: Command, packageRoot: string): Promise<void> {
  const flags = command.opts<Flags>();
  const files = [...(flags.files ?? []), ...command.args];
  const driverFlags = (flags.driverFlags ?? []).map(([flag]) => flag);
  const hasModel = files.some((file) => /\.mzn$/i.test(file)) || driverFlags.includes("--input-from-stdin");
  if (!hasModel && files.length === 0) command.error("error: missing required argument 'files'");
  if (!hasModel && (files.length > 1 || driverFlags.includes("-D")))
    throw new UserError("give one FlatZinc file, or a .mzn model with its data");
  if (flags.outputToFile !== undefined) checkOutputFile(flags.outputToFile, files);
  if (!hasModel && driverFlags.length === 0) return solveFlatZincFile(files[0], flags, packageRoot);
  if (!hasModel && !/\.fzn$/i.test(files[0]))
    throw new UserError(`${driverFlags[0]} is for MiniZinc, so it needs a .mzn or .fzn file`);
  return solveThroughMiniZinc(files, flags, packageRoot);
}

function commandLine(packageRoot: string): Command {
  const program = new Command("kalis-ts")
    .description("Solves a MiniZinc or FlatZinc model.")
    .version(manifest.version)
    .enablePositionalOptions()
    .configureOutput({ writeOut: print, writeErr: printError })
    .argument("[files...]", "a .mzn model with its .dzn or .json data; or one FlatZinc file, or - for standard input")
    .option("-a, --all-solutions", "print all solutions, or each better one when optimising")
    .option("-i, --intermediate", "print each better solution when optimising")
    .option("-n, --num-solutions <count>", "stop after this many solutions (0: no limit)", integerFrom(0))
    .option("--all-optimal", "prove the optimum, then print every solution that reaches it")
    .option("--pareto", "print the Pareto front of the goals in a goal_hierarchy")
    .option("-f, --free-search", "use the solver's own strategies beside the model's search")
    .option(
      "-p, --parallel <threads>",
      "search on this many threads (0: one for each processor)",
      integerFrom(0, MAX_THREADS),
    )
    .option("-r, --random-seed <seed>", "the seed for random choices", seedFrom)
    .option("-s, --statistics", "print statistics")
    .option("-t, --time-limit <ms>", "stop after this many milliseconds (0: no limit)", integerFrom(-Infinity))
    .option("-v, --verbose", "show progress on standard error")
    .option("-I, --include <folder>", "look for included files there too", appended)
    .addOption(
      new Option("--compiler <which>", "how to compile a .mzn model (default: native, if there is one)").choices([
        "native",
        "embedded",
      ]),
    )
    .option(
      "--float-tolerance <amount>",
      "floats that must differ are kept this far apart, and rounded data may miss by a thousandth of it (default: 1e-6)",
      toleranceFrom,
    )
    .option(
      "--float-gap <share>",
      "the least improvement of a float objective, relative to its size (default: 1e-7)",
      toleranceFrom,
    )
    .option("--without <parts>", `switch off parts of free search, separated by commas: ${PARTS.join(", ")}`, partsFrom)
    .option("--no-presolve", "solve the model as it is given")
    .option("--no-check", "do not check solutions against the model before printing them")
    .option("--audit", "check every inference as the search runs, to find faults in the solver")
    .option(
      "--audit-solution <file>",
      "audit, and stop at the first step that excludes this solution (FlatZinc output)",
    )
    .addOption(new Option("--pid-file <file>").hideHelp())
    .showHelpAfterError("(kalis-ts --help lists the options)")
    .action((): Promise<void> => solve(program, packageRoot));
  addMiniZincFlags(program);
  program
    .command("register")
    .description("make this solver known to MiniZinc")
    .action(async () => {
      await (await import("./register.js")).register(packageRoot);
    });
  program
    .command("unregister")
    .description("undo register")
    .action(async () => {
      (await import("./register.js")).unregister();
    });
  program
    .command("playground")
    .description("serve a page that edits, solves and explains models in the browser")
    .option("--port <number>", "the port on this machine (0: any that is free)", integerFrom(0, 65535), 8642)
    .action(async ({ port }: { port: number }) => {
      await (await import("./playground.js")).servePlayground(port, packageRoot);
    });
  addExplainCommand(program, packageRoot);
  addBenchCommands(program, packageRoot);
  return program;
}

/** Runs the command line and exits. `packageRoot` is the folder that holds `bin` and `mznlib`. */
export async function main(argv: string[], packageRoot: string): Promise<never> {
  try {
    const program = commandLine(packageRoot);
    const [node, script, ...args] = argv;
    const isSubcommand = program.commands.some((command) => command.name() === args[0]);
    await program.parseAsync(isSubcommand ? argv : [node, script, ...spelledOut(args)]);
  } catch (error) {
    if (error instanceof ClosedPipe) process.exit(0);
    log(`kalis-ts: ${causeOf(error)}`);
    process.exit(error instanceof UserError ? error.exitCode : 1);
  }
  process.exit();
}
