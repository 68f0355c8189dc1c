import type { Comparison, Constraint, VarId } from "../model/constraint.js";
import { type Domain, domainOf, maxOf, minOf, sizeOf, valuesOf } from "../model/domain.js";
import { realSum } from "../model/float-forms.js";
import { clause, conjunction, linear } from "../model/shorthand.js";
import { joined } from "./part.js";
import type { KTerm } from "./term.js";
import type { Translation } from "./translation.js";

/** A multiple of a variable with up to this many values keeps the gaps between them. */
const MAX_SCALED_VALUES = 1000;

/** The integers between two bounds. A bound that may have been rounded is left out. */
export function rangeWithin(min: number, max: number): Domain {
  return [Number.isSafeInteger(min) ? min + 0 : -Infinity, Number.isSafeInteger(max) ? max + 0 : Infinity];
}

function domainOfSum(weights: readonly number[], domains: readonly Domain[], constant: number): Domain {
  const exactly = (value: number): number => (Number.isSafeInteger(value) ? value : NaN);
  let [min, max] = [constant, constant];
  weights.forEach((weight, term) => {
    const [low, high] = weight === 0 ? [0, 0] : [minOf(domains[term]), maxOf(domains[term])];
    min = exactly(min + exactly(weight * (weight > 0 ? low : high)));
    max = exactly(max + exactly(weight * (weight > 0 ? high : low)));
  });
  const isListed = weights.length === 1 && !Number.isNaN(min + max) && sizeOf(domains[0]) <= MAX_SCALED_VALUES;
  return isListed ? domainOf(valuesOf(domains[0]).map((x) => weights[0] * x + constant + 0)) : rangeWithin(min, max);
}

/** A constant plus a weighted sum of atoms: terms that are not sums themselves. */
export class LinearForm {
  readonly coefficients = new Map<KTerm, number>();
  constant = 0;

  /** Unless it `isFloat`, its numbers must stay exact. `where` is for the message if they do not. */
  constructor(
    private readonly where: string,
    private readonly isFloat: boolean,
  ) {}

  addConstant(value: number, factor: number): void {
    this.constant = this.sum(this.constant, factor * value);
  }

  addAtom(atom: KTerm, factor: number): void {
    this.coefficients.set(atom, this.sum(this.coefficients.get(atom) ?? 0, factor));
  }

  addForm({ coefficients, constant }: LinearForm, factor: number): void {
    this.addConstant(constant, factor);
    for (const [atom, coefficient] of coefficients) this.addAtom(atom, factor * coefficient);
  }

  /** The constraint that compares this with zero. */
  comparedIn(translation: Translation, comparison: Comparison): Constraint {
    const [atoms, weights] = [[...this.coefficients.keys()], [...this.coefficients.values()]];
    const limit = 0 - this.constant;
    if (this.isFloat && !this.variesByIntegers()) return realSum(weights, translation.reals(atoms), comparison, limit);
    const variables = translation.integers(atoms);
    if (Number.isInteger(limit)) return linear(weights, variables, comparison, limit);
    if (comparison === "=" || comparison === "!=") return comparison === "=" ? clause([]) : conjunction([]);
    return linear(weights, variables, comparison[0] === "<" ? "<=" : ">", Math.floor(limit));
  }

  /** A variable that equals this. */
  defineIn(translation: Translation): VarId {
    const { model } = translation;
    const [atoms, weights] = [[...this.coefficients.keys()], [...this.coefficients.values()]];
    const limit = 0 - this.constant;
    const ids = this.isFloat ? translation.reals(atoms) : translation.integers(atoms);
    if (ids.length === 1 && weights[0] === 1 && limit === 0) return ids[0];
    if (this.isFloat) return translation.defineReal((sum) => realSum([...weights, -1], [...ids, sum], "=", limit));
    const domains = ids.map((id) => model.domains[id]);
    return translation.defineInteger(domainOfSum(weights, domains, this.constant), (sum) =>
      linear([...weights, -1], [...ids, sum], "=", limit),
    );
  }

  toString(): string {
    const addends: [atom: KTerm | undefined, weight: number][] = [...this.coefficients, [undefined, this.constant]];
    const text = joined(
      addends.filter(([, weight]) => weight !== 0),
      ([atom, weight]) => {
        const factor = atom && Math.abs(weight) === 1 ? [] : [Math.abs(weight)];
        return `${weight < 0 ? "-" : "+"} ${[...factor, ...(atom ? [atom.toString()] : [])].join("*")}`;
      },
      " ",
    );
    return text.replace(/^\+ /, "").replace(/^- /, "-") || "0";
  }

  /** Whether only the constant may be fractional, so that a comparison needs no floats. */
  private variesByIntegers(): boolean {
    if (Math.abs(this.constant) > Number.MAX_SAFE_INTEGER) return false;
    return [...this.coefficients].every(([atom, weight]) => !atom.isFloat && Number.isSafeInteger(weight));
  }

  private sum(a: number, b: number): number {
    const fits = this.isFloat ? Number.isFinite : Number.isSafeInteger;
    if (fits(b) && fits(a + b)) return a + b;
    const limit = this.isFloat ? Number.MAX_VALUE : Number.MAX_SAFE_INTEGER;
    throw new TypeError(`${this.where}: a coefficient must lie within ±${limit}, not ${fits(b) ? a + b : b}`);
  }
}
