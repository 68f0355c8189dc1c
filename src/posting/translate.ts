import { type Engine, Propagation } from "../engine/engine.js";
import { NONE } from "../engine/literal.js";
import { Store } from "../engine/store.js";
import { LinearRecord } from "../lp/record.js";
import type { Constraint, VarId } from "../model/constraint.js";
import { isBounded } from "../model/domain.js";
import { scopeOf } from "../model/scope.js";
import { DONE, type Steps, stepThrough } from "../model/steps.js";
import type { Substitution } from "../presolve/substitution.js";
import type { Builder } from "./builder.js";
import { bindReified } from "./constraints/logic.js";
import { postCasesOfSubscripts } from "./shared-subscripts.js";
import type { Thresholds } from "./thresholds.js";
import { PLAIN_TOOLS, type PostingTools } from "./tools.js";
import { ValueEncoding } from "./value-encoding.js";
import { VariableMap } from "./variable-map.js";

const WORK_PER_STEP = 200_000;
const EFFORT_PER_STEP = 500;
const STEPS_TO_PROPAGATE = 100;

interface Extras {
  readonly reals?: readonly VarId[];
  /** Whether to record the linear meaning of what is posted. */
  readonly isRecorded?: boolean;
  readonly tools?: PostingTools;
}

/** Posts the constraints to a new engine. The caller must finish the value encoding. */
export function* translate(
  constraints: readonly Constraint[],
  substitution: Substitution,
  thresholds: Thresholds,
  { reals = [], isRecorded = false, tools = PLAIN_TOOLS }: Extras = {},
): Steps<Builder> {
  const engine = tools.newEngine(new Store(2 * substitution.domains.length), thresholds);
  const linear = new LinearRecord(engine.store, isRecorded);
  const encoding = new ValueEncoding(engine, linear, thresholds.enumeratedValues);
  const builder = tools.newBuilder(engine, new VariableMap(engine, substitution, encoding), thresholds, linear);
  yield* stepThrough(reals, (variable) => builder.reals.add(builder.variables.addReal(variable)));
  for (const x of builder.reals) engine.activity.exclude(x);
  // Literals that merely name a condition are bound first, before anything gives them Booleans of their own.
  const others: Constraint[] = [];
  yield* stepThrough(constraints, (constraint) => {
    if (!bindReified(constraint, builder)) others.push(constraint);
  });
  let posted = 0;
  let pausedAt = 0;
  for (const constraint of others) {
    const steps = builder.postInSteps(constraint);
    if (steps !== DONE) yield* steps;
    const effort = engine.store.size + engine.clauses.arenaSize + ++posted;
    if (effort - pausedAt < EFFORT_PER_STEP) continue;
    pausedAt = effort;
    yield;
  }
  yield* postCasesOfSubscripts(others, builder);
  yield* builder.matches.finish();
  return builder;
}

/**
 * Bounds the unbounded variables as far as propagating their constraints and elimination can, in an engine made for
 * the purpose, so that the real one can use its fast propagators on them.
 */
export function* findMissingBounds(
  constraints: readonly Constraint[],
  substitution: Substitution,
  thresholds: Thresholds,
): Steps<void> {
  const isUnbounded = (variable: VarId): boolean => !isBounded(substitution.rootDomainOf(variable));
  const unbounded = [...substitution.domains.keys()].filter(isUnbounded);
  if (unbounded.length === 0) return;
  const relevant: Constraint[] = [];
  yield* stepThrough(constraints, (constraint) => {
    if (scopeOf(constraint).some(isUnbounded)) relevant.push(constraint);
  });
  const { engine, variables } = yield* translate(relevant, substitution, thresholds);
  yield* variables.encoding.finish();
  yield* propagateAWhile(engine, STEPS_TO_PROPAGATE);
  const left = unbounded.filter((variable) => variables.max(variable) - variables.min(variable) === Infinity);
  if (left.length > 0 && engine.requestElimination(left.map((variable) => variables.view(variable).x)))
    yield* propagateAWhile(engine, STEPS_TO_PROPAGATE);
  if (engine.inconsistent) {
    substitution.infeasible = engine.store.overflowed === NONE;
    return;
  }
  const bounds = unbounded.map((variable) => [variables.min(variable), variables.max(variable)]);
  unbounded.forEach((variable, index) => {
    substitution.restrict(variable, bounds[index]);
  });
}

function* propagateAWhile(engine: Engine, steps: number): Steps<void> {
  for (let step = 0; step < steps && engine.propagate(engine.store.work + WORK_PER_STEP) === Propagation.Paused; step++)
    yield;
}
