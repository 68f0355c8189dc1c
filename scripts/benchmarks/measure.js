import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { execa } from "execa";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const COMMAND = join(ROOT, "bin", "kalis-ts.cjs");

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Runs the commands in turn, several times over, and gives each one's median seconds and peak megabytes. Needs GNU time. */
export async function compare(commands, rounds) {
  const samples = commands.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, command] of commands.entries()) {
      const start = performance.now();
      const { stderr } = await execa("time", ["--format", "%M", ...command]);
      samples[index].push({
        seconds: (performance.now() - start) / 1000,
        megabytes: Number(stderr.split("\n").at(-1)) / 1024,
      });
    }
  }
  return samples.map((runs) => ({
    seconds: median(runs.map((run) => run.seconds)),
    megabytes: median(runs.map((run) => run.megabytes)),
  }));
}
