// Find the shortest repeating order of the batches, in two ways: by successors, and by ranks.
import {
  KAllDifferent,
  KElement,
  KElement2D,
  KEltTerm2D,
  KGuard,
  KIntVarArray,
  KProblem,
  KSolver,
  KTerm,
} from "kalis-ts";
import { blending, cleaning, orderOf } from "./paint-data.js";

const size = blending.length;
const longest = Math.max(...cleaning.flat());

function bySuccessors(): void {
  const problem = new KProblem("Paint production by successors");
  const successor = [...new KIntVarArray(problem, size, 0, size - 1, "successor")];
  const rank = [...new KIntVarArray(problem, size, 0, size - 1, "rank")];
  const clean = [...new KIntVarArray(problem, size, 0, longest, "clean")];
  problem.post(new KAllDifferent("successors", successor), rank[0].eq(0));
  for (let i = 0; i < size; i++) {
    problem.post(successor[i].ne(i), new KElement(clean[i], cleaning[i], successor[i]));
    for (let j = 1; j < size; j++) problem.post(new KGuard(successor[i].eq(j), rank[j].eq(rank[i].plus(1))));
  }
  const { status } = new KSolver(problem.setObjective(KTerm.sum([...clean, ...blending]))).optimize();
  const solution = problem.getSolution();
  console.log(
    `By successors: ${solution.getObjectiveValue()} minutes (${status}), order ${orderOf(solution.getValues(successor))}`,
  );
}

function byRanks(): void {
  const problem = new KProblem("Paint production by ranks");
  const batchAt = [...new KIntVarArray(problem, size, 1, size, "batch")];
  const clean = [...new KIntVarArray(problem, size, 0, longest, "clean")];
  problem.post(new KAllDifferent("batches", batchAt), batchAt[0].eq(1));
  for (let k = 0; k < size; k++) {
    problem.post(
      new KElement2D(new KEltTerm2D(cleaning, batchAt[k].minus(1), batchAt[(k + 1) % size].minus(1)), clean[k]),
    );
  }
  const { status } = new KSolver(problem.setObjective(KTerm.sum([...clean, ...blending]))).optimize();
  const solution = problem.getSolution();
  console.log(
    `By ranks: ${solution.getObjectiveValue()} minutes (${status}), order ${solution.getValues(batchAt).join(" ")}`,
  );
}

bySuccessors();
byRanks();
