import { Engine } from "../engine/engine.js";
import type { StepWatcher } from "../model/presolve/presolve.js";
import { Search } from "../search/search.js";
import { Builder } from "./builder.js";

/** The parts that an audit swaps for ones that watch themselves. The plain ones have no checks to pay for. */
export interface Instruments {
  readonly watchPresolve?: StepWatcher;
  newEngine(...parts: ConstructorParameters<typeof Engine>): Engine;
  newBuilder(...parts: ConstructorParameters<typeof Builder>): Builder;
  newSearch(...parts: ConstructorParameters<typeof Search>): Search;
}

export const PLAIN: Instruments = {
  newEngine: (...parts) => new Engine(...parts),
  newBuilder: (...parts) => new Builder(...parts),
  newSearch: (...parts) => new Search(...parts),
};
