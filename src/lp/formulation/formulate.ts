import { identity } from "../../engine/arrays.js";
import type { Engine } from "../../engine/engine.js";
import { NONE, TRUE, type Var } from "../../engine/literal.js";
import { type Steps, stepThrough } from "../../model/steps.js";
import type { LinearRecord } from "../record.js";
import type { Row } from "../row.js";
import { Columns } from "./columns.js";
import { DraftSet } from "./draft-set.js";
import { type Draft, Drafter, negate, weightIn } from "./draft.js";
import { Encodings } from "./encodings.js";
import { leadersOfLiterals } from "./equivalences.js";
import { Substituter } from "./substitute.js";
import { MAX_ROW_MAGNITUDE, Tightener } from "./tighten.js";

/** An integer programme that every solution still to come satisfies. */
export interface Formulation {
  readonly columns: Columns;
  readonly rows: readonly Row[];
  /** `costs - objective <= upper`. It is empty if the objective is an ordinary column, or there is none. */
  readonly objectiveRow: Row;
  /** Whether narrower bounds would let it hold more rows. */
  readonly isPartial: boolean;
}

const ROWS_PER_STEP = 500;

/**
 * Turns a record into a programme, using what is known at the root. `objective` is a signed variable or NONE.
 * `anchors` are quantities that rows from elsewhere will use.
 */
export function* formulate(
  engine: Engine,
  record: LinearRecord,
  objective: Var,
  anchors: readonly Var[] = [],
): Steps<Formulation> {
  const drafter = new Drafter(engine.store, yield* leadersOfLiterals(engine), objective);
  const drafts = new DraftSet(drafter.leaders.length);
  yield* readRecord(record, drafter, drafts);
  const kept = new Set([...quantitiesOfStructures(record), ...anchors].map((quantity) => drafter.leaderOf(quantity)));
  const goal = objective === NONE ? [] : [objective & ~1];
  drafts.use([...kept, ...goal]);
  yield* new Encodings(engine, drafter, drafts).link();
  const tightener = new Tightener(drafter);
  const substituter = new Substituter(drafter, drafts, new Set([...kept, ...goal]));
  const objectiveDraft = objective === NONE ? undefined : takeObjective(objective, drafts, substituter, tightener);
  yield* stepThrough(drafts.rows, (row) => {
    tightener.add(substituter.expand(row));
  });
  yield* stepThrough([...drafts.definitions], ([quantity, definition]) => {
    if (drafts.uses[quantity] > 0 && substituter.stays(quantity))
      tightener.add(substituter.expand(copyOf(definition), quantity));
  });
  const seeds = objective === NONE ? undefined : [...goal, ...(objectiveDraft?.quantities ?? [])];
  const columns = new Columns(drafter, yield* quantitiesAround(seeds, tightener.rows, [...kept], drafter));
  const rows: Row[] = [];
  yield* stepThrough(tightener.rows, (draft) => {
    const row = columns.rowOf(draft);
    if (row) rows.push(row);
  });
  const objectiveRow = columns.rowOf(objectiveDraft ?? drafter.finish(-Infinity, 0)) as Row;
  return { columns, rows, objectiveRow, isPartial: tightener.hasLeftOut };
}

function copyOf(draft: Draft): Draft {
  return { ...draft, weights: [...draft.weights] };
}

function* readRecord(record: LinearRecord, drafter: Drafter, drafts: DraftSet): Steps<void> {
  const { store, leaders } = drafter;
  const { starts, indices, values, count } = record.terms;
  for (let row = 0; row < count; row++) {
    if (row % ROWS_PER_STEP === 0) yield;
    const guard = record.guards.items[row];
    const defined = record.defined.items[row];
    if (store.isRootTrue(guard ^ 1)) continue;
    for (let entry = starts[row]; entry < starts[row + 1]; entry++) drafter.add(indices[entry], values[entry]);
    const draft = drafter.finish(record.lower[row], record.upper[row], store.isRootTrue(guard) ? TRUE : leaders[guard]);
    // A clause with a true literal would bring the others in for nothing.
    if (draft && !isTrivial(draft, drafter)) drafts.add(draft, defined === NONE ? NONE : drafter.leaderOf(defined));
  }
}

function isTrivial({ quantities, weights, lower, upper }: Draft, { store }: Drafter): boolean {
  if (upper < Infinity || quantities.some((quantity) => store.isInteger(quantity))) return false;
  return weights.reduce((least, weight) => least + Math.min(weight, 0), 0) >= lower;
}

/** The quantities that cuts will be made of. */
function quantitiesOfStructures({ circuits, resources }: LinearRecord): Var[] {
  return [
    ...circuits.flatMap(({ arcs, skips }) => [...arcs.map(({ literal }) => literal), ...skips]),
    ...resources.flatMap(({ tasks, capacity }) => [
      capacity,
      ...tasks.flatMap(({ start, duration, demand, present }) => [start, duration, demand, present]),
    ]),
  ];
}

/** If just one row bounds the objective, takes it out of the drafts, so that its terms can be the costs. */
function takeObjective(
  objective: Var,
  drafts: DraftSet,
  substituter: Substituter,
  tightener: Tightener,
): Draft | undefined {
  const quantity = objective & ~1;
  const definition = drafts.definitions.get(quantity);
  const place = drafts.rows.findIndex((row) => row.quantities.includes(quantity));
  const source = definition ?? drafts.rows.at(place === NONE ? Infinity : place);
  if (source?.guard !== TRUE || drafts.uses[quantity] !== (definition ? 1 : 2)) return undefined;
  const draft = substituter.expand(copyOf(source), quantity);
  const weight = draft ? weightIn(draft, quantity) * (objective & 1 ? -1 : 1) : 0;
  if (draft === undefined || Math.abs(weight) !== 1) return undefined;
  if (weight === 1) negate(draft);
  const costs = { ...draft, quantities: draft.quantities.map((other) => (other === quantity ? TRUE : other)) };
  if (draft.upper === Infinity || !(tightener.magnitudeOf(costs) <= MAX_ROW_MAGNITUDE)) return undefined;
  if (definition) drafts.definitions.delete(quantity);
  else drafts.rows.splice(place, 1);
  return { ...draft, lower: -Infinity };
}

/** The quantities that rows link to the seeds, or all that are in rows if there are none. Those `kept` count as linked. */
function* quantitiesAround(
  seeds: readonly Var[] | undefined,
  rows: readonly Draft[],
  kept: readonly Var[],
  drafter: Drafter,
): Steps<Int32Array> {
  const parent = identity(drafter.leaders.length);
  const rootOf = (member: number): number => {
    while (parent[member] !== member) member = parent[member] = parent[parent[member]];
    return member;
  };
  const isPresent = new Uint8Array(parent.length);
  const join = (quantities: readonly Var[]): void => {
    for (const quantity of quantities) {
      isPresent[quantity] = 1;
      parent[rootOf(quantity)] = rootOf(quantities[0]);
    }
  };
  yield* stepThrough(rows, ({ quantities }) => {
    join(quantities);
  });
  join(seeds ?? []);
  const linked = kept.filter((quantity) => isPresent[quantity] === 1);
  join(linked);
  const root = seeds && rootOf(seeds[0]);
  return identity(parent.length).filter(
    (quantity) => isPresent[quantity] === 1 && (root ?? rootOf(quantity)) === rootOf(quantity),
  );
}
