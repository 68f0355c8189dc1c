import * as K from "kalis-ts";

function timed(run) {
  const start = performance.now();
  return { ...run(), seconds: (performance.now() - start) / 1000 };
}

export function knight() {
  const { status, seconds } = timed(() => {
    const problem = new K.KProblem();
    const path = [...new K.KIntVarArray(problem, 64, 0, 63)];
    const isMove = (a, b) => Math.abs(((a >> 3) - (b >> 3)) * ((a & 7) - (b & 7))) === 2;
    problem.post(new K.KAllDifferent("", path), path[0].eq(0));
    path.forEach((square, step) => problem.post(new K.KACBinConstraint(square, path[(step + 1) % 64], isMove)));
    return new K.KSolver(problem, new K.KAssignAndForbid(new K.KInputOrder())).solve();
  });
  console.log(`The 8x8 knight's tour through KACBinConstraint: ${status} in ${seconds.toFixed(2)} s`);
}

function randomDistances(cities, seed) {
  let state = seed;
  const coordinate = () => (state = (state * 48271) % 2147483647) % 1000;
  const points = Array.from({ length: cities }, () => [coordinate(), coordinate()]);
  return points.map(([x, y]) => points.map(([u, v]) => Math.round(Math.hypot(x - u, y - v))));
}

function shortestTour(distances, withBound, timeLimit) {
  const problem = new K.KProblem();
  const next = [...new K.KIntVarArray(problem, distances.length, 0, distances.length - 1)];
  const length = new K.KIntVar(problem, "length", 0, Infinity);
  if (withBound) {
    problem.post(new K.KCycle(next, length, distances));
  } else {
    const legs = distances.map((row) => new K.KIntVar(problem, "leg", row));
    problem.post(
      new K.KCycle(next),
      ...legs.map((leg, city) => new K.KElement(leg, distances[city], next[city])),
      length.eq(K.KTerm.sum(legs)),
    );
  }
  return timed(() => new K.KSolver(problem.setObjective(length)).optimize({ timeLimit }));
}

/** The plain model gets ten times as long as KCycle took. */
export function cycle() {
  for (const seed of [11, 22, 33]) {
    const distances = randomDistances(30, seed);
    const bounded = shortestTour(distances, true, 60_000);
    const plain = shortestTour(distances, false, 10_000 * bounded.seconds);
    const describe = ({ status, statistics, seconds }) =>
      `${statistics.objective} (${status}) in ${seconds.toFixed(2)} s`;
    console.log(`30 random cities: KCycle ${describe(bounded)}; a circuit and elements ${describe(plain)}`);
  }
}
