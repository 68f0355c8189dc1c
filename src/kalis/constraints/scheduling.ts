import type { Task } from "../../model/constraint.js";
import type { Model } from "../../model/model.js";
import { instance, labelled, list, sameLength, show } from "../arguments.js";
import { KConstraint } from "../constraint.js";
import { idOf, idsOf, type KOperand, operand, operands } from "../term.js";

export interface KTask {
  readonly start: KOperand;
  readonly duration: KOperand;
  /** If given, the task takes part only when this holds. */
  readonly when?: KConstraint;
}

export interface KBox {
  readonly x: KOperand;
  readonly y: KOperand;
  readonly width: KOperand;
  readonly height: KOperand;
}

/** The named fields of each record, checked. */
function fieldsOf<T extends object>(
  where: string,
  what: string,
  records: readonly T[],
  fields: readonly (keyof T & string)[],
): KOperand[][] {
  return records.map((record: T | null, index) => {
    if (typeof record !== "object" || record === null)
      throw new TypeError(`${where}: ${what}[${index}] must be an object, not ${show(record)}`);
    return fields.map((field) => operand(where, `${what}[${index}].${field}`, record[field]));
  });
}

function checkedTasks(where: string, tasks: Iterable<KTask>): KTask[] {
  const records = list(where, "tasks", tasks);
  return fieldsOf(where, "tasks", records, ["start", "duration"]).map(([start, duration], index) => {
    const { when } = records[index];
    return {
      start,
      duration,
      when: when === undefined ? when : instance(where, `tasks[${index}].when`, KConstraint, "KConstraint", when),
    };
  });
}

function partsOf(tasks: readonly KTask[]): (KOperand | KConstraint)[] {
  return tasks.flatMap(({ start, duration, when }) => [start, duration, when ?? 0]);
}

function tasksIn(tasks: readonly KTask[], model: Model): Task[] {
  return tasks.map(({ start, duration, when }) => ({
    start: idOf(start, model),
    duration: idOf(duration, model),
    present: when?.literalIn(model) ?? model.constant(1),
  }));
}

/** At every moment, the demands of the running tasks fit the capacity. Durations and demands are not negative. */
export class KCumulative extends KConstraint {
  constructor(name: string, tasks: Iterable<KTask>, demands: Iterable<KOperand>, capacity: KOperand) {
    const where = labelled("KCumulative", name);
    const checked = checkedTasks(where, tasks);
    const heights = operands(where, "demands", demands);
    sameLength(where, { tasks: checked, demands: heights });
    super(where, [...partsOf(checked), ...heights, operand(where, "capacity", capacity)], (model) => ({
      kind: "cumulative",
      tasks: tasksIn(checked, model),
      demands: idsOf(heights, model),
      capacity: idOf(capacity, model),
    }));
  }
}

/** No two tasks overlap. Unless `strict`, a task of no duration may lie inside another. */
export class KDisjunctive extends KConstraint {
  constructor(name: string, tasks: Iterable<KTask>, strict = false) {
    const where = labelled("KDisjunctive", name);
    const checked = checkedTasks(where, tasks);
    super(where, partsOf(checked), (model) => ({ kind: "disjunctive", tasks: tasksIn(checked, model), strict }));
  }
}

/** No two boxes overlap. Unless `strict`, a box with a side of zero may lie inside another. */
export class KDiffn extends KConstraint {
  constructor(name: string, boxes: Iterable<KBox>, strict = false) {
    const where = labelled("KDiffn", name);
    const fields = fieldsOf(where, "boxes", list(where, "boxes", boxes), ["x", "y", "width", "height"]);
    super(where, fields.flat(), (model) => ({
      kind: "noOverlap",
      boxes: fields.map((box) => idsOf(box, model)).map(([x, y, width, height]) => ({ x, y, width, height })),
      strict,
    }));
  }
}
