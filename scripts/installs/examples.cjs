// Solves each model among the examples of the package that is installed in the working folder.
const { equal, ok } = require("node:assert/strict");
const { readdirSync, readFileSync } = require("node:fs");

const FOLDER = "node_modules/kalis-ts/examples";
const DATA = { "job-sequencing.mzn": { goal: 2 }, "knights-tour.mzn": { size: 8 } };
const OPTIMA = {
  "frequency-assignment.mzn": 11,
  "income-tax-offices.mzn": 2438,
  "job-sequencing.mzn": 103,
  "paint-production-1.mzn": 243,
  "paint-production-2.mzn": 243,
  "sugar-production.mzn": 1620,
};

exports.solveExamples = async (solveMiniZinc) => {
  const names = readdirSync(FOLDER).filter((name) => name.endsWith(".mzn"));
  const texts = Object.fromEntries(names.map((name) => [name, readFileSync(`${FOLDER}/${name}`, "utf8")]));
  const models = names.filter((name) => /^solve\b/m.test(texts[name]));
  const solve = async (fileName) => {
    const { [fileName]: model, ...files } = texts;
    const { status, solutions, statistics } = await solveMiniZinc(model, {
      fileName,
      files,
      data: DATA[fileName],
    });
    equal(status, /\bsatisfy;/.test(model) ? "feasible" : "optimal", fileName);
    ok(Object.keys(solutions.at(-1)).length > 0, fileName);
    if (fileName in OPTIMA) equal(statistics.objective, OPTIMA[fileName], fileName);
  };
  await Promise.all(models.map(solve));
  console.log(`solved ${models.length} models`);
};
