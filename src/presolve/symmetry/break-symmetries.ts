import type { Constraint, VarId } from "../../model/constraint.js";
import { isSingleton } from "../../model/domain.js";
import type { Model } from "../../model/model.js";
import { filterInSteps, type Steps, stepThrough } from "../../model/steps.js";
import type { Problem, Reduction } from "../reduction.js";
import { AutomorphismSearch } from "./automorphisms.js";
import { type Ceiling, findCeilings } from "./ceilings.js";
import { ExclusivePairs } from "./exclusive-pairs.js";
import { GraphBuilder } from "./graph.js";
import { Leaders } from "./leaders.js";
import { ModelGraph } from "./model-graph.js";
import { movesOf } from "./moves.js";
import { ValueClasses } from "./value-classes.js";
import { Burdens, orderOf } from "./variable-order.js";
import { Vocabulary } from "./vocabulary.js";

/** A graph with more nodes and arcs than this takes too much memory. */
const MAX_GRAPH_SIZE = 3e6;

function* classify(problem: Problem, others: readonly Constraint[], ceilings: readonly Ceiling[]): Steps<ValueClasses> {
  const classes = new ValueClasses(problem.substitution);
  yield* stepThrough(others, (constraint) => {
    classes.note(constraint);
  });
  for (const { top, variables } of ceilings) {
    classes.noteNumeric([top]);
    classes.noteCompared(variables);
  }
  classes.noteNumeric(markedIn(problem).map(([variable]) => variable));
  return classes;
}

/** The variables that a symmetry may map only to ones with the same mark. */
function markedIn({ objective, hints }: Problem): (readonly [variable: VarId, mark: string])[] {
  const hinted = hints.map(([variable, value]) => [variable, `hint ${value}`] as const);
  return objective ? [[objective.variable, "objective"], ...hinted] : hinted;
}

/** Finds symmetries of variables and of values, and constraints that break them. `clique` has variables that all differ. */
export function* breakSymmetries(model: Model, problem: Problem, clique: readonly VarId[]): Steps<Reduction[]> {
  const { substitution, constraints } = problem;
  const ceilings = yield* findCeilings(problem);
  const inCeilings = new Set(ceilings.flatMap((ceiling) => ceiling.constraints));
  const others = yield* filterInSteps(constraints, (constraint) => !inCeilings.has(constraint));
  const classes = yield* classify(problem, others, ceilings);
  const exclusive = new ExclusivePairs(substitution);
  yield* stepThrough(others, (constraint) => {
    exclusive.note(constraint);
  });
  const burdens = new Burdens(problem);
  yield* burdens.weigh();
  const roots = [...model.domains.keys()].filter(
    (root) => burdens.isUsed[root] && !isSingleton(substitution.domains[root]),
  );
  const namedClasses = classes.classesOf(roots);
  const named = new Set(namedClasses.flatMap((each) => each.roots));
  yield;
  const order = orderOf(model, problem, roots, { burdens, named, exclusive, clique });
  yield;

  const builder = new GraphBuilder();
  const vocabulary = new Vocabulary(builder, substitution, classes, order.roots, namedClasses);
  const drawing = new ModelGraph(builder, vocabulary, substitution);
  for (const [variable, mark] of markedIn(problem))
    if (burdens.isUsed[substitution.rootOf(variable)]) drawing.mark(variable, mark);
  for (const ceiling of ceilings) drawing.drawCeiling(ceiling);
  yield* stepThrough(others, (constraint) => builder.size <= MAX_GRAPH_SIZE && drawing.draw(constraint));
  if (builder.size > MAX_GRAPH_SIZE) return [];

  const frameOf = (root: VarId): VarId => (named.has(root) ? classes.frameOf(root) : root);
  const leaders = new Leaders(substitution, order, frameOf, exclusive, ceilings);
  const reductions: Reduction[] = [];
  yield* new AutomorphismSearch(yield* builder.finish(), (automorphism) => {
    const reduction = leaders.reductionFor(movesOf(automorphism, vocabulary));
    if (reduction) reductions.push(reduction);
    return reduction !== undefined;
  }).run();
  return reductions;
}
