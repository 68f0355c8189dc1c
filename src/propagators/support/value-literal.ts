import type { Engine } from "../../engine/engine.js";
import type { Lit, Var } from "../../engine/literal.js";

/** Makes `literal` mean `x = value` for a variable that is not enumerated. Above the root, the value must lie inside the bounds. */
export function defineValueLiteral(engine: Engine, x: Var, value: number, literal: Lit): void {
  const atLeast = engine.boundLiterals.atLeast(x, value);
  const atMost = engine.boundLiterals.atLeast(x ^ 1, 0 - value);
  engine.addClause([literal ^ 1, atLeast]);
  engine.addClause([literal ^ 1, atMost]);
  engine.addClause([literal, atLeast ^ 1, atMost ^ 1]);
}
