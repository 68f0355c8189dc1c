import { grown } from "./arrays.js";

const START = 0;
const END = 1;
const LIMIT = 2;
const HEADER = 3;

/**
 * One growable list of integers for each key, all in a single array. A full list moves to the
 * end of the array, so appending to one list may replace `items` but never moves another list.
 */
export class ListPool {
  items = new Int32Array(256);
  private headers = new Int32Array(0);
  private used = 0;

  growTo(keys: number): void {
    this.headers = grown(this.headers, keys * HEADER);
  }

  start(key: number): number {
    return this.headers[key * HEADER + START];
  }

  end(key: number): number {
    return this.headers[key * HEADER + END];
  }

  truncate(key: number, end: number): void {
    this.headers[key * HEADER + END] = end;
  }

  /** Lengthens a list by `width` places, and returns the first of them. */
  extend(key: number, width: number): number {
    const header = key * HEADER;
    const headers = this.headers;
    if (headers[header + END] + width > headers[header + LIMIT]) this.relocate(header, width);
    const place = headers[header + END];
    headers[header + END] = place + width;
    return place;
  }

  push(key: number, item: number): void {
    const place = this.extend(key, 1);
    this.items[place] = item;
  }

  pushPair(key: number, first: number, second: number): void {
    const place = this.extend(key, 2);
    this.items[place] = first;
    this.items[place + 1] = second;
  }

  /** Closes the gaps that moved lists left behind, once they take most of the array. */
  compact(): void {
    const headers = this.headers;
    let live = 0;
    for (let header = 0; header < headers.length; header += HEADER) {
      live += headers[header + END] - headers[header + START];
    }
    if (this.used < 5 * live) return;
    const old = this.items;
    this.items = new Int32Array(3 * live + 256);
    this.used = 0;
    for (let header = 0; header < headers.length; header += HEADER) {
      this.place(header, old, 2 * (headers[header + END] - headers[header + START]));
    }
  }

  private relocate(header: number, width: number): void {
    const capacity = 2 * (this.headers[header + END] - this.headers[header + START]) + width;
    if (this.used + capacity > this.items.length) this.items = grown(this.items, 2 * (this.used + capacity));
    this.place(header, this.items, capacity);
  }

  private place(header: number, source: Int32Array, capacity: number): void {
    const { headers, items } = this;
    let to = this.used;
    for (let from = headers[header + START]; from < headers[header + END]; from++) items[to++] = source[from];
    headers[header + START] = this.used;
    headers[header + END] = to;
    this.used += capacity;
    headers[header + LIMIT] = this.used;
  }
}
