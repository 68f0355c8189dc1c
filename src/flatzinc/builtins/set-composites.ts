// Globals on sets that other solvers take whole, as constraints on the Booleans of the sets' members.
import type { Constraint, Literal } from "../../model/constraint.js";
import { domainOf, range } from "../../model/domain.js";
import type { Model } from "../../model/model.js";
import { clause, compare, conjunction, iff, linear, member } from "../../model/shorthand.js";
import type { Members } from "../converter.js";
import { define, isEqualTo } from "./auxiliaries.js";
import type { Builtins, Call } from "./call.js";
import { align } from "./sets.js";

function has(set: Members, value: number, model: Model): Literal {
  return set.get(value) ?? model.constant(0);
}

function areEqual(a: Members, b: Members, model: Model): Constraint {
  return conjunction(align([a, b], model).map(([left, right]) => compare(left, "=", right)));
}

function areDisjoint(sets: readonly Members[], model: Model): Constraint {
  const ones = sets.map(() => 1);
  return conjunction(align(sets, model).map((holders) => linear(ones, holders, "<=", 1)));
}

function isUnion(result: Members, sets: readonly Members[], model: Model): Constraint {
  return conjunction(align([result, ...sets], model).map(([isMember, ...holders]) => iff(isMember, clause(holders))));
}

/** The set that holds `first + i` exactly when literal `i` is true. */
function setFrom(literals: readonly Literal[], first: number): Members {
  return new Map(literals.map((literal, place) => [first + place, literal]));
}

function isWithin(set: Members, first: number, length: number): Constraint {
  const outside = [...set].filter(([value]) => value < first || value >= first + length);
  return conjunction(outside.map(([, literal]) => clause([~literal])));
}

function partition(call: Call): Constraint {
  const sets = call.sets(0);
  return conjunction([areDisjoint(sets, call.model), isUnion(call.members(1), sets, call.model)]);
}

/** `x[i] = j` exactly when set `j` holds `i`. Each array is followed by its first index. */
function channel(call: Call): Constraint {
  const { model } = call;
  const [variables, first, sets, firstSet] = [call.variables(0), call.integer(1), call.sets(2), call.integer(3)];
  const confined = variables.map((variable) => member(variable, range(firstSet, firstSet + sets.length - 1)));
  const links = sets.map((set, place) => {
    const choosers = variables.map((variable) => isEqualTo(variable, firstSet + place, model));
    return areEqual(set, setFrom(choosers, first), model);
  });
  return conjunction([...confined, ...links]);
}

/** Set `i` of one array holds `j` exactly when set `j` of the other holds `i`. The first indices come last. */
function inverse(call: Call): Constraint {
  const { model } = call;
  const [forward, backward, forwardFirst, backwardFirst] = [
    call.sets(0),
    call.sets(1),
    call.integer(2),
    call.integer(3),
  ];
  const links = forward.map((set, place) => {
    const holders = backward.map((other) => has(other, forwardFirst + place, model));
    return areEqual(set, setFrom(holders, backwardFirst), model);
  });
  return conjunction([...backward.map((set) => isWithin(set, forwardFirst, forward.length)), ...links]);
}

function both(a: Literal, b: Literal, model: Model): Literal {
  return define(conjunction([clause([a]), clause([b])]), model);
}

/** The last argument is the union of those sets, numbered from 1, whose numbers the first holds. */
function selectedUnion(call: Call): Constraint {
  const { model } = call;
  const selector = call.members(0);
  const selected = call.sets(1).map((set, place) => {
    const isSelected = has(selector, place + 1, model);
    return new Map([...set].map(([value, literal]) => [value, both(isSelected, literal, model)]));
  });
  return conjunction([isWithin(selector, 1, selected.length), isUnion(call.members(2), selected, model)]);
}

/** The last argument holds the values of those variables whose indices the third holds. */
function image(call: Call): Constraint {
  const { model } = call;
  const [variables, first, indices, values] = [call.variables(0), call.integer(1), call.members(2), call.members(3)];
  const possible = domainOf(values.keys());
  const isSelected = variables.map((_, place) => has(indices, first + place, model));
  const confined = variables.map((x, place) => clause([~isSelected[place], define(member(x, possible), model)]));
  const reached = [...values].map(([value, isMember]) =>
    iff(isMember, clause(variables.map((x, place) => both(isSelected[place], isEqualTo(x, value, model), model)))),
  );
  return conjunction([isWithin(indices, first, variables.length), ...confined, ...reached]);
}

function weightedMembers(call: Call): Constraint {
  call.requireSameLength(0, 1);
  const [values, set] = [call.integers(0), call.members(2)];
  const weighed = new Set(values);
  const unweighed = [...set].filter(([value]) => !weighed.has(value)).map(([, literal]) => clause([~literal]));
  const literals = values.map((value) => has(set, value, call.model));
  return conjunction([linear([...call.integers(1), -1], [...literals, call.variable(3)], "=", 0), ...unweighed]);
}

/** A set that holds the later value without the earlier one comes after a set that does the opposite. */
function precedence(call: Call): Constraint {
  const sets = call.sets(0);
  const [right, left] = [1, 2].map((place) => sets.map((set) => has(set, call.integer(place), call.model)));
  return { kind: "lexicographic", left, right, strict: false };
}

export const SET_COMPOSITE_BUILTINS: Builtins = {
  all_disjoint: [1, (call) => areDisjoint(call.sets(0), call.model)],
  array_set_union: [2, (call) => isUnion(call.members(1), call.sets(0), call.model)],
  array_set_partition: [2, partition],
  gecode_array_set_element_union: [3, selectedUnion],
  gecode_int_set_channel: [4, channel],
  gecode_inverse_set: [4, inverse],
  gecode_link_set_to_booleans: [
    3,
    (call) => areEqual(call.members(0), setFrom(call.booleans(1), call.integer(2)), call.model),
  ],
  gecode_precede_set: [3, precedence],
  gecode_range: [4, image],
  gecode_set_weights: [4, weightedMembers],
};
