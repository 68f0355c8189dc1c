// A set variable is a Boolean for each value that it may hold, so set constraints are Boolean ones.
import type { Constraint, Literal } from "../../model/constraint.js";
import { domainOf, range } from "../../model/domain.js";
import type { Model } from "../../model/model.js";
import { clause, compare, conjunction, iff, implies, linear, member } from "../../model/shorthand.js";
import type { Members } from "../converter.js";
import { tagged } from "../values.js";
import { define } from "./auxiliaries.js";
import type { Builtin, Builtins, Call } from "./call.js";

/** For each value that any of the sets may hold, in rising order, the literals of all the sets. */
export function align(sets: readonly Members[], model: Model): Literal[][] {
  const values = [...new Set(sets.flatMap((set) => [...set.keys()]))].sort((a, b) => a - b);
  return values.map((value) => sets.map((set) => set.get(value) ?? model.constant(0)));
}

function valueByValue(arity: number, rule: (literals: Literal[]) => Constraint): Builtin {
  const meaning = (call: Call): Constraint => {
    const sets = Array.from({ length: arity }, (_, place) => call.members(place));
    return conjunction(align(sets, call.model).map(rule));
  };
  return [arity, meaning];
}

function differ(call: Call): Constraint {
  const pairs = align([call.members(0), call.members(1)], call.model);
  return clause(pairs.map((literals) => define({ kind: "parity", literals }, call.model)));
}

/** Sets compare as the lists of their members do. This works from the largest value down. */
function ordered(strict: boolean): Builtin {
  const meaning = (call: Call): Constraint => {
    const { model } = call;
    let restIsOrdered = model.constant(Number(!strict));
    let leftGoesOn = model.constant(0);
    let rightGoesOn = model.constant(0);
    for (const [left, right] of align([call.members(0), call.members(1)], model).reverse()) {
      const cases = [
        clause([left, right, restIsOrdered]),
        clause([~left, ~right, restIsOrdered]),
        clause([~left, right, rightGoesOn]),
        clause([left, ~right, ~leftGoesOn]),
      ];
      restIsOrdered = define(conjunction(cases), model);
      leftGoesOn = define(clause([left, leftGoesOn]), model);
      rightGoesOn = define(clause([right, rightGoesOn]), model);
    }
    return clause([restIsOrdered]);
  };
  return [2, meaning];
}

function isMember(call: Call): Constraint {
  const variable = call.variable(0);
  if (tagged(call.args[1])?.kind !== "setVar") return member(variable, call.set(1));
  const members = call.members(1);
  if (typeof call.args[0] === "number") return clause([members.get(call.integer(0)) ?? call.model.constant(0)]);
  const cases = [...members].map(([value, literal]) => implies(~literal, linear([1], [variable], "!=", value)));
  return conjunction([member(variable, domainOf(members.keys())), ...cases]);
}

function cardinality(call: Call): Constraint {
  const literals = [...call.members(0).values()];
  return linear([...literals.map(() => 1), -1], [...literals, call.variable(1)], "=", 0);
}

function setElement(call: Call): Constraint {
  const index = call.variable(0);
  const sets = call.sets(1);
  const subscripts = [{ index, first: 1, length: sets.length }];
  const byValue = align([call.members(2), ...sets], call.model).map(([result, ...entries]): Constraint => ({
    kind: "element",
    subscripts,
    entries,
    result,
  }));
  return conjunction([member(index, range(1, sets.length)), ...byValue]);
}

export const SET_BUILTINS: Builtins = {
  set_in: [2, isMember],
  set_card: [2, cardinality],
  set_eq: valueByValue(2, ([a, b]) => compare(a, "=", b)),
  set_ne: [2, differ],
  set_subset: valueByValue(2, ([a, b]) => clause([~a, b])),
  set_superset: valueByValue(2, ([a, b]) => clause([a, ~b])),
  set_le: ordered(false),
  set_lt: ordered(true),
  set_union: valueByValue(3, ([a, b, result]) => iff(result, clause([a, b]))),
  set_intersect: valueByValue(3, ([a, b, result]) => iff(~result, clause([~a, ~b]))),
  set_diff: valueByValue(3, ([a, b, result]) => iff(~result, clause([~a, b]))),
  set_symdiff: valueByValue(3, ([a, b, result]) => ({ kind: "parity", literals: [a, b, ~result] })),
  array_set_element: [3, setElement],
  array_var_set_element: [3, setElement],
};
