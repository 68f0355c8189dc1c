import type { VarId } from "../model/constraint.js";
import { tagged, type Value } from "./values.js";

/** An identifier. The compiler's `X_INTRODUCED_n_`, which is most of them, may be given as the number n. */
export type Name = string | number;

export const INTRODUCED_PREFIX = "X_INTRODUCED_";

export function spell(name: Name): string {
  return typeof name === "string" ? name : `${INTRODUCED_PREFIX}${name}_`;
}

/** What the declared names stand for. Numbered names index an array, which is far faster than hashing them. */
export class Names {
  private readonly numbered: (Value | undefined)[] = [];
  private readonly spelled = new Map<string, Value>([
    ["true", true],
    ["false", false],
  ]);

  get(name: Name): Value | undefined {
    return typeof name === "string" ? this.spelled.get(name) : this.numbered[name];
  }

  set(name: Name, value: Value): void {
    if (typeof name === "string") this.spelled.set(name, value);
    else this.numbered[name] = value;
  }

  /** The first name of each of these variables that has one. */
  of(variables: readonly VarId[]): Map<VarId, string> {
    const wanted = new Set(variables);
    const names = new Map<VarId, string>();
    const consider = (value: Value | undefined, name: Name): void => {
      const variable = tagged(value);
      if (variable !== undefined && "id" in variable && wanted.delete(variable.id)) names.set(variable.id, spell(name));
    };
    this.spelled.forEach(consider);
    this.numbered.forEach(consider);
    return names;
  }
}
