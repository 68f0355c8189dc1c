/**
 * A float variable is an integer variable whose values are cells of the real line. A cell holds the
 * reals that round to one number of 42 significant bits; cells are numbered in order, with zero at 0
 * and the mirror image of cell k at -k. Bounds on cells round outwards by construction, and their
 * negations are exact, so the engine learns about floats as it does about integers.
 */

const DROPPED = 2 ** 11;
const CELLS_PER_WORD = 2 ** 32 / DROPPED;
const bytes = new DataView(new ArrayBuffer(8));

/** The last cell, which reaches to infinity. */
export const MAX_CELL = 0x7ff00000 * CELLS_PER_WORD - 1;

export function cellOf(real: number): number {
  bytes.setFloat64(0, Math.abs(real));
  const cell = Math.min(bytes.getUint32(0) * CELLS_PER_WORD + Math.round(bytes.getUint32(4) / DROPPED), MAX_CELL);
  return real < 0 ? 0 - cell : cell;
}

/** The real at a position on the grid, which may be halfway between two cells' centres. */
export function centreOf(position: number): number {
  const magnitude = Math.abs(position);
  const word = Math.floor(magnitude / CELLS_PER_WORD);
  bytes.setUint32(0, word);
  bytes.setUint32(4, (magnitude - word * CELLS_PER_WORD) * DROPPED);
  return position < 0 ? -bytes.getFloat64(0) : bytes.getFloat64(0);
}

export function lowerEdge(cell: number): number {
  return cell <= -MAX_CELL ? -Infinity : centreOf(cell - 0.5);
}

export function upperEdge(cell: number): number {
  return -lowerEdge(0 - cell);
}

/** The number that stands for a cell in a solution: its shortest decimal. */
export function realOf(cell: number): number {
  const centre = centreOf(cell);
  for (let digits = 12; digits < 16; digits++) {
    const candidate = Number(centre.toPrecision(digits));
    if (cellOf(candidate) === cell) return candidate;
  }
  return centre;
}

/** The cell, from `min` to `max`, of a number with as few digits as can be. */
export function simplestCell(min: number, max: number): number {
  if (min <= 0 && max >= 0) return 0;
  if (max < 0) return 0 - simplestCell(0 - max, 0 - min);
  const low = lowerEdge(min);
  for (let unit = 10 ** Math.max(0, Math.floor(Math.log10(low))); unit > low * 1e-12; unit /= 10) {
    const cell = Math.max(min, cellOf(Math.ceil(low / unit) * unit));
    if (cell <= max) return cell;
  }
  return min;
}
