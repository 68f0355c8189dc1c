// Eight nurses cover the days and nights of a fortnight. Refuse as few of their wishes for a day off as can be.
import { KDisjunction, KIntVarMatrix, KOccurTerm, KProblem, KSolver, KTerm } from "kalis-ts";

const [OFF, DAY, NIGHT] = [0, 1, 2];
// prettier-ignore
const wishes = [
  [0, 1, 5, 6, 12], [2, 5, 6, 9, 13], [4, 5, 6, 7, 12], [0, 5, 11, 12, 13],
  [3, 6, 7, 12, 13], [1, 2, 3, 8, 13], [5, 6, 10, 11, 12], [0, 1, 2, 3, 4],
];

const problem = new KProblem("Roster");
const shifts = new KIntVarMatrix(problem, wishes.length, 14, OFF, NIGHT, "shift");
for (const day of shifts.columns()) problem.post(new KOccurTerm(DAY, day).eq(3), new KOccurTerm(NIGHT, day).eq(2));
for (const nurse of shifts) {
  problem.post(new KOccurTerm(OFF, nurse).ge(5), new KOccurTerm(NIGHT, nurse).le(4));
  // No day shift follows a night, and there is a day off in any five.
  for (let d = 1; d < 14; d++) problem.post(nurse[d - 1].eq(NIGHT).implies(nurse[d].ne(DAY)));
  for (let d = 5; d <= 14; d++) problem.post(new KDisjunction(nurse.slice(d - 5, d).map((shift) => shift.eq(OFF))));
}
problem.minimize(KTerm.sum(wishes.flatMap((days, n) => days.map((d) => shifts[n][d].ne(OFF)))));

const { status, objective } = new KSolver(problem).optimize();
for (const row of problem.getSolution().getValues(shifts)) console.log(row.map((shift) => ".DN"[shift]).join(""));
console.log(`Wishes refused: ${objective} (${status})`);
