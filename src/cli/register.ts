import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { configurationPath, solverConfiguration, SOLVER_ID } from "../minizinc/configuration.js";
import { installedSolverIds } from "../minizinc/native.js";
import { causeOf, UserError } from "../system/errors.js";
import { log, print } from "./io.js";

export async function register(packageRoot: string): Promise<void> {
  const path = configurationPath();
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, `${JSON.stringify(solverConfiguration(packageRoot), null, 2)}\n`);
  } catch (error) {
    throw new UserError(`cannot write ${path}: ${causeOf(error)}`);
  }
  print(`Wrote ${path}\nNext, run: minizinc --solver kalis-ts model.mzn\n`);
  const solvers = await installedSolverIds();
  if (solvers === undefined) log("kalis-ts: warning: cannot run minizinc; install it, or put it on the PATH");
  else if (!solvers.includes(SOLVER_ID))
    log(`kalis-ts: warning: minizinc does not list the solver; add ${dirname(path)} to MZN_SOLVER_PATH`);
}

export function unregister(): void {
  const path = configurationPath();
  const wasRegistered = existsSync(path);
  rmSync(path, { force: true });
  print(wasRegistered ? `Removed ${path}\n` : `Nothing to remove at ${path}\n`);
}
