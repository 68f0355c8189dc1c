import type { VarId } from "../../../model/constraint.js";
import type { Domain } from "../../../model/domain.js";
import type { Steps } from "../../../model/steps.js";
import type { Random } from "../../random.js";
import { Links } from "../links.js";
import { Network } from "../network.js";
import { Arrangements } from "./arrangements.js";
import { Bindings, type Reading } from "./bindings.js";
import { completeImplications, DefinitionOrder, type Problem } from "./definitions.js";
import { affine, Draft, type Term, Unsuitable } from "./draft.js";
import { isStatable, state } from "./statements.js";
import { Translator } from "./translator.js";

/** A problem as a network. */
export interface Landscape {
  readonly network: Network;
  /** What to minimise, if anything. */
  readonly objective: Term | undefined;
  readonly domains: readonly Domain[];
  /** Per root: its value, unless it is fixed or in no constraint. */
  readonly terms: readonly (Term | undefined)[];
  /** For each decision, in order: the root that it is, or how to read it. */
  readonly sources: readonly (VarId | Reading)[];
  /** The literals that are true here whenever they can be, though a solution may have them false. */
  readonly completed: ReadonlySet<VarId>;
}

/** A step of building adds about so many nodes and inputs. */
const SIZE_PER_STEP = 64;
/** The most inputs that a network may have, which bounds its memory. */
const MAX_INPUTS = 2e7;

/** Returns undefined if the problem is unsuitable. */
export function* build(problem: Problem, random: Random): Steps<Landscape | undefined> {
  if (!problem.constraints.every(isStatable)) return undefined;
  try {
    return yield* translate(problem, random);
  } catch (error) {
    if (error instanceof Unsuitable) return undefined;
    throw error;
  }
}

function* translate(problem: Problem, random: Random): Steps<Landscape | undefined> {
  const draft = new Draft();
  const { nodes } = draft;
  const bindings = new Bindings(problem.views, draft, random);
  const { constraints, completed } = yield* completeImplications(problem);
  const arrangements = new Arrangements(draft, bindings, random);
  yield* arrangements.find(constraints);
  const order = yield* new DefinitionOrder(problem, (root) => bindings.terms[root] !== undefined).of(constraints);
  const translator = new Translator(draft, bindings, arrangements.kept, state);
  let paidFor = 0;
  for (const { constraint, defined } of order) {
    if (constraint.kind === "linear" && defined !== undefined) translator.solve(constraint, defined);
    else translator.state(constraint);
    if (nodes.inputs > MAX_INPUTS) return undefined;
    for (paidFor--; paidFor < nodes.size + nodes.inputs; paidFor += SIZE_PER_STEP) yield;
  }
  const goal = problem.objective;
  const objective = goal && affine(bindings.term(goal.variable), goal.sense === "minimize" ? 1 : -1, 0);
  if (nodes.decisions.length === 0) return undefined;
  const network = new Network(nodes, yield* Links.of(nodes));
  return {
    network,
    objective,
    domains: problem.views.domains,
    terms: bindings.terms,
    sources: bindings.sources,
    completed,
  };
}
