import type { RelaxationInspector } from "../lp/relaxation/relaxation.js";
import { PLAIN_TOOLS, type PostingTools } from "../posting/tools.js";
import type { StepWatcher } from "../presolve/substitution.js";
import { Search } from "../search/search.js";

/** The parts that an audit swaps for ones that watch themselves. The plain ones have no checks to pay for. */
export interface Instruments extends PostingTools {
  readonly watchPresolve?: StepWatcher;
  readonly relaxationInspector?: RelaxationInspector;
  newSearch(...parts: ConstructorParameters<typeof Search>): Search;
}

export const PLAIN: Instruments = {
  ...PLAIN_TOOLS,
  newSearch: (...parts) => new Search(...parts),
};
