import type { LinearRecord } from "../record.js";
import type { Relaxation } from "../relaxation/relaxation.js";
import type { Row } from "../row.js";
import { AggregatedRounding } from "./aggregated-rounding.js";
import { CliqueCuts } from "./cliques.js";
import { CoverCuts } from "./covers.js";
import { GomoryCuts } from "./gomory.js";
import { ImpliedBoundCuts } from "./implied-bounds.js";
import { CompletionTimeCuts, EnergyCuts } from "./scheduling.js";
import type { Separator } from "./separator.js";
import { SubtourCuts } from "./subtours.js";
import { ZeroHalfCuts } from "./zero-half.js";

/** The work that one kind of cut may take in a round. */
const SEPARATOR_WORK = 300_000;
const MAX_CUTS = 100;
/** A cut is left out if its direction is this close to that of a better one, as a cosine. */
const MAX_PARALLELISM = 0.9;
/** A round adds at most this many terms, and this share of the model's. */
const BASE_TERMS = 2000;
const TERM_SHARE = 0.3;
/** A cut of this many terms must be twice as far from the optimum as a short one, to rank with it. */
const LONG = 200;

/** Runs the separators, and gives the relaxation the best of what they find. */
export class Separation {
  /** Cuts that state a constraint which the rows leave out, and so are worth finding at every node. */
  private readonly structural: Separator[];
  private general: Separator[] | undefined;
  private readonly scattered: Float64Array;

  /** `counts` gains the number of cuts of each kind. */
  constructor(
    private readonly relaxation: Relaxation,
    { circuits, resources }: LinearRecord,
    private readonly counts: Map<string, number>,
  ) {
    this.structural = [
      ...circuits.map((circuit) => new SubtourCuts(relaxation, circuit)),
      ...resources.flatMap((resource) => [
        new EnergyCuts(relaxation, resource),
        new CompletionTimeCuts(relaxation, resource),
      ]),
    ];
    this.scattered = new Float64Array(relaxation.columns.count);
  }

  /** Call at an optimum. Each returns whether it added a cut. */
  addStructuralCuts(): boolean {
    return this.run(this.structural);
  }

  addGeneralCuts(): boolean {
    return this.run(this.generalSeparators());
  }

  addAllCuts(): boolean {
    return this.run([...this.structural, ...this.generalSeparators()]);
  }

  private generalSeparators(): Separator[] {
    const kinds = [ImpliedBoundCuts, CliqueCuts, CoverCuts, AggregatedRounding, ZeroHalfCuts, GomoryCuts];
    return (this.general ??= kinds.map((Kind) => new Kind(this.relaxation)));
  }

  private run(separators: readonly Separator[]): boolean {
    const { relaxation, counts } = this;
    const { store } = relaxation.columns;
    const found: Row[] = [];
    const workLimit = store.work + 6 * SEPARATOR_WORK;
    for (const separator of separators)
      if (store.work < workLimit) separator.separate(found, store.work + SEPARATOR_WORK);
    if (found.length === 0) return false;
    const chosen = this.select(found);
    for (const { origin } of chosen) counts.set(origin, (counts.get(origin) ?? 0) + 1);
    relaxation.addCuts(chosen);
    return true;
  }

  private select(found: readonly Row[]): Row[] {
    const { values, pool, columns } = this.relaxation;
    const scoreOf = (cut: Row): number => cut.efficacyAt(cut.activity(values)) / (1 + cut.columns.length / LONG);
    let waiting = found
      .map((cut) => ({ cut, score: scoreOf(cut) }))
      .sort((a, b) => b.score - a.score)
      .slice(0, 4 * MAX_CUTS);
    const chosen: Row[] = [];
    let room = BASE_TERMS + TERM_SHARE * pool.byColumn.size;
    while (waiting.length > 0 && chosen.length < MAX_CUTS && room > 0) {
      const best = waiting[0].cut;
      chosen.push(best);
      room -= best.columns.length;
      best.columns.forEach((column, term) => (this.scattered[column] = best.weights[term] / best.norm));
      waiting = waiting.filter(({ cut }) => {
        columns.store.work += 2 + (cut.columns.length >> 2);
        return cut.activity(this.scattered) < MAX_PARALLELISM * cut.norm;
      });
      for (const column of best.columns) this.scattered[column] = 0;
    }
    return chosen;
  }
}
