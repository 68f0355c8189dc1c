import { combinations, literal, upTo, Writer } from "./writer.js";

/** A float, and its value as a function of the free ones. */
interface Expression {
  readonly name: string;
  readonly at: (point: readonly number[]) => number;
}

const UNARY = ["sqrt", "exp", "ln", "log2", "log10", "abs", "sin", "cos", "tan", "asin", "acos", "atan"].concat([
  "sinh",
  "cosh",
  "tanh",
  "asinh",
  "acosh",
  "atanh",
]);
const SAMPLES = 900;
/** No expression is drawn that gets larger than this, as it would near a pole. */
const MAX_SIZE = 200;

/** A random nonlinear model of one or two floats and perhaps an integer. A grid of samples bounds its optimum. */
export class CurvedModel extends Writer {
  readonly objective: Expression;
  private readonly free: Expression[] = [];
  private readonly expressions: Expression[] = [];
  private readonly limits: [expression: Expression, most: number][] = [];
  private readonly samples: number[][];

  constructor(seed: number) {
    super(seed);
    const floats = this.between(1, 2);
    const steps = Math.round(SAMPLES ** (1 / floats));
    const axes = upTo(1, floats).map(() => {
      const low = this.random.pick([-3, -1, 0, 0.2, 1]);
      const width = this.random.pick([0.7, 2, 5]);
      this.addFree(this.declareFloat(low, low + width));
      return upTo(0, steps).map((step) => low + (width * step) / steps);
    });
    if (this.random.chance(0.25)) {
      axes.push([1, 2, 3]);
      this.post("int2float", this.declare("1..3"), this.addFree(this.declareFloat()));
    }
    this.samples = combinations(axes);
    const kinds = [this.sum, this.product, this.product, this.quotient, this.power, this.unary, this.unary];
    for (let count = this.between(1, 5); count > 0; count--) this.random.pick(kinds).call(this);
    for (let count = this.between(0, 2); count > 0; count--) this.limit();
    this.sum();
    this.objective = this.expressions[this.expressions.length - 1];
    this.goal = `minimize ${this.objective.name}`;
  }

  /** The least objective among the samples that are well within the limits. */
  get bestSample() {
    const inside = this.samples.filter((point) => this.limits.every(([{ at }, most]) => at(point) < most - 1e-9));
    return Math.min(...inside.map(this.objective.at));
  }

  /** The objective of a solution, from its free floats alone, and the most by which they break a limit. */
  judge(solution: Record<string, unknown>) {
    const point = this.free.map(({ name }) => solution[name] as number);
    return {
      cost: this.objective.at(point),
      error: Math.max(0, ...this.limits.map(([{ at }, most]) => at(point) - most)),
    };
  }

  private addFree(name: string) {
    const place = this.free.length;
    this.free.push({ name, at: (point) => point[place] });
    this.expressions.push(this.free[place]);
    return name;
  }

  private any() {
    return this.random.pick(this.expressions);
  }

  /** Adds an expression if it is defined and moderate on all the samples. */
  private define(at: Expression["at"], post: (name: string) => void) {
    if (!this.samples.every((point) => Math.abs(at(point)) < MAX_SIZE)) return;
    const name = this.random.chance(0.5) ? this.declareFloat() : this.declareFloat(-1000, 1000);
    this.expressions.push({ name, at });
    post(name);
  }

  /** Whether an expression stays on one side of a number, and well away from it. */
  private avoids({ at }: Expression, pole: number) {
    return [1, -1].some((sign) => this.samples.every((point) => sign * (at(point) - pole) > 0.1));
  }

  private sum() {
    const terms = [this.expressions[this.expressions.length - 1], this.any(), this.any()];
    const weights = terms.map(() => this.between(-6, 6) / 4);
    const constant = this.between(-2, 2) / 2;
    this.define(
      (point) => terms.reduce((sum, { at }, term) => sum + weights[term] * at(point), -constant),
      (name) =>
        this.post(
          "float_lin_eq",
          [...weights, -1].map(literal),
          [...terms.map((term) => term.name), name],
          literal(constant),
        ),
    );
  }

  private product() {
    const [x, y] = [this.any(), this.any()];
    this.define(
      (point) => x.at(point) * y.at(point),
      (name) => this.post("float_times", x.name, y.name, name),
    );
  }

  private quotient() {
    const [x, y] = [this.random.chance(0.3) ? { name: "2.0", at: () => 2 } : this.any(), this.any()];
    if (this.avoids(y, 0))
      this.define(
        (point) => x.at(point) / y.at(point),
        (name) => this.post("float_div", x.name, y.name, name),
      );
  }

  private power() {
    const [x, fixed] = [this.any(), this.random.pick([2, 2, 3, 4, 0.5, 1.5, -1, -2])];
    if (fixed > 0 && this.random.chance(0.2))
      this.define(
        (point) => fixed ** x.at(point),
        (name) => this.post("float_pow", literal(fixed), x.name, name),
      );
    else if (fixed > 0 || this.avoids(x, 0))
      this.define(
        (point) => x.at(point) ** fixed,
        (name) => this.post("float_pow", x.name, literal(fixed), name),
      );
  }

  private unary() {
    const [x, name] = [this.any(), this.random.pick(UNARY)];
    const apply = Math[(name === "ln" ? "log" : name) as "log"];
    if (name === "tan" && !this.samples.every((point) => Math.abs(x.at(point)) < 1.5)) return;
    if (name.startsWith("l") && !this.avoids(x, 0)) return;
    this.define(
      (point) => apply(x.at(point)),
      (result) => this.post(`float_${name}`, x.name, result),
    );
  }

  private limit() {
    const expression = this.any();
    const most = Math.round(20 * expression.at(this.random.pick(this.samples))) / 20 + 0.013;
    this.limits.push([expression, most]);
    this.post("float_le", expression.name, literal(most));
  }
}
