import type { VarId } from "../../model/constraint.js";
import { minOf } from "../../model/domain.js";
import type { Model } from "../../model/model.js";
import { MAX_CELL, realOf } from "../../model/real-grid.js";
import { Random } from "../../search/random.js";
import type { Solution } from "../../solver/solver.js";
import { type Draw, RestartStatus, type Script } from "./script.js";

/** The values of one restart's inputs, in the order in which they are assumed. */
export type InputValues = readonly (readonly [input: VarId, value: number])[];

/** Remembers what a script can recall, and gives each restart its inputs. */
export class Inputs {
  private status = RestartStatus.Start;
  private solution: Solution | undefined;
  /** Per source. */
  private readonly lastValues = new Map<VarId, number>();
  private readonly reals: ReadonlySet<VarId>;
  private readonly random: Random;

  constructor(
    private readonly script: Script,
    private readonly model: Model,
    seed: number,
  ) {
    this.reals = new Set(model.reals);
    this.random = new Random(seed);
  }

  /**
   * What has no earlier value starts at its least. After the start, `sol` is left free until there is a solution:
   * a neighbourhood of made-up values would only hinder the search for the first.
   */
  next(): InputValues {
    const { script, status, solution } = this;
    const values: [VarId, number][] = [];
    const give = (input: VarId, value: number | undefined): void => {
      if (value !== undefined) values.push([input, value]);
    };
    for (const input of script.statuses) give(input, status);
    for (const { source, input } of script.lastValues) give(input, this.lastValues.get(source) ?? this.leastOf(input));
    for (const draw of script.draws) give(draw.input, this.drawn(draw));
    for (const { source, input } of script.solutionValues)
      give(input, status === RestartStatus.Start ? this.leastOf(input) : solution?.[source]);
    return values;
  }

  noteSolution(solution: Solution): void {
    this.solution = solution;
    this.note(RestartStatus.Sat, (source) => solution[source]);
  }

  /** A source that the restart left open keeps its last value. */
  note(status: RestartStatus, valueOf: (source: VarId) => number | undefined): void {
    this.status = status;
    for (const { source } of this.script.lastValues) {
      const value = valueOf(source);
      if (value !== undefined) this.lastValues.set(source, value);
    }
  }

  private drawn({ low, high, input }: Draw): number {
    const fraction = this.random.fraction();
    if (this.reals.has(input)) return Math.min(high, Math.max(low, low * (1 - fraction) + high * fraction));
    // One fraction has 32 bits, too few for a wide range.
    return Math.min(high, low + Math.floor((fraction + this.random.fraction() / 2 ** 32) * (high - low + 1)));
  }

  private leastOf(input: VarId): number | undefined {
    const least = minOf(this.model.domains[input]);
    if (this.reals.has(input)) return least > -MAX_CELL ? realOf(least) : undefined;
    return Number.isFinite(least) ? least : undefined;
  }
}

/** Notices when the inputs come round again (Brent, 1980). */
export class CycleWatch {
  private saved: InputValues | undefined;
  private age = 0;
  private patience = 1;

  repeats(values: InputValues): boolean {
    const { saved } = this;
    if (saved?.length === values.length && values.every(([, value], place) => saved[place][1] === value)) return true;
    if (++this.age === this.patience) [this.saved, this.age, this.patience] = [values, 0, 2 * this.patience];
    return false;
  }
}
