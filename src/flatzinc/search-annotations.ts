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
import { type Annotation, floatValue, isArray, tagged, type Value } from "./values.js";

/** Gecode's names. It counts as a variable's action how often its domain shrinks; we count its failures for that too. */
const CHOICE_ALIASES: ReadonlyMap<string, VariableChoice> = new Map([
  ["random", "random_order"],
  ["afc_size_max", "dom_w_deg"],
  ...["action", "activity"].flatMap((measure): [string, VariableChoice][] => [
    [`${measure}_min`, "afc_min"],
    [`${measure}_max`, "afc_max"],
    [`${measure}_size_min`, "afc_size_min"],
    [`${measure}_size_max`, "dom_w_deg"],
  ]),
]);

/** The types that can be given a default search, in the order in which those run. */
const DEFAULT_TYPES = ["int", "bool", "set", "float"] as const;

/** Chuffed's library adds the type to the name. */
const WARM_START = /^warm_start(_int|_bool|_float)?$/;

/** Reads the annotations of the solve item into the model. */
export class SearchAnnotations {
  /** Per type: the variable choice and the value choice of its default search. */
  private readonly defaults = new Map<string, readonly Value[]>();

  /** A default search is on the variables of its type among the `outputs`. */
  constructor(
    private readonly converter: Converter,
    private readonly outputs: readonly Value[],
    private readonly warn: (message: string) => void,
  ) {}

  /** Returns the search that the annotations describe, and notes the rest in the model. */
  readAll(annotations: readonly Value[]): SearchStep[] {
    return [...this.read(annotations), ...DEFAULT_TYPES.flatMap((type) => this.defaultSearch(type))];
  }

  private defaultSearch(type: string): SearchStep[] {
    const choices = this.defaults.get(type);
    if (choices === undefined) return [];
    const variables = this.outputs.flat().filter((value) => tagged(value)?.kind === `${type}Var`);
    const precision = type === "float" ? [floatValue(this.converter.model.tolerance)] : [];
    return this.read({ kind: "annotation", name: `${type}_search`, args: [variables, ...precision, ...choices] });
  }

  private read(value: Value): SearchStep[] {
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
    if (name === "int_assign" && args.length === 2) {
      const variables = converter.variables(args[0]);
      return [
        {
          kind: "integers",
          variables,
          variableChoice: "input_order",
          valueChoice: this.choice(args[1], VALUE_CHOICES),
        },
      ];
    }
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
    const defaultType = DEFAULT_TYPES.find((type) => name === `${type}_default_search`);
    if (schedule !== undefined && args.length === 1) {
      model.restarts = { kind: schedule, scale: converter.integer(args[0]) };
    } else if (name === "restart_geometric" && args.length === 2) {
      model.restarts = { kind: "geometric", base: converter.float(args[0]), scale: converter.integer(args[1]) };
    } else if (name === "restart_none") {
      model.restarts = { kind: "none" };
    } else if (WARM_START.test(name) && args.length === 2) {
      this.readHints(args[0], args[1]);
    } else if (defaultType !== undefined && args.length === 2) {
      this.defaults.set(defaultType, args);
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
    const choice = known.find((name) => name === (CHOICE_ALIASES.get(annotation.name) ?? annotation.name));
    if (choice === undefined) this.warn(`using ${known[0]} in place of the unknown choice ${annotation.name}`);
    return choice ?? known[0];
  }
}
