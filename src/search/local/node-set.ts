/** A set of nodes, listed in no order in the first `size` of `items`. */
export class NodeSet {
  readonly items: Int32Array;
  size = 0;
  /** Per node: its place, counted from 1, or 0. */
  private readonly place: Int32Array;

  constructor(capacity: number) {
    this.items = new Int32Array(capacity);
    this.place = new Int32Array(capacity);
  }

  add(node: number): void {
    if (this.place[node] !== 0) return;
    this.items[this.size++] = node;
    this.place[node] = this.size;
  }

  remove(node: number): void {
    const place = this.place[node];
    if (place === 0) return;
    const last = this.items[--this.size];
    this.items[place - 1] = last;
    this.place[last] = place;
    this.place[node] = 0;
  }

  pop(): number {
    const node = this.items[--this.size];
    this.place[node] = 0;
    return node;
  }
}
