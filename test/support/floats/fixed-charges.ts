import type { Highs } from "highs";
import { highsModelOf } from "../programmes.js";
import { combinations, literal, upTo, Writer } from "./writer.js";

/** A flow into the node `to`, from another or from outside. Each of its `lots`, if it has any, costs the charge and adds room. */
interface Arc {
  readonly name: string;
  readonly from: number;
  readonly to: number;
  readonly gain: number;
  readonly cost: number;
  readonly low: number;
  readonly high: number;
  readonly lots: number;
  readonly free: number;
  readonly room: number;
  readonly charge: number;
}

const HIGHS_OPTIMAL = 7;
const OUTSIDE = -1;
const MAX_CHARGED = 5;

/** A random network with fixed charges, written in each of the usual ways. Its relaxation is weak, so it gets cuts. */
export class FixedCharges extends Writer {
  readonly objective: string;
  readonly objectiveUnit: number;
  private readonly unit: number;
  private readonly arcs: Arc[] = [];
  private readonly demands: (readonly [least: number, most: number])[] = [];
  private readonly costTerms: [weight: number, name: string][] = [];
  private fixedCost = 0;

  constructor(seed: number) {
    super(seed);
    const { random } = this;
    this.unit = random.pick([1, 1, 1, 1e-6, 1e5, 0.07]);
    this.objectiveUnit = random.pick([1, -1, 1e-8, 1e4]);
    const nodes = upTo(0, this.between(1, 4));
    for (const node of nodes) this.addArc(OUTSIDE, node);
    for (const node of nodes.slice(1)) this.addArc(node - 1, node);
    for (let count = this.between(0, 3); count > 0; count--)
      this.addArc(random.pick([OUTSIDE, ...nodes]), random.pick(nodes));
    for (const node of nodes) this.addDemand(node);
    this.objective = this.declareFloat();
    const terms = this.costTerms.map(([weight, name]): [number, string] => [weight * this.objectiveUnit, name]);
    this.postSum("eq", [...terms, [-1, this.objective]], -this.fixedCost * this.objectiveUnit);
    this.goal = `${this.objectiveUnit > 0 ? "minimize" : "maximize"} ${this.objective}`;
  }

  /** The least cost, or Infinity if there is no solution. */
  optimum(highs: Highs) {
    const { arcs } = this;
    const columns = [...arcs.keys()];
    const rows = this.demands.map(([lower, upper], node) => ({ columns, weights: this.weightsAt(node), lower, upper }));
    const costs = arcs.map(({ cost }) => cost);
    const cases = combinations(arcs.map(({ lots }) => upTo(0, lots))).map((counts) => {
      const upper = arcs.map(({ high, lots, free, room }, arc) =>
        lots === 0 ? high : Math.min(high, free + room * counts[arc]),
      );
      const model = highsModelOf(highs, { costs, lower: arcs.map(({ low }) => low), upper, rows });
      const flows = model.run().modelStatus === HIGHS_OPTIMAL ? model.getSolution().colValue : undefined;
      model.dispose();
      return flows
        ? arcs.reduce((sum, { cost, charge }, arc) => sum + cost * flows[arc] + charge * counts[arc], 0)
        : Infinity;
    });
    return Math.min(...cases);
  }

  private weightsAt(node: number) {
    return this.arcs.map(({ from, to, gain }) => gain * Number(to === node) - Number(from === node));
  }

  private postSum(relation: string, terms: [weight: number, name: string][], constant: number) {
    const [weights, names] = [terms.map(([weight]) => literal(weight)), terms.map(([, name]) => name)];
    this.post(`float_lin_${relation}`, weights, names, literal(constant));
  }

  private addDemand(node: number) {
    const demand = this.between(-1, 20) / this.random.pick([1, 2, 3]);
    const isExact = this.random.chance(0.7);
    const terms = this.weightsAt(node).map((weight, arc): [number, string] => [-weight, this.arcs[arc].name]);
    this.postSum(isExact ? "eq" : "le", terms, -demand * this.unit);
    this.demands.push([demand, isExact ? demand : Infinity]);
  }

  private addArc(from: number, to: number) {
    const { random, unit } = this;
    const [low, high] = [random.pick([0, 0, 0, 0, -2]), random.pick([8, 15.5, 40, 1000])];
    const isCharged =
      this.arcs.filter(({ lots }) => lots > 0).length < MAX_CHARGED && random.chance(from < 0 ? 0.9 : 0.3);
    const style = random.pick(["open", "open", "closed", "positive", "lots"]);
    const arc = {
      name: this.declareFloat(low * unit, high * unit),
      from,
      to,
      gain: from === to ? 0.5 : random.pick([1, 1, 1, 0.9, 2]),
      cost: this.between(0, 12) / 4,
      low,
      high,
      lots: isCharged ? 1 + Number(style === "lots") : 0,
      free: random.pick([0, 0, 0, 1.5]),
      room: style === "positive" ? high : random.pick([high, 6, 12.5, 100]),
      charge: this.between(1, 40),
    };
    this.arcs.push(arc);
    this.costTerms.push([arc.cost / unit, arc.name]);
    if (isCharged) this.addCharge(arc, style);
  }

  private addCharge({ name, lots, free, room, charge }: Arc, style: string) {
    const [count, asFloat] = [this.declare(`0..${lots}`), this.declareFloat(0, lots)];
    const sign = style === "closed" ? -1 : 1;
    this.post("int2float", count, asFloat);
    this.costTerms.push([sign * charge, asFloat]);
    if (sign < 0) this.fixedCost += charge;
    if (style === "positive") {
      const isUsed = this.declare("bool");
      this.post("bool2int", isUsed, count);
      this.post("float_lt_reif", literal(free * this.unit), name, isUsed);
    } else {
      this.postSum(
        "le",
        [
          [1, name],
          [-sign * room * this.unit, asFloat],
        ],
        (sign < 0 ? free + room : free) * this.unit,
      );
    }
  }
}
