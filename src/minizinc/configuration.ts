import { homedir } from "node:os";
import { join } from "node:path";
import manifest from "../../package.json" with { type: "json" };

export const SOLVER_ID = "org.kalis-ts.kalis-ts";

/** Where MiniZinc looks for the user's own solvers. */
export function configurationPath(): string {
  const { APPDATA } = process.env;
  const folder = process.platform === "win32" && APPDATA ? join(APPDATA, "MiniZinc") : join(homedir(), ".minizinc");
  return join(folder, "solvers", "kalis-ts.msc");
}

export interface SolverConfiguration {
  readonly executable: readonly string[];
  readonly mznlib: string;
  readonly stdFlags: readonly string[];
  readonly [field: string]: unknown;
}

/** The contents of the `.msc` file. It has only fields that MiniZinc 2.6.4 knows, since one unknown field rejects the file. */
export function solverConfiguration(packageRoot: string): SolverConfiguration {
  return {
    id: SOLVER_ID,
    name: "kalis-ts",
    version: manifest.version,
    description: manifest.description,
    // MiniZinc resolves only the first element, so both paths are absolute.
    executable: [process.execPath, join(packageRoot, "bin", "kalis-ts.cjs")],
    mznlib: join(packageRoot, "mznlib"),
    tags: ["cp", "lcg", "int", "set", "float", "restart"],
    stdFlags: ["-a", "-i", "-n", "-f", "-p", "-r", "-s", "-t", "-v"],
    extraFlags: [
      // As the standard flag `-a-o`, MiniZinc would keep this from a goal hierarchy, whose solve item is `satisfy`.
      ["--all-optimal", "Prove the optimum, then print every solution that reaches it", "bool", "false"],
      ["--pareto", "Print the Pareto front of the goals in a goal_hierarchy", "bool", "false"],
      [
        "--float-tolerance",
        "Floats that must differ are kept this far apart, and rounded data may miss by a thousandth of it",
        "float",
        "1e-6",
      ],
      ["--float-gap", "The least improvement of a float objective, relative to its size", "float", "1e-7"],
      ["--without", "Parts of free search to switch off, separated by commas", "string", ""],
      ["--no-presolve", "Solve the model as it is given", "bool", "false"],
      ["--no-check", "Do not check solutions against the model before printing them", "bool", "false"],
      ["--audit", "Check every inference as the search runs", "bool", "false"],
      ["--audit-solution", "Audit against the solution in this file of FlatZinc output", "string", ""],
    ],
    supportsFzn: true,
    needsSolns2Out: true,
  };
}
