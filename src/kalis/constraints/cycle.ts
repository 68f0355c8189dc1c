import type { Constraint, VarId } from "../../model/constraint.js";
import { conjunction, cycle } from "../../model/shorthand.js";
import { noMore } from "../../solver/arguments.js";
import { isList, labelled, rows, sameLength } from "../arguments.js";
import { KConstraint } from "../constraint.js";
import { type KExpression, operand, operands } from "../term.js";

type Nodes = Iterable<KExpression>;
type Matrix = Iterable<Iterable<number>>;

function inverse(forward: readonly VarId[], backward: readonly VarId[]): Constraint {
  return { kind: "inverse", forward, forwardFirst: 0, backward, backwardFirst: 0 };
}

/**
 * `vars[i]` follows node `i` on one tour of the nodes 0 to n - 1. `preds[j] = i` exactly when
 * `vars[i] = j`, and `dist` is the sum of `distmatrix[i][vars[i]]`.
 */
export class KCycle extends KConstraint {
  constructor(vars: Nodes, preds?: Nodes, dist?: KExpression, distmatrix?: Matrix);
  constructor(vars: Nodes, dist: KExpression, distmatrix: Matrix);
  constructor(vars: Nodes, ...rest: unknown[]) {
    const where = "KCycle";
    const nexts = operands(where, "vars", vars);
    const [preds, dist, distmatrix, ...extra] = rest[0] === undefined || isList(rest[0]) ? rest : [undefined, ...rest];
    noMore(where, extra);
    if ((dist === undefined) !== (distmatrix === undefined))
      throw new TypeError(`${where}: dist and distmatrix must be given together`);
    const previous = preds === undefined ? undefined : operands(where, "preds", preds);
    const length = dist === undefined ? undefined : operand(where, "dist", dist);
    const distances = distmatrix === undefined ? undefined : rows(where, "distmatrix", distmatrix, nexts.length);
    sameLength(where, { vars: nexts, preds: previous ?? nexts, distmatrix: distances ?? nexts });
    const given = [nexts, previous, length].filter((argument) => argument !== undefined);
    super(where, given, (translation) => {
      const successors = translation.integers(nexts);
      const tour: Constraint = distances
        ? { kind: "tour", successors, first: 0, distances, length: translation.integer(length ?? 0) }
        : cycle(successors, 0);
      return previous === undefined ? tour : conjunction([tour, inverse(successors, translation.integers(previous))]);
    });
  }
}

/** As `KCycle`, but a node may stay out of the tour by following itself. All of them may. */
export class KSubcircuit extends KConstraint {
  constructor(name: string, vars: Nodes, ...extra: []) {
    const where = labelled("KSubcircuit", name);
    noMore(where, extra);
    const nexts = operands(where, "vars", vars);
    super(where, [nexts], (translation) => ({
      kind: "circuit",
      successors: translation.integers(nexts),
      first: 0,
      partial: true,
    }));
  }
}

/** `forward[i] = j` exactly when `backward[j] = i`, counted from 0. */
export class KInverse extends KConstraint {
  constructor(name: string, forward: Nodes, backward: Nodes, ...extra: []) {
    const where = labelled("KInverse", name);
    noMore(where, extra);
    const [there, back] = [operands(where, "forward", forward), operands(where, "backward", backward)];
    sameLength(where, { forward: there, backward: back });
    super(where, [there, back], (translation) => inverse(translation.integers(there), translation.integers(back)));
  }
}
