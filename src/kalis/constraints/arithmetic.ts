import type { Arithmetic, Constraint } from "../../model/constraint.js";
import type { Model } from "../../model/model.js";
import { labelled } from "../arguments.js";
import { KConstraint } from "../constraint.js";
import { idOf, idsOf, type KOperand, operand, operands } from "../term.js";

type Parts = [where: string, parts: KOperand[], build: (model: Model) => Constraint];

function arithmetic(where: string, operator: Arithmetic["operator"], x: KOperand, y: KOperand, z: KOperand): Parts {
  const parts = [operand(where, "x", x), operand(where, "y", y), operand(where, "z", z)];
  return [
    where,
    parts,
    (model) => ({ kind: "arithmetic", operator, left: idOf(x, model), right: idOf(y, model), result: idOf(z, model) }),
  ];
}

function extremum(where: string, sign: 1 | -1, result: KOperand, vars: Iterable<KOperand>): Parts {
  const terms = operands(where, "vars", vars);
  if (terms.length === 0) throw new RangeError(`${where}: vars is empty`);
  const build = (model: Model): Constraint => ({
    kind: "extremum",
    sign,
    variables: idsOf(terms, model),
    result: idOf(result, model),
  });
  return [where, [operand(where, "result", result), ...terms], build];
}

/** `x * y = z`. */
export class KTimes extends KConstraint {
  constructor(x: KOperand, y: KOperand, z: KOperand) {
    super(...arithmetic("KTimes", "*", x, y, z));
  }
}

/** `z` is `x / y`, truncated towards zero; `y` is not zero. */
export class KDiv extends KConstraint {
  constructor(x: KOperand, y: KOperand, z: KOperand) {
    super(...arithmetic("KDiv", "div", x, y, z));
  }
}

/** `x % y = z`, with the sign of `x`; `y` is not zero. */
export class KMod extends KConstraint {
  constructor(x: KOperand, y: KOperand, z: KOperand) {
    super(...arithmetic("KMod", "mod", x, y, z));
  }
}

/** `x ** y = z`, truncated towards zero. */
export class KPow extends KConstraint {
  constructor(x: KOperand, y: KOperand, z: KOperand) {
    super(...arithmetic("KPow", "pow", x, y, z));
  }
}

/** `|x| = z`. */
export class KAbs extends KConstraint {
  constructor(x: KOperand, z: KOperand) {
    super("KAbs", [operand("KAbs", "x", x), operand("KAbs", "z", z)], (model) => ({
      kind: "absolute",
      variable: idOf(x, model),
      result: idOf(z, model),
    }));
  }
}

/** `result` is the largest of `vars`. */
export class KMax extends KConstraint {
  constructor(name: string, result: KOperand, vars: Iterable<KOperand>) {
    super(...extremum(labelled("KMax", name), 1, result, vars));
  }
}

/** `result` is the smallest of `vars`. */
export class KMin extends KConstraint {
  constructor(name: string, result: KOperand, vars: Iterable<KOperand>) {
    super(...extremum(labelled("KMin", name), -1, result, vars));
  }
}
