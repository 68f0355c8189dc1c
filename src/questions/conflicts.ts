import type { Constraint, VarId } from "../model/constraint.js";
import { BOOLEAN } from "../model/domain.js";
import { Model } from "../model/model.js";
import type { Steps } from "../model/steps.js";
import type { Settings } from "../solver/settings.js";
import { type Condition, holding } from "./condition.js";
import { type Answer, Inquiry } from "./inquiry.js";
import { type Switched, switched } from "./switches.js";

/** Candidates, by their places in rising order. */
export type Selection = readonly number[];

/** Per candidate: the ever smaller families that it belongs to, such as an item and then the rounds of its outer loop. */
export type Lineage = (candidate: number) => readonly string[];

/** The first limit on the work of one trial. A trial that reaches it waits for the others, and then gets more. */
const FIRST_PATIENCE = 2e6;
const PATIENCE_GROWTH = 4;

/** Finds minimal sets of candidates that cannot hold together, on one engine. */
export class ConflictFinder {
  /** While a conflict is being narrowed: the smallest set that is known not to hold. */
  narrowest: Selection | undefined;

  /** `opposites`, if given, are assumed for the candidates that a trial leaves out. They must cost no solution. */
  constructor(
    private readonly inquiry: Inquiry,
    private readonly candidates: readonly Condition[],
    private readonly opposites: readonly Condition[] = [],
    private readonly lineage: Lineage = () => [],
  ) {}

  static *among({ model, switches }: Switched, options: Partial<Settings>, lineage?: Lineage): Steps<ConflictFinder> {
    const feasibility = Model.copyOf(model);
    feasibility.objective = undefined;
    const inquiry = yield* Inquiry.open(feasibility, switches, { ...options, freeSearch: true });
    const opposites = switches.map((isOn) => holding(~isOn));
    return new ConflictFinder(inquiry, switches.map(holding), opposites, lineage);
  }

  /** Tries all the candidates together. */
  *attemptAll(maxWork: number): Steps<Answer> {
    const answer = yield* this.attempt([...this.candidates.keys()], maxWork);
    this.narrowest = answer.core;
    return answer;
  }

  /** A minimal conflict among the chosen candidates, or undefined if they hold together. */
  *find(chosen: Selection = [...this.candidates.keys()]): Steps<Selection | undefined> {
    const { core } = yield* this.attempt(chosen);
    this.narrowest = core;
    return core && (yield* this.narrow(core));
  }

  /** Yields every minimal conflict, once. Candidates in different `parts` must have no bearing on each other. */
  *all(parts: readonly number[] = []): Generator<Selection | undefined, void> {
    for (let left = [...this.candidates.keys()]; ;) {
      const conflict = yield* this.find(left);
      if (conflict === undefined) return;
      yield conflict;
      if (conflict.length === 0) return;
      const isInPart = (place: number): boolean => parts[place] === parts[conflict[0]];
      yield* this.othersAmong(left.filter(isInPart), conflict);
      left = left.filter((place) => !isInPart(place));
    }
  }

  /**
   * MARCO (Liffiton, Previti, Malik and Marques-Silva, 2016). Any other conflict is still there when some member of each
   * known one is spared, so a second engine lists the ways to spare them.
   */
  private *othersAmong(places: Selection, first: Selection): Generator<Selection | undefined, void> {
    const map = new Model();
    const isSpared: VarId[] = [];
    for (const place of places) map.outputs.push((isSpared[place] = map.addVariable(BOOLEAN)));
    const ways = yield* Inquiry.open(map);
    const known = [first];
    ways.requireAny(first.map((place) => holding(isSpared[place])));
    for (;;) {
      const { solution } = yield* ways.solve();
      if (solution === undefined) return;
      const spared = leanHittingSet(known, (place) => solution[isSpared[place]] === 1);
      const conflict = yield* this.find(places.filter((place) => !spared.has(place)));
      const literals = conflict?.map((place) => isSpared[place]) ?? [...spared].map((place) => ~isSpared[place]);
      ways.requireAny(literals.map(holding));
      if (conflict) known.push(conflict);
      yield conflict;
    }
  }

  /** Deletion, family by family and then one by one, going on from each new core (Belov, Lynce and Marques-Silva, 2012). */
  private *narrow(core: Selection): Steps<Selection> {
    let conflict = core;
    const needed = new Set<number>();
    const depth = core.reduce((most, place) => Math.max(most, this.lineage(place).length), 0);
    for (let level = 0, patience = FIRST_PATIENCE; needed.size < conflict.length; level++) {
      for (const family of this.familiesOf(conflict, level)) {
        const left = conflict.filter((place) => !family.has(place));
        const members = conflict.filter((place) => family.has(place));
        if (members.length === 0 || members.some((place) => needed.has(place))) continue;
        // Those that are needed come first, so that a core leans on them rather than on others.
        left.sort((a, b) => Number(needed.has(b)) - Number(needed.has(a)));
        const answer = yield* this.attempt(left, patience);
        if (answer.core) conflict = this.narrowest = answer.core;
        else if (answer.solution && members.length === 1) needed.add(members[0]);
      }
      if (level >= depth) patience *= PATIENCE_GROWTH;
    }
    this.narrowest = undefined;
    return conflict;
  }

  private familiesOf(conflict: Selection, level: number): Iterable<ReadonlySet<number>> {
    const families = new Map<string | number, Set<number>>();
    for (const place of conflict) {
      const key = this.lineage(place).at(level) ?? place;
      families.set(key, (families.get(key) ?? new Set<number>()).add(place));
    }
    return families.values();
  }

  /** Solves with just these candidates. The answer's core is in their terms. */
  private *attempt(chosen: readonly number[], maxWork = Infinity): Steps<Answer> {
    const isChosen = new Set(chosen);
    const others = this.opposites.filter((_, place) => !isChosen.has(place));
    const assumptions = others.concat(chosen.map((place) => this.candidates[place]));
    const { solution, core } = yield* this.inquiry.solve(assumptions, maxWork);
    const blamed = core?.filter((place) => place >= others.length).map((place) => chosen[place - others.length]);
    return { solution, core: blamed?.sort((a, b) => a - b) };
  }
}

/** Of candidates that touch every conflict, a part that still does, with none to spare. */
function leanHittingSet(conflicts: readonly Selection[], isTaken: (place: number) => boolean): Set<number> {
  const taken = new Set(conflicts.flat().filter(isTaken));
  for (const place of [...taken]) {
    taken.delete(place);
    if (!conflicts.every((conflict) => conflict.some((member) => taken.has(member)))) taken.add(place);
  }
  return taken;
}

/** The places of a minimal set of the assumptions that cannot hold together, or undefined if they all can. */
export function minimalCore(inquiry: Inquiry, assumptions: readonly Condition[]): Steps<Selection | undefined> {
  return new ConflictFinder(inquiry, assumptions).find();
}

/** The places of a minimal set of the groups that cannot hold in the `background`, or undefined if they all can. */
export function* minimalConflict(
  background: Model,
  groups: readonly (readonly Constraint[])[],
  options: Partial<Settings> = {},
): Steps<Selection | undefined> {
  return yield* (yield* ConflictFinder.among(switched(background, groups), options)).find();
}
