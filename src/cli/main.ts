import { Command, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { PARTS } from "../solver/settings.js";
import { causeOf, UserError } from "../system/errors.js";
import { addBenchCommands } from "./bench-command.js";
import { ClosedPipe, log, print, readSource } from "./io.js";
import { appended, integerFrom, partsFrom, seedFrom, toleranceFrom } from "./option-values.js";
import { type SolveOptions, solveSource } from "./solve.js";
import type { CompilerChoice } from "./solve-model.js";

interface Flags extends SolveOptions {
  readonly numSolutions?: number;
  readonly parallel?: number;
  readonly data?: string[];
  readonly include?: string[];
  readonly compiler?: CompilerChoice;
  readonly randomSeed?: number;
  readonly auditSolution?: string;
}

const MAX_THREADS = 256;

async function solve(files: string[], flags: Flags, packageRoot: string): Promise<void> {
  const options: SolveOptions = {
    ...flags,
    threads: flags.parallel === 0 ? (await import("node:os")).availableParallelism() : flags.parallel,
    seed: flags.randomSeed,
    solutionLimit: flags.numSolutions,
    auditedSolution: flags.auditSolution === undefined ? undefined : await readSource(flags.auditSolution),
    timeLimit: flags.timeLimit === 0 ? undefined : flags.timeLimit,
  };
  if (files.some((file) => file.endsWith(".mzn"))) {
    const { solveModel } = await import("./solve-model.js");
    const sources = { files, data: flags.data ?? [], includeFolders: flags.include ?? [] };
    process.exitCode = await solveModel(sources, flags.compiler, options, packageRoot);
  } else if (files.length > 1 || flags.data !== undefined) {
    throw new UserError("give one FlatZinc file, or a .mzn model with its data");
  } else {
    await solveSource(() => readSource(files[0]), options, packageRoot, print);
  }
}

function commandLine(packageRoot: string): Command {
  const program = new Command("kalis-ts")
    .description("Solves a MiniZinc or FlatZinc model.")
    .version(manifest.version)
    .enablePositionalOptions()
    .argument("<files...>", "a .mzn model with its .dzn or .json data; or one FlatZinc file, or - for standard input")
    .option("-a, --all-solutions", "print all solutions, or each better one when optimising")
    .option("-i, --intermediate", "print each better solution when optimising")
    .option("-n, --num-solutions <count>", "stop after this many solutions (0: no limit)", integerFrom(0))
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
    .option("-D, --data <assignments>", "data for a .mzn model, such as n=8", appended)
    .option("-I, --include <folder>", "look for included files there too", appended)
    .addOption(
      new Option("--compiler <which>", "how to compile a .mzn model (default: native, if there is one)").choices([
        "native",
        "embedded",
      ]),
    )
    .option("--float-tolerance <amount>", "floats this close count as equal (default: 1e-6)", toleranceFrom)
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
    .showHelpAfterError("(kalis-ts --help lists the options)")
    .action((files: string[], flags: Flags) => solve(files, flags, packageRoot));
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
  addBenchCommands(program, packageRoot);
  return program;
}

/** Runs the command line and exits. `packageRoot` is the folder that holds `bin` and `mznlib`. */
export async function main(argv: string[], packageRoot: string): Promise<never> {
  try {
    await commandLine(packageRoot).parseAsync(argv);
  } catch (error) {
    if (error instanceof ClosedPipe) process.exit(0);
    log(`kalis-ts: ${causeOf(error)}`);
    process.exit(1);
  }
  process.exit();
}
