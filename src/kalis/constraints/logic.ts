import { clause, conjunction, iff, implies } from "../../model/shorthand.js";
import { instance } from "../arguments.js";
import { KConstraint } from "../constraint.js";

function pair(where: string, c1: KConstraint, c2: KConstraint): KConstraint[] {
  return [c1, c2].map((operand, index) => instance(where, `c${index + 1}`, KConstraint, "KConstraint", operand));
}

/** `c1` implies `c2`. */
export class KGuard extends KConstraint {
  constructor(c1: KConstraint, c2: KConstraint) {
    super("KGuard", pair("KGuard", c1, c2), (model) => implies(c1.literalIn(model), c2.build(model)));
  }
}

/** Both hold, or neither does. */
export class KEquiv extends KConstraint {
  constructor(c1: KConstraint, c2: KConstraint) {
    super("KEquiv", pair("KEquiv", c1, c2), (model) => iff(c1.literalIn(model), c2.build(model)));
  }
}

/** At least one of the two holds. */
export class KDisjunction extends KConstraint {
  /** @internal */
  readonly first: KConstraint;

  constructor(c1: KConstraint, c2: KConstraint) {
    super("KDisjunction", pair("KDisjunction", c1, c2), (model) => clause([c1.literalIn(model), c2.literalIn(model)]));
    this.first = c1;
  }
}

/** Both hold. */
export class KConjunction extends KConstraint {
  constructor(c1: KConstraint, c2: KConstraint) {
    super("KConjunction", pair("KConjunction", c1, c2), (model) => conjunction([c1.build(model), c2.build(model)]));
  }
}
