/** Lists of integers, one after another. List `k` lies from `starts[k]` to `starts[k + 1]`. */
export class Lists {
  constructor(
    readonly starts: Int32Array,
    readonly items: Int32Array,
  ) {}

  get count(): number {
    return this.starts.length - 1;
  }

  lengthOf(list: number): number {
    return this.starts[list + 1] - this.starts[list];
  }

  at(list: number): Int32Array {
    return this.items.subarray(this.starts[list], this.starts[list + 1]);
  }

  /** For each integer below `count`, the lists that it is in. */
  transposed(count: number): Lists {
    const starts = new Int32Array(count + 2);
    for (let place = 0; place < this.items.length; place++) starts[this.items[place] + 2]++;
    for (let item = 2; item < starts.length; item++) starts[item] += starts[item - 1];
    const items = new Int32Array(this.items.length);
    for (let list = 0; list < this.count; list++) {
      for (let place = this.starts[list]; place < this.starts[list + 1]; place++)
        items[starts[this.items[place] + 1]++] = list;
    }
    return new Lists(starts.subarray(0, count + 1), items);
  }
}
