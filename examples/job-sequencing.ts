// Order seven jobs on one machine, for three objectives in turn.
// Data: "Applications of optimization with Xpress-MP", section 7.4.
import { KAllDifferent, KElement, KIntVar, KIntVarArray, KProblem, KSolver, KTerm } from "kalis-ts";

const release = [2, 5, 4, 0, 0, 8, 9];
const duration = [5, 6, 8, 4, 2, 4, 2];
const due = [10, 21, 15, 10, 5, 15, 22];
const horizon = Math.max(...release) + duration.reduce((a, b) => a + b);

const problem = new KProblem("Job sequencing");
const jobAt = [...new KIntVarArray(problem, release.length, 1, release.length, "job")];
problem.post(new KAllDifferent("ranks", jobAt));

function lookUp(data: number[], job: KIntVar): KIntVar {
  const value = new KIntVar(problem, "", data);
  problem.post(new KElement(value, data, job, -1));
  return value;
}

const ends: KTerm[] = [];
const delays: KTerm[] = [];
for (const job of jobAt) {
  const start = new KIntVar(problem, "start", 0, horizon);
  const delay = new KIntVar(problem, "delay", 0, horizon);
  const end = start.plus(lookUp(duration, job));
  problem.post(start.ge(lookUp(release, job)), start.ge(ends.at(-1) ?? 0), delay.ge(end.minus(lookUp(due, job))));
  ends.push(end);
  delays.push(delay);
}

const objectives = {
  Makespan: ends[ends.length - 1],
  "Sum of completion times": KTerm.sum(ends),
  "Total tardiness": KTerm.sum(delays),
};
for (const [name, objective] of Object.entries(objectives)) {
  const { status } = new KSolver(problem.setObjective(objective)).optimize();
  const solution = problem.getSolution();
  console.log(`${name}: ${solution.getObjectiveValue()} (${status}), order ${solution.getValues(jobAt).join(" ")}`);
}
