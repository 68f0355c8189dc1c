import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { SOLVER_ID, solverConfiguration } from "./configuration.js";

/** The ids of the solvers that the native `minizinc` knows, or undefined if it cannot be run. */
export async function installedSolverIds(): Promise<string[] | undefined> {
  // Loaded here, because it would triple the start-up time of every solve.
  const { execa } = await import("execa");
  const { failed, stdout } = await execa("minizinc", ["--solvers-json"], { reject: false });
  return failed ? undefined : (JSON.parse(stdout) as { id: string }[]).map(({ id }) => id);
}

/** Runs the native `minizinc` with this package as its solver, registered or not, and returns its exit code. */
export async function runNative(packageRoot: string, args: readonly string[]): Promise<number> {
  const { execa } = await import("execa");
  const folder = mkdtempSync(join(tmpdir(), "kalis-ts-"));
  try {
    // MiniZinc 2.6.4 would run a registered copy that has the same id.
    const configuration = { ...solverConfiguration(packageRoot), id: `${SOLVER_ID}.unregistered` };
    writeFileSync(join(folder, "kalis-ts.msc"), JSON.stringify(configuration));
    const driver = execa("minizinc", ["--solver", join(folder, "kalis-ts.msc"), ...args], {
      stdio: "inherit",
      reject: false,
      cleanup: false,
    });
    for (const signal of ["SIGINT", "SIGTERM"] as const) process.on(signal, () => driver.kill(signal));
    return (await driver).exitCode ?? 0;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
