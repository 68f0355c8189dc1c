import type { Var } from "../../engine/literal.js";
import type { TaskVariables } from "../../propagators/scheduling/task-set.js";
import type { RecordedResource } from "../record.js";
import type { Relaxation } from "../relaxation/relaxation.js";
import type { Row } from "../row.js";
import { emitDraft, relaxedTruthOf, relaxedValueOf } from "./over-quantities.js";
import { MIN_EFFICACY, type Separator } from "./separator.js";

/** With times and total energies up to this, the squares below are exact. */
const MAX_SIZE = 2 ** 22;
const MAX_WINDOWS = 40;

/** A task shrunk to its least duration and demand, which can only make it easier to place. */
interface Shrunk {
  readonly task: TaskVariables;
  readonly release: number;
  readonly deadline: number;
  readonly duration: number;
  readonly demand: number;
  readonly isPresent: boolean;
}

function shrunkTasks({ tasks }: RecordedResource, { columns: { store } }: Relaxation): Shrunk[] {
  const shrunk = tasks
    .filter(({ present }) => !store.isRootTrue(present ^ 1))
    .map((task) => ({
      task,
      release: store.rootMin(task.start),
      deadline: store.rootMax(task.start) + store.rootMax(task.duration),
      duration: store.rootMin(task.duration),
      demand: store.rootMin(task.demand),
      isPresent: store.isRootTrue(task.present),
    }));
  const energy = shrunk.reduce((sum, { duration, demand }) => sum + duration * demand, 0);
  const isSmall =
    energy <= MAX_SIZE && shrunk.every(({ release, deadline }) => Math.max(-release, deadline) <= MAX_SIZE);
  return isSmall ? shrunk : [];
}

/** Some of the distinct releases, evenly spread. */
function windowStarts(tasks: readonly Shrunk[]): number[] {
  const releases = [...new Set(tasks.map(({ release }) => release))].sort((a, b) => a - b);
  return releases.filter((_, rank) => rank % Math.ceil(releases.length / MAX_WINDOWS) === 0);
}

function addSigned(x: Var, weight: number, { columns: { drafter } }: Relaxation): void {
  drafter.add(x & ~1, x & 1 ? -weight : weight);
}

/** The tasks that must lie within a window use no more than its length times the capacity (Baptiste, Le Pape and Nuijten, 1999). */
export class EnergyCuts implements Separator {
  readonly name = "energy";

  constructor(
    private readonly relaxation: Relaxation,
    private readonly resource: RecordedResource,
  ) {}

  separate(found: Row[]): void {
    const { relaxation } = this;
    const tasks = shrunkTasks(this.resource, relaxation).sort((a, b) => a.deadline - b.deadline);
    const capacity = relaxedValueOf(this.resource.capacity, relaxation);
    const energies = new Map(tasks.map((task) => [task, Math.max(...this.energiesOf(task))]));
    for (const start of windowStarts(tasks)) {
      const inside = tasks.filter(({ release }) => release >= start);
      let [energy, worst, count] = [0, 1 + MIN_EFFICACY, 0];
      inside.forEach((task, rank) => {
        energy += energies.get(task) ?? 0;
        const load = energy / Math.max(MIN_EFFICACY, capacity * (task.deadline - start));
        if (load > worst) [worst, count] = [load, rank + 1];
      });
      relaxation.columns.store.work += 4 * tasks.length;
      if (count > 0) this.emit(inside.slice(0, count), inside[count - 1].deadline - start, found);
    }
  }

  /** Two linear bounds on a task's energy, at the optimum: by its duration and by its demand, or else by its presence. */
  private energiesOf({ task, duration, demand, isPresent }: Shrunk): number[] {
    const { relaxation } = this;
    if (!isPresent) return [duration * demand * relaxedTruthOf(task.present, relaxation)];
    return [demand * relaxedValueOf(task.duration, relaxation), duration * relaxedValueOf(task.demand, relaxation)];
  }

  private emit(tasks: readonly Shrunk[], length: number, found: Row[]): void {
    const { relaxation } = this;
    for (const shrunk of tasks) {
      const { task, duration, demand, isPresent } = shrunk;
      const [byDuration, byDemand] = this.energiesOf(shrunk);
      if (!isPresent) relaxation.columns.drafter.addLiteral(task.present, duration * demand);
      else if (byDuration >= byDemand) addSigned(task.duration, demand, relaxation);
      else addSigned(task.demand, duration, relaxation);
    }
    addSigned(this.resource.capacity, -length, relaxation);
    emitDraft(0, this.name, relaxation, found);
  }
}

/**
 * The energy of a set of tasks cannot be centred earlier than if it filled the resource from their first release
 * (Queyranne, 1993). With E their energy and c the capacity: `sum(energy * (start + duration / 2 - release)) >= E² / 2c`.
 */
export class CompletionTimeCuts implements Separator {
  readonly name = "completion time";

  constructor(
    private readonly relaxation: Relaxation,
    private readonly resource: RecordedResource,
  ) {}

  separate(found: Row[]): void {
    const { relaxation } = this;
    const capacity = relaxation.columns.store.rootMax(this.resource.capacity);
    const centreOf = ({ task, duration }: Shrunk): number => relaxedValueOf(task.start, relaxation) + duration / 2;
    const tasks = shrunkTasks(this.resource, relaxation).filter(
      ({ isPresent, duration, demand }) => isPresent && duration * demand > 0,
    );
    if (capacity < 1 || capacity > MAX_SIZE) return;
    tasks.sort((a, b) => centreOf(a) - centreOf(b));
    for (const start of windowStarts(tasks)) {
      const later = tasks.filter(({ release }) => release >= start);
      let [energy, moment, squares, best, count] = [0, 0, 0, MIN_EFFICACY, 0];
      later.forEach((task, rank) => {
        const own = task.duration * task.demand;
        energy += own;
        moment += own * (centreOf(task) - start);
        squares += own * own;
        const efficacy = (energy ** 2 / (2 * capacity) - moment) / Math.sqrt(squares);
        if (efficacy > best) [best, count] = [efficacy, rank + 1];
      });
      relaxation.columns.store.work += 6 * tasks.length;
      if (count > 0) this.emit(later.slice(0, count), start, capacity, found);
    }
  }

  private emit(tasks: readonly Shrunk[], release: number, capacity: number, found: Row[]): void {
    let energy = 0;
    let doubledOffsets = 0;
    for (const { task, duration, demand } of tasks) {
      addSigned(task.start, -duration * demand, this.relaxation);
      energy += duration * demand;
      doubledOffsets += duration * demand * (duration - 2 * release);
    }
    emitDraft(Math.floor((doubledOffsets - Math.ceil(energy ** 2 / capacity)) / 2), this.name, this.relaxation, found);
  }
}
