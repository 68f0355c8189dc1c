// The rows that bound a nonlinear relation, for kinds whose propagators hide them from the builder.
import type { Lit, Var } from "../../engine/literal.js";
import type { Shifted } from "../../propagators/support/shifted.js";
import type { Builder } from "../builder.js";

/** Products of two numbers up to this size are exact, and so are a few sums of them. */
const MAX_FACTOR = 2 ** 24;
const MAX_CHORDS = 48;

function areSmall(variables: readonly Var[], { engine: { store }, linear }: Builder): boolean {
  return linear.isOpen && variables.every((x) => Math.max(-store.min(x), store.max(x)) <= MAX_FACTOR);
}

/** Each product of the factors' distances from their bounds is not negative (McCormick, 1976). */
export function recordProduct(x: Var, y: Var, z: Var, builder: Builder): void {
  if (!areSmall([x, y], builder)) return;
  const { store } = builder.engine;
  for (const u of [x, x ^ 1]) {
    for (const v of [y, y ^ 1]) {
      const product = z ^ ((u ^ x ^ v ^ y) & 1);
      const row = builder.linear.add(u, store.min(v)).add(v, store.min(u)).add(product, -1);
      row.require(-Infinity, store.min(u) * store.min(v), builder.guard);
    }
  }
}

/** A power of a base that is not negative lies above the lines through neighbouring points, and below the longest. */
export function recordPower(x: Var, exponent: number, z: Var, builder: Builder): void {
  const { store } = builder.engine;
  const [min, max] = [store.min(x), store.max(x)];
  if (!builder.linear.isOpen || min < 0 || max ** (exponent + 1) > MAX_FACTOR ** 2) return;
  const power = (base: number): number => Number(BigInt(base) ** BigInt(exponent));
  for (let base = min; base < max; base += Math.ceil((max - min) / MAX_CHORDS)) {
    const slope = power(base + 1) - power(base);
    builder.linear
      .add(x, slope)
      .add(z, -1)
      .require(-Infinity, slope * base - power(base), builder.guard);
  }
  recordChord(x, power(min), power(max), z, builder);
}

/** `z` is at most the line between its values at the two ends of `x`. */
function recordChord(
  x: Var,
  atMin: number,
  atMax: number,
  z: Var,
  { engine: { store }, linear, guard }: Builder,
): void {
  const [min, max] = [store.min(x), store.max(x)];
  linear
    .add(z, max - min)
    .add(x, atMin - atMax)
    .require(-Infinity, atMin * max - atMax * min, guard);
}

/** The upper side of a maximum: a chord if it depends on one variable, and otherwise the sum of all the rises. */
export function recordMaximum(result: Shifted, terms: readonly Shifted[], builder: Builder): void {
  const { engine, linear, guard } = builder;
  const { store } = engine;
  if (
    !areSmall(
      terms.map(({ x }) => x),
      builder,
    )
  )
    return;
  if (terms.some(({ offset }) => Math.abs(offset - result.offset) > MAX_FACTOR)) return;
  const highestAt = (valueOf: (x: Var) => number): number =>
    terms.reduce((highest, { x, offset }) => Math.max(highest, valueOf(x) + (offset - result.offset)), -Infinity);
  const floor = highestAt((x) => store.min(x));
  const open = terms.filter(({ x }) => !store.isFixed(x));
  if (open.length > 0 && open.every(({ x }) => x >> 1 === open[0].x >> 1)) {
    const atEnd = (rising: Var): number => highestAt((x) => (x === rising ? store.max(x) : store.min(x)));
    recordChord(open[0].x, atEnd(open[0].x ^ 1), atEnd(open[0].x), result.x, builder);
    return;
  }
  const rivals = open.filter(({ x, offset }) => store.max(x) + (offset - result.offset) > floor);
  for (const { x } of rivals) linear.add(x, -1);
  linear.add(result.x, 1).require(
    -Infinity,
    rivals.reduce((rest, { x }) => rest - store.min(x), floor),
    guard,
  );
}

/** Exactly one selector is true, and the result equals its term. */
export function recordSelection(
  selectors: readonly Lit[],
  terms: readonly Shifted[],
  result: Shifted,
  builder: Builder,
): void {
  const { engine, linear, guard } = builder;
  const offsetOf = (place: number): number => terms[place].offset - result.offset;
  if (
    !areSmall(
      terms.map(({ x }) => x),
      builder,
    ) ||
    terms.some((_, place) => Math.abs(offsetOf(place)) > MAX_FACTOR)
  )
    return;
  for (const side of [0, 1]) {
    selectors.forEach((selector, place) =>
      linear.addLiteral(selector, engine.store.min(terms[place].x ^ side) + (1 - 2 * side) * offsetOf(place)),
    );
    linear.add(result.x ^ side, -1).require(-Infinity, 0, guard);
  }
  if (!engine.store.isTrue(guard)) return;
  selectors.forEach((selector, place) => {
    linear.add(result.x, 1).add(terms[place].x, -1).require(offsetOf(place), offsetOf(place), selector);
  });
}
