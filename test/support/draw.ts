import { BOOLEAN, domainOf } from "../../src/model/domain.js";
import { Model } from "../../src/model/model.js";
import { linear } from "../../src/model/shorthand.js";
import { Random } from "../../src/search/random.js";

/** Draws the parts of a small random model: negative values, holes, constants, repeats and empty arrays. */
export class Draw {
  readonly model = new Model();
  random: Random;
  private readonly integers: number[] = [];
  private readonly booleans: number[] = [];
  private space = 1;

  /**
   * A `plain` draw never repeats a variable or makes a view. `origin` is added by `value` and `variable`,
   * to move a model towards the limits. Past `maxSpace` assignments, new variables are constants
   * or, with `sharesWhenFull`, repeats. `reuse` is the chance of a repeat before that.
   */
  constructor(
    seed: number,
    readonly settings: {
      plain?: boolean;
      origin?: number;
      maxSpace?: number;
      reuse?: number;
      sharesWhenFull?: boolean;
    } = {},
  ) {
    this.random = new Random(seed);
  }

  reseed(seed: number) {
    this.random = new Random(seed);
  }

  between(min: number, max: number) {
    return min + this.random.below(max - min + 1);
  }

  chance(probability: number) {
    return this.random.chance(probability);
  }

  pick<T>(items: readonly T[]) {
    return this.random.pick(items);
  }

  many<T>(min: number, max: number, draw: () => T) {
    return Array.from({ length: this.chance(0.5) ? max : this.between(min, max) }, draw);
  }

  value(min = -2, max = 3) {
    return (this.settings.origin ?? 0) + this.between(min, max);
  }

  set(min = -2, max = 3) {
    return domainOf(this.many(0, 4, () => this.value(min, max)));
  }

  /** A variable with values near the origin. */
  variable(min = -2, max = 3) {
    const origin = this.settings.origin ?? 0;
    return this.within(origin + min, origin + max);
  }

  variables(min: number, max: number) {
    return this.many(min, max, () => this.variable());
  }

  /** A variable with values in `min..max`, unless it is a repeat or a view. */
  within(min: number, max: number) {
    const { plain, reuse = 0.1 } = this.settings;
    if (!plain && this.integers.length > 0 && this.chance(reuse)) return this.pick(this.integers);
    if (!plain && this.booleans.length > 0 && this.chance(reuse / 3)) return this.pick(this.booleans);
    const density = this.pick([0.5, 0.8, 1, 1]);
    const values = Array.from({ length: max - min + 1 }, (_, step) => min + step).filter(() => this.chance(density));
    const constant = () => this.model.constant(this.between(min, Math.max(min, max)));
    if (values.length === 0 || this.chance(0.08)) return constant();
    if (!this.hasRoomFor(values.length))
      return this.settings.sharesWhenFull && this.integers.length > 0 ? this.pick(this.integers) : constant();
    const variable = this.model.addVariable(domainOf(values));
    if (!plain && this.integers.length > 0 && this.chance(this.settings.sharesWhenFull ? 0.03 : 0.1))
      this.makeView(variable, this.pick(this.integers));
    this.integers.push(variable);
    return variable;
  }

  boolean() {
    const { plain, reuse = 0.1 } = this.settings;
    if (!plain && this.booleans.length > 0 && this.chance(1.5 * reuse)) return this.pick(this.booleans);
    if (this.chance(0.1) || !this.hasRoomFor(2)) {
      return this.settings.sharesWhenFull && this.booleans.length > 0
        ? this.pick(this.booleans)
        : this.model.constant(this.between(0, 1));
    }
    this.booleans.push(this.model.addVariable(BOOLEAN));
    return this.booleans[this.booleans.length - 1];
  }

  literal() {
    return this.chance(0.5) ? this.boolean() : ~this.boolean();
  }

  private hasRoomFor(size: number) {
    if (this.space * size > (this.settings.maxSpace ?? 3000)) return false;
    this.space *= size;
    return true;
  }

  private makeView(variable: number, other: number) {
    const { domains, constraints } = this.model;
    const scale = this.pick([1, 1, -1, 2]);
    const offset = domains[variable][0] - scale * domains[other][0] + this.between(0, 2);
    if (Math.abs(offset) < 2 ** 52) constraints.push(linear([1, -scale], [variable, other], "=", offset));
  }
}
