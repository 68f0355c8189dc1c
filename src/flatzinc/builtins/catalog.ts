import type { Constraint } from "../../model/constraint.js";
import { iff, implies } from "../../model/shorthand.js";
import { ItemError } from "../errors.js";
import { forwardingTo } from "./alias-arguments.js";
import { ALIASES } from "./aliases.js";
import { BOOLEAN_BUILTINS } from "./booleans.js";
import { type Builtin, type Call, type Form, UNWRITTEN } from "./call.js";
import { COMPOSITE_BUILTINS } from "./composites.js";
import { FLOAT_BUILTINS } from "./floats.js";
import { GLOBAL_BUILTINS } from "./globals.js";
import { GRAPH_BUILTINS } from "./graphs.js";
import { INTEGER_BUILTINS } from "./integers.js";
import { SET_COMPOSITE_BUILTINS } from "./set-composites.js";
import { SET_BUILTINS } from "./sets.js";

const BUILTINS = new Map(
  Object.entries({
    ...INTEGER_BUILTINS,
    ...BOOLEAN_BUILTINS,
    ...SET_BUILTINS,
    ...FLOAT_BUILTINS,
    ...GLOBAL_BUILTINS,
    ...GRAPH_BUILTINS,
    ...COMPOSITE_BUILTINS,
    ...SET_COMPOSITE_BUILTINS,
  }),
);

const REIFYING_SUFFIX = /_(reif|imp)$/;

/** The names that have been met, with a form for each number of arguments. */
const knownForms = new Map<string, readonly Builtin[]>();

/** What `find` has for the name or, failing that, the reifications of what it has for the name without its suffix. */
function withReifications(name: string, find: (name: string) => Builtin[]): Builtin[] {
  const forms = find(name);
  if (forms.length > 0) return forms;
  const reify = name.endsWith("_reif") ? iff : implies;
  return find(name.replace(REIFYING_SUFFIX, "")).map(([arity, meaning]) => [
    arity + 1,
    (call) => reify(call.boolean(arity), meaning(call)),
  ]);
}

function ownForms(name: string): Builtin[] {
  const builtin = BUILTINS.get(name);
  return builtin === undefined ? [] : [builtin];
}

function aliasForms(name: string): Builtin[] {
  return ALIASES.filter(([names]) => names.split(" ").includes(name)).flatMap(([, builtin, rewriting]) =>
    withReifications(builtin, ownForms).map((target) => forwardingTo(target, rewriting)),
  );
}

/** MiniZinc 2.3 put `fzn_` before the names of the globals. */
function plainForms(name: string): Builtin[] {
  const classic = BUILTINS.has(name) ? name : name.replace(/^fzn_/, "");
  return [...ownForms(classic), ...aliasForms(classic)];
}

function formsOf(name: string): readonly Builtin[] {
  let forms = knownForms.get(name);
  if (forms === undefined) {
    forms = withReifications(name, plainForms);
    if (forms.length === 0) {
      throw new ItemError(
        `unknown constraint "${name}"; if this file was compiled for another solver, compile its model again with ` +
          `"minizinc -c --solver kalis-ts model.mzn data.dzn", or solve that with "kalis-ts model.mzn data.dzn"`,
      );
    }
    knownForms.set(name, forms);
  }
  return forms;
}

function formFor<Result>(name: string, forms: readonly Form<Result>[], arity: number): Form<Result> {
  for (const form of forms) if (form[0] === arity) return form;
  const arities = forms.map(([expected]) => expected).sort((a, b) => a - b);
  throw new ItemError(`${name} takes ${arities.join(" or ")} arguments, not ${arity}`);
}

/** The meaning of a constraint item. */
export function constraintOf(name: string, call: Call): Constraint {
  return readCall(name, formsOf(name), call);
}

/** Applies the form that takes as many arguments as the call has. An error names the argument at fault. */
export function readCall<Result>(name: string, forms: readonly Form<Result>[], call: Call): Result {
  const meaning = formFor(name, forms, call.args.length)[1];
  try {
    return meaning(call);
  } catch (error) {
    if (!(error instanceof ItemError)) throw error;
    const place = call.reading === UNWRITTEN ? name : `argument ${call.reading + 1} of ${name}`;
    throw new ItemError(`${place}: ${error.message}`);
  }
}
