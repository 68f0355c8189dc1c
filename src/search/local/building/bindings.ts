import type { Literal, VarId } from "../../../model/constraint.js";
import * as Domains from "../../../model/domain.js";
import { variableOf } from "../../../model/shorthand.js";
import type { Random } from "../../random.js";
import { Membership } from "../formulas.js";
import { affine, constant, type Draft, not, type Term } from "./draft.js";

/** Each variable of a presolved model is `scale * root + offset`. */
export interface Views {
  readonly domains: readonly Domains.Domain[];
  rootOf(variable: VarId): VarId;
  scaleOf(variable: VarId): number;
  offsetOf(variable: VarId): number;
  fixedValueOf(variable: VarId): number | undefined;
}

/** The value of a decision in a solution, given those of the roots. */
export type Reading = (valueOfRoot: (root: VarId) => number) => number;

/** A decision stays this close to the value of its domain that is nearest to zero, which is where a wide one starts. */
const REACH = 2 ** 24;
const WIDE = 2 ** 16;

/** Gives each root of a model its term in a network. One that is needed before anything defines it becomes a decision. */
export class Bindings {
  readonly terms: (Term | undefined)[];
  /** For each decision, in order: the root that it is, or how to read it. */
  readonly sources: (VarId | Reading)[] = [];

  constructor(
    readonly views: Views,
    private readonly draft: Draft,
    private readonly random: Random,
  ) {
    this.terms = Array<Term | undefined>(views.domains.length).fill(undefined);
  }

  term(variable: VarId): Term {
    const { views } = this;
    const fixed = views.fixedValueOf(variable);
    if (fixed !== undefined) return constant(fixed);
    const root = views.rootOf(variable);
    const term = (this.terms[root] ??= this.decide(root));
    return root === variable ? term : affine(term, views.scaleOf(variable), views.offsetOf(variable));
  }

  truth(literal: Literal): Term {
    const term = this.term(variableOf(literal));
    return literal < 0 ? not(term) : term;
  }

  /** The variable must be fixed, or differ from its root by no more than a sign and an offset. */
  domainOf(variable: VarId): Domains.Domain {
    const { views } = this;
    const fixed = views.fixedValueOf(variable);
    if (fixed !== undefined) return [fixed, fixed];
    const scale = views.scaleOf(variable);
    return Domains.preimage(views.domains[views.rootOf(variable)], scale, -scale * views.offsetOf(variable));
  }

  isDefinable(variable: VarId): boolean {
    const { views } = this;
    const isOpen = this.terms[views.rootOf(variable)] === undefined && views.fixedValueOf(variable) === undefined;
    return isOpen && Math.abs(views.scaleOf(variable)) === 1;
  }

  /** Makes a definable variable be the term, which is violated outside its domain. It takes no value outside `reach`. */
  define(variable: VarId, term: Term, reach?: Domains.Domain): void {
    const { views } = this;
    const scale = views.scaleOf(variable);
    this.terms[views.rootOf(variable)] = affine(term, scale, -scale * views.offsetOf(variable));
    const domain = this.domainOf(variable);
    if (reach !== undefined && Domains.without(reach, domain).length === 0) return;
    const hull = [Domains.minOf(domain), Domains.maxOf(domain)];
    this.draft.demand(term, hull[0], hull[1]);
    if (domain.length > 2)
      this.draft.demand(this.membership(term, Domains.union(domain, Domains.complement(hull))), 1, 1);
  }

  /** A decision that is no root. */
  choice(domain: Domains.Domain, value: number, reading: Reading, hull = domain): Term {
    this.sources.push(reading);
    return this.draft.decision(domain, value, Domains.minOf(hull), Domains.maxOf(hull));
  }

  readingOf(variable: VarId): Reading {
    const { views } = this;
    return (valueOfRoot) =>
      views.fixedValueOf(variable) ??
      views.scaleOf(variable) * valueOfRoot(views.rootOf(variable)) + views.offsetOf(variable);
  }

  /** 1 if the term lies in the set, and otherwise 0. */
  membership(term: Term, set: Domains.Domain): Term {
    const { draft } = this;
    const reach = [draft.min(term), draft.max(term)];
    const inside = Domains.intersect(set, reach);
    const outside = Domains.without(reach, set);
    if (inside.length === 0) return constant(0);
    if (inside.length === 2) return draft.test(term, inside[0], inside[1]);
    if (outside.length === 2) return not(draft.test(term, outside[0], outside[1]));
    return draft.formula(new Membership(draft.nodeOf(term), set, reach), 0, 1);
  }

  private decide(root: VarId): Term {
    const centre = Domains.nearest(this.views.domains[root], 0);
    const domain = Domains.intersect(this.views.domains[root], [centre - REACH, centre + REACH]);
    const size = Domains.sizeOf(domain);
    this.sources.push(root);
    return this.draft.decision(
      domain,
      size <= 2 || size > WIDE ? centre : Domains.valueAt(domain, this.random.below(size)),
    );
  }
}
