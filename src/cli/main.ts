import { availableParallelism } from "node:os";
import { Command, InvalidArgumentError } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { type Part, PARTS } from "../solver/options.js";
import { causeOf, ClosedPipe, log } from "./io.js";
import { register, unregister } from "./register.js";
import { solveFile, type SolveOptions } from "./solve.js";

interface Flags extends SolveOptions {
  readonly numSolutions?: number;
  readonly parallel?: number;
  readonly randomSeed?: number;
}

const MAX_THREADS = 256;

function integerFrom(min: number, max = Infinity): (text: string) => number {
  return (text) => {
    if (/^-?\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(
      min === -Infinity
        ? "Expected an integer."
        : `Expected an integer from ${min} ${max === Infinity ? "up" : `to ${max}`}.`,
    );
  };
}

/** MiniZinc sends seeds as unsigned 64-bit numbers. */
function seedFrom(text: string): number {
  integerFrom(-Infinity)(text);
  const seed = BigInt.asUintN(64, BigInt(text));
  return Number(BigInt.asIntN(32, seed ^ (seed >> 32n)));
}

function toleranceFrom(text: string): number {
  if (Number(text) > 0 && Number(text) < 1) return Number(text);
  throw new InvalidArgumentError("Expected a number between 0 and 1.");
}

function partsFrom(text: string): Part[] {
  const parts = PARTS.filter((part) => text.split(",").includes(part));
  if (parts.length !== new Set(text.split(",").filter(Boolean)).size)
    throw new InvalidArgumentError(`Expected some of ${PARTS.join(", ")}.`);
  if (parts.includes("model") && parts.includes("activity"))
    throw new InvalidArgumentError("Either model or activity must stay.");
  return parts;
}

function commandLine(packageRoot: string): Command {
  const program = new Command("kalis-ts")
    .description("Solves a FlatZinc model and prints the solutions in FlatZinc's output format.")
    .version(manifest.version)
    .argument("<model>", "a .fzn file, or - for standard input")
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
    .option("--float-tolerance <amount>", "floats this close count as equal (default: 1e-6)", toleranceFrom)
    .option(
      "--float-gap <share>",
      "the least improvement of a float objective, relative to its size (default: 1e-7)",
      toleranceFrom,
    )
    .option("--without <parts>", `switch off parts of free search, separated by commas: ${PARTS.join(", ")}`, partsFrom)
    .option("--no-presolve", "solve the model as it is given")
    .option("--no-check", "do not check solutions against the model before printing them")
    .showHelpAfterError("(kalis-ts --help lists the options)")
    .action((model: string, flags: Flags) =>
      solveFile(
        model,
        {
          ...flags,
          threads: flags.parallel === 0 ? availableParallelism() : flags.parallel,
          seed: flags.randomSeed ?? 0,
          solutionLimit: flags.numSolutions,
          timeLimit: flags.timeLimit === 0 ? undefined : flags.timeLimit,
        },
        packageRoot,
      ),
    );
  program
    .command("register")
    .description("make this solver known to MiniZinc")
    .action(() => register(packageRoot));
  program.command("unregister").description("undo register").action(unregister);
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
  process.exit(0);
}
