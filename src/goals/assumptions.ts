import type { VarId } from "../model/constraint.js";
import { Model } from "../model/model.js";
import { clause } from "../model/shorthand.js";
import type { Steps } from "../model/steps.js";
import { type Condition, holding } from "../questions/condition.js";
import { ConflictFinder } from "../questions/conflicts.js";
import { Inquiry } from "../questions/inquiry.js";
import { IntegerOverflow } from "../solver/errors.js";
import type { Settings } from "../solver/settings.js";
import { until } from "./until.js";

/** A copy in which the Booleans are true. Solving that is faster than assuming them, and a core can be sought afterwards. */
export function assuming(model: Model, assumptions: readonly VarId[]): Model {
  const copy = Model.copyOf(model);
  for (const variable of assumptions) copy.constraints.push(clause([variable]));
  return copy;
}

/** Assumptions that are known not to hold together. At any pause in `narrow`, the members are still a core. */
export class Core {
  private finder: ConflictFinder | undefined;
  private minimal: readonly number[] | undefined;

  /** With a `demand`, such as a better objective, the assumptions are those that rule it out. */
  constructor(
    private readonly assumptions: readonly VarId[],
    readonly demand?: Condition,
  ) {}

  get members(): readonly VarId[] {
    return (this.minimal ?? this.finder?.narrowest)?.map((place) => this.assumptions[place]) ?? this.assumptions;
  }

  /** Makes the core minimal, unless that takes more than `maxWork`, or numbers that the engine cannot follow. */
  *narrow(model: Model, options: Partial<Settings>, maxWork: number): Steps<void> {
    const { assumptions, demand } = this;
    try {
      const inquiry = yield* Inquiry.open(model, assumptions, { ...options, freeSearch: true });
      if (demand) inquiry.requireAny([demand]);
      this.finder = new ConflictFinder(inquiry, assumptions.map(holding));
      this.minimal = yield* until(() => inquiry.work > maxWork, this.finder.find());
    } catch (error) {
      if (!(error instanceof IntegerOverflow || error instanceof RangeError)) throw error;
    }
  }
}
