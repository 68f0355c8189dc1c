import type { Constraint, Linear, VarId } from "../../model/constraint.js";
import { maxOf, minOf } from "../../model/domain.js";
import { Model } from "../../model/model.js";
import { renamed } from "../../model/scope.js";
import { linear } from "../../model/shorthand.js";
import type { Substitution } from "../../presolve/substitution.js";

/** A small model in which some roots of a large one are free, and the others keep their values. */
export class Submodel {
  readonly model = new Model();
  /** The free roots, which are the model's first variables. */
  readonly roots: VarId[] = [];
  private readonly counterparts = new Map<VarId, VarId>();

  /** `values` has the value of each root. */
  constructor(
    private readonly substitution: Substitution,
    private readonly values: Float64Array,
  ) {}

  isFree(root: VarId): boolean {
    return this.counterparts.has(root);
  }

  /** Call before anything else is added. */
  free(root: VarId): void {
    if (this.isFree(root)) return;
    this.roots.push(root);
    this.counterparts.set(root, this.model.addVariable(this.substitution.domains[root]));
  }

  add(constraint: Constraint): void {
    this.model.constraints.push(renamed(constraint, (variable) => this.counterpartOf(variable)));
  }

  counterpartOf(variable: VarId): VarId {
    const { substitution } = this;
    const root = substitution.rootOf(variable);
    const free = this.counterparts.get(root);
    if (free === undefined) return this.model.constant(substitution.valueAt(variable, this.values[root]));
    if (substitution.originalOf(variable) === root) return free;
    return this.counterparts.get(variable) ?? this.addView(variable, free);
  }

  private addView(variable: VarId, root: VarId): VarId {
    const { substitution, model } = this;
    const domain = substitution.rootDomainOf(variable);
    const ends = [minOf(domain), maxOf(domain)].map((end) => substitution.valueAt(variable, end));
    const view = model.addVariable([Math.min(...ends), Math.max(...ends)]);
    const definition: Linear = linear(
      [1, -substitution.scaleOf(variable)],
      [view, root],
      "=",
      substitution.offsetOf(variable),
    );
    model.constraints.push(definition);
    this.counterparts.set(variable, view);
    return view;
  }
}
