import { contains } from "../domain.js";
import { LITERALS, SET, VARIABLE } from "../fields.js";
import { kind } from "./kind.js";
import { isTrue } from "./valuation.js";

export const LOGIC_KINDS = {
  /** At least one literal is true. */
  clause: kind({ literals: LITERALS }, ({ literals }, value) => literals.some((literal) => isTrue(literal, value))),

  /** An odd number of the literals are true. */
  parity: kind(
    { literals: LITERALS },
    ({ literals }, value) => literals.filter((literal) => isTrue(literal, value)).length % 2 === 1,
  ),

  member: kind({ variable: VARIABLE, set: SET }, ({ variable, set }, value) => contains(set, value(variable))),
};
