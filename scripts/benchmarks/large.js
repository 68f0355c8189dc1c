// How loading, the first solution and the pace of search change when a model grows ten times.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { clearTimeout, setTimeout } from "node:timers";
import { execa } from "execa";
import * as MODELS from "./large-models.js";
import { COMMAND } from "./measure.js";

const SIZES = [100_000, 1_000_000];
const SEARCH_SECONDS = 30;

/** Runs free search, and stops it a while after the model has loaded. */
async function measure(file) {
  const run = execa(process.execPath, ["--max-old-space-size=8000", COMMAND, "-f", "-s", "-v", file], {
    reject: false,
  });
  let timer;
  for await (const line of run.iterable({ from: "stderr" })) {
    if (line.startsWith("Engine:")) timer = setTimeout(() => run.kill(), 1000 * SEARCH_SECONDS);
  }
  clearTimeout(timer);
  const { stdout, stderr } = await run;
  const statistic = (name) => Number(new RegExp(`: ${name}=(.*)`).exec(stdout)?.[1]);
  return {
    load: statistic("initTime"),
    first: Number(/^#1 +([\d.]+)s/m.exec(stderr)?.[1]),
    pace: statistic("failures") / statistic("solveTime"),
    objective: statistic("objective"),
  };
}

export async function large(folder) {
  for (const [name, write] of Object.entries(MODELS)) {
    const paces = [];
    for (const size of SIZES) {
      const file = join(folder, "large.fzn");
      writeFileSync(file, write(size));
      const { load, first, pace, objective } = await measure(file);
      paces.push(pace);
      const solved = first
        ? `first solution at ${first} s (${(first / load).toFixed(1)} times that), cost ${objective} at the end`
        : "no solution";
      console.log(
        `${name}, ${size} variables: loaded in ${load.toFixed(2)} s, ${solved}, ${pace.toFixed(0)} failures/s`,
      );
    }
    console.log(`  failures a second fall ${(paces[0] / paces[1]).toFixed(1)} times`);
  }
}
