import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Run } from "../plan.js";
import { beats, type Check } from "../result.js";
import { drive } from "./drive.js";
import { type Solution, Transcript } from "./transcript.js";

/** A check compiles the model again, which may take as long as the run did. */
const MIN_CHECK_SECONDS = 30;
const FLOAT = /\d\.\d|\d[eE][-+]?\d/;

export interface Finding {
  readonly check: Check;
  readonly cause: string;
}

export function checkSecondsOf({ timeLimit }: Run): number {
  return Math.max(timeLimit, MIN_CHECK_SECONDS);
}

/** Gives the solution to the model as data, on MiniZinc's own decompositions, and lets the checker complete it. */
async function checkOne(run: Run, solution: Solution, scratch: string, signal: AbortSignal): Promise<Finding> {
  const path = join(scratch, "solution.dzn");
  writeFileSync(path, solution.assignments);
  const transcript = new Transcript(false);
  const args = [...run.checker, "-G", "std", "-s", "--allow-multiple-assignments", ...run.instance.files, path];
  const { cause } = await drive(args, checkSecondsOf(run), transcript, signal);
  if (transcript.status === "UNSATISFIABLE") {
    return FLOAT.test(solution.assignments)
      ? { check: "unchecked", cause: "the model rejects the solution, but its floats were rounded for printing" }
      : { check: "failed", cause: "the solution breaks the model" };
  }
  const completed = transcript.solutions.at(-1);
  if (!completed) return { check: "unchecked", cause: `the check gave no answer: ${cause || "it ran out of time"}` };
  const isOverstated =
    transcript.status === "OPTIMAL_SOLUTION" && beats(transcript.method, solution.objective, completed.objective);
  return isOverstated
    ? {
        check: "failed",
        cause: `the solution is worth ${String(completed.objective)}, not ${String(solution.objective)}`,
      }
    : { check: "passed", cause: "" };
}

/** The worst finding among the solutions. */
export async function checkSolutions(
  run: Run,
  solutions: readonly Solution[],
  scratch: string,
  signal: AbortSignal,
): Promise<Finding> {
  if (run.check === "none" || solutions.length === 0) return { check: "unchecked", cause: "" };
  let worst: Finding = { check: "passed", cause: "" };
  for (const solution of solutions) {
    const finding = await checkOne(run, solution, scratch, signal);
    if (finding.check === "failed") return finding;
    if (finding.check === "unchecked") worst = finding;
  }
  return worst;
}
