import type { Constraint, VarId } from "../../model/constraint.js";
import { isSingleton } from "../../model/domain.js";
import type { Model } from "../../model/model.js";
import { filterInSteps, type Steps, stepThrough } from "../../model/steps.js";
import type { Problem, Reduction } from "../reduction.js";
import { AutomorphismSearch } from "./automorphisms.js";
import { type Ceiling, findCeilings } from "./ceilings.js";
import { ExclusivePairs } from "./exclusive-pairs.js";
import { type Graph, GraphBuilder } from "./graph.js";
import { Leaders } from "./leaders.js";
import { ModelGraph } from "./model-graph.js";
import { movesOf } from "./moves.js";
import { ValueClasses } from "./value-classes.js";
import { Burdens, orderOf } from "./variable-order.js";
import { Vocabulary } from "./vocabulary.js";

/** A graph with more nodes and arcs than this takes too much memory. */
const MAX_GRAPH_SIZE = 3e6;
/** The variables are sorted without a pause. */
const MAX_ROOTS = 200_000;
const EFFORT_PER_STEP = 200;
/** Repairing a solution is a bubble sort by these, so they are kept few. */
const MAX_REDUCTIONS = 1000;
const MAX_MOVES = 100_000;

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

/** Returns false if the graph grew too large. */
function* drawAll(constraints: readonly Constraint[], drawing: ModelGraph, builder: GraphBuilder): Steps<boolean> {
  let pausedAt = 0;
  for (const constraint of constraints) {
    drawing.draw(constraint);
    if (builder.effort < pausedAt + EFFORT_PER_STEP) continue;
    if (builder.size > MAX_GRAPH_SIZE) return false;
    pausedAt = builder.effort;
    yield;
  }
  return true;
}

function* reductionsIn(graph: Graph, vocabulary: Vocabulary, leaders: Leaders): Steps<Reduction[]> {
  const reductions: Reduction[] = [];
  let movesInAll = 0;
  const search = new AutomorphismSearch(graph, (automorphism) => {
    const moves = movesOf(automorphism, vocabulary);
    const reduction = leaders.reductionFor(moves);
    if (reduction === undefined) return false;
    movesInAll += moves.length;
    if (reductions.push(reduction) >= MAX_REDUCTIONS || movesInAll > MAX_MOVES) search.stop();
    return true;
  });
  yield* search.run();
  return reductions;
}

/** Finds symmetries of variables and of values, and constraints that break them. `clique` has variables that all differ. */
export function* breakSymmetries(model: Model, problem: Problem, clique: readonly VarId[]): Steps<Reduction[]> {
  const { substitution, constraints } = problem;
  const burdens = new Burdens(problem);
  yield* burdens.weigh();
  const roots = yield* filterInSteps(
    [...model.domains.keys()],
    (root) => burdens.isUsed[root] === 1 && !isSingleton(substitution.domains[root]),
  );
  if (roots.length > MAX_ROOTS || burdens.terms > MAX_GRAPH_SIZE) return [];

  const ceilings = yield* findCeilings(problem);
  const inCeilings = new Set(ceilings.flatMap((ceiling) => ceiling.constraints));
  const others = yield* filterInSteps(constraints, (constraint) => !inCeilings.has(constraint));
  const classes = yield* classify(problem, others, ceilings);
  const namedClasses = yield* classes.classesOf(roots);
  const named = new Set(namedClasses.flatMap((each) => each.roots));
  const exclusive = new ExclusivePairs(substitution);
  yield* stepThrough(others, (constraint) => {
    exclusive.note(constraint);
  });
  const order = orderOf(model, problem, roots, { burdens, named, exclusive, clique });
  yield;

  const builder = new GraphBuilder();
  const vocabulary = new Vocabulary(builder, substitution, classes, order.roots);
  yield* vocabulary.draw(namedClasses, named);
  const drawing = new ModelGraph(builder, vocabulary, substitution);
  for (const [variable, mark] of markedIn(problem))
    if (burdens.isUsed[substitution.rootOf(variable)]) drawing.mark(variable, mark);
  for (const ceiling of ceilings) drawing.drawCeiling(ceiling);
  if (!(yield* drawAll(others, drawing, builder))) return [];

  const frameOf = (root: VarId): VarId => (named.has(root) ? classes.frameOf(root) : root);
  const leaders = new Leaders(substitution, order, frameOf, exclusive, ceilings);
  return yield* reductionsIn(yield* builder.finish(), vocabulary, leaders);
}
