import { type Lit, NONE, type Var } from "../engine/literal.js";
import type { Builder } from "./builder.js";

/** Puts the values of the roots into a solution's lower bounds. What the posters added for themselves stays as it was. */
export function writeRoots({ engine: { store }, variables }: Builder, values: Float64Array, lower: Float64Array): void {
  const write = (x: Var, value: number): void => {
    if (x >= lower.length) return;
    lower[x] = value;
    lower[x ^ 1] = 0 - value;
  };
  const writeLiteral = (literal: Lit, isTrue: boolean): void => {
    if (literal !== NONE && store.isPlainBoolean(literal)) write(literal & ~1, Number(isTrue) ^ (literal & 1));
  };
  values.forEach((value, root) => {
    const x = variables.postedAs(root);
    if (x === NONE || !store.isInteger(x)) {
      writeLiteral(x, value === 1);
    } else if (x < lower.length && lower[x] !== value) {
      writeLiteral(variables.encoding.existingLiteral(x, lower[x]), false);
      writeLiteral(variables.encoding.existingLiteral(x, value), true);
      write(x, value);
    }
  });
}
