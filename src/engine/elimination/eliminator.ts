import type { Engine } from "../engine.js";
import type { Consequence, Inequality } from "../inequality.js";
import { MAX_VALUE, type Var } from "../literal.js";
import type { Reason } from "../reason.js";
import { refute } from "./branching.js";
import type { Ceiling, Counted, Finding, Form } from "./form.js";
import { examine } from "./integer-system.js";
import { LinearPart, NARROW } from "./linear-part.js";

/** An elimination, which yields now and then, and returns false on a conflict. */
export type Elimination = Generator<undefined, boolean>;

/** How far one elimination may go. */
interface Scale {
  readonly columns: number;
  readonly work: number;
  /** The futile work that is allowed before the search has earned any. */
  readonly credit: number;
}

/** Over wide ranges elimination only saves time. Where there are no bounds, nothing else can end the search. */
const BOUNDED: Scale = { columns: 40, work: 4e6, credit: 1e6 };
const UNBOUNDED: Scale = { columns: 300, work: 4e8, credit: 1e8 };
const THOROUGH = { columns: 40, work: 1e7 };

/** Eliminations that find nothing may take this share of all the work. */
const FUTILE_SHARE = 0.2;
const BIGINT_COST = 5;
/** The most combinations of cases, such as which term is the maximum, that are examined. */
const MAX_COMBINATIONS = 16;

/**
 * Reasons on several linear constraints at once, exactly, where bounds propagation would creep or cannot start. It takes
 * the constraints that are in force around some variables, and infers their tightest bounds or a conflict. Each
 * inference is explained by the guards and bounds that it used. It runs rarely, so it is free to allocate.
 */
export class Eliminator {
  private futileWork = 0;

  constructor(private readonly engine: Engine) {}

  /** Whether elimination around `x` is worth its cost, given what it has achieved so far. */
  isAffordable(x: Var): boolean {
    return this.futileWork <= this.scaleAround([x]).credit + FUTILE_SHARE * this.engine.store.work;
  }

  /** Nothing else may touch the engine until the steps end or are dropped. */
  *narrow(seeds: readonly Var[]): Elimination {
    const { store } = this.engine;
    const start = store.work;
    const scale = this.scaleAround(seeds);
    const part = new LinearPart(this.engine, seeds, scale.columns);
    const targets = [...part.columns.keys()].filter((x) => this.widthOf(x) > NARROW).flatMap((x) => [x, x ^ 1]);
    const finding = yield* this.within(scale.work, examineCases(part, targets));
    if (finding && "contradiction" in finding) return store.fail(this.reasonFor(part, finding.contradiction));
    let hasLeapt = false;
    for (const [target, { value, sources }] of finding?.ceilings.entries() ?? []) {
      const x = targets[target];
      const max = value === undefined ? Infinity : Math.max(Number(value), -2 * MAX_VALUE);
      if (max >= store.max(x) || max > MAX_VALUE) continue;
      hasLeapt ||= store.max(x) - max >= (store.max(x) - Math.max(store.min(x), -MAX_VALUE)) / 16;
      if (!store.setMax(x, max, this.reasonFor(part, sources))) return false;
    }
    if (!hasLeapt) this.futileWork += store.work - start;
    return true;
  }

  /** Looks harder for a conflict, and infers nothing else. Returns false if it finds one, which then is the store's clash. */
  *seekConflict(seeds: readonly Var[], ...onSeeds: Consequence[]): Elimination {
    const { store } = this.engine;
    const start = store.work;
    const part = new LinearPart(this.engine, seeds, THOROUGH.columns);
    part.consequences.push(...onSeeds);
    const sources = yield* this.within(THOROUGH.work, refuteCases(part));
    if (sources !== undefined) return store.fail(this.reasonFor(part, sources));
    this.futileWork += store.work - start;
    return true;
  }

  private widthOf(x: Var): number {
    return this.engine.store.max(x) - this.engine.store.min(x);
  }

  private scaleAround(seeds: readonly Var[]): Scale {
    return seeds.some((x) => this.widthOf(x) === Infinity) ? UNBOUNDED : BOUNDED;
  }

  /** Charges a computation to the store's clock, and gives it up once it has taken `budget`. */
  private *within<Result>(budget: number, computation: Counted<Result>): Generator<undefined, Result | undefined> {
    const { store } = this.engine;
    for (const limit = store.work + budget; store.work < limit;) {
      const step = computation.next();
      if (step.done) return step.value;
      store.work += Math.ceil(BIGINT_COST * step.value);
      yield;
    }
    return undefined;
  }

  private reasonFor({ consequences }: LinearPart, sources: bigint): Reason {
    const { premises } = this.engine;
    consequences.forEach((consequence, place) => {
      if ((sources >> BigInt(place)) & 1n) for (const [x, bound] of consequence.premises) premises.atLeast(x, bound);
    });
    return premises.seal();
  }
}

/** What holds in every combination of cases. */
function* examineCases(part: LinearPart, targets: readonly Var[]): Counted<Finding> {
  const goals = targets.map((x) => formOf(part, new Map([[x, 1n]]), 0n, 0n));
  const findings: Finding[] = [];
  for (const rows of combinationsOf(part)) findings.push(yield* examine(rows, goals));
  return findings.reduce(weakerOf);
}

/** The sources of a contradiction in every combination of cases, or undefined. */
function* refuteCases(part: LinearPart): Counted<bigint | undefined> {
  let all = 0n;
  for (const rows of combinationsOf(part)) {
    const sources = yield* refute(rows);
    if (sources === undefined) return undefined;
    all |= sources;
  }
  return all;
}

function formOf({ columns }: LinearPart, weights: Inequality["weights"], constant: bigint, sources: bigint): Form {
  const dense = Array<bigint>(columns.size).fill(0n);
  for (const [x, weight] of weights) dense[columns.get(x & ~1) as number] = x & 1 ? -weight : weight;
  return { weights: dense, constant, sources };
}

/** The ways of taking one case of each consequence. Those that would make too many are left out. */
function combinationsOf(part: LinearPart): Form[][] {
  let combinations: Form[][] = [[]];
  for (const [place, consequence] of part.consequences.entries()) {
    const cases = consequence.cases.map(({ weights, limit }) => formOf(part, weights, -limit, 1n << BigInt(place)));
    if (cases.length === 1) for (const rows of combinations) rows.push(cases[0]);
    else if (combinations.length * cases.length <= MAX_COMBINATIONS)
      combinations = combinations.flatMap((rows) => cases.map((row) => [...rows, row]));
  }
  return combinations;
}

function weakerOf(a: Finding, b: Finding): Finding {
  if ("ceilings" in a && "ceilings" in b)
    return { ceilings: a.ceilings.map((ceiling, target) => higherOf(ceiling, b.ceilings[target])) };
  if ("ceilings" in a) return weakerOf(b, a);
  if ("contradiction" in b) return { contradiction: a.contradiction | b.contradiction };
  return { ceilings: b.ceilings.map(({ value, sources }) => ({ value, sources: sources | a.contradiction })) };
}

function higherOf(a: Ceiling, b: Ceiling): Ceiling {
  if (a.value === undefined || b.value === undefined) return { value: undefined, sources: 0n };
  return { value: a.value > b.value ? a.value : b.value, sources: a.sources | b.sources };
}
