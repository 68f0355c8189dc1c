import type { Constraint } from "../../model/constraint.js";
import { iff, implies } from "../../model/shorthand.js";
import { ItemError } from "../errors.js";
import { BOOLEAN_BUILTINS } from "./booleans.js";
import type { Builtin, Call } from "./call.js";
import { FLOAT_BUILTINS } from "./floats.js";
import { GLOBAL_BUILTINS } from "./globals.js";
import { INTEGER_BUILTINS } from "./integers.js";
import { SET_BUILTINS } from "./sets.js";

const BUILTINS = new Map(
  Object.entries({ ...INTEGER_BUILTINS, ...BOOLEAN_BUILTINS, ...SET_BUILTINS, ...FLOAT_BUILTINS, ...GLOBAL_BUILTINS }),
);

/** Derives a `_reif` or `_imp` form from the plain one, when it is first met. */
function reifiedForm(name: string): Builtin | undefined {
  const match = /^(\w+)_(reif|imp)$/.exec(name);
  const plain = match ? BUILTINS.get(match[1]) : undefined;
  if (plain === undefined) return undefined;
  const [arity, meaning] = plain;
  const reify = name.endsWith("_reif") ? iff : implies;
  const builtin: Builtin = [arity + 1, (call) => reify(call.boolean(arity), meaning(call))];
  BUILTINS.set(name, builtin);
  return builtin;
}

/** The meaning of a constraint item. */
export function constraintOf(name: string, call: Call): Constraint {
  const key = name === "bool_xor" && call.args.length === 3 ? "bool_xor_reif" : name;
  const builtin = BUILTINS.get(key) ?? reifiedForm(key);
  if (builtin === undefined) {
    throw new ItemError(
      `unknown constraint "${name}"; if this file was compiled for another solver, compile it with --solver kalis-ts`,
    );
  }
  const [arity, meaning] = builtin;
  if (call.args.length !== arity) throw new ItemError(`${name} takes ${arity} arguments, not ${call.args.length}`);
  try {
    return meaning(call);
  } catch (error) {
    throw error instanceof ItemError
      ? new ItemError(`argument ${call.reading + 1} of ${name}: ${error.message}`)
      : error;
  }
}
