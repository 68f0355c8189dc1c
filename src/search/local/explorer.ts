import type { VarId } from "../../model/constraint.js";
import { type Steps, stepThrough } from "../../model/steps.js";
import type { Random } from "../random.js";
import { Annealing } from "./annealing.js";
import type { Landscape } from "./building/build.js";
import type { Problem } from "./building/definitions.js";
import { constant, rangeOfNode } from "./building/draft.js";
import type { Network } from "./network.js";
import { Op } from "./nodes.js";
import type { Regime } from "./regime.js";
import { Squeeze } from "./squeeze.js";
import { Walker } from "./walker.js";

/** What the rest of the search knows, in terms of the model's roots. */
export interface Knowledge {
  problem(): Problem;
  /** Bounds that every solution still to be found keeps. */
  min(root: VarId): number;
  max(root: VarId): number;
  /** The largest objective, as the landscape has it, that would be an improvement. */
  ceiling(): number;
  /** The values of the roots in the best solution, once there is one. */
  incumbent(): Float64Array;
  hasSolution(): boolean;
}

const WORK_PER_STEP = 5000;
const WORK_PER_ROOT = 5;
/** The first round of a regime takes this much work for each node and input, and at least so many quanta. */
const LENGTH_PER_ITEM = 20;
const LEAST_QUANTA = 3;
const LENGTH_GROWTH = 1.7;

interface Course {
  readonly regime: Regime;
  length: number;
  /** The work since it last set a record. */
  idle: number;
}

/** Runs rounds of local search for ever, and keeps the best assignment in the network. */
export class Explorer {
  /** The objective of the kept assignment, if that has no violation. */
  record = Infinity;
  /** Until there is a record: how many nodes the kept assignment violates. */
  fewestViolations = Infinity;
  readonly network: Network;
  private readonly walker: Walker;
  /** The first is the one that looks for a first solution. */
  private readonly courses: Course[];
  /** The largest objective that this round would keep. */
  private ceiling = Infinity;
  /** The ranges of the nodes as the model has them. */
  private readonly low: Float64Array;
  private readonly high: Float64Array;

  constructor(
    readonly landscape: Landscape,
    private readonly knowledge: Knowledge,
    random: Random,
    quantum: number,
  ) {
    const { network, objective = constant(0) } = landscape;
    const { nodes } = (this.network = network);
    const walker = (this.walker = new Walker(network, objective, random));
    const length = Math.max(LEAST_QUANTA * quantum, LENGTH_PER_ITEM * (nodes.size + nodes.inputs));
    const squeeze = new Squeeze(network, walker, objective);
    const regimes = squeeze.isObjectiveFlat ? [squeeze] : [squeeze, new Annealing(network, walker, random)];
    this.courses = regimes.map((regime) => ({ regime, length, idle: 0 }));
    this.low = nodes.low.slice(0, nodes.size);
    this.high = nodes.high.slice(0, nodes.size);
  }

  /** Whether the kept assignment would be a first or a better solution. */
  get hasFind(): boolean {
    return this.record < Infinity && this.record <= this.knowledge.ceiling();
  }

  /** The walk goes on from here to find another. */
  discard(): void {
    this.record = this.fewestViolations = Infinity;
  }

  /** The work of each step is added to the network's. */
  *explore(): Steps<never> {
    for (;;) {
      const isImproving = this.knowledge.hasSolution();
      const course = isImproving ? this.courses.reduce((a, b) => (b.idle <= a.idle ? b : a)) : this.courses[0];
      yield* this.adoptBounds(course.regime.isBounded);
      if (isImproving && !this.hasFind) yield* this.adoptIncumbent();
      yield* this.runRound(course, isImproving);
    }
  }

  private *runRound(course: Course, isImproving: boolean): Steps<void> {
    const { network, knowledge, record } = this;
    const { regime } = course;
    const start = network.work;
    this.walker.resetPrices();
    this.ceiling = Infinity;
    regime.begin(course.length);
    while (!regime.isOver && knowledge.hasSolution() === isImproving) {
      this.lowerCeiling(Math.min(knowledge.ceiling(), this.record - 1), regime);
      this.walk(regime);
      yield;
    }
    if (knowledge.hasSolution() !== isImproving) return;
    course.idle = this.record < record ? 0 : course.idle + network.work - start;
    course.length *= LENGTH_GROWTH;
  }

  private lowerCeiling(ceiling: number, regime: Regime): void {
    if (ceiling < this.ceiling) regime.aimAt?.((this.ceiling = ceiling));
  }

  private walk(regime: Regime): void {
    const { network, walker } = this;
    const { violated } = network;
    for (const end = network.work + WORK_PER_STEP; network.work < end && !regime.isOver;) {
      regime.step();
      if (violated.size === 0 && walker.objective <= this.ceiling) {
        this.record = walker.objective;
        network.keep();
        regime.noteRecord();
        this.lowerCeiling(this.record - 1, regime);
      } else if (this.record === Infinity && violated.size < this.fewestViolations) {
        this.fewestViolations = violated.size;
        network.keep();
      }
    }
  }

  private *adoptBounds(isBounded: boolean): Steps<void> {
    const { network, knowledge, low, high } = this;
    const { nodes } = network;
    const { terms, completed } = this.landscape;
    for (let node = 0; node < nodes.size; node++) network.setRange(node, low[node], high[node]);
    network.work += (nodes.size + terms.length) >> 1;
    yield* stepThrough(terms, (term, root) => {
      if (term === undefined || term.scale === 0 || completed.has(root)) return;
      if (!isBounded && nodes.op[term.node] !== Op.Decision) return;
      network.narrow(term.node, ...rangeOfNode(term, knowledge.min(root), knowledge.max(root)));
      network.work += WORK_PER_ROOT;
    });
  }

  private *adoptIncumbent(): Steps<void> {
    const { network } = this;
    const { decisions, min, max } = network.nodes;
    const values = this.knowledge.incumbent();
    network.work += values.length;
    yield* stepThrough(this.landscape.sources, (source, place) => {
      const node = decisions[place];
      const value = typeof source === "number" ? values[source] : source((root) => values[root]);
      network.assign(node, Math.min(Math.max(value, min[node]), max[node]));
      network.settle();
      network.commit();
    });
  }
}
