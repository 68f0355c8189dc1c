import { type Command, Option } from "commander";
import type { ExplainFlags } from "./explain.js";
import { appended, integerFrom, seedFrom, toleranceFrom } from "./option-values.js";

export function addExplainCommand(program: Command, packageRoot: string): void {
  program
    .command("explain")
    .description("say why a model has no solution: a minimal set of its constraints that cannot hold together")
    .argument("<files...>", "a .mzn model with its .dzn or .json data; or one FlatZinc file, or - for standard input")
    .option("-a, --all", "list every minimal conflict")
    .option("-n, --num-conflicts <count>", "list up to this many", integerFrom(1))
    .option("--repair", "give the fewest constraints to drop, and a solution without them")
    .option("--json", "print the report as JSON")
    .option("-t, --time-limit <ms>", "stop after this many milliseconds (0: no limit)", integerFrom(0))
    .option("-d, --data <file>", "a data file", appended)
    .option("-D, --cmdline-data <data>", "data, such as 'n = 8;'", appended)
    .option("-I, --include <folder>", "look for included files there too", appended)
    .addOption(new Option("--compiler <which>", "as for solving").choices(["native", "embedded"]))
    .option("-r, --random-seed <seed>", "the seed for random choices", seedFrom)
    .option("--float-tolerance <amount>", "as for solving", toleranceFrom)
    .action(async (files: string[], flags: ExplainFlags) => {
      await (await import("./explain.js")).explain(files, flags, packageRoot);
    });
}
