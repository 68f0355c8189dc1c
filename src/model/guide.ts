import type { Domain } from "./domain.js";
import type { Labelling, SearchStep } from "./model.js";

/** A variable of a labelling that is not fixed. Its values are `scale * x + offset` for each `x` in the domain. */
export interface OpenVariable {
  /** Its place among the labelling's variables. */
  readonly place: number;
  readonly domain: Domain;
  /** It is positive. */
  readonly scale: number;
  readonly offset: number;
}

/** What a program puts in place of a labelling's choices. Functions cannot be sent to another thread. */
export interface Guide {
  /** Returns one of the variables. */
  readonly chooseVariable?: (open: readonly OpenVariable[]) => OpenVariable;
  /** Returns one of its values: the one to try or, if the value choice splits, the last of the part to try. */
  readonly chooseValue?: (variable: OpenVariable) => number;
  /** The labelling leaves its variables to the later steps once search has backed up more often than this on a branch. */
  readonly probeLevel?: number;
}

export interface GuidedLabelling extends Labelling {
  readonly guide: Guide;
}

export function guideOf(step: SearchStep): Guide | undefined {
  return (step as Partial<GuidedLabelling>).guide;
}
