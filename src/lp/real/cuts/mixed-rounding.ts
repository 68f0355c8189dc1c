import { fractionalityOf } from "../../cuts/separator.js";
import { Aggregate, type CutFamily, type Target } from "./aggregates.js";
import type { Columns } from "../columns.js";
import type { ConditionalRow } from "../conditional-row.js";
import { slackOf } from "./switches.js";

const MAX_DIVISORS = 6;
/** The fractional part of the divided limit must lie between these. */
const FRACTIONS = [0.01, 0.9999];

/** `weight` times how far a bound, `sum(weights * columns) <= most`, is from being met. That is `slack` at the point. */
interface Distance {
  readonly bound: Pick<ConditionalRow, "columns" | "weights" | "most">;
  readonly weight: number;
  readonly slack: number;
  readonly isWhole: boolean;
}

/** What a distance's weight becomes when the sum is divided, and its limit, with this fractional part, rounded down. */
function roundedWeight({ weight, isWhole }: Distance, divisor: number, fraction: number): number {
  const share = weight / divisor;
  if (!isWhole) return Math.min(0, share) / (1 - fraction);
  return Math.floor(share) + Math.max(0, share - Math.floor(share) - fraction) / (1 - fraction);
}

/** Rounds `sum(distances) <= limit`, whose parts had this size, after dividing it. */
function divide(distances: readonly Distance[], limit: number, size: number, divisor: number): ConditionalRow[] {
  const cut = new Aggregate();
  cut.limit = Math.floor(limit / divisor);
  const fraction = limit / divisor - cut.limit;
  if (!(fraction > FRACTIONS[0] && fraction < FRACTIONS[1])) return [];
  cut.size = size / divisor / (1 - fraction);
  for (const distance of distances) {
    const { columns, weights, most } = distance.bound;
    const weight = roundedWeight(distance, divisor, fraction);
    cut.limit -= weight * most;
    for (let term = 0; term < columns.length; term++) cut.add(columns[term], -weight * weights[term]);
  }
  return [cut.toRow()];
}

/** Mixed-integer rounding, with each term measured from the bound or the switch that the point is nearest to. */
export class MixedRounding implements CutFamily {
  readonly maxRows = 6;

  constructor(private readonly columns: Columns) {}

  derive(aggregate: Aggregate, target: Target): ConditionalRow[] {
    const { margin, size } = aggregate;
    const distances = this.restate(aggregate, target);
    const limit = distances.reduce((sum, { weight, bound }) => sum + weight * bound.most, aggregate.limit + margin);
    const divisors = distances.flatMap(({ isWhole, slack, weight }) =>
      isWhole && fractionalityOf(slack) > 1e-4 && Math.abs(weight) > 1e3 * margin ? [Math.abs(weight)] : [],
    );
    return [...new Set(divisors)].slice(0, MAX_DIVISORS).flatMap((divisor) => divide(distances, limit, size, divisor));
  }

  /** Floats go first, as their switches add to the weights of binaries. */
  private restate({ terms }: Aggregate, target: Target): Distance[] {
    const integers = new Aggregate();
    const distances: Distance[] = [];
    for (const [column, weight] of terms) {
      if (this.columns.isReal[column] === 0) integers.add(column, weight);
      else distances.push(this.distanceOf(column, weight, target));
    }
    for (const { bound, weight } of distances)
      if (bound.columns.length > 1) integers.add(bound.columns[1], weight * bound.weights[1]);
    for (const [column, weight] of integers.terms) distances.push(this.distanceOf(column, weight, target));
    return distances;
  }

  private distanceOf(column: number, weight: number, { values, switched }: Target): Distance {
    const { columns } = this;
    const [min, max, value] = [columns.rootMin(column), columns.rootMax(column), values[column]];
    const [sign, most] = value - min <= max - value ? [-1, -min] : [1, max];
    const slack = most - sign * value;
    const row = switched.get(column);
    if (row && slackOf(row, values) < slack)
      return { bound: row, weight: -weight, slack: slackOf(row, values), isWhole: false };
    const bound = { columns: [column], weights: [sign], most };
    return { bound, weight: -sign * weight, slack, isWhole: columns.isReal[column] === 0 };
  }
}
