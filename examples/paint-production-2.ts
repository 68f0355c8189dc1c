// Find the shortest repeating order of the batches, with one cycle constraint.
import { KCycle, KIntVar, KIntVarArray, KProblem, KSolver, KTerm } from "kalis-ts";
import { blending, cleaning, orderOf } from "./paint-data.js";

const problem = new KProblem("Paint production by a cycle");
const successor = new KIntVarArray(problem, blending.length, 0, blending.length - 1, "successor");
const clean = new KIntVar(problem, "clean", 0, Infinity);
problem.post(new KCycle(successor, clean, cleaning)).setObjective(KTerm.sum([clean, ...blending]));

const { status } = new KSolver(problem).optimize();
const solution = problem.getSolution();
console.log(`${solution.getObjectiveValue()} minutes (${status}), order ${orderOf(solution.getValues(successor))}`);
