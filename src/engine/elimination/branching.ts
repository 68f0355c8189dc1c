/**
 * Decides whether linear inequalities have an integer solution, even where nothing bounds the unknowns.
 *
 * It splits the range of each row that has a finite one, until all those are equations. What is left then widens without
 * end in every direction, so it holds an integer point if it holds any (Bromberger, "A reduction from unbounded linear
 * mixed arithmetic problems into bounded problems", 2018).
 */
import { floorDivide } from "../inequality.js";
import type { Counted, Form } from "./form.js";
import { examine } from "./integer-system.js";

/** The sources of a contradiction among rows that are each at most zero, or undefined if there is none. */
export function refute(rows: readonly Form[]): Counted<bigint | undefined> {
  return refuteAlong(
    rows,
    rows.map(({ weights }) => ({ weights, constant: 0n, sources: 0n })),
  );
}

function* refuteAlong(rows: readonly Form[], directions: readonly Form[]): Counted<bigint | undefined> {
  const finding = yield* examine(
    rows,
    directions.flatMap((direction) => [direction, oppositeOf(direction)]),
  );
  if ("contradiction" in finding) return finding.contradiction;
  const equations: Form[] = [];
  const open: Form[] = [];
  let narrowest: { direction: Form; min: bigint; max: bigint } | undefined;
  for (const [place, direction] of directions.entries()) {
    const [high, low] = finding.ceilings.slice(2 * place);
    if (high.value === undefined || low.value === undefined) continue;
    const [min, max] = [-low.value, high.value];
    if (min >= max)
      equations.push(atMost(direction, max, high.sources), atMost(oppositeOf(direction), -min, low.sources));
    else open.push(direction);
    if (!narrowest || max - min < narrowest.max - narrowest.min) narrowest = { direction, min, max };
  }
  if (narrowest === undefined) return undefined;
  if (equations.length > 0) return yield* refuteAlong([...rows, ...equations], open);
  const middle = floorDivide(narrowest.min + narrowest.max, 2n);
  const below = yield* refuteAlong([...rows, atMost(narrowest.direction, middle, 0n)], open);
  if (below === undefined) return undefined;
  const above = yield* refuteAlong([...rows, atMost(oppositeOf(narrowest.direction), -middle - 1n, 0n)], open);
  return above === undefined ? undefined : below | above;
}

function oppositeOf(direction: Form): Form {
  return { ...direction, weights: direction.weights.map((weight) => -weight) };
}

function atMost({ weights }: Form, limit: bigint, sources: bigint): Form {
  return { weights, constant: -limit, sources };
}
