// Each job is cut, drilled and painted, on the old or the new machine for that step, by a crew of four. End early.
import { KBoolVarMatrix, KCumulative, KDisjunctive, KProblem, KSolver, KTaskVar, KTerm } from "kalis-ts";

// The hours of each step on its new machine. The old one takes two more.
// prettier-ignore
const hours = [[4, 7, 3], [6, 2, 5], [3, 5, 8], [7, 4, 2], [2, 8, 4], [5, 3, 6]];

const problem = new KProblem("Workshop");
const onOld = new KBoolVarMatrix(problem, hours.length, 3, "onOld");
const jobs = hours.map((job, j) =>
  job.map((time, s) => new KTaskVar(problem, "step", { duration: onOld[j][s].times(2).plus(time), deadline: 100 })),
);
for (const [cut, drill, paint] of jobs) problem.post(cut.endsBefore(drill), drill.endsBefore(paint));
for (const s of [0, 1, 2]) {
  for (const old of [0, 1]) {
    const uses = jobs.map((job, j) => ({ ...job[s], duration: hours[j][s] + 2 * old, when: onOld[j][s].eq(old) }));
    problem.post(new KDisjunctive("machine", uses));
  }
}
const workers = jobs.flat().map(() => 1);
problem.post(new KCumulative("crew", jobs.flat(), workers, 4));
problem.minimize(KTerm.max(jobs.map(([, , paint]) => paint.end)));

const { status, objective } = new KSolver(problem).optimize();
for (const job of jobs) console.log("Starts:", ...job.map(({ start }) => problem.getSolution().getValue(start)));
console.log(`All done after ${objective} hours (${status})`);
