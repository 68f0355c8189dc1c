/** The entries of one row. */
export interface SparseRow {
  readonly columns: ArrayLike<number>;
  readonly weights: ArrayLike<number>;
}

const PASSES = 3;

/** The power of two nearest to a positive number. Scaling by it rounds nothing. */
export function nearestPowerOfTwo(value: number): number {
  return value > 0 && value < Infinity ? 2 ** Math.round(Math.log2(value)) : 1;
}

/** Units for the columns that bring the entries of these rows close to 1, by geometric means. */
export function columnScalesFor(columnCount: number, rows: readonly SparseRow[]): Float64Array {
  const scales = new Float64Array(columnCount).fill(1);
  const [least, most] = [new Float64Array(columnCount), new Float64Array(columnCount)];
  for (let pass = 0; pass < PASSES; pass++) {
    least.fill(Infinity);
    most.fill(0);
    for (const row of rows) {
      const mean = meanSizeOf(row, scales);
      for (let term = 0; term < row.columns.length; term++) {
        const size = Math.abs(row.weights[term]) / mean;
        if (size > 0) least[row.columns[term]] = Math.min(least[row.columns[term]], size);
        most[row.columns[term]] = Math.max(most[row.columns[term]], size);
      }
    }
    for (let column = 0; column < columnCount; column++)
      if (most[column] > 0) scales[column] = 1 / (Math.sqrt(least[column]) * Math.sqrt(most[column]));
  }
  return scales.map(nearestPowerOfTwo);
}

/** The geometric mean of a row's smallest and largest entries, once its columns are scaled. */
export function meanSizeOf({ columns, weights }: SparseRow, scales: Float64Array): number {
  let least = Infinity;
  let most = 0;
  for (let term = 0; term < columns.length; term++) {
    const size = Math.abs(weights[term]) * scales[columns[term]];
    if (size > 0 && size < least) least = size;
    if (size > most) most = size;
  }
  return most > 0 ? Math.sqrt(least) * Math.sqrt(most) : 1;
}
