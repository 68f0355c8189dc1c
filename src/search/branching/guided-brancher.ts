import type { Guide, OpenVariable } from "../../model/guide.js";
import type { Labelling } from "../../model/model.js";
import type { SearchContext } from "../context.js";
import { LabellingBrancher } from "./labelling-brancher.js";
import type { SearchVariable } from "./search-variable.js";

/** A labelling whose choices a program makes, or limits. Its variables include the fixed ones, so that places agree. */
export class GuidedBrancher extends LabellingBrancher {
  private readonly splits: boolean;
  /** A cell: how often search has come back from a failure to this branch. */
  private readonly retreats: number;
  private seenFailures: number | undefined;

  constructor(
    context: SearchContext,
    variables: readonly SearchVariable[],
    labelling: Labelling,
    private readonly guide: Guide,
  ) {
    super(context, variables, labelling);
    this.splits = labelling.valueChoice.includes("split");
    this.retreats = context.engine.cells.add(0);
  }

  override isDone(): boolean {
    const { cells, statistics } = this.engine;
    const { probeLevel = Infinity } = this.guide;
    if (statistics.failures > (this.seenFailures ?? Infinity)) cells.set(this.retreats, cells.get(this.retreats) + 1);
    this.seenFailures = statistics.failures;
    return cells.get(this.retreats) > probeLevel || super.isDone();
  }

  protected override choose(first: number): number {
    const { chooseVariable } = this.guide;
    if (chooseVariable === undefined) return super.choose(first);
    const { store } = this.engine;
    const places = [...this.variables.keys()].filter((place) => !store.isFixed(this.variables[place].x));
    store.work += this.variables.length;
    return chooseVariable(places.map((place) => this.openVariable(place))).place;
  }

  protected override decide(place: number): void {
    const { engine } = this;
    const variable = this.variables[place];
    const { x, scale, offset } = variable;
    const chosen = this.guide.chooseValue?.(this.openVariable(place));
    const value = ((chosen ?? 0) - offset) / scale + 0;
    if (chosen === undefined) super.decide(place);
    else if (this.splits && value < engine.store.max(x)) engine.decide(x ^ 1, 0 - value);
    else variable.decideValue(value, true);
  }

  private openVariable(place: number): OpenVariable {
    const variable = this.variables[place];
    return { place, domain: variable.domain(), scale: variable.scale, offset: variable.offset };
  }
}
