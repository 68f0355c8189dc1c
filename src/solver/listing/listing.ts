/**
 * Lists the solutions of a satisfaction problem on several threads. Each has a part of its own and shares nothing, so
 * the search of a part takes the same course wherever it runs. The thread that prints, once done with its own, goes
 * through each unfinished part too, and takes each solution from whichever of the two finds it first. So it never waits
 * for a helper that is slow or dead.
 */
import { checkSolution } from "../../audit/check.js";
import { FailedCheck } from "../../audit/failed-check.js";
import { NONE } from "../../engine/literal.js";
import type { VarId } from "../../model/constraint.js";
import type { Model } from "../../model/model.js";
import type { Steps } from "../../model/steps.js";
import { type Search, Stop } from "../../search/search.js";
import { IntegerOverflow } from "../errors.js";
import { Instance } from "../instance.js";
import type { Settings } from "../settings.js";
import { partOf } from "./parts.js";
import { SolutionQueue } from "./solution-queue.js";

type Watcher = (instance: Instance, search: Search) => void;

export interface Listed {
  readonly values: Float64Array;
  readonly thread: number;
}

export function listsSolutions({ objective }: Model, { enumerates }: Settings): boolean {
  return enumerates && objective === undefined;
}

/** Yields each solution of one part, checked, or undefined as a chance to pause. */
function* listPart(
  model: Model,
  part: number,
  settings: Settings,
  watch?: Watcher,
): Generator<Float64Array | undefined, void> {
  const instance = yield* Instance.load(partOf(model, part, settings.threads), settings);
  if (instance === undefined) return;
  const { store } = instance.engine;
  const search = yield* instance.startSearch(0, 1);
  watch?.(instance, search);
  for (let stop = Stop.Paused; stop !== Stop.Exhausted; stop = search.run(settings.workPerStep)) {
    const values =
      stop === Stop.Solution ? instance.valuesOf(store.lower).subarray(0, model.domains.length) : undefined;
    if (values && settings.check) checkSolution(model, values);
    yield values;
  }
  if (store.overflowed !== NONE) throw new IntegerOverflow(instance.overflowedVariable());
}

/** A helper's work. At an overflow it leaves its part unfinished, for the thread that prints to meet and report. */
export function* helpToList(model: Model, thread: number, settings: Settings, memory: SharedArrayBuffer): Steps<void> {
  const queue = new SolutionQueue(memory, model.domains.length, thread);
  try {
    for (const values of listPart(model, thread, settings)) {
      while (values && !queue.put(values)) yield;
      yield;
    }
    queue.finish();
  } catch (error) {
    if (!(error instanceof IntegerOverflow)) throw error;
  }
}

/** How far one search of a part has come, with a digest of its solutions. */
class Course {
  count = 0;
  digest = 0;

  /** Returns whether the solution is one that the `other` search of the part has not reached. */
  advance(values: Float64Array, outputs: readonly VarId[], other: Course): boolean {
    for (const variable of outputs) this.digest = Math.imul(this.digest ^ (values[variable] | 0), 0x01000193) + 1;
    if (++this.count === other.count && this.digest !== other.digest)
      throw new FailedCheck(undefined, "two threads listed the same part differently");
    return this.count > other.count;
  }
}

/** The work of the thread that prints. `watch` is shown the search of its own part. */
export function* listTogether(
  model: Model,
  settings: Settings,
  connect: (memory: SharedArrayBuffer) => void,
  watch: Watcher,
): Generator<Listed | undefined, void> {
  const { outputs, domains } = model;
  const memory = SolutionQueue.allocate(settings.threads, domains.length);
  connect(memory);
  const parts = Array.from({ length: settings.threads }, (_, thread) => ({
    thread,
    queue: new SolutionQueue(memory, domains.length, thread),
    here: new Course(),
    there: new Course(),
  }));
  for (const part of parts) {
    for (const values of listPart(model, part.thread, settings, part.thread === 0 ? watch : undefined)) {
      yield values && part.here.advance(values, outputs, part.there) ? { values, thread: 0 } : undefined;
      for (const { thread, queue, here, there } of parts) {
        for (let waiting = queue.length; waiting > 0; waiting--) {
          const sent = queue.take();
          if (there.advance(sent, outputs, here)) yield { values: sent, thread };
        }
      }
      if (part.queue.isDrained) break;
    }
  }
}
