import { literal, Writer } from "./writer.js";

/** A call from `d` to `y`, which falls without end as `d` comes to the pole from the given side. */
const FALLS: [call: string, pole: number, side: number, at: (d: number) => number][] = [
  ["ln d y", 0, 1, Math.log],
  ["log2 d y", 0, 1, Math.log2],
  ["div -2.0 d y", 0, 1, (d) => -2 / d],
  ["div 0.5 d y", 0, -1, (d) => 0.5 / d],
  ["pow d -1.0 y", 0, -1, (d) => 1 / d],
  ["atanh d y", -1, 1, Math.atanh],
  ["tan d y", Math.PI / 2, 1, Math.tan],
  ["tan d y", -1.5 * Math.PI, 1, Math.tan],
];

/** Minimises a function of `slope * x + shift`, over a range of x that crosses a pole or stops short of it. */
export class PoleModel extends Writer {
  readonly free: string;
  readonly objective: string;
  readonly costAt: (x: number) => number;
  /** Undefined if the range crosses the pole. */
  readonly optimum: number | undefined;

  constructor(seed: number) {
    super(seed);
    const { random } = this;
    const [call, pole, side, at] = random.pick(FALLS);
    const [slope, shift] = [random.pick([1, -1, 0.3, -2.5, 40]), random.pick([0, 0, 1, -0.7, 12])];
    const gap = random.pick([-0.5, -0.01, 0.3, 0.01, 0.002]);
    const ends = [gap, random.pick([0.4, 1.3])].map((distance) => (pole + side * distance - shift) / slope);
    this.costAt = (x) => at(slope * x + shift);
    this.optimum = gap > 0 ? this.costAt(ends[0]) : undefined;
    this.free = this.declareFloat(Math.min(...ends), Math.max(...ends));
    const d = this.declareFloat();
    this.objective = this.declareFloat();
    this.post("float_lin_eq", [literal(-slope), "1.0"], [this.free, d], literal(shift));
    const [name, ...args] = call.split(" ");
    this.post(`float_${name}`, ...args.map((arg) => (arg === "d" ? d : arg === "y" ? this.objective : arg)));
    this.goal = `minimize ${this.objective}`;
  }
}
