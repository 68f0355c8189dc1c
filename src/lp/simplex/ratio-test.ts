import { NONE } from "../../engine/literal.js";
import { Place, type Programme } from "./programme.js";
import { atLeast, type SparseVector } from "./sparse.js";

export const DUAL_TOLERANCE = 1e-9;
const MIN_ENTRY = 1e-9;
/** A group is passed over for an earlier one if its best pivot is below this share of the largest. */
const STABILITY = 0.05;

/**
 * Chooses the variable that enters the basis. It steps over the boxed ones for as long as moving them to their other
 * bound leaves the row infeasible (Maros, 2003), and among near ties takes the largest pivot (Harris, 1973).
 */
export class RatioTest {
  /** The first `flips` of these go to their other bound. */
  candidates = new Int32Array(0);
  flips = 0;

  private size = 0;
  /** Per candidate: the size of its entry, and how far its reduced cost is from changing sign. */
  private entry = new Float64Array(0);
  private room = new Float64Array(0);
  private groupEnds = new Int32Array(0);

  constructor(private readonly programme: Programme) {}

  /** `excess` is the leaving variable's distance past its bound, with its sign. NONE if nothing can make that up. */
  choose(row: SparseVector, excess: number, tolerance: number): number {
    this.gather(row, Math.sign(excess));
    const infeasibility = Math.abs(excess) - tolerance;
    if (!this.shortlist(infeasibility)) return NONE;
    return this.pickStable(this.group(infeasibility));
  }

  private gather({ indices, values, size }: SparseVector, sign: number): void {
    const { place, reducedCost, lower, upper } = this.programme;
    if (size > this.candidates.length) this.reserve(size);
    const { candidates, entry, room } = this;
    let count = 0;
    for (let index = 0; index < size; index++) {
      const variable = indices[index];
      const signed = sign * values[variable];
      const direction = place[variable] === Place.Free ? Math.sign(signed) : place[variable];
      if (direction * signed <= MIN_ENTRY || lower[variable] === upper[variable]) continue;
      candidates[count] = variable;
      entry[count] = direction * signed;
      room[count++] = Math.max(0, direction * reducedCost[variable]);
    }
    this.size = count;
    this.programme.work += 2 * size + 3 * count;
  }

  private reserve(size: number): void {
    this.candidates = atLeast(this.candidates, size);
    this.entry = atLeast(this.entry, size);
    this.room = atLeast(this.room, size);
    this.groupEnds = atLeast(this.groupEnds, size + 2);
  }

  /** Keeps just enough of the earliest candidates, found in steps that grow fast. Returns whether there are enough. */
  private shortlist(infeasibility: number): boolean {
    let taken = 0;
    let left = infeasibility;
    while (left > 0 && taken < this.size) {
      const from = taken;
      taken = this.takeUpTo(4 * this.longestStep(from), from);
      left -= this.reliefOf(from, taken);
    }
    this.size = taken;
    return left <= 0;
  }

  /** Orders the candidates into groups of near ties, until they make up the infeasibility. Returns their number. */
  private group(infeasibility: number): number {
    const { groupEnds } = this;
    let groups = 0;
    for (let left = infeasibility; left > 0 && groupEnds[groups] < this.size; groups++) {
      const from = groupEnds[groups];
      groupEnds[groups + 1] = this.takeUpTo(this.longestStep(from), from);
      left -= this.reliefOf(from, groupEnds[groups + 1]);
    }
    return groups;
  }

  private pickStable(groups: number): number {
    const { groupEnds, entry } = this;
    const least = STABILITY * Math.min(1, entry[this.largestOf(0, groupEnds[groups])]);
    for (let group = groups - 1; ; group--) {
      const best = this.largestOf(groupEnds[group], groupEnds[group + 1]);
      if (entry[best] < least) continue;
      this.flips = groupEnds[group];
      return this.candidates[best];
    }
  }

  private largestOf(from: number, to: number): number {
    const { entry } = this;
    let best = from;
    for (let index = from + 1; index < to; index++) if (entry[index] > entry[best]) best = index;
    return best;
  }

  /** The longest step that takes no candidate from `from` on past zero by more than the tolerance. */
  private longestStep(from: number): number {
    const { entry, room } = this;
    let step = Infinity;
    for (let index = from; index < this.size; index++)
      if (room[index] + DUAL_TOLERANCE < step * entry[index]) step = (room[index] + DUAL_TOLERANCE) / entry[index];
    this.programme.work += 2 * (this.size - from);
    return step * (1 + 1e-14);
  }

  /** Moves the candidates that a step reaches up to `from`, and returns where they end. */
  private takeUpTo(step: number, from: number): number {
    const { entry, room } = this;
    let end = from;
    for (let index = from; index < this.size; index++)
      if (!(room[index] > step * entry[index])) this.swap(index, end++);
    return end;
  }

  private reliefOf(from: number, to: number): number {
    const { lower, upper } = this.programme;
    let relief = 0;
    for (let index = from; index < to; index++)
      relief += this.entry[index] * (upper[this.candidates[index]] - lower[this.candidates[index]]);
    return relief;
  }

  private swap(a: number, b: number): void {
    const { candidates, entry, room } = this;
    const variable = candidates[a];
    const size = entry[a];
    const distance = room[a];
    candidates[a] = candidates[b];
    entry[a] = entry[b];
    room[a] = room[b];
    candidates[b] = variable;
    entry[b] = size;
    room[b] = distance;
  }
}
