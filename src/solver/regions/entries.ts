import type { VarId } from "../../model/constraint.js";
import type { Steps } from "../../model/steps.js";
import type { Brancher, SearchContext } from "../../search/context.js";
import { atRandom, segments } from "../../search/neighbourhoods/selectors.js";
import type { Entry } from "../../search/strategies/portfolio.js";
import type { NeighbourhoodFinder } from "../neighbourhoods.js";
import type { Materials } from "../plan.js";
import type { Settings } from "../settings.js";
import { Draft } from "./draft.js";
import { type Choice, RegionSearch, type Territory } from "./region-search.js";

/** With this many variables, regions have the same claim as the neighbourhoods in the engine. */
const EVEN_SIZE = 40_000;
const MAX_CLAIM_FACTOR = 20;
/** A smaller model may be solved for less than their first episodes cost. So they wait this much work for each of `regionVariables`. */
const HEAD_START = 20_000;

/** A region is searched briefly, so its strategies take turns much faster. */
function settingsOfRegion(settings: Settings, { random }: SearchContext): Settings {
  return {
    ...settings,
    threads: 1,
    dropsSolutions: false,
    without: [...settings.without, "regions", "local"],
    seed: random.below(2 ** 30),
    restartScale: Math.ceil(settings.restartScale / 10),
  };
}

/** The members of a portfolio that solve regions of a large model. `roots` are its decision variables. */
export function regionEntries(
  { model: { objective }, constraints, builder: { variables }, context, settings, floats, load }: Materials,
  finder: NeighbourhoodFinder,
  roots: readonly VarId[],
  completion: readonly Brancher[],
  claim: number,
): Entry[] {
  const { store } = context.engine;
  const size = store.size / 2;
  if (!objective || floats || size < settings.regionVariables || settings.without.includes("regions")) return [];
  let draft: Draft | undefined;
  const territory: Territory = {
    context,
    variables,
    completion,
    load: (region) => load(region, settingsOfRegion(settings, context)),
    *draft(): Steps<Draft> {
      const graph = yield* finder.constraintGraph();
      return (draft ??= yield* Draft.of(constraints, variables.substitution, graph, objective, roots));
    },
  };
  const selection = finder.selectionOf(roots);
  const choices: Choice[] = [
    { name: "connected region", roots, selection, selector: ({ graph }) => graph.selector(roots) },
    { name: "segment region", roots, selection, selector: () => segments },
    { name: "random region", roots, selection, selector: () => atRandom },
  ];
  const weight = (claim * Math.min(size / EVEN_SIZE, MAX_CLAIM_FACTOR)) / choices.length;
  const startsAt = store.work + (size < EVEN_SIZE ? HEAD_START * settings.regionVariables : 0);
  return choices.map((choice) => {
    const strategy = new RegionSearch(territory, choice);
    return { strategy, firstWeight: 0, weight, promise: () => (store.work < startsAt ? 0 : strategy.promise) };
  });
}
