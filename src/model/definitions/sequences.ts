import type {
  Circuit,
  Element,
  Inverse,
  Lexicographic,
  Regular,
  SequentialPrecedence,
  Tour,
  ValuePrecedence,
} from "../constraint.js";
import { contains } from "../domain.js";
import { cycle } from "../shorthand.js";
import { weightedSum } from "./arithmetic.js";
import { compares, type Valuation } from "./valuation.js";

export function elementHolds({ subscripts, entries, result }: Element, value: Valuation): boolean {
  let place = 0;
  for (const { index, first, length } of subscripts) {
    const offset = value(index) - first;
    if (offset < 0 || offset >= length) return false;
    place = place * length + offset;
  }
  return value(entries[place]) === value(result);
}

export function regularHolds(automaton: Regular, value: Valuation): boolean {
  let state = automaton.start;
  for (const x of automaton.variables) {
    const row = automaton.transitions[state];
    const symbol = value(x) - automaton.firstSymbol;
    state = symbol >= 0 && symbol < row.length ? row[symbol] : -1;
    if (state < 0) return false;
  }
  return contains(automaton.accepting, state);
}

export function circuitHolds({ successors, first, partial }: Circuit, value: Valuation): boolean {
  const next = successors.map((x) => value(x) - first);
  if (next.some((node) => node < 0 || node >= next.length) || new Set(next).size < next.length) return false;
  const onTour = next.filter((successor, node) => successor !== node);
  if (!partial && onTour.length < next.length) return false;
  if (onTour.length === 0) return true;
  let length = 1;
  for (let node = next[onTour[0]]; node !== onTour[0]; node = next[node]) length++;
  return length === onTour.length;
}

export function tourHolds({ successors, first, distances, length }: Tour, value: Valuation): boolean {
  if (!circuitHolds(cycle(successors, first), value)) return false;
  const arcs = successors.map((x, node) => distances[node][value(x) - first]);
  return compares(
    weightedSum(arcs, () => 1),
    "=",
    value(length),
  );
}

export function inverseHolds({ forward, forwardFirst, backward, backwardFirst }: Inverse, value: Valuation): boolean {
  const pointsBack = (x: number, place: number): boolean => {
    const partner = value(x) - backwardFirst;
    return partner >= 0 && partner < backward.length && value(backward[partner]) === place + forwardFirst;
  };
  return forward.length === backward.length && forward.every(pointsBack);
}

export function lexicographicHolds({ left, right, strict }: Lexicographic, value: Valuation): boolean {
  for (let place = 0; place < Math.min(left.length, right.length); place++) {
    if (value(left[place]) !== value(right[place])) return value(left[place]) < value(right[place]);
  }
  return strict ? left.length < right.length : left.length <= right.length;
}

export function valuePrecedenceHolds({ variables, order }: ValuePrecedence, value: Valuation): boolean {
  const taken = variables.map(value);
  return order.slice(1).every((later, place) => {
    const firstUse = taken.indexOf(later);
    return firstUse < 0 || taken.slice(0, firstUse).includes(order[place]);
  });
}

export function sequentialPrecedenceHolds({ variables }: SequentialPrecedence, value: Valuation): boolean {
  let highest = 0;
  for (const x of variables) {
    if (value(x) > highest + 1) return false;
    highest = Math.max(highest, value(x));
  }
  return true;
}
