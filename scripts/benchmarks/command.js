import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { endlessModel, TRIVIAL_MODEL, typicalModel } from "./inputs.js";
import { COMMAND, compare } from "./measure.js";

function saved(folder, name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

export async function load(folder) {
  const [small, large] = [2.1, 21].map((megabytes) => saved(folder, `${megabytes}.fzn`, typicalModel(megabytes)));
  const [ours, gecode, tenth] = await compare(
    [
      [process.execPath, COMMAND, large],
      ["fzn-gecode", large],
      [process.execPath, COMMAND, small],
    ],
    9,
  );
  const describe = ({ seconds, megabytes }) => `${seconds.toFixed(2)} s and ${megabytes.toFixed(0)} MB`;
  console.log(
    `Loading ${(statSync(large).size / 1e6).toFixed(1)} MB: kalis-ts ${describe(ours)}; Gecode ${describe(gecode)}`,
  );
  console.log(
    `  ${(ours.seconds / gecode.seconds).toFixed(2)} times its time, ${(ours.megabytes / gecode.megabytes).toFixed(2)} times its memory`,
  );
  console.log(`  ${(ours.seconds / tenth.seconds).toFixed(1)} times as long as a file of a tenth the size`);
}

export async function start(folder) {
  const [ours, bare] = await compare(
    [
      [process.execPath, COMMAND, saved(folder, "trivial.fzn", TRIVIAL_MODEL)],
      [process.execPath, "-e", "0"],
    ],
    61,
  );
  console.log(
    `A trivial model: ${(1000 * ours.seconds).toFixed(0)} ms, ${(1000 * (ours.seconds - bare.seconds)).toFixed(0)} ms more than node -e 0`,
  );
}

/** Reads /proc, so it needs Linux. */
export async function memory(folder) {
  const minutes = 5;
  const run = execa(process.execPath, [
    "--trace-gc",
    COMMAND,
    "-s",
    "-t",
    String(60_000 * minutes + 500),
    saved(folder, "endless.fzn", endlessModel()),
  ]);
  const resident = [];
  const timer = setInterval(
    () => resident.push(Math.round(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${run.pid}/status`, "utf8"))[1] / 1024)),
    30_000,
  );
  const { stdout } = await run.finally(() => clearInterval(timer));
  const pauses = [...stdout.matchAll(/ MB, ([\d.]+) \//g)].reduce((sum, [, ms]) => sum + Number(ms), 0);
  console.log(`Resident MB every 30 s: ${resident.join(", ")}; ${/failures=(\d+)/.exec(stdout)[1]} failures`);
  console.log(
    `  ${((100 * pauses) / (1000 * /solveTime=([\d.]+)/.exec(stdout)[1])).toFixed(2)}% of the time in garbage collection`,
  );
}
