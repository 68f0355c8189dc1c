// Give each lot of cane a two-hour slot before it spoils, at most three lots a slot. Minimise the sugar lost.
// Data: "Applications of optimization with Xpress-MP", section 6.4.
import {
  type KConstraint,
  KGlobalCardinalityConstraint,
  KIntVar,
  KOccurrence,
  KOccurTerm,
  KProblem,
  KSolver,
  KTerm,
} from "kalis-ts";

const hourlyLoss = [43, 26, 37, 28, 13, 54, 62, 49, 19, 28, 30];
const life = [8, 8, 2, 8, 4, 8, 8, 8, 6, 8, 8];
const slots = [1, 2, 3, 4];
const lines = 3;

function solve(name: string, capacity: (slotOf: KIntVar[]) => KConstraint[]): void {
  const problem = new KProblem("Sugar production");
  const slotOf = life.map((hours, lot) => new KIntVar(problem, `lot${lot + 1}`, 1, hours / 2));
  problem.post(...capacity(slotOf)).setObjective(KTerm.sum(slotOf, hourlyLoss).times(2));
  const { status } = new KSolver(problem).optimize();
  const solution = problem.getSolution();
  console.log(
    `${name}: ${solution.getObjectiveValue()} kg lost (${status}), slots ${solution.getValues(slotOf).join(" ")}`,
  );
}

solve("By occurrence", (slotOf) =>
  slots.map((slot) => new KOccurrence(new KOccurTerm(slot, slotOf), lines, false, true)),
);
solve("By cardinality", (slotOf) => [
  new KGlobalCardinalityConstraint(
    "lines",
    slotOf,
    slots,
    slots.map(() => 0),
    slots.map(() => lines),
  ),
]);
