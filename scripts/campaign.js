// Runs the whole-model and fuzz tests on many more inputs than `npm test` does, until one fails.
// usage: npm run campaign [-- ROUNDS [FIRST_SEED]]
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { execa } from "execa";

const TESTS = [
  "test/solver/small-models",
  "test/solver/large-models",
  "test/solver/wide-models",
  "test/solver/float-models",
  "test/solver/float-teams",
  "test/lp/relaxation",
  "test/flatzinc/fuzz",
];
/** A round is this many times what `npm test` runs. */
const SCALE = 5;

const [rounds = 12, firstSeed = Date.now() % 1e9] = process.argv.slice(2).map(Number);
const folder = mkdtempSync(join(tmpdir(), "kalis-campaign-"));
const tally = join(folder, "tally");

function totals() {
  const counts = new Map();
  for (const line of readFileSync(tally, "utf8").trim().split("\n")) {
    const [kind, runs] = line.split(":");
    counts.set(kind, (counts.get(kind) ?? 0) + Number(runs));
  }
  return [...counts].map(([kind, runs]) => `${runs} ${kind}`).join(", ");
}

for (let seed = firstSeed; seed < firstSeed + rounds && !process.exitCode; seed++) {
  const env = { KALIS_CAMPAIGN: String(SCALE), KALIS_SEED: String(seed), KALIS_TALLY: tally };
  const { failed, all } = await execa("vitest", ["run", "--maxWorkers=100%", ...TESTS], {
    env,
    preferLocal: true,
    all: true,
    reject: false,
  });
  console.log(
    failed ? `${all}\nTo repeat this round: npm run campaign -- 1 ${seed}` : `Seed ${seed} passed. So far: ${totals()}`,
  );
  process.exitCode = Number(failed);
}
rmSync(folder, { recursive: true });
