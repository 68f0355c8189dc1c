import type { Constraint } from "../../model/constraint.js";
import { type Steps, stepThrough } from "../../model/steps.js";
import type { StepWatcher, Substitution } from "../substitution.js";
import { Disequalities } from "./disequalities.js";
import { Disjunctions } from "./disjunctions.js";
import { Exclusions } from "./exclusions.js";
import type { Family } from "./family.js";
import { ExclusionGraph } from "./graph.js";

/** The global constraints that were added, and the pairs that they took the place of. */
export interface Cliques {
  readonly globals: readonly Constraint[];
  readonly pairs: readonly Constraint[];
}

export const NO_CLIQUES: Cliques = { globals: [], pairs: [] };

/** Finds the global constraints that a model states pair by pair, on at least `minSize` things. The solutions stay the same. */
export function* mergeCliques(
  constraints: readonly Constraint[],
  substitution: Substitution,
  minSize: number,
  watch?: StepWatcher,
): Steps<Cliques & { merged: readonly Constraint[] }> {
  const disjunctions = new Disjunctions(substitution);
  yield* stepThrough(constraints, (constraint) => {
    disjunctions.note(constraint);
  });
  const families: Family[] = [new Disequalities(substitution), disjunctions, new Exclusions(substitution)];
  const searches = families.map((family) => ({ family, graph: new ExclusionGraph(), places: [] as number[] }));
  yield* stepThrough(constraints, (constraint, place) => {
    if (constraint.kind !== "linear" && constraint.kind !== "clause") return;
    for (const { family, graph, places } of searches) {
      const pair = family.pairOf(constraint);
      if (pair === undefined) continue;
      graph.addEdge(pair[0], pair[1]);
      places.push(place);
      return;
    }
  });
  const globals: Constraint[] = [];
  const isReplaced = new Uint8Array(constraints.length);
  for (const { family, graph, places } of searches) {
    yield* stepThrough(yield* graph.cliques(minSize), (clique) => {
      const global = family.globalOf(clique);
      if (global === undefined) return;
      globals.push(global);
      watch?.(constraints[places[clique.edges[0]]], [global], substitution);
      if (family.replaces) for (const edge of clique.edges) isReplaced[places[edge]] = 1;
    });
  }
  if (globals.length === 0) return { merged: constraints, ...NO_CLIQUES };
  const kept: Constraint[] = [];
  const pairs: Constraint[] = [];
  yield* stepThrough(constraints, (constraint, place) => (isReplaced[place] ? pairs : kept).push(constraint));
  return { merged: kept.concat(globals), globals, pairs };
}
