import type { PerKind } from "../../model/constraint.js";
import type { Steps } from "../../model/steps.js";
import type { Builder } from "../builder.js";
import { postAllDifferent, postInverse } from "./all-different.js";
import { postAbsolute, postArithmetic } from "./arithmetic.js";
import { postCircuit, postTour } from "./circuit.js";
import { postBinPacking, postCardinality, postDistinctValues, postOccurrence } from "./counting.js";
import { postElement } from "./element.js";
import { postArgExtremum, postExtremum } from "./extremum.js";
import { postAcyclic, postConnected, postReachable, postShortWalks } from "./graphs.js";
import { postLinear } from "./linear.js";
import { postClause, postConjunction, postParity, postReified } from "./logic.js";
import { postMember } from "./member.js";
import { postLexicographic, postSequentialPrecedence, postValuePrecedence } from "./ordering.js";
import { postPredicate } from "./predicate.js";
import { postRealFunction, postRealLinear } from "./reals.js";
import { postAutomaton, postRegular } from "./regular.js";
import { postCumulative, postDisjunctive, postNoOverlap } from "./scheduling.js";
import { postTable } from "./table.js";

/** How each kind of constraint becomes clauses and propagators. The poster of a kind that can be huge is a generator. */
export const POSTERS: PerKind<[Builder], Steps<void> | void> = {
  clause: postClause,
  parity: postParity,
  reified: postReified,
  conjunction: postConjunction,
  linear: postLinear,
  member: postMember,
  arithmetic: postArithmetic,
  absolute: postAbsolute,
  extremum: postExtremum,
  argExtremum: postArgExtremum,
  element: postElement,
  table: postTable,
  predicate: postPredicate,
  regular: postRegular,
  automaton: postAutomaton,
  allDifferent: postAllDifferent,
  occurrence: postOccurrence,
  cardinality: postCardinality,
  distinctValues: postDistinctValues,
  binPacking: postBinPacking,
  circuit: postCircuit,
  tour: postTour,
  inverse: postInverse,
  lexicographic: postLexicographic,
  valuePrecedence: postValuePrecedence,
  sequentialPrecedence: postSequentialPrecedence,
  connected: postConnected,
  reachable: postReachable,
  acyclic: postAcyclic,
  shortWalks: postShortWalks,
  cumulative: postCumulative,
  disjunctive: postDisjunctive,
  noOverlap: postNoOverlap,
  realLinear: postRealLinear,
  realFunction: postRealFunction,
};
