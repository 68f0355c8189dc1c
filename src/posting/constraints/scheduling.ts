import { FALSE, type Lit, TRUE } from "../../engine/literal.js";
import type { Box, Cumulative, Disjunctive, Linear, NoOverlap, Task, VarId } from "../../model/constraint.js";
import { compare, linear } from "../../model/shorthand.js";
import { type Steps, stepThrough } from "../../model/steps.js";
import { EdgeFinding } from "../../propagators/scheduling/edge-finding.js";
import { OverloadCheck } from "../../propagators/scheduling/overload-check.js";
import type { TaskVariables } from "../../propagators/scheduling/task-set.js";
import { TimeTable } from "../../propagators/scheduling/time-table.js";
import type { Builder } from "../builder.js";
import { postMaximum } from "./extremum.js";
import { literalOf } from "./logic.js";
import { areFewAndVast } from "./value-graph.js";

function endsBy(start: VarId, length: VarId, limit: VarId): Linear {
  return linear([1, 1, -1], [start, length, limit], "<=", 0);
}

function* forEachPair<T>(items: readonly T[], visit: (a: T, b: T) => void): Steps<void> {
  for (const [place, item] of items.entries()) {
    for (let other = 0; other < place; other++) visit(items[other], item);
    yield;
  }
}

/** Whether the propagators' sums of times and of demands are exact. */
function areNarrow(tasks: readonly Task[], demands: readonly VarId[], { variables }: Builder): boolean {
  const total = (scope: readonly VarId[]): number => scope.reduce((sum, variable) => sum + variables.max(variable), 0);
  return (
    tasks.every(({ start }) => variables.isNarrow(start)) &&
    total(tasks.map(({ duration }) => duration)) + total(demands) <= 2 ** 50
  );
}

function taskVariablesOf(tasks: readonly Task[], demands: readonly VarId[], builder: Builder): TaskVariables[] {
  return tasks.map(({ start, duration, present }, index) => ({
    start: builder.integer(start),
    duration: builder.integer(duration),
    demand: builder.integer(demands[index]),
    present: builder.engine.watchable(builder.variables.literal(present)),
  }));
}

function recordResource(tasks: readonly TaskVariables[], capacity: VarId, builder: Builder): void {
  if (builder.guard === TRUE) builder.linear.resources.push({ tasks, capacity: builder.integer(capacity) });
}

function postNotNegative(scope: readonly VarId[], builder: Builder): void {
  for (const variable of scope) builder.clause([builder.variables.atLeast(variable, 0)]);
}

/** The literal that says a task is present and takes time. */
function isRunning({ present, duration }: Task, builder: Builder): Lit {
  return builder.allOf([builder.variables.literal(present), builder.variables.atLeast(duration, 1)]);
}

export function* postCumulative(constraint: Cumulative, builder: Builder): Steps<void> {
  const { engine, variables } = builder;
  const { capacity } = constraint;
  if (constraint.tasks.length === 0) return;
  postNotNegative([capacity, ...constraint.demands, ...constraint.tasks.map(({ duration }) => duration)], builder);
  const matters = constraint.tasks.map(
    (task, i) => variables.max(task.duration) > 0 && variables.max(constraint.demands[i]) > 0,
  );
  const tasks = constraint.tasks.filter((_, index) => matters[index]);
  const demands = constraint.demands.filter((_, index) => matters[index]);
  yield* stepThrough(tasks, (task, index) => {
    builder.when(isRunning(task, builder), () => {
      builder.post(compare(demands[index], "<=", capacity));
    });
  });
  if (tasks.length < 2) return;
  if (
    !areNarrow(tasks, demands, builder) ||
    areFewAndVast(
      tasks.map(({ start }) => start),
      builder,
    )
  ) {
    yield* postUsageAtStarts(tasks, demands, capacity, builder);
    return;
  }
  const taskVariables = taskVariablesOf(tasks, demands, builder);
  recordResource(taskVariables, capacity, builder);
  builder.propagator(new TimeTable(engine, taskVariables, builder.integer(capacity)));
  const horizon = tasks.reduce(
    (sum, { start, duration }) => sum + variables.max(start) - variables.min(start) + variables.max(duration),
    0,
  );
  const highest = demands.reduce((max, demand) => Math.max(max, variables.max(demand)), 0);
  if (horizon * highest <= 2 ** 50)
    builder.propagator(new OverloadCheck(engine, taskVariables, builder.integer(capacity)));
}

/** The exact fallback for very wide values: usage peaks when some task starts. */
function* postUsageAtStarts(
  tasks: readonly Task[],
  demands: readonly VarId[],
  capacity: VarId,
  builder: Builder,
): Steps<void> {
  const { variables } = builder;
  for (const { start: moment } of tasks) {
    const usages = tasks.map((task, index) => {
      const hasStarted = literalOf(compare(task.start, "<=", moment), builder);
      const hasEnded = literalOf(endsBy(task.start, task.duration, moment), builder);
      const usage = variables.add([0, variables.max(demands[index])]);
      const isActive = builder.allOf([variables.literal(task.present), hasStarted, hasEnded ^ 1]);
      builder.post({
        kind: "arithmetic",
        operator: "*",
        left: variables.addIndicator(isActive),
        right: demands[index],
        result: usage,
      });
      return usage;
    });
    builder.post(linear([...usages.map(() => 1), -1], [...usages, capacity], "<=", 0));
    yield;
  }
}

export function* postDisjunctive({ tasks, strict, isImplied }: Disjunctive, builder: Builder): Steps<void> {
  const { engine, variables } = builder;
  postNotNegative(
    tasks.map(({ duration }) => duration),
    builder,
  );
  const one = variables.add([1, 1]);
  const demands = tasks.map(() => one);
  const isNarrow = areNarrow(tasks, demands, builder);
  const canSkipPairs = isNarrow && (!strict || tasks.every(({ duration }) => variables.min(duration) > 0));
  if (tasks.length > builder.thresholds.pairedTasks && canSkipPairs) {
    builder.propagator(new TimeTable(engine, taskVariablesOf(tasks, demands, builder), builder.integer(one)));
  } else if (!isImplied) {
    const competitors = tasks.map((task) => ({
      task,
      counts: strict ? variables.literal(task.present) : isRunning(task, builder),
    }));
    yield* forEachPair(competitors, (a, b) => {
      postOrdered(a.task, b.task, [a.counts ^ 1, b.counts ^ 1], builder);
    });
  }
  if (!isNarrow || tasks.length < 3) return;
  recordResource(taskVariablesOf(tasks, demands, builder), one, builder);
  for (const mirrored of [false, true]) {
    builder.propagator(new EdgeFinding(engine, taskVariablesOf(tasks, demands, builder), mirrored));
  }
}

/** One task precedes the other unless some excuse is true. Search can branch on the literals that say which. */
function postOrdered(a: Task, b: Task, excuses: readonly Lit[], builder: Builder): void {
  const { store } = builder.engine;
  const before = endsBy(a.start, a.duration, b.start);
  const after = endsBy(b.start, b.duration, a.start);
  if (excuses.some((excuse) => store.isTrue(excuse))) return;
  if (excuses.every((excuse) => store.isFalse(excuse))) {
    const isBefore = builder.engine.newBoolean();
    builder.when(isBefore, () => {
      builder.post(before);
    });
    builder.when(isBefore ^ 1, () => {
      builder.post(after);
    });
  } else {
    builder.clause([...excuses, builder.sufficientFor(before), builder.sufficientFor(after)]);
  }
}

/** For each pair of boxes, a literal for each of the four ways of being apart. */
export function* postNoOverlap({ boxes, strict }: NoOverlap, builder: Builder): Steps<void> {
  const { variables } = builder;
  const excusesOf = (box: Box): Lit[] =>
    strict ? [] : [variables.equals(box.width, 0), variables.equals(box.height, 0)];
  const apart = (start: VarId, length: VarId, limit: VarId): Lit =>
    variables.min(start) + variables.min(length) > variables.max(limit)
      ? FALSE
      : builder.sufficientFor(endsBy(start, length, limit));
  builder.engine.store.reserve(2 * boxes.length ** 2);
  yield* forEachPair(boxes, (a, b) => {
    const ways = [
      apart(a.x, a.width, b.x),
      apart(b.x, b.width, a.x),
      apart(a.y, a.height, b.y),
      apart(b.y, b.height, a.y),
    ];
    builder.clause([...excusesOf(a), ...excusesOf(b), ...ways]);
  });
  yield* postProjection(boxes, builder);
  yield* postProjection(
    boxes.map(({ x, y, width, height }) => ({ x: y, y: x, width: height, height: width })),
    builder,
  );
}

/** The boxes that cross any vertical line fit, one above another, between the lowest bottom and the highest top. */
function* postProjection(allBoxes: readonly Box[], builder: Builder): Steps<void> {
  const { variables } = builder;
  const boxes = allBoxes.filter(({ width, height }) => variables.min(width) >= 0 && variables.min(height) >= 0);
  if (boxes.length < 3 || !boxes.every(({ y }) => variables.isNarrow(y))) return;
  const present = variables.add([1, 1]);
  const tasks = boxes.map(({ x, width }) => ({ start: x, duration: width, present }));
  const demands = boxes.map(({ height }) => height);
  const starts = boxes.map(({ x }) => x);
  if (!areNarrow(tasks, demands, builder) || areFewAndVast(starts, builder)) return;
  yield* builder.postInSteps({ kind: "cumulative", tasks, demands, capacity: reachOf(boxes, builder) });
}

/** How far the boxes, at their tallest, reach above the lowest bottom. It falls with the height of a strip. */
function reachOf(boxes: readonly Box[], builder: Builder): VarId {
  const { variables } = builder;
  const bottom = boxes.reduce((min, { y }) => Math.min(min, variables.min(y)), Infinity);
  const top = boxes.reduce((max, { y, height }) => Math.max(max, variables.max(y) + variables.max(height)), -Infinity);
  const reach = variables.add([0, top - bottom]);
  const tops = boxes.map(({ y, height }) => {
    const { x, offset } = builder.shifted(y);
    return { x, offset: offset + variables.max(height) - bottom };
  });
  builder.always(() => {
    postMaximum(builder.shifted(reach), tops, builder);
  });
  return reach;
}
