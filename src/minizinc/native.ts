import { type ChildProcessByStdio, execFile, spawn } from "node:child_process";
import { openSync, writeFileSync } from "node:fs";
import { constants } from "node:os";
import { join } from "node:path";
import type { Readable } from "node:stream";
import { UserError } from "../system/errors.js";
import { whenAborted } from "../system/stopping.js";
import { scratchFolder } from "../system/scratch.js";
import { SOLVER_ID, solverConfiguration } from "./configuration.js";
import type { Ending, Host } from "./host.js";
import { SolverProcess } from "./pid-file.js";

/** What the `minizinc` on the path prints for a flag, or undefined if it cannot be run. */
function ask(flag: string): Promise<string | undefined> {
  return new Promise((resolve) => {
    execFile("minizinc", [flag], (error, stdout) => {
      resolve(error ? undefined : stdout);
    });
  });
}

/** Whether to use the native compiler, given the user's choice if there is one. */
export async function choosesNative(compiler: "native" | "embedded" | undefined): Promise<boolean> {
  const isNative = compiler !== "embedded" && (await hasNative());
  if (compiler === "native" && !isNative)
    throw new UserError("cannot run minizinc; install it, or use --compiler embedded");
  return isNative;
}

export async function hasNative(): Promise<boolean> {
  return (await ask("--version")) !== undefined;
}

/** The folder of the native MiniZinc's standard includes, or undefined if it cannot be run. */
export async function standardLibrary(): Promise<string | undefined> {
  const json = await ask("--config-dirs");
  return json === undefined ? undefined : join((JSON.parse(json) as { mznStdlibDir: string }).mznStdlibDir, "std");
}

/** The ids of the solvers that the native `minizinc` knows, or undefined if it cannot be run. */
export async function installedSolverIds(): Promise<string[] | undefined> {
  const json = await ask("--solvers-json");
  return json === undefined ? undefined : (JSON.parse(json) as { id: string }[]).map(({ id }) => id);
}

/**
 * Runs the native `minizinc` with this package as its solver, registered or not.
 *
 * MiniZinc's own time limit does not hold while it reads data or writes FlatZinc, and when it is signalled it gives the
 * solver only 200 ms to print. So a stop goes straight to the solver, or else ends the compiler. MiniZinc reads the
 * `input`, or else this process's own.
 */
export async function runNative(args: readonly string[], host: Host, input?: string): Promise<Ending> {
  const { packageRoot, workingFolder, stop, print, log } = host;
  const folder = scratchFolder();
  const solver = new SolverProcess(join(folder, "solver.pid"));
  const configuration = solverConfiguration(packageRoot);
  const configurationFile = join(folder, "kalis-ts.msc");
  const executable = [...configuration.executable, "--pid-file", solver.pidFile];
  // MiniZinc 2.6.4 would run a registered copy that has the same id.
  writeFileSync(configurationFile, JSON.stringify({ ...configuration, id: `${SOLVER_ID}.unregistered`, executable }));

  const inputFile = join(folder, "input");
  if (input !== undefined) writeFileSync(inputFile, input);
  const driver = spawn("minizinc", ["--solver", configurationFile, ...args], {
    cwd: workingFolder,
    stdio: [input === undefined ? "inherit" : openSync(inputFile, "r"), "pipe", "pipe"],
    env: { ...process.env, TMPDIR: folder },
  }) as ChildProcessByStdio<null, Readable, Readable>;
  let isCutShort = false as boolean;
  void whenAborted(stop).then(() => {
    isCutShort = !solver.hasStarted;
    if (isCutShort) driver.kill("SIGKILL");
    // Windows has no signal that lets a process finish, so there the solver stops by its own limit, or by Ctrl-C.
    else if (process.platform !== "win32") solver.terminate();
  });
  process.prependListener("exit", () => {
    driver.kill("SIGKILL");
    solver.terminate();
  });

  const relay = async (stream: AsyncIterable<Buffer>, write: (bytes: Buffer) => void): Promise<void> => {
    for await (const bytes of stream) write(bytes);
  };
  const exit = new Promise((resolve, reject) => driver.on("exit", resolve).on("error", reject));
  await Promise.all([exit, relay(driver.stdout, print), relay(driver.stderr, log)]);

  const { exitCode, signalCode } = driver;
  if (signalCode === null) return exitCode ?? 1;
  if (isCutShort) return "stopped";
  // Ctrl-C reaches MiniZinc too, which prints the outcome and then ends by that signal.
  if (stop.aborted && (signalCode === "SIGINT" || signalCode === "SIGTERM")) return 0;
  throw new UserError(`minizinc was ended by ${signalCode}`, 128 + constants.signals[signalCode]);
}
