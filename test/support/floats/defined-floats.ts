import { Fraction } from "./fraction.js";
import { combinations, literal, upTo, Writer } from "./writer.js";

/** A variable, and its exact value for each assignment of the first integers. */
interface Quantity {
  readonly name: string;
  readonly values: readonly Fraction[];
}

const FRACTIONS = [[1], [2], [3], [60], [1, 2], [1, 3], [1, 10], [3, 10], [7, 10], [1, 60], [5, 7], [107, 100]];
const SCALES = [[1], [1], [1], [1], [1, 1e6], [1, 1e9], [1e6]];
const HALF = new Fraction(1, 2);
/** Floats have twelve digits, so no model is drawn in which a sum cancels, or a choice hangs, on fewer than these. */
const CLEAR = 1e-4;

const RELATIONS = {
  le: (sign: number) => sign <= 0,
  lt: (sign: number) => sign < 0,
  eq: (sign: number) => sign === 0,
  ne: (sign: number) => sign !== 0,
};
const ROUNDINGS = {
  floor: (x: Fraction) => x.floor,
  ceil: (x: Fraction) => 0 - x.negated.floor,
  round: (x: Fraction) => (x.sign < 0 ? 0 - x.negated.plus(HALF).floor : x.plus(HALF).floor),
};

/** Whether the terms add up to zero exactly, or to something that rounding cannot hide. */
function isClear(terms: readonly Fraction[]) {
  const sum = terms.reduce((a, b) => a.plus(b));
  return sum.sign === 0 || terms.every(({ value }) => Math.abs(sum.value) > CLEAR * Math.abs(value));
}

/** A random model in which a few integers define all the floats, with its solutions worked out in fractions. */
export class DefinedFloats extends Writer {
  readonly quantities: Quantity[] = [];
  readonly integers: readonly string[];
  /** The assignments of the integers, and whether each is a solution. */
  readonly cases: readonly (readonly number[])[];
  readonly isSolution: boolean[];
  readonly objective: (Quantity & { sign: number }) | undefined;
  private readonly floats: Quantity[] = [];
  private readonly booleans: Quantity[] = [];
  private readonly scale: Fraction;
  /**
   * The floats that rest on implied equations. Those are not computed but solved for, to within
   * the tolerance, and only linear constraints can tell that error from a true difference.
   */
  readonly loose = new Set<string>();
  private usesLoose = false;

  constructor(seed: number) {
    super(seed);
    const { random } = this;
    const ranges = upTo(1, this.between(1, 3)).map((place) => upTo(place === 1 ? 1 : this.between(-3, 0), 3));
    this.cases = combinations(ranges);
    this.isSolution = this.cases.map(() => true);
    this.scale = this.fractionFrom(SCALES);
    this.integers = ranges.map((range) => this.declare(`${range[0]}..3`));
    this.integers.forEach((name, place) => {
      this.quantities.push({ name, values: this.cases.map((values) => new Fraction(values[place])) });
      this.convert(this.quantities[this.quantities.length - 1]);
    });
    const steps = [this.sum, this.sum, this.product, this.quotient, this.extremum, this.absolute, this.element];
    steps.push(this.choice, this.rounding, this.comparison, this.comparison);
    for (let count = this.between(2, 8); count > 0; count--) {
      this.usesLoose = false;
      random.pick(steps).call(this);
    }
    if (random.chance(0.6)) return;
    this.objective = {
      ...random.pick(this.quantities.filter((quantity) => !this.booleans.includes(quantity))),
      sign: random.pick([1, -1]),
    };
    this.goal = `${this.objective.sign > 0 ? "minimize" : "maximize"} ${this.objective.name}`;
  }

  /** How far a float may be from its exact value. One that is solved for may miss zero by the rounding of its other values. */
  toleranceOf({ name, values }: Quantity, place: number) {
    const largest = this.loose.has(name) ? Math.max(...values.map(({ value }) => Math.abs(value))) : 0;
    return 1e-7 * Math.abs(values[place].value) + 1e-10 * largest;
  }

  private fractionFrom(list: number[][]) {
    const [top, bottom] = this.random.pick(list);
    return new Fraction(top, bottom);
  }

  private coefficient() {
    const size = this.fractionFrom(FRACTIONS);
    return this.random.chance(0.4) ? size.negated : size;
  }

  private anyFloat() {
    const float = this.random.pick(this.floats.slice(this.random.chance(0.5) ? -2 : 0));
    this.usesLoose ||= this.loose.has(float.name);
    return float;
  }

  /** Declares a float with no bounds, or with the tightest, rounded as the compiler rounds them. */
  private define(valueAt: (place: number) => Fraction) {
    const values = this.cases.map((_, place) => valueAt(place));
    const numbers = values.map(({ value }) => value);
    const name = this.random.chance(0.5)
      ? this.declareFloat()
      : this.declareFloat(Math.min(...numbers), Math.max(...numbers));
    if (this.usesLoose) this.loose.add(name);
    this.floats.push({ name, values });
    this.quantities.push({ name, values });
    return name;
  }

  private convert({ name, values }: Quantity) {
    this.post(
      "int2float",
      name,
      this.define((place) => values[place]),
    );
  }

  /** A weighted sum and a constant, if they nowhere nearly cancel. The constant is often one of the sum's values. */
  private weighted(scale: Fraction) {
    const operands = upTo(1, this.between(1, 3)).map(() => this.anyFloat());
    const weights = operands.map(() => this.coefficient().times(scale));
    const terms = this.cases.map((_, place) => operands.map(({ values }, term) => values[place].times(weights[term])));
    const attained = this.random.pick(terms).reduce((a, b) => a.plus(b));
    const constant = this.random.pick([attained, attained, new Fraction(0), this.coefficient().times(scale)]);
    if (!terms.every((list) => isClear([...list, constant.negated]))) return undefined;
    if (this.usesLoose && terms.flat().some(({ value }) => Math.abs(value) > 1e6)) return undefined;
    return {
      names: operands.map(({ name }) => name),
      weights: weights.map(({ value }) => literal(value)),
      constant: literal(constant.value),
      excess: terms.map((list) => list.reduce((a, b) => a.plus(b)).minus(constant)),
    };
  }

  private sum() {
    const sum = this.weighted(this.random.chance(0.5) ? this.scale : new Fraction(1));
    if (sum === undefined) return;
    const result = this.define((place) => sum.excess[place]);
    this.post("float_lin_eq", [...sum.weights, "-1.0"], [...sum.names, result], sum.constant);
  }

  private product() {
    const [x, y] = [this.anyFloat(), this.anyFloat()];
    if (this.usesLoose) return;
    this.post(
      "float_times",
      x.name,
      y.name,
      this.define((place) => x.values[place].times(y.values[place])),
    );
  }

  private quotient() {
    const [x, y] = [this.anyFloat(), this.anyFloat()];
    if (this.usesLoose) return;
    y.values.forEach(({ sign }, place) => (this.isSolution[place] &&= sign !== 0));
    const result = this.define((at) => (y.values[at].sign === 0 ? y.values[at] : x.values[at].over(y.values[at])));
    this.post("float_div", x.name, y.name, result);
  }

  private extremum() {
    const [x, y, sign] = [this.anyFloat(), this.anyFloat(), this.random.pick([1, -1])];
    const result = this.define((place) => (x.values[place].minus(y.values[place]).sign === sign ? x : y).values[place]);
    this.post(sign > 0 ? "float_max" : "float_min", x.name, y.name, result);
  }

  private absolute() {
    const { name, values } = this.anyFloat();
    this.post(
      "float_abs",
      name,
      this.define((place) => (values[place].sign < 0 ? values[place].negated : values[place])),
    );
  }

  private element() {
    if (this.random.chance(0.5)) {
      const entries = upTo(1, 3).map(() => this.anyFloat());
      const result = this.define((place) => entries[this.cases[place][0] - 1].values[place]);
      this.post(
        "array_var_float_element",
        this.integers[0],
        entries.map(({ name }) => name),
        result,
      );
      return;
    }
    const entries = upTo(1, 3).map(() => this.coefficient().times(this.random.pick([this.scale, new Fraction(0)])));
    const result = this.define((place) => entries[this.cases[place][0] - 1]);
    this.post(
      "array_float_element",
      this.integers[0],
      entries.map(({ value }) => literal(value)),
      result,
    );
  }

  /** An if-then-else, as two implications. */
  private choice() {
    if (this.booleans.length === 0) return;
    const [condition, x, y] = [this.random.pick(this.booleans), this.anyFloat(), this.anyFloat()];
    if (!x.values.every((value, place) => isClear([value, y.values[place].negated]))) return;
    const result = this.define((place) => (condition.values[place].sign > 0 ? x : y).values[place]);
    this.loose.add(result);
    const [isX, isY] = [this.declare("bool"), this.declare("bool")];
    this.post("float_eq_reif", result, x.name, isX);
    this.post("float_eq_reif", result, y.name, isY);
    this.post("bool_clause", [isX], [condition.name]);
    this.post("bool_clause", [isY, condition.name], []);
  }

  private rounding() {
    const x = this.anyFloat();
    const [name, apply] = this.random.pick(Object.entries(ROUNDINGS));
    const nearestHalf = (value: Fraction) => new Fraction(ROUNDINGS.round(value.plus(value)), -2);
    if (!x.values.every((value) => Math.abs(value.value) < 1e9 && isClear([value, nearestHalf(value)]))) return;
    const values = x.values.map((value) => new Fraction(apply(value)));
    const rounded = { name: this.declare("-2000000000..2000000000"), values };
    this.post(`float_${name}`, x.name, rounded.name);
    this.quantities.push(rounded);
    this.convert(rounded);
  }

  private comparison() {
    const sum = this.weighted(new Fraction(1));
    if (sum === undefined) return;
    const [name, test] = this.random.pick(Object.entries(RELATIONS));
    const truths = sum.excess.map(({ sign }) => test(sign));
    if (this.random.chance(0.3)) {
      this.post(`float_lin_${name}`, sum.weights, sum.names, sum.constant);
      truths.forEach((truth, place) => (this.isSolution[place] &&= truth));
      return;
    }
    const truth = { name: this.declare("bool"), values: truths.map((holds) => new Fraction(Number(holds))) };
    this.post(`float_lin_${name}_reif`, sum.weights, sum.names, sum.constant, truth.name);
    this.booleans.push(truth);
    this.quantities.push(truth);
  }
}
