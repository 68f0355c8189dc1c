// A van leaves stop 0, spends five minutes at each other stop within its hours, and returns. Drive as little as can be.
import { KCycle, KIntVar, KIntVarArray, KProblem, KSolver, KTerm } from "kalis-ts";

const x = [20, 3, 35, 12, 28, 40, 7, 22, 33, 15, 1, 38, 25, 9];
const y = [20, 8, 5, 33, 38, 22, 21, 4, 30, 12, 37, 13, 27, 2];
const opens = [0, 150, 60, 0, 120, 0, 150, 0, 30, 180, 0, 90, 0, 60];
const closes = [0, 240, 200, 300, 360, 100, 300, 300, 150, 360, 330, 280, 60, 240];
const minutes = x.map((_, i) => x.map((_, j) => Math.abs(x[i] - x[j]) + Math.abs(y[i] - y[j])));

const problem = new KProblem("Delivery round");
const next = new KIntVarArray(problem, x.length, 0, x.length - 1, "next");
const arrival = opens.map((open, i) => new KIntVar(problem, `arrival${i}`, open, closes[i]));
const driving = new KIntVar(problem, "driving", 0, 1000);
problem.post(new KCycle(next, driving, minutes)).minimize(driving);
for (const [i, stop] of next.entries()) {
  const earliest = arrival[i].plus(i === 0 ? 0 : 5).plus(KTerm.element(minutes[i], stop));
  problem.post(stop.ne(0).implies(KTerm.element(arrival, stop).ge(earliest)));
}

const { status, objective } = new KSolver(problem).optimize();
const after = problem.getSolution().getValues(next);
for (let stop = after[0]; stop !== 0; stop = after[stop])
  console.log(`Stop ${stop} at ${problem.getSolution().getValue(arrival[stop])}`);
console.log(`Driving: ${objective} minutes (${status})`);
