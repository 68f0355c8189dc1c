import type { Highs } from "highs";
import { highsModelOf } from "../programmes.js";
import { combinations, literal, upTo, Writer } from "./writer.js";

/** `weights * columns <= limit`, or `<`, or `=`. With a `truth`, that Boolean says whether it holds. */
interface Comparison {
  readonly weights: readonly number[];
  readonly limit: number;
  readonly relation: "le" | "lt" | "eq";
  readonly truth?: string;
}

const HIGHS_OPTIMAL = 7;

/**
 * A random programme over floats and integers, with strict and reified rows. Its numbers are small, so
 * that HiGHS is a safe oracle, and it is written with its rows and floats in very different units.
 */
export class MixedProgramme extends Writer {
  readonly objective: string;
  /** What the written objective is for each unit of the cost. */
  readonly objectiveUnit: number;
  private readonly floats: number;
  private readonly lower: number[] = [];
  private readonly upper: number[] = [];
  private readonly units: number[] = [];
  private readonly names: string[] = [];
  private readonly comparisons: Comparison[] = [];
  private readonly costs: number[];
  private readonly spread: number;

  constructor(seed: number) {
    super(seed);
    const { random } = this;
    this.spread = random.pick([0, 0, 3, 9, 16]);
    this.floats = this.between(1, random.pick([3, 8]));
    for (let column = 0; column < this.floats; column++) this.addFloat();
    for (let count = this.between(0, 2); count > 0; count--) this.addInteger();
    const centre = this.lower.map((low, column) => Math.min(Math.max(this.between(-2, 4), low), this.upper[column]));
    for (let count = this.between(1, this.floats + 3); count > 0; count--) this.addComparison(centre);
    this.costs = this.weights();
    this.objectiveUnit = this.unit() * random.pick([1, -1]);
    this.objective = this.declareFloat();
    const weights = this.written(this.costs, this.objectiveUnit);
    this.post("float_lin_eq", [...weights, "-1.0"], [...this.names, this.objective], "0.0");
    this.goal = `${this.objectiveUnit > 0 ? "minimize" : "maximize"} ${this.objective}`;
  }

  /** The greatest lower bound of the cost: Infinity if there is no solution, and -Infinity if there is no bound. */
  infimum(highs: Highs) {
    const integers = this.lower.slice(this.floats).map((low, place) => upTo(low, this.upper[this.floats + place]));
    const sides = this.comparisons.map(({ truth, relation }) =>
      truth ? (relation === "eq" ? [0, 1, -1] : [0, 1]) : [0],
    );
    const cases = combinations(integers).flatMap((values) =>
      combinations(sides).map((broken) => this.infimumOfCase(highs, values, broken)),
    );
    return Math.min(...cases);
  }

  /** The cost of a solution, and the most by which it breaks a comparison, in the programme's own units. */
  judge(solution: Record<string, unknown>) {
    const point = this.names.map((name, column) => (solution[name] as number) / this.units[column]);
    const sumOf = (weights: readonly number[]) =>
      weights.reduce((sum, weight, column) => sum + weight * point[column], 0);
    const errors = this.comparisons.map(({ weights, limit, relation, truth }) => {
      const excess = sumOf(weights) - limit;
      const holds = truth === undefined || solution[truth] === true;
      if (relation === "eq") return holds ? Math.abs(excess) : Number(excess === 0);
      const isStrict = holds === (relation === "lt");
      return isStrict && excess === 0 ? 1 : holds ? excess : -excess;
    });
    return { cost: sumOf(this.costs), error: Math.max(0, ...errors) };
  }

  /** `broken` is 0 for a comparison that holds, and otherwise the side of the limit that its sum is on. */
  private infimumOfCase(highs: Highs, integers: readonly number[], broken: readonly number[]) {
    const columns = upTo(0, this.names.length);
    // One more column is the room that the strict rows have.
    const rows = this.comparisons.map(({ weights, limit, relation }, place) => {
      const sign = broken[place] === 0 ? 1 : -broken[place];
      const isStrict = (broken[place] === 0) === (relation === "lt");
      const lower = relation === "eq" && broken[place] === 0 ? limit : -Infinity;
      return {
        columns,
        weights: [...weights.map((weight) => sign * weight), Number(isStrict)],
        lower,
        upper: sign * limit,
      };
    });
    const minimum = (costs: number[], reach: number) => {
      const lower = [...this.lower.slice(0, this.floats).map((low) => Math.max(low, -reach)), ...integers, 0];
      const upper = [...this.upper.slice(0, this.floats).map((high) => Math.min(high, reach)), ...integers, 1];
      const model = highsModelOf(highs, { costs, lower, upper, rows });
      const values = model.run().modelStatus === HIGHS_OPTIMAL ? model.getSolution().colValue : undefined;
      model.dispose();
      return values && costs.reduce((sum, cost, column) => sum + cost * values[column], 0);
    };
    const room = -(minimum([...this.costs.map(() => 0), -1], Infinity) ?? 0);
    return room > 1e-9 ? (minimum([...this.costs, 0], Infinity) ?? -Infinity) : Infinity;
  }

  private unit() {
    return 10 ** this.between(-this.spread, this.spread);
  }

  private addFloat() {
    const [low, unit] = [this.random.pick([0, 0, 0, -3, 1, -Infinity]), this.unit()];
    const high = this.random.pick([2, 5, 10, 100, Infinity]);
    this.addColumn(this.declareFloat(low * unit, high * unit), low, high, unit);
  }

  private addInteger() {
    const low = this.between(-1, 0);
    const high = low + this.between(1, 2);
    const name = this.declareFloat();
    this.post("int2float", this.declare(`${low}..${high}`), name);
    this.addColumn(name, low, high, 1);
  }

  private addColumn(name: string, low: number, high: number, unit: number) {
    this.names.push(name);
    this.lower.push(low);
    this.upper.push(high);
    this.units.push(unit);
  }

  private weights() {
    const divisor = this.random.pick([1, 1, 10, 3]);
    return this.names.map(() => (this.random.chance(0.6) ? this.between(-5, 5) / divisor : 0));
  }

  private written(weights: readonly number[], unit: number) {
    return weights.map((weight, column) => literal((weight * unit) / this.units[column]));
  }

  /** Many rows pass through the centre, and some repeat an earlier one from the other side, which makes for ties. */
  private addComparison(centre: readonly number[]) {
    const { random, comparisons } = this;
    const isEcho = comparisons.length > 0 && random.chance(0.15);
    const weights = isEcho ? random.pick(comparisons).weights.map((weight) => -weight) : this.weights();
    const atCentre = weights.reduce((sum, weight, column) => sum + weight * centre[column], 0);
    const limit = Math.round(30 * atCentre) / 30 + random.pick([0, 0, 0, 1, 2.5, 7, -1]);
    const relation = random.pick(["le", "le", "le", "le", "lt", "eq"] as const);
    const isReified = comparisons.filter(({ truth }) => truth).length < 2 && random.chance(0.15);
    const truth = isReified ? this.declare("bool") : undefined;
    const unit = this.unit();
    const args = [this.written(weights, unit), this.names, literal(limit * unit)];
    this.post(`float_lin_${relation}${truth ? "_reif" : ""}`, ...args, ...(truth ? [truth] : []));
    comparisons.push({ weights, limit, relation, truth });
  }
}
