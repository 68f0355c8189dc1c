/** The ids of the solvers that the native `minizinc` knows, or undefined if it cannot be run. */
export async function installedSolverIds(): Promise<string[] | undefined> {
  // Loaded here, because it would triple the start-up time of every solve.
  const { execa } = await import("execa");
  const { failed, stdout } = await execa("minizinc", ["--solvers-json"], { reject: false });
  return failed ? undefined : (JSON.parse(stdout) as { id: string }[]).map(({ id }) => id);
}
