/**
 * A float variable is an integer variable whose values are cells of the real line. A cell holds the
 * reals that round to one number of 42 significant bits; cells are numbered in order, with zero at 0
 * and the mirror image of cell k at -k. Bounds on cells round outwards by construction, and their
 * negations are exact, so the engine learns about floats as it does about integers.
 */

const DROPPED = 2 ** 11;
const CELLS_PER_WORD = 2 ** 32 / DROPPED;
const bytes = new DataView(new ArrayBuffer(8));

/** The numbers below 2^-900 all fall in the cell of zero, so that a weight times a cell never underflows. */
const FIRST_WORD = (1023 - 900) * 2 ** 20;
/** A little more than the numbers in the first cells. */
export const TINY = 1e-260;

/** The last cell, which reaches to infinity. */
export const MAX_CELL = (0x7ff00000 - FIRST_WORD) * CELLS_PER_WORD - 1;

/** No cell is wider than this share of its numbers. */
export const CELL_WIDTH = 2 ** -41;

/** A float with no declared bound is followed this far, which leaves room to add such numbers up. */
export const MAX_REAL = 1e300;

export function cellOf(real: number): number {
  bytes.setFloat64(0, Math.abs(real));
  const place = (bytes.getUint32(0) - FIRST_WORD) * CELLS_PER_WORD + Math.round(bytes.getUint32(4) / DROPPED);
  const cell = Math.min(Math.max(place, 0), MAX_CELL);
  return real < 0 ? 0 - cell : cell;
}

/** The real at a position on the grid, which may be halfway between two cells' centres. */
export function centreOf(position: number): number {
  if (position === 0) return 0;
  const magnitude = Math.abs(position);
  const word = Math.floor(magnitude / CELLS_PER_WORD);
  bytes.setUint32(0, FIRST_WORD + word);
  bytes.setUint32(4, (magnitude - word * CELLS_PER_WORD) * DROPPED);
  return position < 0 ? -bytes.getFloat64(0) : bytes.getFloat64(0);
}

export function lowerEdge(cell: number): number {
  return cell <= -MAX_CELL ? -Infinity : centreOf(cell - 0.5);
}

export function upperEdge(cell: number): number {
  return -lowerEdge(0 - cell);
}

/** The least real that a cell is taken to hold. Zero is exact, or a product with it could be anything. */
export function leastIn(cell: number): number {
  return cell === 0 ? 0 : lowerEdge(cell);
}

export function mostIn(cell: number): number {
  return 0 - leastIn(0 - cell);
}

/** The decimal within `doubt` of a real, if one is too short to be there by chance. */
function decimalNear(real: number, doubt: number): number | undefined {
  const place = Math.ceil(Math.log10(100 * doubt));
  const units = real / 10 ** place;
  // Going through text is exact but slow, so it is kept for the few that come close.
  if (Math.abs(units - Math.round(units)) > 0.02) return undefined;
  const decimal = Number(`${Math.round(units)}e${place}`);
  return Math.abs(decimal - real) <= doubt ? decimal : undefined;
}

/** Likewise a fraction, from the convergents of the continued fraction. */
function fractionNear(real: number, doubt: number): number | undefined {
  let [numerator, denominator, lastNumerator, lastDenominator] = [1, 0, 0, 1];
  for (let rest = Math.abs(real); rest < Infinity; rest = 1 / (rest % 1)) {
    [numerator, lastNumerator] = [Math.floor(rest) * numerator + lastNumerator, numerator];
    [denominator, lastDenominator] = [Math.floor(rest) * denominator + lastDenominator, denominator];
    if (500 * doubt * denominator * denominator > 1) break;
    if (Math.abs(numerator / denominator - Math.abs(real)) <= doubt) return (Math.sign(real) * numerator) / denominator;
  }
  return undefined;
}

/**
 * Undoes rounding: the zero, short decimal or simple fraction within `doubt` of a real, or else the real.
 * So 3 * 0.1 - 0.3 is 0, and errors do not pile up along a chain of definitions.
 */
export function simplestNear(real: number, doubt: number): number {
  if (!Number.isFinite(real) || !Number.isFinite(doubt)) return real;
  return Math.abs(real) <= doubt ? 0 : (decimalNear(real, doubt) ?? fractionNear(real, doubt) ?? real);
}

function simplestIn(cell: number): number {
  const centre = centreOf(cell);
  const simplest = simplestNear(centre, centreOf(Math.abs(cell) + 0.5) - Math.abs(centre));
  if (simplest !== centre && cellOf(simplest) === cell) return simplest;
  for (let digits = 12; digits < 16; digits++) {
    const candidate = Number(centre.toPrecision(digits));
    if (cellOf(candidate) === cell) return candidate;
  }
  return centre;
}

/** A prime, as the cells of round numbers end in many zeros. */
const REMEMBERED = 4093;
const rememberedCells = new Float64Array(REMEMBERED);
const rememberedReals = new Float64Array(REMEMBERED);

/** The number that stands for a cell in a solution: a simple fraction if it holds one, or its shortest decimal. */
export function realOf(cell: number): number {
  if (cell < 0) return -realOf(-cell);
  const slot = cell - Math.floor(cell / REMEMBERED) * REMEMBERED;
  if (rememberedCells[slot] === cell) return rememberedReals[slot];
  rememberedCells[slot] = cell;
  return (rememberedReals[slot] = simplestIn(cell));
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
