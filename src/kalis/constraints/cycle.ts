import type { Constraint } from "../../model/constraint.js";
import { conjunction, cycle } from "../../model/shorthand.js";
import { rows, sameLength } from "../arguments.js";
import { KConstraint } from "../constraint.js";
import { idOf, idsOf, KIntVar, type KOperand, operand, operands } from "../term.js";

type Nodes = Iterable<KOperand>;
type Matrix = Iterable<Iterable<number>>;

/**
 * `vars[i]` follows node `i` on one tour of the nodes 0 to n - 1. `preds[j] = i` exactly when
 * `vars[i] = j`, and `dist` is the sum of `distmatrix[i][vars[i]]`.
 */
export class KCycle extends KConstraint {
  constructor(vars: Nodes, preds?: Nodes, dist?: KOperand, distmatrix?: Matrix);
  constructor(vars: Nodes, dist: KOperand, distmatrix: Matrix);
  constructor(vars: Nodes, ...rest: unknown[]) {
    const where = "KCycle";
    const [preds, dist, distmatrix] =
      typeof rest[0] === "number" || rest[0] instanceof KIntVar ? [undefined, ...rest] : rest;
    if ((dist === undefined) !== (distmatrix === undefined))
      throw new TypeError(`${where}: dist and distmatrix must be given together`);
    const nexts = operands(where, "vars", vars);
    const previous = preds === undefined ? undefined : operands(where, "preds", preds as Nodes);
    const length = dist === undefined ? undefined : operand(where, "dist", dist);
    const distances =
      distmatrix === undefined ? undefined : rows(where, "distmatrix", distmatrix as Matrix, nexts.length);
    sameLength(where, { vars: nexts, preds: previous ?? nexts, distmatrix: distances ?? nexts });
    super(where, [...nexts, ...(previous ?? []), length ?? 0], (model) => {
      const successors = idsOf(nexts, model);
      const tour: Constraint = distances
        ? { kind: "tour", successors, first: 0, distances, length: idOf(length ?? 0, model) }
        : cycle(successors, 0);
      if (previous === undefined) return tour;
      return conjunction([
        tour,
        { kind: "inverse", forward: successors, forwardFirst: 0, backward: idsOf(previous, model), backwardFirst: 0 },
      ]);
    });
  }
}
