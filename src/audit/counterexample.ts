import type { Var } from "../engine/literal.js";
import type { VarId } from "../model/constraint.js";
import { holds } from "../model/definitions/holds.js";
import { type Domain, intersect, isBounded, maxOf, minOf, sizeOf, valueAt, without } from "../model/domain.js";
import type { View } from "../posting/variable-map.js";
import type { Random } from "../search/random.js";
import { type Fact, type Inference, nogoodOf } from "./inference.js";
import type { Posting, RecordingEngine } from "./postings.js";

/**
 * "refuted": the definition allows an assignment that the explanation rules out. "proved": it allows none.
 * "sampled": there were too many to try them all. "foreign": it rests on variables that the definition does not know.
 */
export type Verdict = "refuted" | "proved" | "sampled" | "foreign";

const MAX_EXHAUSTED = 500;
const SAMPLES = 40;

/** Looks for an assignment of one constraint's variables that its definition allows and an explanation does not. */
export class CounterexampleSearch {
  /** The number of values that the definition was given. */
  effort = 0;

  private readonly domains: Map<Var, Domain>;
  private readonly values = new Map<Var, number>();

  constructor(
    private readonly engine: RecordingEngine,
    private readonly posting: Posting,
    private readonly random: Random,
  ) {
    this.domains = new Map(posting.domains);
  }

  judge(inference: Inference): Verdict {
    const { store, guards, watchedBy } = this.engine;
    const guard = guards.items[inference.author];
    const isGuard = (x: Var): boolean => x >> 1 === guard >> 1 && guard === this.posting.guard;
    const facts = [...nogoodOf(inference), [guard, store.threshold[guard]] as const];
    const mentioned = [...facts.map(([x]) => x), ...(watchedBy.at(inference.author) ?? [])];
    this.effort += mentioned.length;
    if (!mentioned.every((x) => x >> 1 === 0 || isGuard(x) || this.isInScope(x))) return "foreign";
    for (const fact of [...this.rootFacts(inference.position), ...facts]) this.impose(fact);
    const domains = [...this.domains.values()];
    if (domains.some((domain) => domain.length === 0)) return "proved";
    if (!domains.every(isBounded)) return "foreign";
    const count = domains.reduce((product, domain) => product * sizeOf(domain), 1);
    if (count > MAX_EXHAUSTED) return this.trySamples() ? "refuted" : "sampled";
    return this.tryAll(count) ? "refuted" : "proved";
  }

  private isInScope(x: Var): boolean {
    const { values } = this.engine;
    return this.domains.has(x & ~1) || (values.isValueLiteral(x) && this.domains.has(values.variableOf(x)));
  }

  /** Explanations leave these out, and posting relies on them even before the root has a fixpoint. */
  private rootFacts(position: number): Fact[] {
    const { store, values } = this.engine;
    const variables = [...this.domains.keys()];
    for (const x of variables.filter((candidate) => values.isEnumerated(candidate))) {
      for (let slot = values.slotFrom(x, store.rootMin(x)); values.slotValue[slot] < Infinity; slot++) {
        variables.push(values.slotLiteral[slot]);
      }
    }
    this.effort += variables.length;
    const boundOf = (side: Var): number => (store.level === 0 ? store.minAt(side, position) : store.rootMin(side));
    return variables.flatMap((x) => [x, x ^ 1]).map((side) => [side, boundOf(side)]);
  }

  private impose([x, bound]: Fact): void {
    const { values, store } = this.engine;
    this.narrow(x & ~1, (domain) => intersect(domain, x & 1 ? [-Infinity, 0 - bound] : [bound, Infinity]));
    if (!values.isValueLiteral(x) || bound < store.threshold[x]) return;
    const [owner, value] = [values.variableOf(x), values.valueOf(x)];
    const narrowed = values.literalOf(owner, value) === x ? intersect : without;
    this.narrow(owner, (domain) => narrowed(domain, [value, value]));
  }

  private narrow(x: Var, narrowed: (domain: Domain) => Domain): void {
    const domain = this.domains.get(x);
    if (domain !== undefined) this.domains.set(x, narrowed(domain));
  }

  private tryAll(count: number): boolean {
    for (let number = 0; number < count; number++) {
      let digits = number;
      const isAllowed = this.allows((domain) => {
        const rank = digits % sizeOf(domain);
        digits = (digits - rank) / sizeOf(domain);
        return valueAt(domain, rank);
      });
      if (isAllowed) return true;
    }
    return false;
  }

  /** The two extremes of a sum decide an inequality. Then come random corners, and random points. */
  private trySamples(): boolean {
    const { random } = this;
    const slopes = this.slopes();
    const end = (domain: Domain, isHigh: boolean): number => (isHigh ? maxOf(domain) : minOf(domain));
    if ([1, -1].some((sign) => this.allows((domain, x) => end(domain, sign * (slopes.get(x) ?? 1) > 0)))) return true;
    for (let sample = 0; sample < SAMPLES; sample += 2) {
      if (this.allows((domain) => end(domain, random.chance(0.5)))) return true;
      if (this.allows((domain) => valueAt(domain, random.below(sizeOf(domain))))) return true;
    }
    return false;
  }

  private slopes(): Map<Var, number> {
    const { constraint } = this.posting;
    const slopes = new Map<Var, number>();
    if (constraint.kind !== "linear" && constraint.kind !== "realLinear") return slopes;
    constraint.variables.forEach((variable, term) => {
      const { x, scale } = this.viewOf(variable);
      slopes.set(x & ~1, (slopes.get(x & ~1) ?? 0) + constraint.coefficients[term] * (x & 1 ? -scale : scale));
    });
    return slopes;
  }

  private allows(choose: (domain: Domain, x: Var) => number): boolean {
    const { values } = this;
    for (const [x, domain] of this.domains) values.set(x, choose(domain, x));
    this.effort += values.size;
    return holds(this.posting.constraint, (variable) => {
      const { x, scale, offset } = this.viewOf(variable);
      return (x & 1 ? -scale : scale) * (values.get(x & ~1) ?? NaN) + offset;
    });
  }

  private viewOf(variable: VarId): View {
    return this.posting.views.get(variable) as View;
  }
}
