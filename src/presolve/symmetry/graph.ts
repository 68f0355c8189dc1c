import type { Steps } from "../../model/steps.js";

const ARCS_PER_STEP = 20_000;

/** Numbers the distinct keys in the order in which they come. */
class Numbering<Key> {
  private readonly numbers = new Map<Key, number>();

  of(key: Key): number {
    let number = this.numbers.get(key);
    if (number === undefined) this.numbers.set(key, (number = this.numbers.size));
    return number;
  }
}

/** Coloured nodes and labelled arcs. An arc is listed at both its ends, with an even label at its tail and the next at its head. */
export interface Graph {
  readonly colours: readonly number[];
  /** The neighbours of a node are `neighbours[first[node]]` up to the next node's. */
  readonly first: Int32Array;
  readonly neighbours: Int32Array;
  readonly labels: Int32Array;
}

export class GraphBuilder {
  /** Counts the arcs, and the characters of the colours by tens. */
  effort = 0;
  private readonly colourNumbers = new Numbering<string>();
  private readonly labelNumbers = new Numbering<string | number>();
  private readonly colours: number[] = [];
  /** The tail, head and label of each arc. */
  private readonly arcs: number[] = [];

  get size(): number {
    return this.colours.length + this.arcs.length / 3;
  }

  addNode(colour: string): number {
    this.effort += colour.length / 10;
    return this.colours.push(this.colourNumbers.of(colour)) - 1;
  }

  addArc(tail: number, head: number, label: string | number): void {
    this.effort++;
    this.arcs.push(tail, head, this.labelNumbers.of(label));
  }

  *finish(): Steps<Graph> {
    const { arcs, colours } = this;
    const first = new Int32Array(colours.length + 1);
    for (let arc = 0; arc < arcs.length; arc += 3) {
      first[arcs[arc] + 1]++;
      first[arcs[arc + 1] + 1]++;
    }
    for (let node = 0; node < colours.length; node++) first[node + 1] += first[node];
    const neighbours = new Int32Array(first[colours.length]);
    const labels = new Int32Array(neighbours.length);
    const free = first.slice();
    for (let arc = 0; arc < arcs.length; arc += 3) {
      for (let end = 0; end < 2; end++) {
        const place = free[arcs[arc + end]]++;
        neighbours[place] = arcs[arc + 1 - end];
        labels[place] = 2 * arcs[arc + 2] + end;
      }
      if (arc % (3 * ARCS_PER_STEP) === 0) yield;
    }
    return { colours, first, neighbours, labels };
  }
}

/** The image of each node that moves. */
export type Permutation = ReadonlyMap<number, number>;

/** Whether a permutation keeps every colour and every arc. */
export function isAutomorphism({ colours, first, neighbours, labels }: Graph, permutation: Permutation): boolean {
  const arcsOf = (node: number, isMapped: boolean): Float64Array => {
    const keys = new Float64Array(first[node + 1] - first[node]);
    for (let place = first[node]; place < first[node + 1]; place++) {
      const image = isMapped ? permutation.get(neighbours[place]) : undefined;
      keys[place - first[node]] = labels[place] * colours.length + (image ?? neighbours[place]);
    }
    return keys.sort();
  };
  const images = new Set(permutation.values());
  for (const [node, image] of permutation) {
    if (!images.has(node) || colours[node] !== colours[image]) return false;
    const [mapped, actual] = [arcsOf(node, true), arcsOf(image, false)];
    if (mapped.length !== actual.length || mapped.some((key, place) => key !== actual[place])) return false;
  }
  return true;
}
