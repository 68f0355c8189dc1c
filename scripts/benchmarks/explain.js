import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { COMMAND, compare } from "./measure.js";

/** It has 10,000 rounds of constraints. Without the last line there is a roster; with it, two seniors are left for three days. */
export const ROSTER = `
int: nurses = 60; int: days = 56;
enum SHIFT = {Off, Early, Late, Night};
array[1..nurses, 1..days] of var SHIFT: r;
set of int: SENIOR = 1..3;
constraint :: "cover" forall(d in 1..days, s in {Early, Late, Night})(sum(n in 1..nurses)(r[n, d] = s) >= 8);
constraint :: "a senior" forall(d in 1..days, s in {Early, Night})(exists(n in SENIOR)(r[n, d] = s));
constraint :: "rest" forall(n in 1..nurses, d in 1..days - 1)(r[n, d] = Night -> r[n, d + 1] != Early);
constraint :: "two nights" forall(n in 1..nurses, d in 1..days - 2)(exists(e in d..d + 2)(r[n, e] != Night));
constraint :: "a day off" forall(n in 1..nurses, d in 1..days - 6)(exists(e in d..d + 6)(r[n, e] = Off));
constraint :: "wishes" forall(n in 4..nurses, k in 1..3)(r[n, (7 * n + 23 * k) mod days + 1] = Off);
constraint :: "contract" forall(n in 1..6)(sum(d in 1..days)(r[n, d] != Off) >= 20);
constraint :: "leave" forall(d in 30..32)(r[3, d] = Off);
`;

export async function explain(folder) {
  const model = join(folder, "roster.mzn");
  writeFileSync(model, ROSTER);
  for (const compiler of ["native", "embedded"]) {
    const args = [model, "--compiler", compiler];
    const { stdout } = await execa(process.execPath, [COMMAND, "explain", "--json", ...args]);
    const [{ constraints, minimal }] = JSON.parse(stdout).conflicts;
    const commands = [args, ["explain", ...args]].map((words) => [process.execPath, COMMAND, ...words]);
    const [refuting, explaining] = await compare(commands, 3);
    console.log(
      `A ${minimal ? "minimal " : ""}conflict of ${constraints.length} in a roster, ${compiler} compiler: ` +
        `${explaining.seconds.toFixed(1)} s, ${(explaining.seconds / refuting.seconds).toFixed(1)} times compiling and refuting`,
    );
  }
}
