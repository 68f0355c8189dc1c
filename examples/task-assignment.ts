// Give five activities start times from 1 to 4, under rules that are stated once as a test and once as a table.
import {
  type KConstraint,
  KGeneralizedArcConsistencyConstraint,
  KGeneralizedArcConsistencyTableConstraint,
  KIntVarArray,
  KProblem,
  KSolver,
} from "kalis-ts";

function isAllowed([a, b, c, d, e]: readonly number[]): boolean {
  return b !== 3 && c !== 2 && a !== b && b !== c && b !== d && a === d && c < d && e < Math.min(a, b, c, d);
}

const times = [1, 2, 3, 4];
const allTuples = times.flatMap((a) =>
  times.flatMap((b) => times.flatMap((c) => times.flatMap((d) => times.map((e) => [a, b, c, d, e])))),
);

function solve(name: string, rules: (starts: KIntVarArray) => KConstraint): void {
  const problem = new KProblem("Task assignment");
  const starts = new KIntVarArray(problem, 5, 1, 4, "start");
  const solutions = new KSolver(problem.post(rules(starts))).findAllSolutions();
  const schedules = solutions.map((solution) =>
    solution
      .getValues(starts)
      .map((time, task) => `${"ABCDE"[task]}=${time}`)
      .join(" "),
  );
  console.log(`${name}: ${schedules.join("; ")}`);
}

solve("By test", (starts) => new KGeneralizedArcConsistencyConstraint(starts, isAllowed));
solve("By table", (starts) => new KGeneralizedArcConsistencyTableConstraint(starts, allTuples.filter(isAllowed)));
