import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build } from "esbuild";
import loadHighs from "highs";
import { solveFlatZinc } from "kalis-ts";
import { median } from "./measure.js";
import * as P from "./programmes.js";

const OPTIMAL = 7;
const MAX_SOLVES = 3000;

async function timed(run) {
  const start = performance.now();
  return [await run(), performance.now() - start];
}

function matrixOf(rows, numCols) {
  const starts = [0];
  for (const { columns } of rows) starts.push(starts.at(-1) + columns.length);
  const [indices, values] = ["columns", "weights"].map((field) => rows.flatMap((row) => row[field]));
  return { format: "csr", numRows: rows.length, numCols, starts, indices, values };
}

function modelOf(highs, { costs, upper, rows }) {
  const model = highs.createModel({
    numRows: rows.length,
    numCols: costs.length,
    colCost: costs,
    colLower: costs.map(() => 0),
    colUpper: upper,
    rowLower: rows.map((row) => row.lower),
    rowUpper: rows.map((row) => row.upper),
    matrix: matrixOf(rows, costs.length),
  });
  model.options.set({ output_flag: false });
  return model;
}

/** Whole solves from FlatZinc, against HiGHS on the linear programme, whose optimum is whole. */
export async function growth() {
  const highs = await loadHighs();
  const families = {
    transport: [P.flatZincOf, P.transport(20, 40), P.transport(63, 127), P.transport(200, 400)],
    assignment: [P.flatZincOfAssignment, P.assignment(60), P.assignment(190)],
  };
  for (const [name, [write, ...sizes]] of Object.entries(families)) {
    for (const programme of sizes) {
      const text = write(programme);
      const [ours, theirs] = [[], []];
      for (let round = 0; round < 5; round++) {
        const [{ status, statistics }, ourTime] = await timed(() => solveFlatZinc(text, { timeLimit: 60_000 }));
        const [model, theirTime] = await timed(() => {
          const model = modelOf(highs, programme);
          model.run();
          return model;
        });
        if (status !== "optimal" || statistics.objective !== Math.round(model.getObjectiveValue()))
          throw new Error(`${name}: ${status} at ${statistics.objective}`);
        model.dispose();
        ours.push(ourTime);
        theirs.push(theirTime);
      }
      console.log(
        `${name}, ${programme.costs.length} columns: proved in ${median(ours).toFixed(0)} ms; HiGHS ${median(theirs).toFixed(0)} ms`,
      );
    }
  }
}

/** The package does not export its simplex, so this bundles it afresh. */
async function loadInternals(folder) {
  const contents = `export { Simplex } from "./lp/simplex/simplex.js"; export { solveFlatZinc } from "./index.js";`;
  const resolveDir = fileURLToPath(new URL("../../src", import.meta.url));
  const outfile = join(folder, "internals.mjs");
  await build({
    stdin: { contents, resolveDir },
    outfile,
    bundle: true,
    format: "esm",
    minifySyntax: true,
    mainFields: ["module", "main"],
  });
  return import(pathToFileURL(outfile).href);
}

/** What a search asks of its busiest simplex: before each solve, the rows that go and come, and the bounds. */
async function traceOf({ Simplex, solveFlatZinc }, programme) {
  const traces = new Map();
  const original = Object.getOwnPropertyDescriptors(Simplex.prototype);
  const listen = (method, note) => {
    Simplex.prototype[method] = function (...parts) {
      const zeros = () => new Float64Array(this.columns);
      if (!traces.has(this))
        traces.set(this, { costs: zeros(), lower: zeros(), upper: zeros(), changes: [], solves: [] });
      note(traces.get(this), ...parts);
      return original[method].value.apply(this, parts);
    };
  };
  listen("setCost", (trace, column, cost) => (trace.costs[column] = cost));
  listen("setBounds", (trace, column, lower, upper) => ([trace.lower[column], trace.upper[column]] = [lower, upper]));
  listen("addRow", (trace, row) => trace.changes.push({ row }));
  listen("removeRows", (trace, dropped) => trace.changes.push({ dropped }));
  listen("solve", ({ solves, changes, lower, upper }) => {
    if (solves.length < MAX_SOLVES)
      solves.push({ changes: changes.splice(0), lower: lower.slice(), upper: upper.slice() });
  });
  await solveFlatZinc(P.flatZincOf(programme), { timeLimit: 4000 });
  Object.defineProperties(Simplex.prototype, original);
  return [...traces.values()].reduce((a, b) => (b.solves.length > a.solves.length ? b : a));
}

function replayOnOurs(Simplex, { costs, solves }) {
  const simplex = new Simplex(costs.length);
  costs.forEach((cost, column) => simplex.setCost(column, cost));
  const optima = solves.map(({ changes, lower, upper }) => {
    for (const { row, dropped } of changes) {
      if (row) simplex.addRow(row, row.lower, row.upper);
      else simplex.removeRows(dropped);
    }
    for (let column = 0; column < costs.length; column++) simplex.setBounds(column, lower[column], upper[column]);
    const isOptimal = simplex.solve(Infinity) === "optimal";
    simplex.readDuals();
    return isOptimal ? simplex.objective : Infinity;
  });
  return { optima, iterations: simplex.iterations };
}

function replayOnHighs(highs, { costs, solves }) {
  const model = modelOf(highs, { costs: [...costs], upper: solves[0].upper, rows: [] });
  model.options.set({ presolve: "off", solver: "simplex" });
  let iterations = 0;
  const optima = solves.map(({ changes, lower, upper }) => {
    for (const { row, dropped } of changes) {
      if (row) model.addRow(row.lower, row.upper, { indices: row.columns, values: row.weights });
      else model.deleteRows({ kind: "mask", mask: Int32Array.from(dropped) });
    }
    model.changeColsBounds({ kind: "range", from: 0, to: costs.length - 1 }, lower, upper);
    const isOptimal = model.run().modelStatus === OPTIMAL;
    iterations += Number(model.info.get("simplex_iteration_count"));
    if (isOptimal) model.getSolution();
    return isOptimal ? model.getObjectiveValue() : Infinity;
  });
  model.dispose();
  return { optima, iterations };
}

/** Replays the re-solves of real searches on both solvers, each to its optimum. */
export async function simplex(folder) {
  const [highs, internals] = [await loadHighs(), await loadInternals(folder)];
  const programmes = {
    "agents and jobs": P.agentsAndJobs(10, 100),
    knapsacks: P.knapsacks(10, 100),
    "set cover": P.setCover(400, 2000),
  };
  for (const [name, programme] of Object.entries(programmes)) {
    const trace = await traceOf(internals, programme);
    const [ours, ourTime] = await timed(() => replayOnOurs(internals.Simplex, trace));
    const [theirs, theirTime] = await timed(() => replayOnHighs(highs, trace));
    const count = trace.solves.length;
    const differing = ours.optima.filter((optimum, solve) => Math.abs(optimum - theirs.optima[solve]) > 1e-3).length;
    const describe = (time, { iterations }) =>
      `${(time / count).toFixed(3)} ms and ${(iterations / count).toFixed(1)} iterations`;
    console.log(
      `${name}, ${count} solves: ours ${describe(ourTime, ours)} each; HiGHS ${describe(theirTime, theirs)}; ${differing} optima differ`,
    );
  }
}
