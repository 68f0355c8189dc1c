import type { Predicate, VarId } from "../../model/constraint.js";
import { mapInSteps, type Steps } from "../../model/steps.js";
import { BinaryArcConsistency } from "../../propagators/extensional/binary-arc-consistency.js";
import type { Column } from "../../propagators/extensional/column.js";
import { ForwardChecking, type TupleTest } from "../../propagators/extensional/forward-checking.js";
import { SupportSearch } from "../../propagators/extensional/support-search.js";
import type { Builder } from "../builder.js";
import { areEnumerable } from "./value-graph.js";

export function* postPredicate({ variables: scope, test, filtering }: Predicate, builder: Builder): Steps<void> {
  const { engine, variables } = builder;
  const open = [...new Set(scope)].filter((variable) => !variables.isFixed(variable));
  const testOpen = projected(test, scope, open, builder);
  if (open.length === 0) {
    if (!testOpen([])) builder.clause([]);
  } else if (filtering === "value" || !areEnumerable(open, builder)) {
    const integers = open.map((variable) => builder.integer(variable));
    for (const x of integers) variables.encoding.preferEnumerated(x);
    builder.propagator(new ForwardChecking(engine, integers, testOpen));
  } else if (open.length === 2 && (filtering === "ac3" || filtering === "ac2001")) {
    const [x, y] = open.map((variable) => columnOf(variable, builder));
    const pair = [0, 0];
    const testPair = (a: number, b: number): boolean => {
      pair[0] = a;
      pair[1] = b;
      return testOpen(pair);
    };
    builder.propagator(new BinaryArcConsistency(engine, x, y, testPair, filtering));
    builder.propagator(new BinaryArcConsistency(engine, y, x, (b, a) => testPair(a, b), filtering));
  } else {
    const columns = yield* mapInSteps(open, (variable) => columnOf(variable, builder));
    builder.propagator(new SupportSearch(engine, columns, testOpen, filtering === "pairs" ? 2 : Infinity));
  }
}

/** The test as a function of the open variables alone. */
function projected(
  test: TupleTest,
  scope: readonly VarId[],
  open: readonly VarId[],
  { variables }: Builder,
): TupleTest {
  if (open.length === scope.length) return test;
  const placeOf = new Map(open.map((variable, place) => [variable, place]));
  const places = scope.map((variable) => placeOf.get(variable) ?? -1);
  const tuple = scope.map((variable) => variables.min(variable));
  return (values) => {
    for (let index = 0; index < places.length; index++) if (places[index] >= 0) tuple[index] = values[places[index]];
    return test(tuple);
  };
}

function columnOf(variable: VarId, { engine, variables }: Builder): Column {
  const values = variables.valuesOf(variable);
  return { values, literals: values.map((value) => engine.watchable(variables.equals(variable, value))) };
}
