/**
 * At every moment, the demands of the present tasks that are running fit the capacity.
 *
 * Time-table filtering of starts, durations, demands, presence and capacity. O(n) a call to build
 * the profile when little has moved, and O(n^2) at worst. Each inference is explained at a single
 * moment, lazily for the starts.
 * Schutt, Feydy, Stuckey and Wallace, "Explaining the cumulative propagator", 2011.
 */
import { grown } from "../../engine/arrays.js";
import type { Engine } from "../../engine/engine.js";
import { NONE, type Var } from "../../engine/literal.js";
import { Priority, Propagator } from "../../engine/propagator.js";
import { lazily, type Reason } from "../../engine/reason.js";
import { Profile } from "./profile.js";
import { TaskSet, type TaskVariables } from "./task-set.js";

/** What is noted about a moved start, for its explanation. */
const enum Note {
  Task,
  /** 1 if the task was delayed, 0 if it was brought forward. */
  Delayed,
  /** The end of the crowded segment that faces the task's old position. */
  Moment,
  Size,
}

const MAX_STEPS = 8;

/** A start passes a crowded segment one task length at a time, so that one moment explains each step, unless that is slow. */
function nextStop(start: number, length: number, segmentEnd: number): number {
  return segmentEnd - start > MAX_STEPS * length ? segmentEnd : Math.min(start + length, segmentEnd);
}

export class TimeTable extends Propagator {
  private readonly tasks: TaskSet;
  private readonly profile: Profile;
  private notes = new Float64Array(16 * Note.Size);
  private readonly notesInUse: number;
  /** Scratch: the tasks that run at the moment being explained. */
  private readonly running: Int32Array;

  constructor(
    engine: Engine,
    tasks: readonly TaskVariables[],
    private readonly capacity: Var,
  ) {
    super(engine, Priority.Quadratic);
    this.tasks = new TaskSet(engine, tasks);
    this.profile = new Profile(this.tasks);
    this.notesInUse = engine.cells.add(0);
    this.running = new Int32Array(tasks.length);
  }

  subscribe(): void {
    this.tasks.subscribe(this);
    this.engine.wakeOnMax(this.capacity, this);
  }

  propagate(): boolean {
    const { store, tasks, profile } = this;
    tasks.read(false);
    profile.build();
    if (!this.coverPeak()) return false;
    const roomAtPeak = store.max(this.capacity) - profile.usage[profile.peak];
    for (let task = 0; task < tasks.size; task++) {
      if (store.max(tasks.demands[task]) <= roomAtPeak || store.isFalse(tasks.presences[task])) continue;
      // A task that is too high for the resource alone is ruled out when the constraint is posted.
      if (tasks.height[task] > store.max(this.capacity)) continue;
      const mayMove = tasks.height[task] > roomAtPeak && tasks.earliestStart[task] < tasks.latestStart[task];
      if (mayMove && !(this.delay(task) && this.bringForward(task))) return false;
      if (!this.isRigid(task) && !this.shrink(task)) return false;
    }
    return true;
  }

  override explain(note: number, bound: number, position: number): void {
    const { store, because, tasks, notes } = this;
    const task = notes[note + Note.Task] | 0;
    const length = store.minAt(tasks.durations[task], position);
    const demand = store.minAt(tasks.demands[task], position);
    const capacity = store.maxAt(this.capacity, position);
    const start = tasks.starts[task];
    let first: number;
    let last: number;
    if (notes[note + Note.Delayed] === 1) {
      last = Math.max(notes[note + Note.Moment], bound - 1);
      first = Math.min(last, store.minAt(start, position) + length - 1);
      because.atLeast(start, first + 1 - length);
    } else {
      first = Math.min(notes[note + Note.Moment], length - bound);
      last = Math.max(first, store.maxAt(start, position));
      because.atMost(start, last);
    }
    because.holds(tasks.presences[task]);
    because.atLeast(tasks.durations[task], length);
    because.atLeast(tasks.demands[task], demand);
    because.atMost(this.capacity, capacity);
    this.explainUsage(task, capacity + 1 - demand, first, last, position);
  }

  private coverPeak(): boolean {
    const { store, profile, capacity } = this;
    const usage = Math.min(profile.usage[profile.peak], store.max(capacity) + 1);
    if (usage <= store.min(capacity)) return true;
    const start = profile.time[profile.peak];
    const middle = start + Math.floor((profile.time[profile.peak + 1] - start) / 2);
    this.explainUsage(NONE, usage, middle, middle, store.trail.size);
    return store.setMin(capacity, usage, this.because.seal());
  }

  private delay(task: number): boolean {
    const { store, tasks, profile } = this;
    const room = store.max(this.capacity) - tasks.height[task];
    const length = tasks.length[task];
    let start = tasks.earliestStart[task];
    for (let segment = profile.segmentAt(start); profile.time[segment] < start + length; segment++) {
      if (profile.usage[segment] <= room || profile.usageWithout(task, segment) <= room) continue;
      const end = profile.time[segment + 1];
      while (start < end) {
        start = nextStop(start, length, end);
        if (!store.setMin(tasks.starts[task], start, this.note(task, 1, profile.time[segment]))) return false;
      }
    }
    return true;
  }

  private bringForward(task: number): boolean {
    const { store, tasks, profile } = this;
    const room = store.max(this.capacity) - tasks.height[task];
    const length = tasks.length[task];
    let end = tasks.latestEnd[task];
    for (let segment = profile.segmentAt(end - 1); segment > 0 && profile.time[segment + 1] > end - length; segment--) {
      if (profile.usage[segment] <= room || profile.usageWithout(task, segment) <= room) continue;
      const start = profile.time[segment];
      while (end > start) {
        end = 0 - nextStop(0 - end, length, 0 - start);
        if (!store.setMax(tasks.starts[task], end - length, this.note(task, 0, profile.time[segment + 1] - 1)))
          return false;
      }
    }
    return true;
  }

  private note(task: number, delayed: number, moment: number): Reason {
    const { cells } = this.engine;
    const note = this.store.level === 0 ? 0 : cells.get(this.notesInUse) | 0;
    if (note === this.notes.length) this.notes = grown(this.notes, 2 * note);
    this.notes[note + Note.Task] = task;
    this.notes[note + Note.Delayed] = delayed;
    this.notes[note + Note.Moment] = moment;
    cells.set(this.notesInUse, note + Note.Size);
    return lazily(note);
  }

  private isRigid(task: number): boolean {
    const { store, tasks } = this;
    return (
      store.isTrue(tasks.presences[task]) && store.isFixed(tasks.durations[task]) && store.isFixed(tasks.demands[task])
    );
  }

  /** Narrows the duration, demand and presence by the segments from the task's latest start on. */
  private shrink(task: number): boolean {
    const { store, tasks, profile } = this;
    const latest = tasks.latestStart[task];
    const reach = tasks.earliestStart[task] + store.max(tasks.durations[task]);
    if (latest >= reach) return true;
    for (let segment = profile.segmentAt(latest); profile.time[segment] < reach; segment++) {
      const room = store.max(this.capacity) - profile.usageWithout(task, segment);
      const moment = Math.max(latest, profile.time[segment]);
      if (store.max(tasks.demands[task]) > room && !this.avoid(task, moment, room)) return false;
    }
    return true;
  }

  /** The task starts by `moment`. It cannot be present, still run then, and need more than `room`. */
  private avoid(task: number, moment: number, room: number): boolean {
    const { store, because, tasks } = this;
    const { presences, durations, demands, starts } = tasks;
    const longest = moment - tasks.earliestStart[task];
    const isPresent = store.isTrue(presences[task]);
    const isTooLong = store.min(durations[task]) > longest;
    const isTooHigh = store.min(demands[task]) > room;
    if (Number(isPresent) + Number(isTooLong) + Number(isTooHigh) < 2) return true;
    if (store.isFalse(presences[task]) || store.max(durations[task]) <= longest) return true;
    because.atLeast(starts[task], tasks.earliestStart[task]);
    because.atMost(starts[task], moment);
    because.max(this.capacity);
    this.explainUsage(task, store.max(this.capacity) - room, moment, moment, store.trail.size);
    if (isTooLong) because.atLeast(durations[task], longest + 1);
    if (isTooHigh) because.atLeast(demands[task], room + 1);
    if (isTooLong && isTooHigh) return store.assign(presences[task] ^ 1, because.seal());
    because.holds(presences[task]);
    return isTooLong
      ? store.setMax(demands[task], room, because.seal())
      : store.setMax(durations[task], longest, because.seal());
  }

  /** States that tasks other than `excepted` use at least `usage` from moment `first` to moment `last`. */
  private explainUsage(excepted: number, usage: number, first: number, last: number, position: number): void {
    const { store, because, running } = this;
    const { size, starts, durations, demands, presences } = this.tasks;
    let count = 0;
    let excess = 0 - usage;
    for (let task = 0; task < size; task++) {
      if (task === excepted || !this.wasRunning(task, first, last, position)) continue;
      running[count++] = task;
      excess += store.minAt(demands[task], position);
    }
    store.work += 2 * size;
    while (count > 0) {
      const task = running[--count];
      const demand = store.minAt(demands[task], position);
      if (demand <= excess) {
        excess -= demand;
        continue;
      }
      const length = store.minAt(durations[task], position);
      because.holds(presences[task]);
      because.atLeast(demands[task], demand);
      because.atLeast(durations[task], length);
      because.atLeast(starts[task], last + 1 - length);
      because.atMost(starts[task], first);
    }
  }

  private wasRunning(task: number, first: number, last: number, position: number): boolean {
    const { store, tasks } = this;
    const start = tasks.starts[task];
    if (store.max(start) > first || store.min(start) + store.min(tasks.durations[task]) <= last) return false;
    return (
      store.maxAt(start, position) <= first &&
      store.minAt(start, position) + store.minAt(tasks.durations[task], position) > last &&
      store.wasTrueAt(tasks.presences[task], position)
    );
  }
}
