import { contains } from "../model/domain.js";
import {
  type SearchStep,
  VALUE_CHOICES,
  type ValueChoice,
  VARIABLE_CHOICES,
  type VariableChoice,
} from "../model/model.js";
import { cellOf } from "../model/real-grid.js";
import type { Converter } from "./converter.js";
import { ItemError } from "./errors.js";
import { type Annotation, isArray, tagged, type Value } from "./values.js";

/** Reads the annotations of the solve item into the model. */
export class SearchAnnotations {
  constructor(
    private readonly converter: Converter,
    private readonly warn: (message: string) => void,
  ) {}

  /** Returns the search that the annotations describe, and notes the rest in the model. */
  read(value: Value): SearchStep[] {
    if (isArray(value)) return value.flatMap((item) => this.read(item));
    const annotation = tagged(value);
    if (annotation?.kind !== "annotation") return [];
    try {
      return this.readSearch(annotation) ?? this.readSetting(annotation);
    } catch (error) {
      throw error instanceof ItemError ? new ItemError(`in ${annotation.name}: ${error.message}`) : error;
    }
  }

  private readSearch({ name, args }: Annotation): SearchStep[] | undefined {
    const { converter } = this;
    if ((name === "seq_search" || name === "warm_start_array") && args.length === 1) return this.read(args[0]);
    if (args.length < 3) return undefined;
    if (name === "int_search" || name === "bool_search") {
      return [{ kind: "integers", variables: converter.variables(args[0]), ...this.choices(args[1], args[2]) }];
    }
    if (name === "set_search") {
      const sets = converter.array(args[0]).map((set) => converter.members(set));
      return [
        { kind: "sets", sets, variables: sets.flatMap((set) => [...set.values()]), ...this.choices(args[1], args[2]) },
      ];
    }
    if (name === "float_search" && args.length > 3) {
      const variables = converter.array(args[0]).map((item) => converter.real(item));
      return [{ kind: "reals", variables, precision: converter.float(args[1]), ...this.choices(args[2], args[3]) }];
    }
    if (name !== "priority_search") return undefined;
    const variables = converter.variables(args[0]);
    const searches = converter.array(args[1]).map((search) => this.read(search));
    if (searches.length !== variables.length)
      throw new ItemError(`there are ${variables.length} variables for ${searches.length} searches`);
    return [{ kind: "priority", variables, searches, variableChoice: this.choice(args[2], VARIABLE_CHOICES) }];
  }

  private readSetting({ name, args }: Annotation): [] {
    const { converter } = this;
    const { model } = converter;
    const schedule = (["constant", "linear", "luby"] as const).find((kind) => name === `restart_${kind}`);
    if (schedule !== undefined && args.length === 1) {
      model.restarts = { kind: schedule, scale: converter.integer(args[0]) };
    } else if (name === "restart_geometric" && args.length === 2) {
      model.restarts = { kind: "geometric", base: converter.float(args[0]), scale: converter.integer(args[1]) };
    } else if (name === "restart_none") {
      model.restarts = { kind: "none" };
    } else if (name === "warm_start" && args.length === 2) {
      this.readHints(args[0], args[1]);
    } else if (name === "relax_and_reconstruct" && args.length >= 2) {
      model.reconstruction = { variables: converter.variables(args[0]), keptShare: converter.integer(args[1]) / 100 };
      if (args.length > 2) this.readHints(args[0], args[2]);
    } else {
      this.warn(`ignoring the unknown search annotation ${name}`);
    }
    return [];
  }

  private readHints(variables: Value, values: Value): void {
    const { converter } = this;
    const { hints } = converter.model;
    const hinted = converter.array(values);
    converter
      .array(variables)
      .slice(0, hinted.length)
      .forEach((item, place) => {
        const variable = tagged(item);
        if (variable?.kind === "setVar") {
          const set = converter.set(hinted[place]);
          for (const [value, literal] of variable.members) hints.push([literal, Number(contains(set, value))]);
        } else if (variable !== undefined && "id" in variable) {
          hints.push([
            variable.id,
            variable.kind === "floatVar" ? cellOf(converter.float(hinted[place])) : converter.integer(hinted[place]),
          ]);
        }
      });
  }

  private choices(variable: Value, value: Value): { variableChoice: VariableChoice; valueChoice: ValueChoice } {
    return { variableChoice: this.choice(variable, VARIABLE_CHOICES), valueChoice: this.choice(value, VALUE_CHOICES) };
  }

  /** The named choice, or the first of the known ones. */
  private choice<Choice extends string>(value: Value, known: readonly Choice[]): Choice {
    const annotation = tagged(value);
    if (annotation?.kind !== "annotation") throw new ItemError("expected the name of a variable or value choice");
    const choice = known.find((name) => name === annotation.name);
    if (choice === undefined) this.warn(`using ${known[0]} in place of the unknown choice ${annotation.name}`);
    return choice ?? known[0];
  }
}
