import { DEFAULT_TOLERANCE } from "../model/model.js";
import type { Steps } from "../model/steps.js";
import { KAssignAndForbid, type KBranchingScheme } from "./branching.js";
import type { Request } from "./options.js";
import type { Statement } from "./statement.js";
import type { Translation } from "./translation.js";

/** What decides the model of a search, and the way that its engine searches. */
export class Setup {
  readonly settings: { readonly freeSearch: boolean; readonly seed: number; readonly floatGap: number | undefined };
  private readonly tolerance: number;

  /** The statement is a copy that nothing changes. */
  constructor(
    readonly statement: Statement,
    readonly schemes: readonly KBranchingScheme[],
    { freeSearch = schemes.length === 0, seed = 0, floatGap, floatTolerance = DEFAULT_TOLERANCE }: Request,
  ) {
    this.settings = { freeSearch, seed, floatGap };
    this.tolerance = floatTolerance;
  }

  isAs(other: Setup): boolean {
    return (
      this.statement.isAs(other.statement) &&
      areAlike(this.schemes, other.schemes) &&
      areAlike([...Object.values(this.settings), this.tolerance], [...Object.values(other.settings), other.tolerance])
    );
  }

  /** The model has the search, and the objective if there is just one. */
  *translate(): Steps<Translation> {
    const { statement } = this;
    const translation = yield* statement.translate();
    const { model, objectives } = translation;
    const schemes = this.schemes.length > 0 || this.settings.freeSearch ? this.schemes : [new KAssignAndForbid()];
    model.search = schemes.map((scheme) => scheme.labellingIn(translation, statement));
    model.objective = objectives.length === 1 ? objectives[0] : undefined;
    model.tolerance = this.tolerance;
    return translation;
  }
}

export function areAlike(a: readonly unknown[], b: readonly unknown[]): boolean {
  return a.length === b.length && a.every((item, place) => item === b[place]);
}
