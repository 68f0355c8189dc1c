import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { ModelCompiler } from "../../src/cli/explain-compiler.js";
import { explainModel } from "../../src/explain/explain-model.js";
import type { UserConstraint } from "../../src/explain/report.js";
import { modelTexts } from "../../src/minizinc/sources.js";
import { assignmentsOf, sortedKeys } from "../support/brute-force.js";
import { assertSaving, seeds } from "../support/campaign.js";
import { truthAbout } from "../support/conflicts.js";
import { Draw } from "../support/draw.js";
import { lacks, ROOT, Sandbox } from "../support/run.js";

/** MiniZinc text, and its meaning given `x` and the loop variable `i`. An undefined number is NaN. */
type Expression<T> = [text: string, meaning: (x: number[], i: number) => T];

const HEADER = `include "alldifferent.mzn"; include "disjunctive.mzn"; include "global_cardinality.mzn"; include "table.mzn";
array[0..3] of var 0..3: x; predicate apart(var int: a, var int: b) = abs(a - b) >= 2;
`;
const FIRST_LINE = 3;

/** Few enough forms that they repeat, so that the compiler has every chance to share, unify and fold. */
function formulas(draw: Draw, isInLoop: boolean) {
  const variable = (): Expression<number> => {
    const k = draw.between(0, 3);
    return isInLoop && draw.chance(0.6) ? ["x[i]", (x, i) => x[i]] : [`x[${k}]`, (x) => x[k]];
  };
  const term = (): Expression<number> => {
    const [[a, f], [b, g], k] = [variable(), variable(), draw.between(0, 3)];
    return draw.pick<Expression<number>>([
      [a, f],
      [a, f],
      [a, f],
      [`${k}`, () => k],
      [`${k}`, () => k],
      [`${a} + ${b}`, (x, i) => f(x, i) + g(x, i)],
      [`${a} * ${b}`, (x, i) => f(x, i) * g(x, i)],
      [`x[${a} + 1]`, (x, i) => x[f(x, i) + 1] ?? NaN],
      [`max(${a}, ${b})`, (x, i) => Math.max(f(x, i), g(x, i))],
      [`(3 div ${a})`, (x, i) => (f(x, i) === 0 ? NaN : Math.floor(3 / f(x, i)))],
    ]);
  };
  const atom = (): Expression<boolean> => {
    const [[a, f], [b, g], [c, h], [d, j]] = [variable(), term(), variable(), variable()];
    return draw.pick<Expression<boolean>>([
      [`${a} = ${b}`, (x, i) => f(x, i) === g(x, i)],
      [`${a} = ${c}`, (x, i) => f(x, i) === h(x, i)],
      [`${a} < ${b}`, (x, i) => f(x, i) < g(x, i)],
      [`${a} >= ${b}`, (x, i) => f(x, i) >= g(x, i)],
      [`${a} in {0, 2}`, (x, i) => f(x, i) % 2 === 0],
      [`apart(${a}, ${c})`, (x, i) => Math.abs(f(x, i) - h(x, i)) >= 2],
      ["alldifferent(x)", (x) => new Set(x).size === 4],
      [`disjunctive([${a}, ${c}], [2, 1])`, (x, i) => f(x, i) + 2 <= h(x, i) || h(x, i) < f(x, i)],
      [`global_cardinality(x, [1], [${d}])`, (x, i) => x.filter((value) => value === 1).length === j(x, i)],
      [`table([${a}, ${c}], [| 0, 1 | 2, 2 |])`, (x, i) => ["0,1", "2,2"].includes(`${f(x, i)},${h(x, i)}`)],
    ]);
  };
  const pool = draw.many(3, 3, atom);
  return (): Expression<boolean> => {
    const [[a, f], [b, g], [c, h]] = draw.many(3, 3, () => (draw.chance(0.5) ? draw.pick(pool) : atom()));
    return draw.pick<Expression<boolean>>([
      [a, f],
      [a, f],
      [a, f],
      [`not (${a})`, (x, i) => !f(x, i)],
      [`${a} \\/ ${b}`, (x, i) => f(x, i) || g(x, i)],
      [`${a} /\\ ${b}`, (x, i) => f(x, i) && g(x, i)],
      [`${a} -> ${b}`, (x, i) => !f(x, i) || g(x, i)],
      [`if ${a} then ${b} else ${c} endif`, (x, i) => (f(x, i) ? g(x, i) : h(x, i))],
    ]);
  };
}

function randomSource(seed: number) {
  const draw = new Draw(seed);
  const [plain, looped] = [formulas(draw, false), formulas(draw, true)];
  const items = draw.many(3, 6, () => (draw.chance(0.3) ? { rounds: [1, 2], body: looped() } : { body: plain() }));
  const lines = items.map(({ rounds, body }) => `constraint ${rounds ? "forall(i in 1..2)" : ""}(${body[0]});\n`);
  const constraints = items.flatMap(({ rounds = [undefined], body }, place) =>
    rounds.map((i) => ({ key: `${FIRST_LINE + place} ${i}`, holds: (x: number[]) => body[1](x, i ?? NaN) })),
  );
  return { text: HEADER + lines.join(""), constraints };
}

const box = new Sandbox();
const ASSIGNMENTS = assignmentsOf(Array(4).fill([0, 1, 2, 3]), []);

async function check(seed: number) {
  const { text, constraints } = randomSource(seed);
  const patternOf = (x: number[]) => constraints.reduce((bits, { holds }, at) => bits | (Number(holds(x)) << at), 0);
  const truth = truthAbout(ASSIGNMENTS.map(patternOf), constraints.length);
  const job = { files: [join(box.folder, box.write("random.mzn", text))], includeFolders: [], data: [] };
  const compiler = await ModelCompiler.for(job, new AbortController().signal, ROOT);
  const compile = async (texts: ReadonlyMap<string, string>) => ({
    ...(await compiler.compile(texts)),
    show: undefined,
  });
  const { status, conflicts, repair } = await explainModel(await modelTexts(job), compile, { all: true, repair: true });

  const placeOf = ({ line, bindings }: UserConstraint) =>
    constraints.findIndex(({ key }) => key === `${line} ${bindings.i}`);
  expect(status).toBe(truth.conflicts.length > 0 ? "unsatisfiable" : "satisfiable");
  expect(sortedKeys(conflicts.map((conflict) => conflict.constraints.map(placeOf)))).toEqual(
    sortedKeys(truth.conflicts),
  );
  expect(repair?.constraints.length ?? 0).toBe(truth.fewestDropped);
  if (!repair) return;
  const x = JSON.parse(/\[.*\]/.exec(repair.solution)?.[0] ?? "");
  expect([...constraints.keys()].filter((at) => !constraints[at].holds(x))).toEqual(repair.constraints.map(placeOf));
}

test.skipIf(lacks("minizinc"))("conflicts and repairs of random MiniZinc agree with brute force", () =>
  assertSaving(fc.asyncProperty(seeds, check), 20, ([seed]) => randomSource(seed).text, "random models"),
);
