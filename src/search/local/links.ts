import { NONE } from "../../engine/literal.js";
import type { Steps } from "../../model/steps.js";
import { type Nodes, Op } from "./nodes.js";

/** What a change of a node does to the target of one of its links. */
export const enum Link {
  Add,
  /** The target is a table of counts: the weight leaves that of the old value for that of the new. */
  Tally,
  Test,
  Wake,
}

/** So many tests for single values are reached through a table, if it has no more than a few slots for each. */
const MIN_SWITCH = 3;
const SLOTS_PER_TEST = 16;
const NODES_PER_STEP = 256;

/** For each node, the links to those that depend on it. */
export class Links {
  /** Per node, and one more: where its links start. */
  readonly start: Int32Array;
  readonly kind: Uint8Array;
  readonly target: Int32Array;
  readonly weight: Float64Array;
  /** For a tally: the slot of value `v` is `v + shift`, if that lies from the target up to `end`. */
  readonly shift: Float64Array;
  readonly end: Int32Array;
  /** The tables, one after another. A slot holds a node or NONE. */
  readonly slots: number[] = [];
  private size = 0;

  private constructor(private readonly nodes: Nodes) {
    this.start = new Int32Array(nodes.size + 1);
    this.kind = new Uint8Array(nodes.inputs);
    this.target = new Int32Array(nodes.inputs);
    this.weight = new Float64Array(nodes.inputs);
    this.shift = new Float64Array(nodes.inputs);
    this.end = new Int32Array(nodes.inputs);
  }

  static *of(nodes: Nodes): Steps<Links> {
    const links = new Links(nodes);
    // The uses of each node are chained through the places of the inputs.
    const lastUse = new Int32Array(nodes.size).fill(NONE);
    const earlierUse = new Int32Array(nodes.inputs);
    const user = new Int32Array(nodes.inputs);
    const tableOf = new Map<number, [start: number, end: number]>();
    for (let node = 0, place = 0; node < nodes.size; node++) {
      if (node % NODES_PER_STEP === 0) yield;
      const isCount = nodes.op[node] === Op.Count || nodes.op[node] === Op.Holder;
      if (isCount && place < nodes.endInput[node]) tableOf.set(node, links.addCounts(node));
      for (; place < nodes.endInput[node]; place++) {
        user[place] = node;
        earlierUse[place] = lastUse[nodes.input[place]];
        lastUse[nodes.input[place]] = place;
      }
    }
    const pointTests: number[] = [];
    for (let node = 0; node < nodes.size; node++) {
      if (node % NODES_PER_STEP === 0) yield;
      for (let place = lastUse[node]; place !== NONE; place = earlierUse[place]) {
        const target = user[place];
        const op = nodes.op[target];
        if (op === Op.Sum) links.add(Link.Add, target, nodes.weight[place]);
        else if (op === Op.Formula) links.add(Link.Wake, target, 0);
        else if (op !== Op.Test)
          links.addTally(tableOf.get(target) ?? [0, 0], nodes.key[target] - nodes.shift[place], nodes.weight[place]);
        else if (nodes.key[target] === nodes.lastKey[target]) pointTests.push(target);
        else links.add(Link.Test, target, 0);
      }
      if (pointTests.length > 0) links.addPointTests(pointTests.splice(0));
      links.start[node + 1] = links.size;
    }
    return links;
  }

  private add(kind: Link, target: number, weight: number): void {
    this.kind[this.size] = kind;
    this.target[this.size] = target;
    this.weight[this.size++] = weight;
  }

  private addTally([start, end]: readonly [number, number], firstValue: number, weight: number): void {
    this.shift[this.size] = start - firstValue;
    this.end[this.size] = end;
    this.add(Link.Tally, start, weight);
  }

  private addCounts(first: number): [start: number, end: number] {
    const { size, op, firstInput } = this.nodes;
    const start = this.slots.length;
    for (let node = first; node < size && op[node] === op[first] && firstInput[node] === firstInput[first]; node++)
      this.slots.push(node);
    return [start, this.slots.length];
  }

  /** A test for one value is a count of one input, so a change need visit only two of many. */
  private addPointTests(tests: readonly number[]): void {
    const { slots } = this;
    const { key } = this.nodes;
    const least = tests.reduce((min, test) => Math.min(min, key[test]), Infinity);
    const span = tests.reduce((max, test) => Math.max(max, key[test]), least) - least + 1;
    const isTabled = tests.length >= MIN_SWITCH && span <= SLOTS_PER_TEST * tests.length;
    const start = slots.length;
    if (isTabled) {
      while (slots.length < start + span) slots.push(NONE);
      this.addTally([start, start + span], least, 1);
    }
    for (const test of tests) {
      if (isTabled && slots[start + key[test] - least] === NONE) slots[start + key[test] - least] = test;
      else this.add(Link.Test, test, 0);
    }
  }
}
