import type { Task } from "../../model/constraint.js";
import { noMore, show } from "../../solver/arguments.js";
import { flag, labelled, listOf, sameLength } from "../arguments.js";
import { condition, type KCondition, KConstraint } from "../constraint.js";
import type { Argument } from "../part.js";
import { KTaskVar } from "../tasks.js";
import { type KExpression, type Operand, operand, operands } from "../term.js";
import type { Translation } from "../translation.js";
import { KBoolVar, type KOperand } from "../variables.js";

/** A task made of variables that exist already. A `KTaskVar` makes its own, and serves wherever one of these does. */
export interface KTask<Value extends KExpression = KOperand> {
  /** When it starts. */
  readonly start: Value;
  /** How long it takes. */
  readonly duration: Value;
  /** If given, the task takes part only when this holds. */
  readonly when?: KCondition;
}

/** A rectangle, by its lowest corner and its sides. */
export interface KBox<Value extends KExpression = KOperand> {
  /** Its left edge. */
  readonly x: Value;
  /** Its lower edge. */
  readonly y: Value;
  /** Its extent along x. */
  readonly width: Value;
  /** Its extent along y. */
  readonly height: Value;
}

interface CheckedTask {
  readonly times: readonly Operand[];
  readonly when: KConstraint | undefined;
  readonly argument: Argument;
}

/** Other fields of a record are the user's own, but a Boolean variable under one of these names was meant for `when`. */
const NAMES_FOR_WHEN = ["present", "presence", "optional"];

function recordOf(where: string, what: string, value: unknown): Readonly<Record<string, unknown>> {
  if (typeof value === "object" && value !== null) return value as Record<string, unknown>;
  throw new TypeError(`${where}: ${what} must be an object, not ${show(value)}`);
}

function fieldsOf(where: string, what: string, value: unknown, fields: readonly string[]): Operand[] {
  const record = recordOf(where, what, value);
  return fields.map((field) => operand(where, `${what}.${field}`, record[field]));
}

function task(where: string, what: string, value: unknown): CheckedTask {
  const record = recordOf(where, what, value);
  const times = fieldsOf(where, what, record, ["start", "duration"]);
  const when = record.when === undefined ? undefined : condition(where, `${what}.when`, record.when);
  const misnamed = when ? undefined : NAMES_FOR_WHEN.find((field) => record[field] instanceof KBoolVar);
  if (misnamed) throw new TypeError(`${where}: ${what} has no use for "${misnamed}"; the nearest is "when"`);
  return { times, when, argument: value instanceof KTaskVar ? value : when ? [...times, when] : times };
}

function tasksIn(tasks: readonly CheckedTask[], translation: Translation): Task[] {
  return tasks.map(({ times, when }) => {
    const [start, duration] = translation.integers(times);
    return { start, duration, present: when ? translation.literal(when) : translation.integer(1) };
  });
}

/** At every moment, the demands of the running tasks fit the capacity. Durations and demands are not negative. */
export class KCumulative extends KConstraint {
  constructor(
    name: string,
    tasks: Iterable<KTask<KExpression>>,
    demands: Iterable<KExpression>,
    capacity: KExpression,
    ...extra: []
  ) {
    const where = labelled("KCumulative", name);
    noMore(where, extra);
    const checked = listOf(task, where, "tasks", tasks);
    const [heights, limit] = [operands(where, "demands", demands), operand(where, "capacity", capacity)];
    sameLength(where, { tasks: checked, demands: heights });
    super(where, [checked.map(({ argument }) => argument), heights, limit], (translation) => ({
      kind: "cumulative",
      tasks: tasksIn(checked, translation),
      demands: translation.integers(heights),
      capacity: translation.integer(limit),
    }));
  }
}

/** No two tasks overlap. Unless `strict`, a task of no duration may lie inside another. */
export class KDisjunctive extends KConstraint {
  constructor(name: string, tasks: Iterable<KTask<KExpression>>, strict = false, ...extra: []) {
    const where = labelled("KDisjunctive", name);
    noMore(where, extra);
    const checked = listOf(task, where, "tasks", tasks);
    flag(where, "strict", strict);
    super(where, [checked.map(({ argument }) => argument)], (translation) => ({
      kind: "disjunctive",
      tasks: tasksIn(checked, translation),
      strict,
    }));
  }
}

function box(where: string, what: string, value: unknown): Operand[] {
  return fieldsOf(where, what, value, ["x", "y", "width", "height"]);
}

/** No two boxes overlap. Unless `strict`, a box with a side of zero may lie inside another. */
export class KDiffn extends KConstraint {
  constructor(name: string, boxes: Iterable<KBox<KExpression>>, strict = false, ...extra: []) {
    const where = labelled("KDiffn", name);
    noMore(where, extra);
    const checked = listOf(box, where, "boxes", boxes);
    flag(where, "strict", strict);
    super(where, [checked], (translation) => ({
      kind: "noOverlap",
      boxes: checked
        .map((sides) => translation.integers(sides))
        .map(([x, y, width, height]) => ({ x, y, width, height })),
      strict,
    }));
  }
}
