import type { VarId } from "../../model/constraint.js";
import type { Substitution } from "../substitution.js";
import type { Permutation } from "./graph.js";
import type { Vocabulary } from "./vocabulary.js";

/** In the mirror image of a solution, `root` has the value that `source` had, under another name if `renames` has one. */
export interface Move {
  readonly root: VarId;
  readonly source: VarId;
  readonly renames: ReadonlyMap<number, number>;
  /** Whether this only gives back what an earlier move took, so that it changes nothing if that did not. */
  readonly isEcho: boolean;
}

const SAME_NAMES: ReadonlyMap<number, number> = new Map();

/** What an automorphism of the graph does to the variables, in their order. */
export function movesOf(automorphism: Permutation, vocabulary: Vocabulary): Move[] {
  const { roots, names } = vocabulary;
  const renamesOf = new Map<VarId, Map<number, number>>();
  const nodes = new Set<number>();
  for (const [node, image] of automorphism) {
    if (node < roots.length) nodes.add(node);
    const [name, source] = [names.get(node), names.get(image)];
    if (name === undefined || source === undefined || name.value === source.value) continue;
    let renames = renamesOf.get(name.palette.roots[0]);
    if (renames === undefined) {
      renames = new Map();
      for (const root of name.palette.roots) renamesOf.set(root, renames);
    }
    renames.set(source.value, name.value);
  }
  for (const root of renamesOf.keys()) nodes.add(vocabulary.rootNode(root));
  return [...nodes]
    .sort((a, b) => a - b)
    .map((node) => {
      const image = automorphism.get(node) ?? node;
      const renames = renamesOf.get(roots[node]) ?? SAME_NAMES;
      const isEcho = image < node && automorphism.get(image) === node && renames.size === 0;
      return { root: roots[node], source: roots[image], renames, isEcho };
    });
}

/** Turns the values of the roots into their mirror image. */
export function mirror(
  moves: readonly Move[],
  frameOf: (root: VarId) => VarId,
  substitution: Substitution,
  values: Float64Array,
): void {
  const taken = moves.map(({ source }) => substitution.valueAt(frameOf(source), values[source]));
  moves.forEach(({ root, renames }, place) => {
    values[root] = substitution.rootValueFor(frameOf(root), renames.get(taken[place]) ?? taken[place]);
  });
}
