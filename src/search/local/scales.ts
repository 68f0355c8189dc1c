import { type Nodes, Op } from "./nodes.js";

const MAX_OPTIONS = 1000;

/** Rough measures of each node, which put unlike violations on one footing. */
export interface Scales {
  /** How far one move takes it. */
  readonly grain: Float64Array;
  /** How many different moves could change it. */
  readonly options: Float64Array;
}

export function scalesOf(nodes: Nodes): Scales {
  const { size, op, min, max, high, firstInput, endInput, input, weight } = nodes;
  const grain = new Float64Array(size).fill(1);
  const options = new Float64Array(size);
  for (let node = 1; node < size; node++) {
    const count = endInput[node] - firstInput[node];
    if (count > 0 && firstInput[node] === firstInput[node - 1] && endInput[node] === endInput[node - 1]) {
      grain[node] = grain[node - 1];
      options[node] = options[node - 1];
      continue;
    }
    let steps = 0;
    let moves = op[node] === Op.Decision ? max[node] - min[node] : 0;
    for (let place = firstInput[node]; place < endInput[node]; place++) {
      steps += Math.abs(weight[place]) * (op[node] === Op.Sum ? grain[input[place]] : 1);
      moves += options[input[place]];
    }
    const isTotal = count > 0 && (op[node] === Op.Sum || op[node] === Op.Count);
    grain[node] = Math.max(
      1,
      isTotal ? steps / count : Math.sqrt(Math.max(Math.min(max[node], high[node]) - min[node], 0)),
    );
    options[node] = Math.min(op[node] === Op.Count ? count + (2 * moves) / Math.max(count, 1) : moves, MAX_OPTIONS);
  }
  return { grain, options };
}
