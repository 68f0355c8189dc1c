import type { Engine } from "../../engine/engine.js";
import { NONE, type Var } from "../../engine/literal.js";
import type { Labelling, ValueChoice, VariableChoice } from "../../model/model.js";
import type { ModelBrancher, SearchContext } from "../context.js";
import { Ranking } from "./ranking.js";
import type { SearchVariable } from "./search-variable.js";
import { BOUND_CHOICES, decideByChoice } from "./value-choice.js";
import { costOf, FAILURE_CHOICES, HOLE_CHOICES } from "./variable-choice.js";

/** The choices that are quick anyway, or whose costs change with each decision. */
const UNRANKED_CHOICES: ReadonlySet<VariableChoice> = new Set(["input_order", "random_order", "impact"]);

/** Follows one `int_search` or `bool_search`. The variable is chosen afresh each time, and ties go to the earliest. */
export class LabellingBrancher implements ModelBrancher {
  protected readonly engine: Engine;
  private readonly variableChoice: VariableChoice;
  private readonly valueChoice: ValueChoice;
  /** If the labelling is sticky, a cell: the place of the variable that was last chosen on this branch. */
  private readonly kept: number;
  private readonly xs: Int32Array;
  /** A cell: the variables before this place are fixed. */
  private readonly firstOpen: number;
  private readonly ranking: Ranking | undefined;
  private lastChosen = NONE;
  private lastDecision = 0;

  constructor(
    private readonly context: SearchContext,
    protected readonly variables: readonly SearchVariable[],
    { variableChoice, valueChoice, sticky }: Labelling,
  ) {
    this.variableChoice = variableChoice;
    this.valueChoice = valueChoice;
    this.kept = sticky ? context.engine.cells.add(NONE) : NONE;
    this.engine = context.engine;
    this.xs = Int32Array.from(variables, ({ x }) => x);
    this.firstOpen = this.engine.cells.add(0);
    this.ranking = this.isWorthRanking() ? this.newRanking() : undefined;
  }

  isDone(): boolean {
    const { xs } = this;
    const { cells, store } = this.engine;
    const known = cells.get(this.firstOpen) | 0;
    let first = known;
    while (first < xs.length && store.isFixed(xs[first])) first++;
    if (first > known) cells.set(this.firstOpen, first);
    return first === xs.length;
  }

  branch(): boolean {
    if (this.isDone()) return false;
    const { cells, store } = this.engine;
    const first = cells.get(this.firstOpen) | 0;
    if (this.variableChoice === "impact") this.measureImpact();
    this.lastChosen = this.variableChoice === "input_order" ? first : this.keepOrChoose(first);
    this.lastDecision = store.trail.size;
    this.decide(this.lastChosen);
    return true;
  }

  /** The trail must show each change of a cost, which it does not for the holes that search makes in a variable that is not enumerated. */
  private isWorthRanking(): boolean {
    const { store, values, patience } = this.engine;
    const { xs, variableChoice } = this;
    if (xs.length <= patience.scannedVariables || UNRANKED_CHOICES.has(variableChoice)) return false;
    const showsHoles = (x: Var): boolean => values.isEnumerated(x) || store.max(x) - store.min(x) < 2;
    return !HOLE_CHOICES.has(variableChoice) || BOUND_CHOICES.has(this.valueChoice) || xs.every(showsHoles);
  }

  private newRanking(): Ranking {
    const { context, variables, variableChoice } = this;
    const costAt = (place: number): number => costOf(variables[place], variableChoice, Infinity, context);
    const ranking = new Ranking(this.engine, this.xs, costAt);
    if (FAILURE_CHOICES.has(variableChoice)) context.failureWeights.rankings.push(ranking);
    return ranking;
  }

  protected decide(place: number): void {
    decideByChoice(this.context, this.variables[place], this.valueChoice);
  }

  private keepOrChoose(first: number): number {
    if (this.kept === NONE) return this.choose(first);
    const { cells, store } = this.engine;
    const kept = cells.get(this.kept) | 0;
    if (kept === NONE || store.isFixed(this.xs[kept])) cells.set(this.kept, this.choose(first));
    return cells.get(this.kept) | 0;
  }

  protected choose(first: number): number {
    return this.ranking ? this.ranking.cheapest() : this.scanFrom(first);
  }

  private scanFrom(first: number): number {
    const { store } = this.engine;
    let best = first;
    let bestCost = Infinity;
    // No open variable has fewer than two values.
    const least = this.variableChoice === "first_fail" ? 2 : -Infinity;
    for (let place = first; place < this.xs.length && bestCost > least; place++) {
      if (store.isFixed(this.xs[place])) continue;
      const cost = costOf(this.variables[place], this.variableChoice, bestCost, this.context);
      if (cost < bestCost) {
        best = place;
        bestCost = cost;
      }
    }
    store.work += this.xs.length - first;
    return best;
  }

  /** A decision that has been undone is taken to have failed, which is the greatest impact. */
  private measureImpact(): void {
    if (this.lastChosen === NONE) return;
    const { store } = this.engine;
    const stands = store.level > 0 && store.trail.decisionOf(store.level) === this.lastDecision;
    const impact = stands ? store.trail.size - this.lastDecision : store.size;
    const variable = this.variables[this.lastChosen];
    variable.impact += (impact - variable.impact) / 4;
  }
}
