// Open at most three offices among twelve cities, and attach each city to one. Minimise the distance travelled.
// Data: "Applications of optimization with Xpress-MP", section 15.5.
import { KElement, KEquiv, KIntVarArray, KOccurrence, KOccurTerm, KProblem, KSolver, KTerm } from "kalis-ts";

const population = [15, 10, 12, 18, 5, 24, 11, 16, 13, 22, 19, 20];
const distance = [
  [0, 15, 37, 55, 24, 60, 18, 33, 48, 40, 58, 67],
  [15, 0, 22, 40, 38, 52, 33, 48, 42, 55, 61, 61],
  [37, 22, 0, 18, 16, 30, 43, 28, 20, 58, 39, 39],
  [55, 40, 18, 0, 34, 12, 61, 46, 24, 62, 43, 34],
  [24, 38, 16, 34, 0, 36, 27, 12, 24, 49, 37, 43],
  [60, 52, 30, 12, 36, 0, 57, 42, 12, 50, 31, 22],
  [18, 33, 43, 61, 27, 57, 0, 15, 45, 22, 40, 61],
  [33, 48, 28, 46, 12, 42, 15, 0, 30, 37, 25, 46],
  [48, 42, 20, 24, 24, 12, 45, 30, 0, 38, 19, 19],
  [40, 55, 58, 62, 49, 50, 22, 37, 38, 0, 19, 40],
  [58, 61, 39, 43, 37, 31, 40, 25, 19, 19, 0, 21],
  [67, 61, 39, 34, 43, 22, 61, 46, 19, 40, 21, 0],
];
const cities = population.length;

const problem = new KProblem("Income tax offices");
const isOpen = [...new KIntVarArray(problem, cities, 0, 1, "open")];
const officeOf = [...new KIntVarArray(problem, cities, 1, cities, "office")];
const travel = [...new KIntVarArray(problem, cities, 0, Math.max(...distance.flat()), "travel")];
for (let city = 0; city < cities; city++) {
  const isUsed = new KOccurrence(new KOccurTerm(city + 1, officeOf), 1, true, false);
  problem.post(new KEquiv(isOpen[city].eq(1), isUsed), new KElement(travel[city], distance[city], officeOf[city], -1));
}
problem.post(KTerm.sum(isOpen).le(3)).setObjective(KTerm.sum(travel, population));

const { status } = new KSolver(problem).optimize();
const solution = problem.getSolution();
console.log(`Total distance: ${solution.getObjectiveValue()} (${status})`);
console.log(`Offices of the cities: ${solution.getValues(officeOf).join(" ")}`);
