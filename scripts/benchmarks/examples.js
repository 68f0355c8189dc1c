// What a newcomer runs first: the README's sudoku, and the library's recipes. Both need a native minizinc.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { transform } from "esbuild";
import { execa } from "execa";
import { COMMAND, compare, median, ROOT } from "./measure.js";

const ROUNDS = 7;

/** Makes a recipe print its solving time as the command does. */
const STOPWATCH = `
import { KSolver as Timed } from "kalis-ts";
const { optimize } = Timed.prototype;
Timed.prototype.optimize = function () {
  const result = optimize.call(this);
  console.log("solveTime=" + result.statistics.solveTime);
  return result;
};
`;

const example = (name) => join(ROOT, "examples", name);

export async function sudoku() {
  const commandFor = (compiler) => [process.execPath, COMMAND, "--compiler", compiler, example("sudoku.mzn")];
  const [embedded, native] = await compare(["embedded", "native"].map(commandFor), ROUNDS);
  console.log(
    `The sudoku: ${embedded.seconds.toFixed(2)} s with the embedded compiler, ` +
      `${(embedded.seconds / native.seconds).toFixed(2)} times as long as with the native one`,
  );
}

async function solvingTime(args, input) {
  const { stdout } = await execa(process.execPath, args, { cwd: ROOT, input });
  return Number(/solveTime=(.*)/.exec(stdout)[1]);
}

export async function recipes() {
  for (const name of ["roster", "delivery-round", "schedule"]) {
    const { code } = await transform(readFileSync(example(`${name}.ts`), "utf8"), { loader: "ts" });
    const [inLibrary, inMiniZinc] = [[], []];
    for (let round = 0; round < ROUNDS; round++) {
      inLibrary.push(await solvingTime(["--input-type=module"], STOPWATCH + code));
      inMiniZinc.push(await solvingTime([COMMAND, "-s", "--compiler", "native", example(`${name}.mzn`)]));
    }
    const [seconds, twin] = [inLibrary, inMiniZinc].map(median);
    console.log(
      `${name}: solved in ${seconds.toFixed(2)} s, ${(seconds / twin).toFixed(2)} times its twin in MiniZinc`,
    );
  }
}
