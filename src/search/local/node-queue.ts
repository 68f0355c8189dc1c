import { NONE } from "../../engine/literal.js";

function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

/** A set of nodes that gives up its smallest first. Each bit of a tier says that a word of the tier below is not zero. */
export class NodeQueue {
  private readonly bottom: Int32Array;
  private readonly middle: Int32Array;
  private readonly top: Int32Array;

  constructor(size: number) {
    this.bottom = new Int32Array((size >> 5) + 1);
    this.middle = new Int32Array((size >> 10) + 1);
    this.top = new Int32Array((size >> 15) + 1);
  }

  add(node: number): void {
    this.bottom[node >> 5] |= 1 << node;
    this.middle[node >> 10] |= 1 << (node >> 5);
    this.top[node >> 15] |= 1 << (node >> 10);
  }

  /** Returns NONE if the set is empty. */
  take(): number {
    const { bottom, middle, top } = this;
    let high = 0;
    while (top[high] === 0) if (++high === top.length) return NONE;
    const mid = (high << 5) | lowestBit(top[high]);
    const low = (mid << 5) | lowestBit(middle[mid]);
    const node = (low << 5) | lowestBit(bottom[low]);
    if ((bottom[low] &= bottom[low] - 1) === 0 && (middle[mid] &= middle[mid] - 1) === 0) top[high] &= top[high] - 1;
    return node;
  }
}
