import type { VarId } from "../model/constraint.js";
import { Model } from "../model/model.js";
import type { Steps } from "../model/steps.js";
import { Call } from "./builtins/call.js";
import { constraintOf } from "./builtins/catalog.js";
import { Converter } from "./converter.js";
import { elementsOf, isLongArray, valueOf } from "./declarations.js";
import { Directives } from "./directives.js";
import { type FlatZincError, ItemError, type Source } from "./errors.js";
import type { Declaration, Goal, ItemSink } from "./items.js";
import { type Name, Names, spell } from "./names.js";
import { type OutputItem, outputItemOf, variablesIn } from "./output.js";
import { SearchAnnotations } from "./search-annotations.js";
import { annotation, isArray, type Value } from "./values.js";

const NO_ARGUMENTS: readonly Value[] = [];

/** A FlatZinc file as a model, built up item by item. */
export class Program implements ItemSink {
  readonly model = new Model();
  readonly outputs: OutputItem[] = [];
  readonly warnings = new Set<string>();
  /** How many variables of each type the file declares, under the names of the standard statistics. */
  readonly variableCounts = { intVariables: 0, boolVariables: 0, floatVariables: 0, setVariables: 0 };
  hasSolveItem = false;
  unfinished: Steps<void> | undefined;

  private readonly converter = new Converter(this.model);
  readonly directives = new Directives(this.converter);
  private readonly names = new Names();
  /** Per constraint of the model: the offset of its item. */
  private readonly offsets: number[] = [];

  constructor(
    private readonly source: Source,
    tolerance: number,
  ) {
    this.model.tolerance = tolerance;
  }

  declaration(declaration: Declaration, offset: number): void {
    if (isLongArray(declaration)) this.unfinished = this.declareInSteps(declaration, offset);
    else this.declare(declaration, offset);
  }

  private *declareInSteps(declaration: Declaration, offset: number): Steps<void> {
    try {
      this.declare(declaration, offset, yield* elementsOf(declaration, this.converter));
    } catch (error) {
      this.rethrow(error, `${spell(declaration.name)}: `, offset);
    }
    this.unfinished = undefined;
  }

  private declare(declaration: Declaration, offset: number, elements?: readonly Value[]): void {
    const { name, annotations } = declaration;
    try {
      const value = elements ?? valueOf(declaration, this.converter);
      if (this.names.get(name) !== undefined) throw new ItemError("the name is already declared");
      this.names.set(name, value);
      if (declaration.value === null) this.count(declaration);
      const output = outputItemOf(name, value, annotations);
      if (output !== undefined) this.addOutput(output);
    } catch (error) {
      this.rethrow(error, `${spell(name)}: `, offset);
    }
    this.locateConstraints(offset);
  }

  constraint(name: string, args: readonly Value[], annotations: readonly Value[], offset: number): void {
    try {
      const call = new Call(this.converter, args, annotations);
      if (!this.directives.readConstraint(name, call)) this.model.constraints.push(constraintOf(name, call));
    } catch (error) {
      this.rethrow(error, "", offset);
    }
    this.locateConstraints(offset);
  }

  solve(goal: Goal, objective: Value | undefined, annotations: readonly Value[], offset: number): void {
    if (this.hasSolveItem) this.fail("there is more than one solve item", offset);
    this.hasSolveItem = true;
    try {
      if (goal !== "satisfy" && objective !== undefined)
        this.model.objective = { sense: goal, variable: this.converter.quantity(objective) };
      const outputs = this.outputs.map(({ value }) => value);
      const reader = new SearchAnnotations(this.converter, outputs, (warning) => this.warnings.add(warning));
      const search = reader.readAll(annotations.filter((one) => !this.directives.readAnnotation(one)));
      const isOptimising = this.model.objective !== undefined || this.directives.goals.length > 0;
      // The relaxation leads straight to the best floats, where halving would step through ever better ones.
      this.model.search = isOptimising ? search.filter(({ kind }) => kind !== "reals") : search;
    } catch (error) {
      this.rethrow(error, "solve item: ", offset);
    }
  }

  lookUp(name: Name, index: number | null, offset: number): Value {
    const value = this.names.get(name) ?? this.fail(`unknown name "${spell(name)}"`, offset);
    if (index === null) return value;
    if (!isArray(value)) this.fail(`${spell(name)} is not an array`, offset);
    if (index < 1 || index > value.length) this.fail(`${spell(name)} has no element ${index}`, offset);
    return value[index - 1];
  }

  lookUpOrAtom(name: Name): Value {
    return this.names.get(name) ?? annotation(spell(name), NO_ARGUMENTS);
  }

  fail(cause: string, offset: number): never {
    throw this.source.errorAt(offset, cause);
  }

  /** The declared name of one of the model's variables. */
  nameOf(variable: VarId): string | undefined {
    return this.namesOf([variable]).get(variable);
  }

  namesOf(variables: readonly VarId[]): Map<VarId, string> {
    return this.names.of(variables);
  }

  errorAtConstraint(constraint: number, cause: string): FlatZincError {
    return this.source.errorAt(this.offsets[constraint], cause);
  }

  private count({ type: { base }, length }: Declaration): void {
    const count = Math.max(length ?? 1, 0);
    if (base === "int") this.variableCounts.intVariables += count;
    else if (base === "bool") this.variableCounts.boolVariables += count;
    else if (base === "float") this.variableCounts.floatVariables += count;
    else this.variableCounts.setVariables += count;
  }

  private addOutput(output: OutputItem): void {
    this.outputs.push(output);
    const variables = variablesIn(output.value);
    for (const variable of variables) this.model.outputs.push(variable);
    if (variables.length > 1) this.model.arrays.push(variables);
  }

  private locateConstraints(offset: number): void {
    while (this.offsets.length < this.model.constraints.length) this.offsets.push(offset);
  }

  private rethrow(error: unknown, context: string, offset: number): never {
    if (error instanceof ItemError) this.fail(context + error.message, offset);
    throw error;
  }
}
