// Globals on integers that other solvers take whole, and that here are several constraints.
import type { Comparison, Constraint, VarId } from "../../model/constraint.js";
import { domainOf, EMPTY, range, union } from "../../model/domain.js";
import { clause, compare, conjunction, implies, linear, member } from "../../model/shorthand.js";
import { ItemError } from "../errors.js";
import { define, defineInteger, entryAt, isEqualTo, orZero, shifted } from "./auxiliaries.js";
import type { Builtin, Builtins, Call } from "./call.js";

function sumIs(variables: readonly VarId[], comparison: Comparison, bound: VarId): Constraint {
  return linear([...variables.map(() => 1), -1], [...variables, bound], comparison, 0);
}

function chain(comparison: Comparison): Builtin {
  const meaning = (call: Call): Constraint => {
    const variables = call.variables(0);
    return conjunction(variables.slice(1).map((next, place) => compare(variables[place], comparison, next)));
  };
  return [1, meaning];
}

function allDifferentOffset(call: Call): Constraint {
  call.requireSameLength(0, 1);
  const offsets = call.integers(0);
  const variables = call.variables(1).map((variable, place) => shifted(variable, offsets[place], call.model));
  return { kind: "allDifferent", variables, except: EMPTY, filtering: call.filtering() };
}

function distribute(call: Call): Constraint {
  call.requireSameLength(0, 1);
  const [counts, targets, variables] = [0, 1, 2].map((place) => call.variables(place));
  return conjunction(
    counts.map((bound, place) => ({ kind: "occurrence", variables, target: targets[place], comparison: "=", bound })),
  );
}

/** Equal entries keep their order, which makes the permutation unique. */
function sort(call: Call): Constraint {
  call.requireSameLength(0, 1);
  const { model } = call;
  const entries = call.variables(0);
  const values = entries.reduce((domain, entry) => union(domain, model.domains[entry]), EMPTY);
  const [origins, ranks] = [0, 1].map(() => entries.map(() => model.addVariable(range(1, entries.length))));
  const sorted = origins.map((origin) => defineInteger(values, (entry) => entryAt(origin, 1, entries, entry), model));
  model.constraints.push({ kind: "inverse", forward: origins, forwardFirst: 1, backward: ranks, backwardFirst: 1 });
  const keys = sorted.map((entry, place) => [entry, origins[place]]);
  entries.forEach((entry, place) => {
    model.constraints.push(entryAt(ranks[place], 1, sorted, entry));
    if (place > 0)
      model.constraints.push({ kind: "lexicographic", left: keys[place - 1], right: keys[place], strict: true });
  });
  return conjunction(call.variables(1).map((result, place) => compare(result, "=", sorted[place])));
}

/** The least sum, the greatest and the length of a window are the call's first three arguments. */
function windows(terms: readonly VarId[], call: Call): Constraint {
  const [least, greatest, length] = [call.variable(0), call.variable(1), call.integer(2)];
  if (length < 1) throw new ItemError("must be positive");
  return conjunction(
    terms.slice(length - 1).flatMap((_, start) => {
      const window = terms.slice(start, start + length);
      return [sumIs(window, ">=", least), sumIs(window, "<=", greatest)];
    }),
  );
}

function slidingAmong(call: Call): Constraint {
  const values = typeof call.args[4] === "boolean" ? domainOf([call.integer(4)]) : call.set(4);
  return windows(
    call.variables(3).map((variable) => define(member(variable, values), call.model)),
    call,
  );
}

/** The items' bins and weights are the call's second and third arguments. */
function loadIsAtMost(capacity: number, bin: number, call: Call): Constraint {
  const isInBin = call.variables(1).map((item) => isEqualTo(item, bin, call.model));
  return linear(call.integers(2), isInBin, "<=", capacity);
}

function binPackingCapacities(call: Call): Constraint {
  call.requireSameLength(1, 2);
  const capacities = call.integers(0);
  return conjunction([
    ...call.variables(1).map((bin) => member(bin, range(1, capacities.length))),
    ...capacities.map((capacity, place) => loadIsAtMost(capacity, place + 1, call)),
  ]);
}

/** Any number may be a bin's, so each item is a task that takes its weight for the one moment of that number. */
function binPacking(call: Call): Constraint {
  call.requireSameLength(1, 2);
  const one = call.model.constant(1);
  const tasks = call.variables(1).map((start) => ({ start, duration: one, present: one }));
  return { kind: "cumulative", tasks, demands: call.variables(2), capacity: call.variable(0) };
}

/** The cost of each arc that is taken, beside their total. Nodes are numbered from 0. */
function circuitCosts(call: Call): Constraint {
  call.requireSameLength(1, 2);
  const [successors, costs] = [call.variables(1), call.variables(2)];
  const distances = call.rows(0, successors.length, successors.length);
  const arcs = distances.map((row, node) => {
    const entries = row.map((distance) => call.model.constant(distance));
    return entryAt(successors[node], 0, entries, costs[node]);
  });
  return conjunction([{ kind: "tour", successors, first: 0, distances, length: call.variable(3) }, ...arcs]);
}

/**
 * Takes starts, durations, demands, machines, the machines' bounds, whether those are upper bounds, and the number
 * of the first machine. A bound applies only while some task runs on its machine (Beldiceanu and Carlsson, 2002).
 */
function cumulatives(call: Call): Constraint {
  call.requireSameLength(0, 1, 2, 3);
  const { model } = call;
  const [starts, durations, demands, machines, bounds] = [0, 1, 2, 3, 4].map((place) => call.variables(place));
  const isUpper = call.integer(5) === 1;
  const first = call.integer(6);
  const confined = machines.map((machine) => member(machine, range(first, first + bounds.length - 1)));
  const isOn = bounds.map((_, place) => machines.map((machine) => isEqualTo(machine, first + place, model)));
  if (isUpper && [...durations, ...demands, ...bounds].every((variable) => model.domains[variable][0] >= 0)) {
    const resources = bounds.map((capacity, machine): Constraint => {
      const tasks = starts.map((start, task) => ({ start, duration: durations[task], present: isOn[machine][task] }));
      return { kind: "cumulative", tasks, demands, capacity };
    });
    return conjunction([...confined, ...resources]);
  }

  // A machine's load changes only where one of its tasks starts or ends.
  const boundHoldsAt = (task: number, delay: VarId): Constraint[] => {
    const runs = starts.map((start, other) => {
      const hasStarted = linear([1, -1, -1], [start, starts[task], delay], "<=", 0);
      const hasNotEnded = linear([1, 1, -1, -1], [start, durations[other], starts[task], delay], ">", 0);
      return define(conjunction([hasStarted, hasNotEnded, compare(machines[other], "=", machines[task])]), model);
    });
    const isBusy = define(clause(runs), model);
    const loads = runs.map((isRunning, other) => orZero(isRunning, demands[other], model));
    return bounds.map((bound, machine) =>
      implies(isOn[machine][task], implies(isBusy, sumIs(loads, isUpper ? "<=" : ">=", bound))),
    );
  };
  const events = durations.flatMap((duration, task) =>
    [model.constant(0), duration].flatMap((delay) => boundHoldsAt(task, delay)),
  );
  return conjunction([...confined, ...events]);
}

export const COMPOSITE_BUILTINS: Builtins = {
  all_equal_int: chain("="),
  increasing_int: chain("<="),
  decreasing_int: chain(">="),
  strictly_increasing_int: chain("<"),
  strictly_decreasing_int: chain(">"),
  all_different_offset: [2, allDifferentOffset],
  distribute: [3, distribute],
  sort: [2, sort],
  sliding_sum: [4, (call) => windows(call.variables(3), call)],
  sliding_among_int: [5, slidingAmong],
  bin_packing: [3, binPacking],
  bin_packing_capa: [3, binPackingCapacities],
  gecode_circuit_cost_array: [4, circuitCosts],
  cumulatives: [7, cumulatives],
};
