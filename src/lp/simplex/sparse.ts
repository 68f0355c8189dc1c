import { grown } from "../../engine/arrays.js";

/** `array` if it has at least `length` places, or else a copy with room to spare. */
export function atLeast<T extends Int8Array | Uint8Array | Int32Array | Float64Array>(array: T, length: number): T {
  return array.length >= length ? array : grown(array, length + (length >> 1) + 16);
}

/** The rows or columns of a sparse matrix, one after another. List `k` runs from `starts[k]` up to `starts[k + 1]`. */
export class SparseLists {
  starts = new Int32Array(16);
  indices = new Int32Array(64);
  values = new Float64Array(64);
  /** The number of closed lists, and of entries. */
  count = 0;
  size = 0;

  clear(): void {
    this.count = this.size = 0;
  }

  /** Appends an entry to the list that is being written. */
  push(index: number, value: number): void {
    if (this.size === this.indices.length) this.reserve(2 * this.size);
    this.indices[this.size] = index;
    this.values[this.size++] = value;
  }

  close(): void {
    if (++this.count === this.starts.length) this.starts = grown(this.starts, 2 * this.count);
    this.starts[this.count] = this.size;
  }

  lengthOf(list: number): number {
    return this.starts[list + 1] - this.starts[list];
  }

  dot(list: number, dense: Float64Array): number {
    const { indices, values } = this;
    const end = this.starts[list + 1];
    let sum = 0;
    for (let entry = this.starts[list]; entry < end; entry++) sum += values[entry] * dense[indices[entry]];
    return sum;
  }

  /** Subtracts a multiple of a list from a dense vector. Returns the number of entries. */
  subtract(list: number, factor: number, dense: Float64Array): number {
    const { indices, values } = this;
    const start = this.starts[list];
    const end = this.starts[list + 1];
    for (let entry = start; entry < end; entry++) dense[indices[entry]] -= factor * values[entry];
    return end - start;
  }

  /** Becomes the transpose of a matrix whose indices lie below `count`. */
  transpose(source: SparseLists, count: number): void {
    this.reserve(source.size);
    const starts = (this.starts = atLeast(this.starts, count + 2)).fill(0, 0, count + 2);
    const { indices, values } = this;
    for (let entry = 0; entry < source.size; entry++) starts[source.indices[entry] + 2]++;
    for (let list = 2; list <= count; list++) starts[list] += starts[list - 1];
    for (let list = 0, entry = 0; list < source.count; list++) {
      for (const end = source.starts[list + 1]; entry < end; entry++) {
        const place = starts[source.indices[entry] + 1]++;
        indices[place] = list;
        values[place] = source.values[entry];
      }
    }
    this.count = count;
    this.size = source.size;
  }

  /** Closes up the lists that are not marked as dropped. */
  drop(isDropped: Uint8Array): void {
    const { starts, indices, values, count } = this;
    this.clear();
    for (let list = 0, entry = 0; list < count; list++) {
      const end = starts[list + 1];
      if (isDropped[list] === 0) {
        indices.copyWithin(this.size, entry, end);
        values.copyWithin(this.size, entry, end);
        starts[++this.count] = this.size += end - entry;
      }
      entry = end;
    }
  }

  private reserve(size: number): void {
    this.indices = atLeast(this.indices, size);
    this.values = atLeast(this.values, size);
  }
}

/** A dense vector, and a list of the places where it may not be zero. */
export class SparseVector {
  values = new Float64Array(0);
  indices = new Int32Array(0);
  size = 0;

  reserve(length: number): void {
    this.values = atLeast(this.values, length);
    this.indices = atLeast(this.indices, length);
  }

  /** Adds to an entry. One that cancels keeps a negligible value, so that it is listed only once. */
  add(index: number, value: number): void {
    const before = this.values[index];
    if (before === 0) this.indices[this.size++] = index;
    this.values[index] = before + value || 1e-200;
  }

  clear(): void {
    const { values, indices } = this;
    for (let entry = 0; entry < this.size; entry++) values[indices[entry]] = 0;
    this.size = 0;
  }
}
