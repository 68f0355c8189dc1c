import { Random } from "../../../src/search/random.js";

/** A float as MiniZinc writes it, with 16 digits. */
export const literal = (value: number) => value.toExponential(15);

/** Writes a random FlatZinc model, item by item. */
export class Writer {
  readonly random: Random;
  goal = "satisfy";
  private readonly declarations: string[] = [];
  private readonly constraints: string[] = [];

  constructor(seed: number) {
    this.random = new Random(seed);
  }

  between(min: number, max: number) {
    return min + this.random.below(max - min + 1);
  }

  /** Returns the name of a new output variable. */
  declare(type: string) {
    const name = `v${this.declarations.length}`;
    this.declarations.push(`var ${type}: ${name} :: output_var;\n`);
    return name;
  }

  /** A float between these bounds, which may be infinite. */
  declareFloat(low = -Infinity, high = Infinity) {
    if (Number.isFinite(high - low)) return this.declare(`${literal(low)}..${literal(high)}`);
    const name = this.declare("float");
    if (low > -Infinity) this.post("float_le", literal(low), name);
    if (high < Infinity) this.post("float_le", name, literal(high));
    return name;
  }

  post(predicate: string, ...args: (string | string[])[]) {
    const texts = args.map((argument) => (Array.isArray(argument) ? `[${argument.join(", ")}]` : argument));
    this.constraints.splice(
      this.random.below(this.constraints.length + 1),
      0,
      `constraint ${predicate}(${texts.join(", ")});\n`,
    );
  }

  get text() {
    return `${this.declarations.join("")}${this.constraints.join("")}solve ${this.goal};\n`;
  }
}

/** Every way of taking one value from each list. */
export function combinations(lists: readonly (readonly number[])[]): number[][] {
  return lists.reduce<number[][]>(
    (heads, list) => heads.flatMap((head) => list.map((value) => [...head, value])),
    [[]],
  );
}

export const upTo = (min: number, max: number) => Array.from({ length: max - min + 1 }, (_, step) => min + step);
