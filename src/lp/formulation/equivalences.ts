import { identity, IntStack } from "../../engine/arrays.js";
import type { Engine } from "../../engine/engine.js";
import type { Lit } from "../../engine/literal.js";
import type { Steps } from "../../model/steps.js";

const VISITS_PER_STEP = 20_000;
const FINISHED = 2 ** 31 - 1;

/**
 * Per literal: the one that stands for all those which binary clauses make equivalent to it. They are the strong
 * components of the implications (Tarjan, 1972). A class's negations are a class too, with the negated leader.
 */
export function* leadersOfLiterals({ store, clauses }: Engine): Steps<Int32Array> {
  const { size } = store;
  const { implications } = clauses;
  const leaders = identity(size);
  const rank = new Int32Array(size);
  const lowest = new Int32Array(size);
  const followed = new Int32Array(size);
  const [path, open] = [new IntStack(), new IntStack()];
  let visits = 0;
  const enter = (literal: Lit): void => {
    rank[literal] = lowest[literal] = ++visits;
    path.push(literal);
    open.push(literal);
  };
  const closeComponent = (head: Lit): void => {
    const members = open.items.subarray(open.items.lastIndexOf(head, open.size - 1), open.size);
    open.size -= members.length;
    for (const member of members) lowest[member] = FINISHED;
    if (members.length === 1 || leaders[head] !== head) return;
    // The oldest variable leads, so that no row needs one that search has added.
    const leader = members.reduce((a, b) => (store.owner[b] < store.owner[a] ? b : a));
    // A class that holds a literal and its negation has no solution, which search will find out.
    if (members.includes(leader ^ 1) || members.some((member) => leaders[member] !== member)) return;
    for (const member of members) leaders[member ^ 1] = (leaders[member] = leader) ^ 1;
  };
  for (let start = 0, pausedAt = 0; start < size; start++) {
    if (rank[start] !== 0 || store.isInteger(start) || !store.isOpen(start)) continue;
    // The engine changes during a pause, so there is none inside a walk.
    enter(start);
    while (path.size > 0) {
      const literal = path.items[path.size - 1];
      const place = implications.start(literal) + followed[literal];
      if (place === implications.end(literal)) {
        path.size--;
        if (lowest[literal] === rank[literal]) closeComponent(literal);
        continue;
      }
      const implied = implications.items[place];
      if (implied < size && store.isOpen(implied) && rank[implied] === 0) {
        enter(implied);
        continue;
      }
      if (implied < size && rank[implied] !== 0) lowest[literal] = Math.min(lowest[literal], lowest[implied]);
      followed[literal]++;
      store.work += 4;
    }
    if (visits - pausedAt < VISITS_PER_STEP) continue;
    pausedAt = visits;
    yield;
  }
  store.work += 10 * visits;
  return leaders;
}
