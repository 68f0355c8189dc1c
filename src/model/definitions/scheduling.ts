import { data, FLAG, list, LITERAL, record, type ValueOf, VARIABLE, VARIABLES, type VarId } from "../fields.js";
import { kind } from "./kind.js";
import { everyPair, isTrue, type Valuation } from "./valuation.js";

/** A task takes part only if it is `present`. Its duration is never negative. */
const TASK = record({ start: VARIABLE, duration: VARIABLE, present: LITERAL });
export type Task = ValueOf<typeof TASK>;

/** Whether other constraints enforce this one already, so that it is there only to filter more. */
const IMPLIED = data<boolean | undefined>();

const BOX = record({ x: VARIABLE, y: VARIABLE, width: VARIABLE, height: VARIABLE });
export type Box = ValueOf<typeof BOX>;

// A sum of two values is rounded only past the largest value, where it still compares correctly.
function endsBy(start: VarId, length: VarId, limit: VarId, value: Valuation): boolean {
  return value(start) + value(length) <= value(limit);
}

export const SCHEDULING_KINDS = {
  /** The demands of the tasks that run at any one time fit the capacity. Neither is negative. */
  cumulative: kind(
    { tasks: list(TASK), demands: VARIABLES, capacity: VARIABLE },
    ({ tasks, demands, capacity }, value) => {
      if (tasks.length === 0) return true;
      if (value(capacity) < 0 || tasks.some((task, i) => value(task.duration) < 0 || value(demands[i]) < 0))
        return false;
      const changes: [time: number, demand: number][] = [];
      tasks.forEach(({ start, duration, present }, index) => {
        if (!isTrue(present, value) || value(duration) === 0) return;
        changes.push([value(start), value(demands[index])], [value(start) + value(duration), -value(demands[index])]);
      });
      changes.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
      let usage = 0;
      return changes.every(([, demand]) => (usage += demand) <= value(capacity));
    },
  ),

  /** No two tasks overlap. Unless `strict`, one of no duration may lie inside another. */
  disjunctive: kind({ tasks: list(TASK), strict: FLAG, isImplied: IMPLIED }, ({ tasks, strict }, value) => {
    const counts = (task: Task): boolean => isTrue(task.present, value) && (strict || value(task.duration) > 0);
    const inOrder = tasks
      .filter(counts)
      .sort((a, b) => value(a.start) - value(b.start) || value(a.duration) - value(b.duration));
    return (
      tasks.every((task) => value(task.duration) >= 0) &&
      inOrder
        .slice(1)
        .every(({ start }, before) => endsBy(inOrder[before].start, inOrder[before].duration, start, value))
    );
  }),

  /** No two boxes overlap. Unless `strict`, one with a side of zero may lie inside another. */
  noOverlap: kind({ boxes: list(BOX), strict: FLAG }, ({ boxes, strict }, value) => {
    const counts = (box: Box): boolean => strict || (value(box.width) !== 0 && value(box.height) !== 0);
    const precedes = (a: Box, b: Box): boolean => endsBy(a.x, a.width, b.x, value) || endsBy(a.y, a.height, b.y, value);
    return everyPair(boxes.filter(counts), (a, b) => precedes(a, b) || precedes(b, a));
  }),
};
