// Complete the grid so that each row, column and box holds 1 to 9. The Guardian's puzzle of 29 July 2005.
import { KAllDifferent, KIntVar, KProblem, KSolver } from "kalis-ts";

const clues = [
  "8....3...",
  ".5....4..",
  "2...7..6.",
  "...1....5",
  "..3...9..",
  "6....4...",
  ".7..2...3",
  "..4....1.",
  "...9....8",
];

const problem = new KProblem("Sudoku");
const grid = clues.map((row, i) =>
  Array.from(row, (clue, j) =>
    clue === "." ? new KIntVar(problem, `r${i}c${j}`, 1, 9) : new KIntVar(problem, `r${i}c${j}`, [Number(clue)]),
  ),
);
for (let k = 0; k < 9; k++) {
  const [top, left] = [k - (k % 3), 3 * (k % 3)];
  const box = grid.slice(top, top + 3).flatMap((row) => row.slice(left, left + 3));
  for (const unit of [grid[k], grid.map((row) => row[k]), box]) {
    problem.post(new KAllDifferent("unit", unit, KAllDifferent.GENERALIZED_ARC_CONSISTENCY));
  }
}

const solutions = new KSolver(problem).findAllSolutions();
for (const solution of solutions) for (const row of grid) console.log(solution.getValues(row).join(""));
console.log(`Solutions: ${solutions.length}`);
