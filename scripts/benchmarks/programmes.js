// Textbook integer programmes: minimise the costs, over columns from 0 to `upper`.
import { listOf, randomIntegers } from "./lists.js";

function row(columns, lower, upper, weights = columns.map(() => 1)) {
  return { columns, weights, lower, upper };
}

/** The rows and the columns of a table of variables. */
function grid(height, width) {
  return {
    across: listOf(height, (i) => listOf(width, (j) => i * width + j)),
    down: listOf(width, (j) => listOf(height, (i) => i * width + j)),
  };
}

export function transport(plants, markets) {
  const between = randomIntegers(1);
  const { across, down } = grid(plants, markets);
  const demands = down.map(() => between(40, 90));
  return {
    costs: listOf(plants * markets, () => between(100, 1000)),
    upper: listOf(plants * markets, () => 90),
    rows: [
      ...across.map((sent) => row(sent, -Infinity, between(120, 170))),
      ...down.map((sent, market) => row(sent, demands[market], demands[market])),
    ],
  };
}

export function assignment(size) {
  const between = randomIntegers(2);
  const { across, down } = grid(size, size);
  return {
    costs: listOf(size * size, () => between(1, 500)),
    upper: listOf(size * size, () => 1),
    rows: [...across, ...down].map((line) => row(line, 1, 1)),
  };
}

export function agentsAndJobs(agents, jobs) {
  const between = randomIntegers(3);
  const { across, down } = grid(agents, jobs);
  const hours = () => listOf(jobs, () => between(5, 25));
  return {
    costs: listOf(agents * jobs, () => between(10, 50)),
    upper: listOf(agents * jobs, () => 1),
    rows: [
      ...down.map((job) => row(job, 1, 1)),
      ...across.map((agent) => row(agent, -Infinity, Math.floor((12 * jobs) / agents), hours())),
    ],
  };
}

export function knapsacks(sacks, items) {
  const between = randomIntegers(4);
  const weights = listOf(sacks, () => listOf(items, () => between(1, 1000)));
  const total = (list) => list.reduce((a, b) => a + b);
  return {
    costs: listOf(items, (item) => -Math.round(total(weights.map((sack) => sack[item])) / sacks) - between(0, 500)),
    upper: listOf(items, () => 1),
    rows: weights.map((sack) => row([...sack.keys()], -Infinity, total(sack) >> 1, sack)),
  };
}

export function setCover(districts, stations) {
  const between = randomIntegers(5);
  return {
    costs: listOf(stations, () => between(1, 100)),
    upper: listOf(stations, () => 1),
    rows: listOf(districts, () =>
      row([...new Set(listOf(stations / 20, () => between(0, stations - 1)))], 1, Infinity),
    ),
  };
}

function withObjective(declarations, constraints, weights, terms) {
  const sum = `constraint int_lin_eq([${weights.join()},-1],[${terms.join()},cost],0);`;
  return [...declarations, "var int: cost :: output_var;", ...constraints, sum, "solve minimize cost;"].join("\n");
}

export function flatZincOf({ costs, upper, rows }) {
  const names = costs.map((_, column) => `x${column}`);
  const constraints = rows.map(({ columns, weights, lower, upper }) => {
    const sign = upper === Infinity ? -1 : 1;
    const terms = `[${weights.map((weight) => sign * weight).join()}],[${columns.map((column) => names[column]).join()}]`;
    return `constraint int_lin_${lower === upper ? "eq" : "le"}(${terms},${sign === 1 ? upper : -lower});`;
  });
  return withObjective(
    names.map((name, column) => `var 0..${upper[column]}: ${name};`),
    constraints,
    costs,
    names,
  );
}

/** An assignment as a modeller writes it: all different, and a sum of elements. */
export function flatZincOfAssignment({ costs }) {
  const size = Math.sqrt(costs.length);
  const [tasks, prices] = ["task", "price"].map((stem) => listOf(size, (worker) => stem + worker));
  const elements = tasks.map(
    (task, worker) =>
      `constraint array_int_element(${task},[${costs.slice(worker * size, (worker + 1) * size).join()}],${prices[worker]});`,
  );
  return withObjective(
    [...tasks.map((task) => `var 1..${size}: ${task};`), ...prices.map((price) => `var 1..500: ${price};`)],
    [`constraint all_different_int([${tasks.join()}]);`, ...elements],
    prices.map(() => 1),
    prices,
  );
}
