import { RELATIVE_TOLERANCE } from "../../model/definitions/reals.js";
import { TINY } from "../../model/real-grid.js";
import type { Columns } from "./columns.js";
import type { ConditionalRow } from "./conditional-row.js";
import { sizeOf } from "./programme.js";

/** The shares of the preferred clearance that are tried in turn, where there is no room for more. */
export const CLEARANCE_SHARES = [1, 1e-2, 1e-4, 1e-6, 1e-10];
/** Less room than this share of it is no room. */
const LEAST_SHARE = 1e-6;

/**
 * Keeps a strict row clear of its bound by `preferred`, in a unit that suits its weights and its range, and by
 * more than the rounding in its terms at these values. Returns false if the store's bounds keep it clear already.
 */
export function askForClearance(
  row: ConditionalRow,
  columns: Columns,
  values: Float64Array,
  preferred: number,
  share: number,
): boolean {
  let [least, most, sizeAtMost, unit] = [0, 0, 0, Infinity];
  row.columns.forEach((column, term) => {
    const weight = row.weights[term];
    const ends = [weight * columns.min(column), weight * columns.max(column)];
    least += Math.min(ends[0], ends[1]);
    most += Math.max(ends[0], ends[1]);
    sizeAtMost += Math.abs(Math.max(ends[0], ends[1]));
    if (!columns.isFixed(column)) unit = Math.min(unit, Math.abs(weight));
  });
  if (unit === Infinity || row.most - most > 4 * RELATIVE_TOLERANCE * sizeAtMost + TINY) return false;
  const room = row.most - least;
  // The first try ignores the room, which may be mere blur: only the proof that it fails can tell.
  const clearance = share === 1 ? preferred * unit : Math.min(preferred * unit, room);
  row.upper = row.most - share * clearance - 2 * RELATIVE_TOLERANCE * sizeOf(row, values);
  row.leastClearance = Math.max(TINY, LEAST_SHARE * preferred * Math.min(unit, room));
  return true;
}
