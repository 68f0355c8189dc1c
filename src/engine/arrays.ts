type NumberArray = Int8Array | Uint8Array | Int32Array | Float64Array;

/** A longer copy of `array`, with `filler` in the new places. */
export function grown<T extends NumberArray>(array: T, length: number, filler = 0): T {
  const copy = new (array.constructor as new (length: number) => T)(length);
  copy.set(array);
  if (filler !== 0) copy.fill(filler, array.length);
  return copy;
}

/** The integers from 0 to `length - 1`. */
export function identity(length: number): Int32Array {
  const indices = new Int32Array(length);
  for (let index = 0; index < length; index++) indices[index] = index;
  return indices;
}

/** Insertion sort gives up after so many moves for each item. */
const MAX_MOVES = 64;

/** Reorders `order` by rising `keys`, stably. Linear when little has moved since the last call, and never quadratic. */
export function resort(order: Int32Array, keys: Float64Array, count: number): void {
  let moves = 0;
  for (let next = 1; next < count && moves <= MAX_MOVES * count; next++) {
    const item = order[next];
    const key = keys[item];
    let place = next;
    for (; place > 0 && keys[order[place - 1]] > key; place--) order[place] = order[place - 1];
    order[place] = item;
    moves += next - place;
  }
  if (moves > MAX_MOVES * count) sortAfresh(order.subarray(0, count), keys);
}

function sortAfresh(order: Int32Array, keys: Float64Array): void {
  order.sort((a, b) => keys[a] - keys[b]);
}

const SHORT = 16;

/** Sorts the first `count` items. The built-in sort is slow to start, so a few are sorted by insertion. */
export function sortStart(items: Int32Array, count: number): void {
  if (count > SHORT) items.subarray(0, count).sort();
  for (let next = 1; next < count; next++) {
    const item = items[next];
    let place = next;
    for (; place > 0 && items[place - 1] > item; place--) items[place] = items[place - 1];
    items[place] = item;
  }
}

/** A growable stack of 32-bit integers. */
export class IntStack {
  items = new Int32Array(16);
  size = 0;

  push(item: number): void {
    if (this.size === this.items.length) this.items = grown(this.items, 2 * this.size);
    this.items[this.size++] = item;
  }

  pop(): number {
    return this.items[--this.size];
  }

  clear(): void {
    this.size = 0;
  }
}
