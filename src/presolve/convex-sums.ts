/**
 * Finds the sums of products that are convex or concave as a whole, such as a portfolio's variance, and
 * writes each as a sum of squares by Cholesky's method. Tangents enclose those exactly, with no range to split.
 */
import type { Constraint, RealFunction, RealLinear, VarId } from "../model/constraint.js";
import { type Domain, isSingleton } from "../model/domain.js";
import { realOf } from "../model/real-grid.js";
import { mapInSteps, type Steps } from "../model/steps.js";
import type { RealDependencies } from "./real-dependencies.js";

/** Weights by float. The key ONE has the constant. */
export type Affine = Map<VarId, number>;
export const ONE = -1;

/** `sum(weight * product) = sum(root * root) + rest`, up to rounding. */
export interface SumOfSquares {
  readonly products: ReadonlyMap<VarId, number>;
  readonly roots: readonly Affine[];
  readonly rest: Affine;
}

const MAX_FLOATS = 150;
const MAX_DEPTH = 3;
/** What is left of the matrix counts as zero below this share of its diagonal. */
const ROUNDING = 1e-13;

function addTo(sum: Affine, key: VarId, weight: number): void {
  sum.set(key, (sum.get(key) ?? 0) + weight);
}

/** Rows whose outer products add up to the matrix, or undefined if it is not positive semidefinite. Spoils the matrix. */
function factorise(matrix: number[][]): number[][] | undefined {
  const sizes = matrix.map((row, place) => Math.abs(row[place]));
  const shareOf = (place: number): number => (sizes[place] > 0 ? matrix[place][place] / sizes[place] : 0);
  const factors: number[][] = [];
  for (;;) {
    const pivot = sizes.reduce((best, _, place) => (shareOf(place) > shareOf(best) ? place : best), 0);
    if (!(shareOf(pivot) > ROUNDING)) break;
    const factor = matrix[pivot].map((entry) => entry / Math.sqrt(matrix[pivot][pivot]));
    matrix.forEach((row, i) => {
      for (let j = 0; j < row.length; j++) row[j] = i === pivot || j === pivot ? 0 : row[j] - factor[i] * factor[j];
    });
    factors.push(factor);
  }
  const isSpent = matrix.every((row, i) =>
    row.every((entry, j) => Math.abs(entry) <= ROUNDING * Math.sqrt(sizes[i] * sizes[j])),
  );
  return isSpent ? factors : undefined;
}

export class ConvexSums {
  private readonly equationOf = new Map<VarId, RealLinear>();
  private readonly factorsOf = new Map<VarId, readonly [VarId, VarId]>();

  constructor(
    private readonly dependencies: RealDependencies,
    private readonly domains: readonly Domain[],
  ) {
    for (const { constraint, defined } of [...dependencies.discreteFormulas, ...dependencies.continuousFormulas])
      if (constraint.kind === "realLinear") this.equationOf.set(defined, constraint);
    for (const constraint of dependencies.parts) if (constraint.kind === "realFunction") this.noteProduct(constraint);
  }

  *find(): Steps<SumOfSquares[]> {
    if (this.factorsOf.size < 2) return [];
    return (yield* mapInSteps(this.dependencies.parts, (constraint) => this.findIn(constraint) ?? [])).flat();
  }

  private noteProduct({ name, operands: [x, y], result }: RealFunction): void {
    if (name === "times") this.factorsOf.set(result, [x, y]);
    else if (name === "pow" && isSingleton(this.domains[y]) && realOf(this.domains[y][0]) === 2)
      this.factorsOf.set(result, [x, x]);
  }

  private findIn(constraint: Constraint): SumOfSquares | undefined {
    if (constraint.kind !== "realLinear") return undefined;
    const terms = constraint.variables.flatMap((product, term) => {
      const factors = this.factorsOf.get(product);
      return factors ? [{ product, weight: constraint.coefficients[term], factors }] : [];
    });
    if (terms.length < 2 || terms.every(({ factors }) => factors[0] === factors[1])) return undefined;
    const expanded = terms.map(({ factors }) => factors.map((factor) => this.expand(factor, 1, new Map(), 0)));
    const floats = [...new Set(expanded.flat().flatMap((affine) => [...affine.keys()]))].filter((key) => key !== ONE);
    if (floats.length === 0 || floats.length > MAX_FLOATS) return undefined;
    const placeOf = new Map(floats.map((float, place) => [float, place]));
    for (const sign of [1, -1]) {
      const matrix = floats.map(() => floats.map(() => 0));
      const rest: Affine = new Map();
      expanded.forEach(([left, right], term) => {
        for (const [x, a] of left) {
          for (const [y, b] of right) {
            const [i, j, weight] = [placeOf.get(x), placeOf.get(y), sign * terms[term].weight * a * b];
            if (i === undefined || j === undefined) addTo(rest, Math.max(x, y), weight);
            else
              for (const [row, column] of [
                [i, j],
                [j, i],
              ])
                matrix[row][column] += weight / 2;
          }
        }
      });
      const roots = factorise(matrix)?.map(
        (factor): Affine => new Map(floats.map((float, place) => [float, factor[place]])),
      );
      if (roots)
        return { products: new Map(terms.map(({ product, weight }) => [product, sign * weight])), roots, rest };
    }
    return undefined;
  }

  /** Adds a multiple of a float to a sum, spelling out the equations that define it. */
  private expand(variable: VarId, weight: number, sum: Affine, depth: number): Affine {
    const equation = depth < MAX_DEPTH ? this.equationOf.get(variable) : undefined;
    if (isSingleton(this.domains[variable])) {
      addTo(sum, ONE, weight * realOf(this.domains[variable][0]));
    } else if (equation === undefined || equation.variables.length > MAX_FLOATS ** (1 / (1 + depth))) {
      addTo(sum, variable, weight);
    } else {
      const factor = weight / equation.coefficients[equation.variables.indexOf(variable)];
      addTo(sum, ONE, factor * equation.constant);
      equation.variables.forEach((other, term) => {
        if (other !== variable) this.expand(other, -factor * equation.coefficients[term], sum, depth + 1);
      });
    }
    return sum;
  }
}
