import { NONE } from "../../engine/literal.js";
import type { Steps } from "../../model/steps.js";
import { type Nodes, Op } from "./nodes.js";

/** What a change of a node does to the target of one of its links. */
export const enum Link {
  /** The first number is the weight. */
  Add,
  /** The target is a table of counts: the weight leaves that of the old value for that of the new. The second number is the first slot's value. */
  Tally,
  /** The numbers are the ends of the range. */
  Test,
  Wake,
}

export const enum Field {
  /** The target times 4, plus the kind. */
  Head,
  First,
  Second,
  Width,
}

/** So many tests for single values are reached through a table, if it has no more than a few slots for each. */
const MIN_SWITCH = 3;
const SLOTS_PER_TEST = 16;
const NODES_PER_STEP = 256;

/** For each node, the links to those that depend on it. */
export class Links {
  /** Per node, and one more: where its links start. */
  readonly start: Int32Array;
  /** The links, `Field.Width` numbers each. One array keeps those of a node in a few lines of the cache. */
  readonly fields: Float64Array;
  /** The tables, one after another. Each is its length and then its slots, which hold a node or NONE. */
  readonly slots: number[] = [];
  private size = 0;

  private constructor(private readonly nodes: Nodes) {
    this.start = new Int32Array(nodes.size + 1);
    this.fields = new Float64Array(Field.Width * nodes.inputs);
  }

  static *of(nodes: Nodes): Steps<Links> {
    const links = new Links(nodes);
    // The uses of each node are chained through the places of the inputs.
    const lastUse = new Int32Array(nodes.size).fill(NONE);
    const earlierUse = new Int32Array(nodes.inputs);
    const user = new Int32Array(nodes.inputs);
    const tableOf = new Map<number, number>();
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
        else if (op === Op.Formula) links.add(Link.Wake, target);
        else if (op !== Op.Test)
          links.add(
            Link.Tally,
            tableOf.get(target) ?? NONE,
            nodes.weight[place],
            nodes.key[target] - nodes.shift[place],
          );
        else if (nodes.key[target] === nodes.lastKey[target]) pointTests.push(target);
        else links.addTest(target);
      }
      if (pointTests.length > 0) links.addPointTests(pointTests.splice(0));
      links.start[node + 1] = links.size;
    }
    return links;
  }

  private add(kind: Link, target: number, first = 0, second = 0): void {
    const { fields, size } = this;
    fields[size + Field.Head] = (target << 2) | kind;
    fields[size + Field.First] = first;
    fields[size + Field.Second] = second;
    this.size += Field.Width;
  }

  private addTest(test: number): void {
    this.add(Link.Test, test, this.nodes.key[test], this.nodes.lastKey[test]);
  }

  /** Returns where the table starts. */
  private addTable(length: number): number {
    const table = this.slots.push(length) - 1;
    for (let slot = 0; slot < length; slot++) this.slots.push(NONE);
    return table;
  }

  private addCounts(first: number): number {
    const { size, op, firstInput } = this.nodes;
    let end = first;
    while (end < size && op[end] === op[first] && firstInput[end] === firstInput[first]) end++;
    const table = this.addTable(end - first);
    for (let node = first; node < end; node++) this.slots[table + 1 + node - first] = node;
    return table;
  }

  /** A test for one value is a count of one input, so a change need visit only two of many. */
  private addPointTests(tests: readonly number[]): void {
    const { slots } = this;
    const { key } = this.nodes;
    const least = tests.reduce((min, test) => Math.min(min, key[test]), Infinity);
    const span = tests.reduce((max, test) => Math.max(max, key[test]), least) - least + 1;
    const isTabled = tests.length >= MIN_SWITCH && span <= SLOTS_PER_TEST * tests.length;
    const table = isTabled ? this.addTable(span) : NONE;
    if (isTabled) this.add(Link.Tally, table, 1, least);
    for (const test of tests) {
      const slot = table + 1 + key[test] - least;
      if (isTabled && slots[slot] === NONE) slots[slot] = test;
      else this.addTest(test);
    }
  }
}
