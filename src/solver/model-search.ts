import type { VarId } from "../model/constraint.js";
import { guideOf } from "../model/guide.js";
import { type Model, type SearchStep, stepsWithin } from "../model/model.js";
import { scopeOf } from "../model/scope.js";
import type { VariableMap } from "../posting/variable-map.js";
import { BisectionBrancher } from "../search/branching/bisection-brancher.js";
import { GuidedBrancher } from "../search/branching/guided-brancher.js";
import { LabellingBrancher } from "../search/branching/labelling-brancher.js";
import { PriorityBrancher } from "../search/branching/priority-brancher.js";
import { SearchVariable } from "../search/branching/search-variable.js";
import { SetBrancher } from "../search/branching/set-brancher.js";
import { BOUND_CHOICES } from "../search/branching/value-choice.js";
import { DEGREE_CHOICES, FAILURE_CHOICES, HOLE_CHOICES } from "../search/branching/variable-choice.js";
import type { ModelBrancher, SearchContext } from "../search/context.js";

/** Turns the model's search into branchers. */
export class ModelSearch {
  /** Per root: the number of constraints that it is in, if some choice asks. */
  private readonly degrees: Int32Array;

  /** Make this before the value encoding is finished: it asks for holes where the search looks at them. */
  constructor(
    private readonly model: Model,
    private readonly variables: VariableMap,
    private readonly context: SearchContext,
  ) {
    const steps = stepsWithin(model.search);
    for (const step of steps) {
      const isOnIntegers = step.kind === "integers" || step.kind === "priority";
      const makesHoles =
        guideOf(step)?.chooseValue !== undefined || (step.kind === "integers" && !BOUND_CHOICES.has(step.valueChoice));
      for (const variable of step.variables) {
        const { x } = variables.view(variable);
        if (isOnIntegers && makesHoles) variables.encoding.preferEnumerated(x);
        else if (isOnIntegers && HOLE_CHOICES.has(step.variableChoice)) variables.encoding.showHoles(x);
      }
    }
    if (steps.some(({ variableChoice }) => FAILURE_CHOICES.has(variableChoice))) context.failureWeights.isNeeded = true;
    this.degrees = new Int32Array(model.domains.length);
    if (!steps.some(({ variableChoice }) => DEGREE_CHOICES.has(variableChoice))) return;
    for (const constraint of model.constraints) {
      for (const variable of scopeOf(constraint)) this.degrees[variables.substitution.rootOf(variable)]++;
    }
  }

  branchers(): ModelBrancher[] {
    return this.model.search.map((step) => this.brancherOf(step));
  }

  searchVariable(variable: VarId): SearchVariable {
    const { variables } = this;
    const { x, scale, offset } = variables.view(variable);
    const degree = this.degrees[variables.substitution.rootOf(variable)];
    return new SearchVariable(this.context.engine, x, scale, offset, variables.encoding.domainOf(x), degree);
  }

  private brancherOf(step: SearchStep): ModelBrancher {
    const { variables, context } = this;
    switch (step.kind) {
      case "integers": {
        const guide = guideOf(step);
        const kept = guide ? step.variables : step.variables.filter((variable) => !variables.isFixed(variable));
        const searched = kept.map((variable) => this.searchVariable(variable));
        return guide
          ? new GuidedBrancher(context, searched, step, guide)
          : new LabellingBrancher(context, searched, step);
      }
      case "sets": {
        const sets = step.sets.map((set) =>
          [...set].map(([value, literal]) => ({ value, literal: variables.literal(literal) })),
        );
        return new SetBrancher(context, sets, step.variableChoice, step.valueChoice);
      }
      case "reals":
        return new BisectionBrancher(
          context,
          step.variables.map((variable) => variables.view(variable).x),
          step,
        );
      case "priority": {
        const searches = step.searches.map((search) => search.map((inner) => this.brancherOf(inner)));
        return new PriorityBrancher(
          context,
          step.variables.map((variable) => this.searchVariable(variable)),
          step.variableChoice,
          searches,
        );
      }
    }
  }
}
