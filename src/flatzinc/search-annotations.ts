import { VALUE_CHOICES, type ValueChoice, VARIABLE_CHOICES } from "../model/model.js";
import type { Converter } from "./converter.js";
import { ItemError } from "./errors.js";
import { type Annotation, isArray, tagged, type Value } from "./values.js";

/** Reads the annotations of the solve item into the model. */
export class SearchAnnotations {
  constructor(
    private readonly converter: Converter,
    private readonly warn: (message: string) => void,
  ) {}

  read(value: Value): void {
    const annotation = tagged(value);
    if (isArray(value)) for (const item of value) this.read(item);
    if (annotation?.kind !== "annotation") return;
    try {
      this.readAnnotation(annotation);
    } catch (error) {
      throw error instanceof ItemError ? new ItemError(`in ${annotation.name}: ${error.message}`) : error;
    }
  }

  private readAnnotation({ name, args }: Annotation): void {
    const { converter } = this;
    if (name === "seq_search" && args.length === 1) {
      this.read(args[0]);
    } else if ((name === "int_search" || name === "bool_search") && args.length >= 3) {
      converter.model.search.push({
        variables: converter.variables(args[0]),
        variableChoice: this.choice(args[1], VARIABLE_CHOICES),
        valueChoice: this.choice<ValueChoice>(args[2], VALUE_CHOICES),
      });
    } else {
      this.warn(`ignoring the unknown search annotation ${name}`);
    }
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
