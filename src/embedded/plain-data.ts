import { abridged, nearestName } from "../solver/arguments.js";
import { DataFault, type DataWriter, isList, isRecord } from "./data-writer.js";
import { MiniZincError } from "./errors.js";
import type { ModelInterface } from "./protocol.js";

/** A copy that the caller cannot change while the compiler loads. It also sees through proxies, as cloning does not. */
function snapshot(value: unknown, within: readonly unknown[] = []): unknown {
  if (typeof value !== "object" || within.includes(value)) return value;
  const inner = [...within, value];
  const copy = (item: unknown): unknown => snapshot(item, inner);
  if (isList(value)) return Array.from(value, copy);
  if (value instanceof Set) return new Set(Array.from(value, copy));
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([field, item]) => [field, copy(item)]));
}

function errorAfter(before: string, file: string, reason: string): MiniZincError {
  const lines = before.split("\n");
  return new MiniZincError(file, lines.length, lines[lines.length - 1].length + 1, reason);
}

/** Values for parameters, which are still to be written for MiniZinc. */
export class PlainData {
  private readonly entries: readonly [string, unknown][];
  /** The JSON of each value that MiniZinc may find fault with: one with text that could name an enum's member. */
  private readonly unchecked = new Map<string, string>();

  /** `text` is the JSON that the values were read from, if any. */
  constructor(
    readonly file: string,
    values: object,
    private readonly text = "",
  ) {
    this.entries = Object.entries(snapshot(values) as object).filter(([, value]) => value !== undefined);
  }

  static parse(file: string, text: string): PlainData {
    try {
      return new PlainData(file, JSON.parse(text) as object, text);
    } catch (error) {
      const { message } = error as Error;
      const offset = Number(/position (\d+)/.exec(message)?.[1] ?? 0);
      throw errorAfter(
        text.slice(0, offset),
        file,
        `syntax error: ${message.replace(/ (in JSON )?at position.*/s, "")}`,
      );
    }
  }

  /** MiniZinc passes over a name that the model does not have. */
  warningsFor({ input, output }: ModelInterface): string[] {
    const known = Object.keys(input);
    const unused = this.entries.filter(([name]) => !Object.hasOwn(input, name) && !Object.hasOwn(output, name));
    return unused.map(([name]) => {
      const hint = known.length > 0 ? `; the nearest is "${nearestName(name, known)}"` : "";
      return `${this.file}: the model has no parameter "${abridged(name)}" to set${hint}`;
    });
  }

  /** The JSON, written to suit the model's parameters as far as they are known. */
  write(writer: DataWriter, { input }: Pick<ModelInterface, "input"> = { input: {} }): string {
    const lines = this.entries.map(([name, value]) => {
      const type = Object.hasOwn(input, name) ? input[name] : undefined;
      try {
        const json = writer.parameter(value, type);
        if (json.includes('"') && type?.type !== "string") this.unchecked.set(name, json);
        return `${writer.parameter(name)}: ${json}`;
      } catch (error) {
        if (!(error instanceof DataFault)) throw error;
        throw this.errorAt(name, `${abridged(name + error.path)} ${error.message}`);
      }
    });
    return `{${lines.join(",\n")}}\n`;
  }

  /** MiniZinc gives no place for a fault in JSON. This names the values that it may be in, if there are any. */
  placed({ reason }: MiniZincError): MiniZincError | undefined {
    const unknown = /undefined identifier `(.*?)'/.exec(reason)?.[1];
    const suspects = [...this.unchecked].filter(([, json]) => unknown === undefined || json.includes(`"${unknown}"`));
    if (suspects.length === 0) return undefined;
    return this.errorAt(suspects[0][0], `in ${abridged(suspects.map(([name]) => name).join(" or "))}: ${reason}`);
  }

  private errorAt(name: string, reason: string): MiniZincError {
    return errorAfter(this.text.slice(0, Math.max(0, this.text.indexOf(JSON.stringify(name)))), this.file, reason);
  }
}
