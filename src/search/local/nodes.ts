import { grown } from "../../engine/arrays.js";
import type { Domain } from "../../model/domain.js";
import type { Random } from "../random.js";

/** How a node gets its value. */
export const enum Op {
  /** The search sets it. */
  Decision,
  /** A constant plus the weighted inputs. */
  Sum,
  /** The weight of the inputs that, with their shifts, equal its key. */
  Count,
  /** A count whose inputs differ and weigh 1, 2, 3 and so on: it names the one that equals its key. */
  Holder,
  /** Whether its input lies between its key and its last key. */
  Test,
  Formula,
}

/** As the target of a wish: any value but the present one. */
export const ANY = NaN;

/** That a node should take a value, or at least move towards it. */
export class Wish {
  node = 0;
  target = ANY;

  set(node: number, target: number): void {
    this.node = node;
    this.target = target;
  }
}

/** A function of other nodes. It is total: they may stray from the domains of the variables that they stand for. */
export interface Formula {
  readonly inputs: readonly number[];
  /** The work of the last call. */
  readonly cost: number;
  evaluate(value: Float64Array): number;
  /** Turns a wish for this node into one for an input, which may help to grant it. */
  blame(wish: Wish, value: Float64Array, random: Random): void;
}

/** A set of decisions that only change together, so that a constraint on them always holds. */
export interface Structure {
  /** Gives a member the value, and others what they then need. Returns false, with no change, if there is no such move. */
  move(node: number, target: number, mover: Mover): boolean;
}

export interface Mover {
  readonly value: Float64Array;
  work: number;
  assign(node: number, value: number): void;
}

/** The nodes of a network, each numbered after its inputs. A node is violated by as much as it lies outside `low .. high`. */
export class Nodes {
  size = 0;
  op = new Uint8Array(0);
  value = new Float64Array(0);
  /** What the value can be at all. */
  min = new Float64Array(0);
  max = new Float64Array(0);
  low = new Float64Array(0);
  high = new Float64Array(0);
  key = new Float64Array(0);
  lastKey = new Float64Array(0);
  /** Its span in the lists of inputs. The counts of one tally are neighbours, with rising keys and the same span. */
  firstInput = new Int32Array(0);
  endInput = new Int32Array(0);
  readonly formula: (Formula | undefined)[] = [];
  /** Per decision: the values worth trying. */
  readonly domain: (Domain | undefined)[] = [];
  readonly structure: (Structure | undefined)[] = [];
  readonly decisions: number[] = [];

  inputs = 0;
  input = new Int32Array(0);
  weight = new Float64Array(0);
  shift = new Float64Array(0);

  /** Its inputs are those that were added since `firstInput`. */
  add(op: Op, value: number, min: number, max: number, firstInput: number): number {
    if (this.size === this.op.length) this.growNodes(2 * this.size + 64);
    const node = this.size++;
    this.op[node] = op;
    this.value[node] = value;
    this.min[node] = min;
    this.max[node] = max;
    this.firstInput[node] = firstInput;
    this.endInput[node] = this.inputs;
    this.formula.push(undefined);
    this.domain.push(undefined);
    this.structure.push(undefined);
    return node;
  }

  addInput(node: number, weight: number, shift: number): void {
    if (this.inputs === this.input.length) this.growInputs(2 * this.inputs + 64);
    this.input[this.inputs] = node;
    this.weight[this.inputs] = weight;
    this.shift[this.inputs++] = shift;
  }

  private growNodes(capacity: number): void {
    this.op = grown(this.op, capacity);
    this.value = grown(this.value, capacity);
    this.min = grown(this.min, capacity);
    this.max = grown(this.max, capacity);
    this.low = grown(this.low, capacity, -Infinity);
    this.high = grown(this.high, capacity, Infinity);
    this.key = grown(this.key, capacity);
    this.lastKey = grown(this.lastKey, capacity);
    this.firstInput = grown(this.firstInput, capacity);
    this.endInput = grown(this.endInput, capacity);
  }

  private growInputs(capacity: number): void {
    this.input = grown(this.input, capacity);
    this.weight = grown(this.weight, capacity);
    this.shift = grown(this.shift, capacity);
  }
}
