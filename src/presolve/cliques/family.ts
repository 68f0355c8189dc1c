import type { Constraint } from "../../model/constraint.js";
import type { Clique } from "./graph.js";

/** A type of constraint on two things, many of which together amount to a global constraint. */
export interface Family {
  /** Whether the global takes the place of the pairs, rather than standing beside them. */
  readonly replaces: boolean;
  /** The two nodes that the constraint keeps apart, if it is of this family. Each such pair is the next edge. */
  pairOf(constraint: Constraint): readonly [number, number] | undefined;
  /** The global that the clique's edges imply, if it is worth having. */
  globalOf(clique: Clique): Constraint | undefined;
}
