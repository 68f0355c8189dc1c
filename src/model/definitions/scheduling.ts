import type { Box, Cumulative, Disjunctive, NoOverlap, Task, VarId } from "../constraint.js";
import { everyPair, isTrue, type Valuation } from "./valuation.js";

// A sum of two values is rounded only past the largest value, where it still compares correctly.
function endsBy(start: VarId, length: VarId, limit: VarId, value: Valuation): boolean {
  return value(start) + value(length) <= value(limit);
}

export function cumulativeHolds({ tasks, demands, capacity }: Cumulative, value: Valuation): boolean {
  if (tasks.length === 0) return true;
  if (value(capacity) < 0 || tasks.some((task, i) => value(task.duration) < 0 || value(demands[i]) < 0)) return false;
  const changes: [time: number, demand: number][] = [];
  tasks.forEach(({ start, duration, present }, index) => {
    if (!isTrue(present, value) || value(duration) === 0) return;
    changes.push([value(start), value(demands[index])], [value(start) + value(duration), -value(demands[index])]);
  });
  changes.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  let usage = 0;
  return changes.every(([, demand]) => (usage += demand) <= value(capacity));
}

export function disjunctiveHolds({ tasks, strict }: Disjunctive, value: Valuation): boolean {
  const counts = (task: Task): boolean => isTrue(task.present, value) && (strict || value(task.duration) > 0);
  const precedes = (a: Task, b: Task): boolean => endsBy(a.start, a.duration, b.start, value);
  return (
    tasks.every((task) => value(task.duration) >= 0) &&
    everyPair(tasks.filter(counts), (a, b) => precedes(a, b) || precedes(b, a))
  );
}

export function noOverlapHolds({ boxes, strict }: NoOverlap, value: Valuation): boolean {
  const counts = (box: Box): boolean => strict || (value(box.width) !== 0 && value(box.height) !== 0);
  const precedes = (a: Box, b: Box): boolean => endsBy(a.x, a.width, b.x, value) || endsBy(a.y, a.height, b.y, value);
  return everyPair(boxes.filter(counts), (a, b) => precedes(a, b) || precedes(b, a));
}
