import { type Command, Option } from "commander";
import type { BenchOptions } from "../bench/options.js";
import { log, print } from "./io.js";
import { appended, integerFrom, secondsFrom } from "./option-values.js";

export function addBenchCommands(program: Command, packageRoot: string): void {
  program
    .command("bench")
    .description("run a competition among solvers that MiniZinc knows")
    .argument("<instances>", "a folder laid out like the MiniZinc Challenge archive, or a CSV list of instances")
    .requiredOption(
      "-s, --solver <solver>",
      "a solver with its flags, such as 'kalis-ts -f'; give it for each",
      appended,
    )
    .option("--time <seconds>", "the limit for each run, compilation included", secondsFrom, 60)
    .option(
      "--jobs <count>",
      "runs at once (default: 1, or with --slurm as many as the cluster allows)",
      integerFrom(1),
    )
    .option("--out <folder>", "where results are kept and reports are written", "bench-results")
    .option("--only <file>", "run just the instances that this file names, one on each line")
    .addOption(new Option("--check <which>", "the solutions to check").choices(["last", "all", "none"]).default("last"))
    .option("--checker <solver>", "the solver that checks them (default: gecode, or else kalis-ts)")
    .option("--whole-seconds", "round times down to seconds for scoring, as the Challenge does")
    .option("--slurm", "submit the runs as Slurm job arrays")
    .addOption(
      new Option("--sbatch <options>", "more options for sbatch, such as '--mem=16G'").implies({ slurm: true }),
    )
    .action(async (instances: string, options: BenchOptions) => {
      const { bench } = await import("../bench/bench.js");
      process.exitCode = await bench(instances, options, { packageRoot, print, log });
    });
  program
    .command("bench-run", { hidden: true })
    .argument("<batch>")
    .argument("<index>", "", integerFrom(0))
    .option("--tethered")
    .action(async (batch: string, index: number, { tethered = false }: { tethered?: boolean }) => {
      await (await import("../bench/bench.js")).superviseRun(batch, index, tethered);
    });
}
