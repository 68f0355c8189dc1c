import type { Constraint, VarId } from "../../model/constraint.js";
import { contains } from "../../model/domain.js";
import { clause, compare, conjunction } from "../../model/shorthand.js";
import type { Reduction } from "../reduction.js";
import type { Substitution } from "../substitution.js";
import type { Ceiling } from "./ceilings.js";
import type { ExclusivePairs } from "./exclusive-pairs.js";
import { mirror, type Move } from "./moves.js";
import type { VariableOrder } from "./variable-order.js";

/** Later places are seldom reached with all the earlier ones tied, so a comparison stops after so many. */
const MAX_PLACES = 50;
/** The first use of a late value comes late. */
const MAX_PRECEDENCE_PLACES = 250;

function takeWhile<T>(items: readonly T[], most: number, test: (item: T) => boolean): T[] {
  const first = items.slice(0, most);
  const failure = first.findIndex((item) => !test(item));
  return failure < 0 ? first : first.slice(0, failure);
}

/**
 * Breaks symmetries by asking that a solution come no later than its mirror image (Crawford, Ginsberg, Luks and Roy,
 * 1996). All use one order, and each repair moves a solution forward in it, so they agree. Any start of a comparison will do.
 */
export class Leaders {
  private readonly decisions: ReadonlySet<VarId>;
  private readonly ceilingsOver = new Map<VarId, Ceiling[]>();

  /** A root whose values are numbers is its own frame. */
  constructor(
    private readonly substitution: Substitution,
    private readonly order: VariableOrder,
    private readonly frameOf: (root: VarId) => VarId,
    private readonly exclusive: ExclusivePairs,
    ceilings: readonly Ceiling[],
  ) {
    this.decisions = new Set(order.roots.slice(0, order.decisions));
    for (const ceiling of ceilings) {
      for (const root of this.rootsUnder(ceiling))
        this.ceilingsOver.set(root, [...(this.ceilingsOver.get(root) ?? []), ceiling]);
    }
  }

  reductionFor(moves: readonly Move[]): Reduction | undefined {
    const compared = moves.filter(({ root, isEcho }) => !isEcho && this.decisions.has(root));
    if (compared.length === 0) return undefined;
    const renamed = moves.filter(({ renames }) => renames.size > 0);
    const ceilings = [...new Set(renamed.flatMap(({ root }) => this.ceilingsOver.get(root) ?? []))];
    const constraint =
      compared[0].renames.size > 0
        ? this.precedence(compared, ceilings, moves)
        : ceilings.length === 0 && this.comparison(compared);
    if (!constraint) return undefined;
    const repair = (values: Float64Array): void => {
      mirror(moves, this.frameOf, this.substitution, values);
      for (const ceiling of ceilings) if (ceiling.isTight) this.lower(ceiling, values);
    };
    return { constraint, repair };
  }

  /** For two values that swap: the one that the order prefers is used first (Law and Lee, 2004). */
  private precedence(
    compared: readonly Move[],
    ceilings: readonly Ceiling[],
    moves: readonly Move[],
  ): Constraint | false {
    const { highFirst } = this.order;
    const [first] = compared;
    const [low, high] = [...first.renames.keys()].sort((a, b) => a - b);
    const swaps = ({ root, source, renames }: Move): boolean =>
      root === source && renames.size === 2 && renames.get(low) === high && renames.get(high) === low;
    const isHighFirst = highFirst.has(first.root);
    const places = takeWhile(
      compared,
      MAX_PRECEDENCE_PLACES,
      (move) =>
        swaps(move) &&
        highFirst.has(move.root) === isHighFirst &&
        ceilings.every((ceiling) => this.ceilingsOver.get(move.root)?.includes(ceiling)),
    );
    if (places.length === 0) return false;
    // A repair starts from a solution that uses the high value under each ceiling, so none has to rise.
    const unlike = new Set(moves.filter((move) => !swaps(move)).map(({ root }) => root));
    if (!ceilings.every((ceiling) => !isHighFirst && this.mayFall(ceiling, low, high, unlike))) return false;
    const variables = places.map(({ root }) => this.frameOf(root));
    return { kind: "valuePrecedence", variables, order: isHighFirst ? [high, low] : [low, high] };
  }

  private mayFall(ceiling: Ceiling, low: number, high: number, unlike: ReadonlySet<VarId>): boolean {
    const { substitution } = this;
    const { top, isTight } = ceiling;
    if ([substitution.rootOf(top), ...this.rootsUnder(ceiling)].some((root) => unlike.has(root))) return false;
    const domain = substitution.rootDomainOf(top);
    const mayBe = (value: number): boolean => contains(domain, substitution.rootValueFor(top, value));
    return !isTight || (Math.abs(substitution.scaleOf(top)) === 1 && domain.length === 2 && mayBe(low) && mayBe(high));
  }

  private lower({ top, variables }: Ceiling, values: Float64Array): void {
    const { substitution } = this;
    const valueOf = (variable: VarId): number => substitution.valueIn(values, variable);
    const highest = variables.reduce((most, variable) => Math.max(most, valueOf(variable)), -Infinity);
    values[substitution.rootOf(top)] = substitution.rootValueFor(top, highest);
  }

  private rootsUnder({ variables }: Ceiling): Set<VarId> {
    return new Set(variables.map((variable) => this.substitution.rootOf(variable)));
  }

  private comparison(compared: readonly Move[]): Constraint {
    const pairs = takeWhile(compared, MAX_PLACES, ({ renames }) => renames.size === 0).map(({ root, source }) =>
      this.order.highFirst.has(root) ? [source, root] : [root, source],
    );
    const exclusive = takeWhile(pairs, MAX_PLACES, ([lesser, greater]) => this.exclusive.has(lesser, greater));
    const [left, right] = [0, 1].map((side) => pairs.map((pair) => this.frameOf(pair[side])));
    if (exclusive.length === pairs.length) return this.columns(exclusive);
    const whole: Constraint =
      pairs.length === 1 ? compare(left[0], "<=", right[0]) : { kind: "lexicographic", left, right, strict: false };
    return exclusive.length === 0 ? whole : conjunction([this.columns(exclusive), whole]);
  }

  /**
   * Where the two Booleans of each pair exclude each other, as in the columns of an assignment, the lesser needs an
   * earlier one of the greater (Kaibel and Pfetsch, 2008). That says what the comparison does, and propagates more.
   */
  private columns(pairs: readonly (readonly VarId[])[]): Constraint {
    const greater = pairs.map((pair) => pair[1]);
    return conjunction(pairs.map(([lesser], place) => clause([~lesser, ...greater.slice(0, place)])));
  }
}
