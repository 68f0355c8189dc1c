// Find a closed knight's tour. Give the board's size as an argument; the default is 8.
import {
  KACBinConstraint,
  KAllDifferent,
  KAssignAndForbid,
  KInputOrder,
  type KIntVar,
  KIntVarArray,
  KProblem,
  KSolver,
} from "kalis-ts";

const size = Number(process.argv.at(2) ?? 8);
const squares = size * size;

class KnightsMove extends KACBinConstraint {
  constructor(from: KIntVar, to: KIntVar) {
    super(from, to, KACBinConstraint.ALGORITHM_AC2001);
  }

  override testIfSatisfied(from: number, to: number): boolean {
    return Math.abs((Math.floor(from / size) - Math.floor(to / size)) * ((from % size) - (to % size))) === 2;
  }
}

const problem = new KProblem("Knight's tour");
const path = [...new KIntVarArray(problem, squares, 0, squares - 1, "step")];
problem.post(new KAllDifferent("squares", path), path[0].eq(0));
path.forEach((square, step) => problem.post(new KnightsMove(square, path[(step + 1) % squares])));

const { solution, status } = new KSolver(problem, new KAssignAndForbid(new KInputOrder())).solve();
const visited = solution?.getValues(path) ?? [];
for (let first = 0; first < visited.length; first += size) {
  console.log(
    Array.from({ length: size }, (_, column) => String(visited.indexOf(first + column) + 1).padStart(3)).join(""),
  );
}
console.log(`Status: ${status}`);
