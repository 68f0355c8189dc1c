/**
 * A set of integers, as the ends of its ranges in rising order: `[1, 3, 7, 7]` is {1, 2, 3, 7}.
 * Ranges neither overlap nor touch. The outer ends may be infinite.
 */
export type Domain = readonly number[];

export const EMPTY: Domain = [];
export const BOOLEAN: Domain = [0, 1];
export const INTEGERS: Domain = [-Infinity, Infinity];

export function range(min: number, max: number): Domain {
  return min <= max ? [min, max] : EMPTY;
}

export function domainOf(values: Iterable<number>): Domain {
  const domain: number[] = [];
  for (const value of Float64Array.from(values).sort()) appendRange(domain, value, value);
  return domain;
}

/** Extends a domain under construction with a range that starts no earlier than its last one. */
export function appendRange(domain: number[], min: number, max: number): void {
  if (min > max) return;
  const last = domain.length - 1;
  if (last > 0 && min <= domain[last] + 1) domain[last] = Math.max(domain[last], max);
  else domain.push(min, max);
}

export function minOf(domain: Domain): number {
  return domain[0];
}

export function maxOf(domain: Domain): number {
  return domain[domain.length - 1];
}

export function isSingleton(domain: Domain): boolean {
  return domain.length === 2 && domain[0] === domain[1];
}

export function isBoolean(domain: Domain): boolean {
  return domain.length === 2 && domain[0] === 0 && domain[1] === 1;
}

export function isBounded(domain: Domain): boolean {
  return minOf(domain) !== -Infinity && maxOf(domain) !== Infinity;
}

export function sizeOf(domain: Domain): number {
  let size = 0;
  for (let end = 0; end < domain.length; end += 2) size += domain[end + 1] - domain[end] + 1;
  return size;
}

export function contains(domain: Domain, value: number): boolean {
  let low = 0;
  let high = domain.length >> 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (domain[2 * middle + 1] < value) low = middle + 1;
    else high = middle;
  }
  return 2 * low < domain.length && domain[2 * low] <= value;
}

export function valuesOf(domain: Domain): number[] {
  const values: number[] = [];
  for (let end = 0; end < domain.length; end += 2) {
    for (let value = domain[end]; value <= domain[end + 1]; value++) values.push(value);
  }
  return values;
}

/** The value that has `rank` smaller ones in the domain. */
export function valueAt(domain: Domain, rank: number): number {
  let end = 0;
  let remaining = rank;
  for (; end + 2 < domain.length && remaining > domain[end + 1] - domain[end]; end += 2) {
    remaining -= domain[end + 1] - domain[end] + 1;
  }
  return Math.min(domain[end] + remaining, domain[end + 1]);
}

/** The value closest to `target`; of two, the smaller. */
export function nearest(domain: Domain, target: number): number {
  let best = Infinity;
  for (let end = 0; end < domain.length; end += 2) {
    const candidate = Math.min(Math.max(Math.ceil(target - 0.5), domain[end]), domain[end + 1]);
    if (Math.abs(candidate - target) < Math.abs(best - target)) best = candidate;
  }
  return best + 0;
}

export function intersect(a: Domain, b: Domain): Domain {
  if (b.length === 2 && b[0] <= minOf(a) && maxOf(a) <= b[1]) return a;
  const common: number[] = [];
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    appendRange(common, Math.max(a[i], b[j]), Math.min(a[i + 1], b[j + 1]));
    if (a[i + 1] < b[j + 1]) i += 2;
    else j += 2;
  }
  return common;
}

export function complement(domain: Domain): Domain {
  const gaps: number[] = [];
  let from = -Infinity;
  for (let end = 0; end < domain.length; end += 2) {
    if (domain[end] > from) gaps.push(from, domain[end] - 1);
    from = domain[end + 1] + 1;
  }
  if (from < Infinity) gaps.push(from, Infinity);
  return gaps;
}

export function without(a: Domain, b: Domain): Domain {
  return intersect(a, complement(b));
}

export function union(a: Domain, b: Domain): Domain {
  return complement(without(complement(a), b));
}

/** The integers `x` for which `scale * x + offset` is in the domain. */
export function preimage(domain: Domain, scale: number, offset: number): Domain {
  if (scale === 1 && offset === 0) return domain;
  const ends = domain.map((end) => (end - offset) / scale);
  if (scale < 0) ends.reverse();
  const result: number[] = [];
  for (let end = 0; end < ends.length; end += 2) {
    appendRange(result, Math.ceil(ends[end]) + 0, Math.floor(ends[end + 1]) + 0);
  }
  return result;
}
