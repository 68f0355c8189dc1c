import { FLAG, MATRIX, NUMBER, NUMBERS, VARIABLE, VARIABLES } from "../fields.js";
import { weightedSum } from "./arithmetic.js";
import { kind } from "./kind.js";
import { compares } from "./valuation.js";

/** Whether the successors, numbered from 0, form one tour. If `partial`, it may leave out nodes that follow themselves. */
function isCircuit(next: readonly number[], partial: boolean): boolean {
  if (next.some((node) => node < 0 || node >= next.length) || new Set(next).size < next.length) return false;
  const onTour = next.filter((successor, node) => successor !== node);
  if (!partial && onTour.length < next.length) return false;
  if (onTour.length === 0) return true;
  let length = 1;
  for (let node = next[onTour[0]]; node !== onTour[0]; node = next[node]) length++;
  return length === onTour.length;
}

export const SEQUENCE_KINDS = {
  /**
   * The successors, numbered from `first`, form one tour of two or more nodes.
   * If `partial`, a node may stay out by following itself, and all of them may.
   */
  circuit: kind({ successors: VARIABLES, first: NUMBER, partial: FLAG }, ({ successors, first, partial }, value) => {
    const next = successors.map((x) => value(x) - first);
    return isCircuit(next, partial);
  }),

  /** The successors, numbered from `first`, form one tour of all nodes, and `length` is the total distance of its arcs. */
  tour: kind(
    { successors: VARIABLES, first: NUMBER, distances: MATRIX, length: VARIABLE },
    ({ successors, first, distances, length }, value) => {
      const next = successors.map((x) => value(x) - first);
      if (!isCircuit(next, next.length === 1)) return false;
      const arcs = next.map((to, from) => distances[from][to]);
      const total = weightedSum(arcs, () => 1);
      return compares(total, "=", value(length));
    },
  ),

  /** `forward[i] = j` exactly when `backward[j] = i`, with each array numbered from its own first index. */
  inverse: kind(
    { forward: VARIABLES, forwardFirst: NUMBER, backward: VARIABLES, backwardFirst: NUMBER },
    ({ forward, forwardFirst, backward, backwardFirst }, value) => {
      const pointsBack = (x: number, place: number): boolean => {
        const partner = value(x) - backwardFirst;
        return partner >= 0 && partner < backward.length && value(backward[partner]) === place + forwardFirst;
      };
      return forward.length === backward.length && forward.every(pointsBack);
    },
  ),

  /** `left` comes before `right` in dictionary order or, unless `strict`, equals it. */
  lexicographic: kind({ left: VARIABLES, right: VARIABLES, strict: FLAG }, ({ left, right, strict }, value) => {
    for (let place = 0; place < Math.min(left.length, right.length); place++) {
      if (value(left[place]) !== value(right[place])) return value(left[place]) < value(right[place]);
    }
    return strict ? left.length < right.length : left.length <= right.length;
  }),

  /** Each value of `order` but the first is used only after the one before it has been. */
  valuePrecedence: kind({ variables: VARIABLES, order: NUMBERS }, ({ variables, order }, value) => {
    const taken = variables.map(value);
    return order.slice(1).every((later, place) => {
      const firstUse = taken.indexOf(later);
      return firstUse < 0 || taken.slice(0, firstUse).includes(order[place]);
    });
  }),

  /** No variable exceeds by more than one the largest of zero and the variables before it. */
  sequentialPrecedence: kind({ variables: VARIABLES }, ({ variables }, value) => {
    let highest = 0;
    for (const x of variables) {
      if (value(x) > highest + 1) return false;
      highest = Math.max(highest, value(x));
    }
    return true;
  }),
};
