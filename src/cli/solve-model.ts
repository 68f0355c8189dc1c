import { setFlagsFromString } from "node:v8";
import { Source } from "../flatzinc/errors.js";
import { installedSolverIds, runNative } from "../minizinc/driver.js";
import { EmbeddedMiniZinc, type Sources } from "../minizinc/embedded.js";
import { UserError } from "../system/errors.js";
import { readTextFile } from "../system/text-files.js";
import { log, print } from "./io.js";
import { type SolveOptions, solveSource } from "./solve.js";

export type CompilerChoice = "native" | "embedded";

/** The solver's options as MiniZinc's flags. */
function flagsOf(options: SolveOptions): string[] {
  const switches = {
    "-a": options.allSolutions,
    "-i": options.intermediate,
    "-f": options.freeSearch,
    "-s": options.statistics,
    "--verbose-solving": options.verbose,
    "--no-presolve": options.presolve === false,
    "--no-check": options.check === false,
    "--audit": options.audit,
  };
  const values = {
    "-n": options.solutionLimit,
    "-p": options.threads,
    "-r": options.seed === undefined ? undefined : options.seed & 0x7fffffff,
    "--time-limit": options.timeLimit,
    "--float-tolerance": options.floatTolerance,
    "--float-gap": options.floatGap,
    "--without": options.without?.join(),
    "--audit-solution": options.auditedSolution?.name,
  };
  return [
    ...Object.entries(switches).flatMap(([flag, isOn]) => (isOn ? [flag] : [])),
    ...Object.entries(values).flatMap(([flag, value]) => (value === undefined ? [] : [flag, String(value)])),
  ];
}

async function solveEmbedded(sources: Sources, options: SolveOptions, packageRoot: string): Promise<number> {
  // Optimising the compiler's WebAssembly takes longer than most models do to compile.
  setFlagsFromString("--liftoff-only");
  const compiler = new EmbeddedMiniZinc(packageRoot, { read: readTextFile, print, log });
  const compiled = await compiler.compile(sources);
  if (compiled === undefined) return 1;
  const formatter = compiler.formatter(compiled);
  const statistics: string[] = [];
  const relay = (text: string): void => {
    if (text.startsWith("%")) statistics.push(text);
    else formatter.write(text);
  };
  let code: number | undefined;
  try {
    await solveSource(
      () => Promise.resolve(new Source("the compiled model", compiled.flatZinc)),
      options,
      packageRoot,
      relay,
    );
  } finally {
    formatter.end();
    ({ code } = await formatter.exit);
  }
  print(statistics.join(""));
  return Number(code !== 0);
}

/** Compiles and solves a MiniZinc model, and returns the exit code. */
export async function solveModel(
  sources: Sources,
  choice: CompilerChoice | undefined,
  options: SolveOptions,
  packageRoot: string,
): Promise<number> {
  const hasNative = choice !== "embedded" && (await installedSolverIds()) !== undefined;
  if (choice === "native" && !hasNative)
    throw new UserError("cannot run minizinc; install it, or use --compiler embedded");
  if (!hasNative) return solveEmbedded(sources, options, packageRoot);
  const { files, data, includeFolders } = sources;
  const inputs = [
    ...data.flatMap((assignment) => ["-D", assignment]),
    ...includeFolders.flatMap((folder) => ["-I", folder]),
  ];
  return runNative(packageRoot, [...flagsOf(options), ...inputs, ...files.map((file) => file.replace(/^-/, "./-"))]);
}
