import type { Var } from "../../engine/literal.js";
import type { DraftSet } from "./draft-set.js";
import type { Draft, Drafter } from "./draft.js";

/** A definition takes the place of its quantity if that has no more uses than this, or if it is this short. */
const MAX_USES = 2;
const SHORT = 3;
const MAX_DEPTH = 12;

/** Writes defined quantities out in the rows that use them, where that makes the programme smaller. */
export class Substituter {
  /** Per quantity that was looked at: what takes its place, or undefined if it stays. */
  private readonly replacements = new Map<Var, Draft | undefined>();

  constructor(
    private readonly drafter: Drafter,
    private readonly drafts: DraftSet,
    private readonly kept: ReadonlySet<Var>,
  ) {}

  /** `own` is a quantity to leave as it is. */
  expand(draft: Draft, own?: Var, depth = 0): Draft | undefined {
    const { drafter } = this;
    const { quantities, weights } = draft;
    const replacements = quantities.map((quantity) =>
      quantity === own ? undefined : this.replacementOf(quantity, depth),
    );
    if (replacements.every((replacement) => replacement === undefined)) return draft;
    replacements.forEach((replacement, term) => {
      drafter.add(quantities[term], weights[term]);
      if (replacement === undefined) return;
      drafter.addConstant(-weights[term] * replacement.upper);
      replacement.quantities.forEach((quantity, part) =>
        drafter.add(quantity, weights[term] * replacement.weights[part]),
      );
    });
    return drafter.finish(draft.lower, draft.upper, draft.guard);
  }

  /** Whether a quantity is still there once the rows are expanded, so that its definition must be a row. */
  stays(quantity: Var): boolean {
    return this.replacementOf(quantity, 0) === undefined;
  }

  private replacementOf(quantity: Var, depth: number): Draft | undefined {
    const { drafts, replacements } = this;
    const definition = drafts.definitions.get(quantity);
    if (definition === undefined || replacements.has(quantity)) return replacements.get(quantity);
    // Until it is settled it stays, which ends any cycle of definitions.
    replacements.set(quantity, undefined);
    const isWorthIt = drafts.uses[quantity] <= MAX_USES || definition.quantities.length <= SHORT;
    if (!isWorthIt || this.kept.has(quantity) || depth > MAX_DEPTH) return undefined;
    const expanded = this.expand(definition, quantity, depth + 1);
    if (expanded?.weights[expanded.quantities.indexOf(quantity)] === -1) replacements.set(quantity, expanded);
    return replacements.get(quantity);
  }
}
