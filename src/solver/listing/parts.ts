import type { Literal, VarId } from "../../model/constraint.js";
import { BOOLEAN, type Domain, sizeOf, valueAt } from "../../model/domain.js";
import { Model, stepsWithin } from "../../model/model.js";
import { clause, iff, member } from "../../model/shorthand.js";
import { Random } from "../../search/random.js";

/** With so many cubes each, the parts come out of about the same size. */
const CUBES_PER_PART = 128;
const MAX_CUBES = 4096;
const MAX_RANGES = 16;

/** A variable, with ranges that cover its domain and do not overlap. */
interface Cut {
  readonly variable: VarId;
  readonly ranges: readonly Domain[];
}

function rangesOf(domain: Domain, count: number): Domain[] {
  const size = sizeOf(domain);
  const starts = Array.from({ length: count }, (_, place) => valueAt(domain, Math.floor((size / count) * place)));
  return starts.map((start, place) => [start, place + 1 < count ? starts[place + 1] - 1 : Infinity]);
}

/** Only outputs are cut, so solutions in different cubes are different. Those that the model searches first come first. */
function cutsOf({ outputs, search, domains }: Model, wanted: number): Cut[] {
  const isOutput = new Set(outputs);
  const searched = stepsWithin(search).flatMap(({ variables }) => variables.filter((one) => isOutput.has(one)));
  const cuts: Cut[] = [];
  let cubes = 1;
  for (const variable of new Set([...searched, ...outputs])) {
    if (cubes >= wanted) break;
    const size = sizeOf(domains[variable]);
    if (size < 2 || !Number.isSafeInteger(size)) continue;
    const count = Math.min(size, MAX_RANGES, Math.ceil(wanted / cubes));
    cuts.push({ variable, ranges: rangesOf(domains[variable], count) });
    cubes *= count;
  }
  return cuts;
}

/**
 * One of `count` models among which the solutions are divided. A cube takes one range of each of a few variables, and
 * the cubes are dealt out at random, in the same way for every part.
 */
export function partOf(model: Model, part: number, count: number): Model {
  const copy = Model.copyOf(model);
  let cubes: Literal[][] = [[]];
  for (const { variable, ranges } of cutsOf(model, Math.min(CUBES_PER_PART * count, MAX_CUBES))) {
    const literals = ranges.map(() => copy.addVariable(BOOLEAN));
    copy.constraints.push(...ranges.map((range, place) => iff(literals[place], member(variable, range))));
    cubes = cubes.flatMap((cube) => literals.map((literal) => [...cube, literal]));
  }
  new Random(1).shuffle(cubes);
  for (const [place, cube] of cubes.entries())
    if (place % count !== part) copy.constraints.push(clause(cube.map((literal) => ~literal)));
  return copy;
}
