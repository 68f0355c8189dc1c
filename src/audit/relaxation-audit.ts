import type { Store } from "../engine/store.js";
import { valueOfQuantity } from "../lp/quantity.js";
import type { ExactSum } from "../lp/relaxation/exact-sum.js";
import type { RelaxationInspector } from "../lp/relaxation/relaxation.js";
import type { Row } from "../lp/row.js";
import { FailedCheck } from "./failed-check.js";

/** Checks the relaxation's rows and cuts against known solutions, and works its sums out again in big integers. */
export class RelaxationAudit implements RelaxationInspector {
  readonly counts = { auditedRows: 0, auditedSums: 0 };

  /** `solutions` gives those that nothing may exclude yet, as the lower bounds of the engine's variables. */
  constructor(
    private readonly store: () => Store,
    private readonly solutions: () => readonly Float64Array[],
  ) {}

  inspectRow({ columns, weights, lower, upper, origin }: Row, quantities: Int32Array): void {
    const what = origin === "" ? "a row of the relaxation" : `a ${origin} cut`;
    const numbers = [...weights, lower, upper].filter((number) => Math.abs(number) !== Infinity);
    this.counts.auditedRows++;
    if (!numbers.every(Number.isSafeInteger)) throw new FailedCheck(undefined, `${what} is not exact`);
    for (const solution of this.solutions()) {
      const activity = columns.reduce(
        (sum, column, term) =>
          sum + BigInt(weights[term]) * BigInt(valueOfQuantity(this.store(), quantities[column], solution)),
        0n,
      );
      if (activity < lower || activity > upper) throw new FailedCheck(undefined, `${what} excludes the known solution`);
    }
  }

  inspectSum({ terms, limit }: ExactSum, parts: readonly (readonly [Row, number])[]): void {
    const weights = new Map(Array.from(terms.indices.subarray(0, terms.size), (column) => [column, 0n]));
    let total = 0n;
    for (const [row, multiplier] of parts) {
      total += BigInt(multiplier) * BigInt(multiplier > 0 ? row.upper : row.lower);
      row.columns.forEach((column, term) => {
        weights.set(column, (weights.get(column) ?? 0n) + BigInt(multiplier) * BigInt(row.weights[term]));
      });
    }
    this.counts.auditedSums++;
    if (
      total !== BigInt(limit) ||
      [...weights].some(([column, weight]) => weight !== BigInt(Math.trunc(terms.values[column])))
    )
      throw new FailedCheck(undefined, "an inequality of the relaxation is not the sum of its rows");
  }
}
