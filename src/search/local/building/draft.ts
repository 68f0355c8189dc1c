import { type Domain, maxOf, minOf } from "../../../model/domain.js";
import { type Formula, Nodes, Op } from "../nodes.js";

/** The quantity `scale * node + offset`. A constant has a scale of zero. */
export interface Term {
  readonly node: number;
  readonly scale: number;
  readonly offset: number;
}

/** The model has something that local search cannot follow. */
export class Unsuitable extends Error {}

/** Sums of values this small are exact, so they do not drift as they are updated. */
const MAX_MAGNITUDE = 2 ** 50;
const MAX_COUNTS = 1 << 20;

export function constant(offset: number): Term {
  return { node: 0, scale: 0, offset };
}

export function affine({ node, scale, offset }: Term, factor: number, shift: number): Term {
  return { node, scale: scale * factor, offset: offset * factor + shift };
}

export function not(truth: Term): Term {
  return affine(truth, -1, 1);
}

export function termOf(node: number): Term {
  return { node, scale: 1, offset: 0 };
}

/** Adds nodes to a network, each with the value that its inputs give it. */
export class Draft {
  readonly nodes = new Nodes();

  constructor() {
    // The node of the constants.
    this.nodes.add(Op.Sum, 0, 0, 0, 0);
  }

  valueOf({ node, scale, offset }: Term): number {
    return scale * this.nodes.value[node] + offset;
  }

  min({ node, scale, offset }: Term): number {
    return scale * (scale > 0 ? this.nodes.min : this.nodes.max)[node] + offset;
  }

  max({ node, scale, offset }: Term): number {
    return scale * (scale > 0 ? this.nodes.max : this.nodes.min)[node] + offset;
  }

  /** The least and the greatest value of any of the terms. */
  hull(terms: readonly Term[]): [min: number, max: number] {
    return [
      terms.reduce((min, term) => Math.min(min, this.min(term)), Infinity),
      terms.reduce((max, term) => Math.max(max, this.max(term)), -Infinity),
    ];
  }

  /** A structure may give it values outside the domain, from `min` to `max`. */
  decision(domain: Domain, value: number, min = minOf(domain), max = maxOf(domain)): Term {
    const node = this.add(Op.Decision, value, min, max, this.nodes.inputs);
    this.nodes.domain[node] = domain;
    this.nodes.decisions.push(node);
    return termOf(node);
  }

  /** The weights are 1 unless they are given. */
  sum(terms: readonly Term[], weights?: readonly number[], offset = 0): Term {
    const open: Term[] = [];
    terms.forEach((term, index) => {
      const weight = weights?.[index] ?? 1;
      offset += weight * term.offset;
      if (weight * term.scale !== 0) open.push({ node: term.node, scale: weight * term.scale, offset: 0 });
    });
    if (open.length === 0) return constant(offset);
    return affine(open.length === 1 ? open[0] : termOf(this.addSum(open, 0)), 1, offset);
  }

  difference(left: Term, right: Term): Term {
    return this.sum([left, right], [1, -1]);
  }

  /** A node that has the term's value. */
  nodeOf(term: Term): number {
    if (term.scale === 1 && term.offset === 0) return term.node;
    return this.addSum(term.scale === 0 ? [] : [{ ...term, offset: 0 }], term.offset);
  }

  /** 1 if the term lies in `low .. high`, and otherwise 0. */
  test(term: Term, low: number, high: number): Term {
    const { nodes } = this;
    const { node: input } = term;
    if (term.scale === 0) return constant(Number(low <= term.offset && term.offset <= high));
    const [from, to] = rangeOfNode(term, low, high);
    const [min, max] = [nodes.min[input], nodes.max[input]];
    if (from > to || from > max || to < min) return constant(0);
    if (from <= min && max <= to) return constant(1);
    if (max === min + 1) return from > min ? affine(termOf(input), 1, -min) : affine(termOf(input), -1, max);
    nodes.addInput(input, 1, 0);
    const node = this.add(
      Op.Test,
      Number(from <= nodes.value[input] && nodes.value[input] <= to),
      0,
      1,
      nodes.inputs - 1,
    );
    nodes.key[node] = Math.max(from, min);
    nodes.lastKey[node] = Math.min(to, max);
    return termOf(node);
  }

  /** Has the term be violated outside `low .. high`. */
  demand(term: Term, low: number, high: number): void {
    if (low <= this.min(term) && this.max(term) <= high) return;
    const { nodes } = this;
    const own = term.scale === 0 ? termOf(this.nodeOf(term)) : term;
    const [from, to] = rangeOfNode(own, low, high);
    nodes.low[own.node] = Math.max(nodes.low[own.node], from);
    nodes.high[own.node] = Math.min(nodes.high[own.node], to);
  }

  /** For each value from `first` to `last`, the weight of the terms that take it. */
  counts(terms: readonly Term[], first: number, last: number, weights?: readonly number[]): Term[] {
    const signs = terms.map((_, index) => weights?.[index] ?? 1);
    const min = signs.reduce((total, weight) => total + Math.min(weight, 0), 0);
    const max = signs.reduce((total, weight) => total + Math.max(weight, 0), 0);
    return this.tally(Op.Count, terms, signs, [first, last], [min, max]);
  }

  /** For each value from `first` to `last`, which of the terms takes it, counting from 1; or 0. They must always differ. */
  holders(terms: readonly Term[], first: number, last: number): Term[] {
    const places = terms.map((_, index) => index + 1);
    return this.tally(Op.Holder, terms, places, [first, last], [0, terms.length]);
  }

  formula(formula: Formula, min: number, max: number): Term {
    const { nodes } = this;
    const firstInput = nodes.inputs;
    for (const input of formula.inputs) nodes.addInput(input, 1, 0);
    const node = this.add(Op.Formula, formula.evaluate(nodes.value), min, max, firstInput);
    nodes.formula[node] = formula;
    return termOf(node);
  }

  private add(op: Op, value: number, min: number, max: number, firstInput: number): number {
    if (!(Math.max(-min, max) <= MAX_MAGNITUDE)) throw new Unsuitable();
    return this.nodes.add(op, value, min, max, firstInput);
  }

  private addSum(terms: readonly Term[], offset: number): number {
    const firstInput = this.nodes.inputs;
    let [value, min, max] = [offset, offset, offset];
    for (const term of terms) {
      this.nodes.addInput(term.node, term.scale, 0);
      value += this.valueOf(term);
      min += this.min(term);
      max += this.max(term);
    }
    return this.add(Op.Sum, value, min, max, firstInput);
  }

  private tally(op: Op, terms: readonly Term[], weights: readonly number[], keys: Domain, reach: Domain): Term[] {
    const { nodes } = this;
    const [first, last] = keys;
    if (last - first >= MAX_COUNTS) throw new Unsuitable();
    if (first > last) return [];
    const shifted = terms.map((term) => (term.scale === 1 || term.scale === 0 ? term : termOf(this.nodeOf(term))));
    const firstInput = nodes.inputs;
    const totals = Array<number>(last - first + 1).fill(0);
    shifted.forEach((term, index) => {
      nodes.addInput(term.node, weights[index], term.offset);
      const value = this.valueOf(term);
      if (value >= first && value <= last) totals[value - first] += weights[index];
    });
    return totals.map((total, place) => {
      const node = this.add(op, total, minOf(reach), maxOf(reach), firstInput);
      nodes.key[node] = first + place;
      return termOf(node);
    });
  }
}

/** The values of its node that put a term, which is no constant, in `low .. high`. */
export function rangeOfNode({ scale, offset }: Term, low: number, high: number): [from: number, to: number] {
  const [from, to] = scale > 0 ? [low, high] : [high, low];
  return [Math.ceil((from - offset) / scale), Math.floor((to - offset) / scale)];
}
